//! A statement in words.

mod invariants;
mod operations;

use std::collections::BTreeMap;
use std::collections::HashSet;
use std::fmt::{self, Formatter};

use grobcert_certificates::Ring;
use grobcert_certificates::sparse::{
    Basis, Claim, Flaw, Member, NotBasis, Polynomial, Position, Problem, Syzygies,
};

use super::abridged::Abridger;

/// The tags of the claims; counted, if there are many.
pub(super) fn kinds(claims: &[Claim]) -> String {
    let tags = claims.iter().map(Claim::tag);
    if claims.len() <= 8 {
        return tags.collect::<Vec<_>>().join(", ");
    }
    let mut counts = BTreeMap::new();
    tags.for_each(|tag| *counts.entry(tag).or_insert(0usize) += 1);
    let counted = counts.iter().map(|(tag, count)| format!("{count} {tag}"));
    counted.collect::<Vec<_>>().join(", ")
}

pub(super) fn has_unfactored(claim: &Claim) -> bool {
    matches!(claim, Claim::Primes(claim) if !claim.unfactored.is_empty())
}

pub(super) struct Wording<'a> {
    problem: &'a Problem,
    claims: &'a [Claim],
    has_other_basis: bool,
    /// I for an ideal, M for a submodule.
    name: &'static str,
    text: Abridger<'a>,
}

impl<'a> Wording<'a> {
    pub fn new(problem: &'a Problem, claims: &'a [Claim], full: bool) -> Self {
        let has_cut = false.into();
        let text = Abridger {
            problem,
            full,
            has_cut,
        };
        Self {
            problem,
            claims,
            has_other_basis: (claims.iter()).any(|claim| {
                matches!(claim, Claim::Elimination(_)) || operations::is_operation(claim)
            }),
            name: if problem.module.is_some() { "M" } else { "I" },
            text,
        }
    }

    /// Names can look like other names, like numbers or like functions.
    pub fn warnings(&self) -> Vec<String> {
        let (ring, mut warnings) = (&self.problem.ring, Vec::new());
        let symbol = ring.symbol().filter(|_| *ring != Ring::GaussianIntegers);
        let escaped = |name: &&str| name.escape_default().to_string();
        if let Some(symbol) = symbol.as_ref().map(escaped) {
            warnings.push(format!(
                "The ring's symbol {symbol} is an indeterminate: it satisfies no equation."
            ));
        }
        let is_odd = |name: &&str| !name.is_ascii() || name.contains('(');
        let mut names: Vec<_> = self
            .problem
            .vars
            .iter()
            .map(String::as_str)
            .chain(symbol)
            .collect();
        if names.iter().any(is_odd) {
            if self.text.shown(names.len()) < names.len() {
                names.sort_by_key(|name| (name.is_ascii(), !is_odd(name)));
            }
            let names = self.text.items(&names, escaped).join("; ");
            warnings.push(format!("Each of these names is an indeterminate: {names}"));
        }
        warnings
    }

    /// The letter, with the first number after it, if any, that keeps it apart from the problem's names.
    fn unused(&self, letter: &str) -> String {
        let names = self.problem.vars.iter().map(String::as_str);
        let taken: HashSet<_> = names.chain(self.problem.ring.symbol()).collect();
        let (mut name, mut number) = (letter.to_owned(), 0);
        while taken.contains(&*name) {
            number += 1;
            name = format!("{letter}{number}");
        }
        name
    }

