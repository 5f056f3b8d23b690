//! The sentence of each claim about the quotient ring.

use grobcert_certificates::sparse::{Group, Hilbert, Primes};
use grobcert_certificates::{Block, Integer};

use super::math::digits;
use super::{Document, named, summands};

fn number(integer: &Integer) -> String {
    let text = integer.to_string();
    let (sign, magnitude) = text.split_at(usize::from(text.starts_with('-')));
    sign.to_owned() + &digits(magnitude)
}

fn power(base: &str, exponent: u64) -> String {
    match exponent {
        1 => base.to_owned(),
        _ => format!("{base}^{{{exponent}}}"),
    }
}

/// Each item but the last ends in the separator.
fn separated(mut items: Vec<String>, separator: &str) -> Vec<String> {
    (items.iter_mut().rev().skip(1)).for_each(|item| *item += separator);
    items
}

impl Document<'_> {
    fn quotient_ring(&self) -> String {
        format!(r"${}/\mathbf{{I}}$", self.math.ring(&self.problem.ring))
    }

    fn numbers(&mut self, list: &[Integer]) {
        let items = list.iter().map(number).collect();
        self.display([separated(items, r",\allowbreak\; ")]);
    }

    pub(super) fn dimension(&mut self, dimension: i64) {
        let (ring, why) = (
            self.quotient_ring(),
            (dimension == -1).then_some(": it is zero"),
        );
        self.say(&format!(
            "The ring {ring} has Krull dimension ${dimension}${}.",
            why.unwrap_or("")
        ));
    }

    pub(super) fn hilbert(&mut self, claim: &Hilbert) {
        let series = match u64::try_from(claim.dimension) {
            Ok(exponent @ 1..) => format!(r"\mathbf{{n}}/{}", power(r"(1 - \mathbf{t})", exponent)),
            _ => r"\mathbf{n}".to_owned(),
        };
        self.say(&format!(
            "The quotient by the leading monomials of $\\mathbf{{I}}$ has the Hilbert series \
             ${series}$, where"
        ));
        let term = |(degree, coefficient): (u64, &Integer)| {
            let monomial = power(r"\mathbf{t}", degree);
            match (degree, number(coefficient).as_str()) {
                (_, "0") => None,
                (0, number) => Some(number.to_owned()),
                (_, "1") => Some(monomial),
                (_, "-1") => Some(format!("-{monomial}")),
                (_, number) => Some(format!("{number} {monomial}")),
            }
        };
        let terms = (0..).zip(&claim.numerator).filter_map(term).collect();
        self.display([named("n", "", summands(terms))]);
        self.say(&format!(
            "So {} has dimension ${}$ and degree ${}$.",
            self.quotient_ring(),
            claim.dimension,
            number(&claim.degree)
        ));
    }

    pub(super) fn primes(&mut self, claim: &Primes) {
        let condition = r"$\mathbf{I} : \mathbf{p} \neq \mathbf{I}$";
        if claim.primes.is_empty() && claim.unfactored.is_empty() {
            return self.say(&format!(
                r"There is no prime $\mathbf{{p}}$ with {condition}: the ring {} is torsion-free.",
                self.quotient_ring()
            ));
        }
        self.say(&format!(
            r"The primes $\mathbf{{p}}$ with {condition}, at which {} has torsion, are exactly",
            self.quotient_ring()
        ));
        if !claim.primes.is_empty() {
            self.numbers(&claim.primes);
        }
        if !claim.unfactored.is_empty() {
            let and = if claim.primes.is_empty() { "" } else { "and " };
            self.say(&format!(
                "{and}the prime factors of these numbers, which were not factored:"
            ));
            self.numbers(&claim.unfactored);
        }
    }

    pub(super) fn group(&mut self, claim: &Group) {
        let mut subject = self.quotient_ring();
        if let Some(degree) = claim.degree {
            let mut blocks = self.problem.order.0.iter();
            let weights = match blocks.any(|block| matches!(block, Block::Weights(_))) {
                true => ", with the weights of the order and 1 for any other variable,",
                false => "",
            };
            subject = format!("the piece of degree ${degree}$ of {subject}{weights}");
        }
        self.say(&format!("As an abelian group, {subject} is isomorphic to"));
        let free = (claim.free_rank > 0).then(|| power(r"\mathbb{Z}", claim.free_rank));
        let cyclic = |same: &[Integer]| {
            let group = format!(r"\mathbb{{Z}}/{}\mathbb{{Z}}", number(&same[0]));
            match same.len() {
                1 => group,
                count => power(&format!("({group})"), count as u64),
            }
        };
        let torsion = claim.torsion.chunk_by(|a, b| a == b).map(cyclic);
        let mut parts = Vec::from_iter(free.into_iter().chain(torsion));
        parts.extend(parts.is_empty().then(|| "0".to_owned()));
        self.display([separated(parts, r" \oplus ")]);
    }
}
