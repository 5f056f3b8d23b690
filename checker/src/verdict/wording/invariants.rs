//! The claims that describe the quotient ring by numbers, in words.

use std::fmt::{self, Formatter};

use grobcert_certificates::sparse::{
    Dimension, Group, Hilbert, Monomial, Polynomial, Primes, Problem, Term,
};
use grobcert_certificates::{Integer, Order, Ring};

use super::Wording;
use crate::monomials;

pub(super) fn dimension(f: &mut Formatter<'_>, claim: &Dimension) -> fmt::Result {
    match claim.dimension {
        -1 => writeln!(
            f,
            "The quotient ring by I is zero: its Krull dimension is -1."
        ),
        dimension => writeln!(f, "The quotient ring by I has Krull dimension {dimension}."),
    }
}

impl Wording<'_> {
    /// The degrees of the variables, unless they are all 1.
    pub(super) fn weights(&self) -> Option<Vec<u32>> {
        Some(monomials::weights(&self.problem.order)).filter(|all| all.iter().any(|&w| w != 1))
    }

    pub(super) fn hilbert(&self, f: &mut Formatter<'_>, claim: &Hilbert) -> fmt::Result {
        let Hilbert {
            dimension, degree, ..
        } = claim;
        let terms = (0..).zip(&claim.numerator).filter(|term| term.1.bits() > 0);
        let terms = terms.map(|(power, coefficient)| Term {
            coefficient: coefficient.clone().into(),
            monomial: Monomial::from_exponents([power]),
        });
        let t = self.unused("t");
        let in_t = Problem::new(
            Ring::Integers,
            vec![t.clone()],
            Order::grevlex(1),
            Vec::new(),
        );
        let numerator = self.text.polynomial_of(&in_t, &Polynomial(terms.collect()));
        writeln!(
            f,
            "With each variable of degree 1, the quotient ring by the leading monomials of I has the Hilbert series"
        )?;
        match dimension {
            ..=0 => writeln!(f, "  {numerator}")?,
            1 => writeln!(f, "  ({numerator})/(1 - {t})")?,
            _ => writeln!(f, "  ({numerator})/(1 - {t})^{dimension}")?,
        }
        writeln!(f, "So I has dimension {dimension} and degree {degree}.")
    }

    pub(super) fn primes(&self, f: &mut Formatter<'_>, claim: &Primes) -> fmt::Result {
        if claim.primes.is_empty() && claim.unfactored.is_empty() {
            return writeln!(
                f,
                "I : p = I for every prime p: the quotient ring by I has no torsion."
            );
        }
        write!(
            f,
            "The primes p with I : p ≠ I, at which the quotient ring by I has torsion, are exactly"
        )?;
        if !claim.primes.is_empty() {
            writeln!(f)?;
            self.text.lines(f, &claim.primes, Integer::to_string)?;
        }
        if !claim.unfactored.is_empty() {
            let and = if claim.primes.is_empty() {
                ""
            } else {
                "together with"
            };
            writeln!(
                f,
                "{and} all prime factors of these numbers, which are not claimed to be prime:"
            )?;
            self.text
                .lines(f, &claim.unfactored, |n| format!("{n} (unfactored)"))?;
        }
        Ok(())
    }

    pub(super) fn group(&self, f: &mut Formatter<'_>, claim: &Group) -> fmt::Result {
        let mut summands = match claim.free_rank {
            0 => Vec::new(),
            1 => vec!["Z".to_owned()],
            rank => vec![format!("Z^{rank}")],
        };
        summands.extend(self.text.items(&claim.torsion, |t| format!("Z/{t}")));
        let group = if summands.is_empty() {
            "0".to_owned()
        } else {
            summands.join(" + ")
        };
        let piece = match (claim.degree, self.weights()) {
            (None, _) => String::new(),
            (Some(degree), None) => {
                writeln!(f, "With each variable of degree 1, I is homogeneous.")?;
                format!("the piece of degree {degree} of ")
            }
            (Some(degree), Some(weights)) => {
                let weights = self.text.items(&weights, u32::to_string).join(", ");
                writeln!(
                    f,
                    "With the weights [{weights}] as the degrees of the variables, I is homogeneous."
                )?;
                format!("the piece of weighted degree {degree} of ")
            }
        };
        writeln!(
            f,
            "As an abelian group, {piece}the quotient ring by I is {group}."
        )
    }
}