    /// Keys of the JSON that a reader could take for more than they say. The text has no need of these.
    pub fn cautions(&self) -> Vec<String> {
        let has = |test: &dyn Fn(&Claim) -> bool| self.claims.iter().any(test);
        let is_weighted = self.weights().is_some();
        let cautions = [
            (
                has(&operations::is_operation),
                "Beside the key operation, basis is that of the result, not of the generators.",
            ),
            (
                has(&|claim| matches!(claim, Claim::Localised(_))),
                "Beside the key nonzero, all keys speak of the polynomial times a power of the product of those: member does not say that the polynomial itself lies in the ideal.",
            ),
            (
                has(&has_unfactored),
                "The list primes is not complete: the prime factors of each number in unfactored belong to it too.",
            ),
            (
                has(&|claim| {
                    is_weighted && matches!(claim, Claim::Group(group) if group.degree.is_some())
                }),
                "The degree of a group is weighted: each variable counts with its weight in the order.",
            ),
            (
                has(&|claim| matches!(claim, Claim::Hilbert(_))),
                "The Hilbert series is that of the leading monomials, with each variable of degree 1.",
            ),
        ];
        let needed = cautions.into_iter().filter(|caution| caution.0);
        needed.map(|caution| caution.1.to_owned()).collect()
    }

    pub fn write(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Problem {
            ring,
            vars,
            order,
            generators,
            module,
            ..
        } = self.problem;
        (self.warnings().iter()).try_for_each(|warning| writeln!(f, "{warning}"))?;
        let vars = self.text.items(vars, String::clone).join(", ");
        // Commas separate the blocks, and the weights of one.
        let order = order.to_string();
        let order = self
            .text
            .items(&Vec::from_iter(order.split(',')), |&part| part.into())
            .join(",");
        write!(
            f,
            "Over {ring}, with the variables [{vars}] and the order {order}"
        )?;
        if let Some(module) = module {
            let (rank, when) = (
                module.rank,
                if module.position == Position::Pot {
                    "before"
                } else {
                    "after"
                },
            );
            write!(
                f,
                ", positions compared {when} monomials and the first position largest"
            )?;
            writeln!(
                f,
                ", let M be the submodule of the free module of rank {rank} generated by"
            )?;
        } else {
            writeln!(f, ", let I be generated by")?;
        }
        self.text.elements(f, generators)?;
        let (shown, rest) = self.claims.split_at(self.text.shown(self.claims.len()));
        shown.iter().try_for_each(|claim| self.claim(f, claim))?;
        if !rest.is_empty() {
            writeln!(f, "... ({} more claims)", rest.len())?;
        }
        if self.text.has_cut.get() {
            writeln!(
                f,
                "This text is abbreviated. --full prints all of it, and the SHA-256 covers all of it."
            )?;
        }
        Ok(())
    }

    fn vectors(&self, f: &mut Formatter<'_>, all: &[Vec<Polynomial>]) -> fmt::Result {
        self.text.lines(f, all, |vector| self.text.vector(vector))
    }

    fn claim(&self, f: &mut Formatter<'_>, claim: &Claim) -> fmt::Result {
        let name = self.name;
        match claim {
            Claim::Basis(basis) => self.basis(f, basis, name, &[]),
            Claim::Cofactors(vectors) => {
                let which = if self.has_other_basis {
                    &format!("elements of the basis of {name}")
                } else {
                    "basis elements"
                };
                writeln!(f, "The {which} are these combinations of the generators:")?;
                self.vectors(f, vectors)
            }
            Claim::Syzygies(claim) => self.syzygies(f, claim),
            Claim::Member(claim) => self.member(f, claim, None),
            Claim::NotMember(claim) => self.outside(f, &claim.polynomial, &claim.normal_form),
            Claim::NoMultiple(claim) => {
                let element = match self.problem.module {
                    None => self.text.factor(&claim.polynomial),
                    Some(_) => self.text.element(&claim.polynomial),
                };
                writeln!(
                    f,
                    "No non-zero integer multiple of {element} lies in {name}."
                )
            }
            Claim::NoPower(claim) => {
                writeln!(
                    f,
                    "No power of {} lies in I.",
                    self.text.factor(&claim.polynomial)
                )
            }
            Claim::Elimination(claim) => {
                let names = self
                    .text
                    .items(&claim.drop, |&at| self.problem.vars[at].clone());
                let ideal = format!(
                    "the part of {name} that is free of {{{}}}",
                    names.join(", ")
                );
                self.basis(f, &claim.basis, &ideal, &claim.drop)
            }
            Claim::NotBasis(claim) => self.not_basis(f, claim),
            Claim::Equal(claim) => self.equal(f, claim),
            Claim::NotEqual(claim) => self.not_equal(f, claim),
            Claim::Intersection(claim) => self.intersection(f, claim),
            Claim::Quotient(claim) => self.operation(f, claim, "the ideal quotient I : J"),
            Claim::Saturation(claim) => self.operation(f, claim, "the saturation I : J^∞"),
            Claim::Localised(claim) => self.localised(f, claim),
            Claim::Dimension(claim) => invariants::dimension(f, claim),
            Claim::Hilbert(claim) => self.hilbert(f, claim),
            Claim::Primes(claim) => self.primes(f, claim),
            Claim::Group(claim) => self.group(f, claim),
            _ => Ok(()),
        }
    }

    fn basis(
        &self,
        f: &mut Formatter<'_>,
        basis: &Basis,
        ideal: &str,
        drop: &[usize],
    ) -> fmt::Result {
        let article = if basis.reduced { "The reduced" } else { "A" };
        writeln!(f, "{article} strong Gröbner basis of {ideal} is")?;
        let kept: Vec<_> = basis.polynomials().filter(|g| g.is_free_of(drop)).collect();
        self.text.lines(f, &kept, |g| self.text.element(g))
    }

    fn syzygies(&self, f: &mut Formatter<'_>, claim: &Syzygies) -> fmt::Result {
        let what = match claim.complete.as_ref().map(|complete| complete.with_koszul) {
            Some(true) => "and the Koszul syzygies generate all syzygies",
            Some(false) => "generate all syzygies",
            None => "are syzygies",
        };
        let Some(vectors) = &claim.vectors else {
            let count = claim.rows.len();
            return writeln!(
                f,
                "The rows listed in the certificate ({count}) {what} of the generators."
            );
        };
        writeln!(f, "These vectors {what} of the generators:")?;
        self.vectors(f, vectors)
    }

    fn member(&self, f: &mut Formatter<'_>, claim: &Member, factor: Option<String>) -> fmt::Result {
        let (name, mut text) = (self.name, self.text.element(&claim.polynomial));
        let is_product = claim.power != 1 || claim.multiple.is_some() || factor.is_some();
        if is_product && self.problem.module.is_none() {
            text = format!("({text})");
        }
        if claim.power != 1 {
            text = format!("{text}^{}", claim.power);
        }
        if let Some(factor) = factor {
            text = format!("{factor}*{text}");
        }
        if let Some(multiple) = &claim.multiple {
            text = format!("({})*{text}", multiple.display(&self.problem.ring));
        }
        if claim.cofactors.is_none() {
            return writeln!(f, "{text} lies in {name}.");
        }
        writeln!(
            f,
            "{text} lies in {name}: it is this combination of the generators:"
        )?;
        self.vectors(f, claim.cofactors.as_slice())
    }

    fn not_basis(&self, f: &mut Formatter<'_>, claim: &NotBasis) -> fmt::Result {
        let (name, what) = (
            self.name,
            self.problem.module.map_or("polynomials", |_| "vectors"),
        );
        writeln!(f, "These {what} are not a strong Gröbner basis of {name}:")?;
        self.text.elements(f, &claim.candidate)?;
        match &claim.flaw {
            Flaw::Outside {
                index, normal_form, ..
            } => self.outside(f, &claim.candidate[*index], normal_form),
            Flaw::MissingLeadingTerm(element) => {
                let member = self.text.element(&element.polynomial);
                writeln!(
                    f,
                    "{member} lies in {name}, and none of their leading terms divides its own."
                )
            }
            _ => Ok(()),
        }
    }

    fn outside(
        &self,
        f: &mut Formatter<'_>,
        polynomial: &Polynomial,
        form: &Polynomial,
    ) -> fmt::Result {
        let (polynomial, form) = (self.text.element(polynomial), self.text.element(form));
        let name = self.name;
        writeln!(
            f,
            "{polynomial} does not lie in {name}: its normal form is {form}."
        )
    }
}
