//! Whether a certificate is formed well enough for an export to mean what it says.

use std::collections::HashSet;

use grobcert_certificates::{
    Basis, Certificate, Claim, Coefficient, Flaw, Polynomial, Problem, Ring, Row, Scalar, Step,
};
use num_bigint::BigInt;

use super::notation::{modulus, scalars};
use crate::failure::Failure;

type Fit = Result<(), &'static str>;

/// The row that the first step makes.
pub fn first_step(problem: &Problem) -> Row {
    problem.generators.len() + usize::from(matches!(problem.ring, Ring::IntegersMod(_)))
}

/// Checks lengths, row numbers and the form of coefficients, and no claim.
pub fn validate(certificate: &Certificate) -> Result<(), Failure> {
    let problem = &certificate.problem;
    let at = |place: &str, number: usize, fit: Fit| {
        fit.map_err(|cause| malformed(&format!("{place} {number}: {cause}")))
    };
    if modulus(&problem.ring).is_some_and(|n| BigInt::from(n) < BigInt::from(2)) {
        return Err(malformed("the modulus is less than 2"));
    }
    let mut shape = Shape {
        problem,
        rows: first_step(problem),
        basis: None,
    };
    for (index, generator) in problem.generators.iter().enumerate() {
        at("generator", index, shape.polynomial(generator))?;
    }
    for step in &certificate.steps {
        at("row", shape.rows, shape.step(step))?;
        shape.rows += 1;
    }
    for (index, claim) in certificate.claims.iter().enumerate() {
        at("claim", index, shape.claim(claim))?;
    }
    Ok(())
}

pub fn malformed(cause: &str) -> Failure {
    Failure::usage(format!("the certificate is malformed: {cause}"))
}

fn require(holds: bool, otherwise: &'static str) -> Fit {
    if holds { Ok(()) } else { Err(otherwise) }
}

struct Shape<'a> {
    problem: &'a Problem,
    /// How many rows exist so far.
    rows: usize,
    /// The size of the basis, once it has been claimed.
    basis: Option<usize>,
}

impl Shape<'_> {
    fn coefficient(&self, coefficient: &Coefficient) -> Fit {
        let ring = &self.problem.ring;
        let rational = matches!(ring, Ring::Rationals | Ring::RationalPolynomials(_));
        let scalar_fits = |scalar: &Scalar| match scalar {
            Scalar::Integer(_) => true,
            Scalar::Fraction(parts) => rational && BigInt::from(&parts.1) > BigInt::from(1),
        };
        let form_fits = matches!(coefficient, Coefficient::Powers(_)) == ring.symbol().is_some();
        let fits = form_fits && scalars(coefficient).iter().all(scalar_fits);
        require(fits, "a coefficient is not in the ring")
    }

    fn polynomial(&self, polynomial: &Polynomial) -> Fit {
        let mut seen = HashSet::new();
        polynomial.0.iter().try_for_each(|term| {
            let complete = term.exponents.len() == self.problem.vars.len();
            require(complete, "a term has the wrong number of exponents")?;
            require(seen.insert(&term.exponents), "a monomial is repeated")?;
            self.coefficient(&term.coefficient)
        })
    }

    fn all<'p>(&self, polynomials: impl IntoIterator<Item = &'p Polynomial>) -> Fit {
        polynomials.into_iter().try_for_each(|p| self.polynomial(p))
    }

    fn vector(&self, vector: &[Polynomial]) -> Fit {
        let complete = vector.len() == self.problem.generators.len();
        require(complete, "a vector has not one entry for each generator")?;
        self.all(vector)
    }

    fn row(&self, row: Row) -> Fit {
        require(row < self.rows, "it names a row that is not made before it")
    }

    fn step(&self, step: &Step) -> Fit {
        match step {
            Step::Sum(parts) => (parts.iter())
                .try_for_each(|(row, multiplier)| self.row(*row).and(self.polynomial(multiplier))),
            Step::Koszul(a, b) => self.row(*a).and(self.row(*b)),
            _ => Err("this kind of step cannot be exported"),
        }
    }

    fn elements(&self, basis: &Basis) -> Fit {
        (basis.elements.iter())
            .try_for_each(|e| self.row(e.row).and(self.polynomial(&e.polynomial)))
    }

    fn claim(&mut self, claim: &Claim) -> Fit {
        match claim {
            Claim::Basis(basis) => {
                let earlier = self.basis.replace(basis.elements.len());
                require(earlier.is_none(), "it is a second basis")?;
                self.elements(basis)
            }
            Claim::Cofactors(vectors) => {
                let complete = self.basis == Some(vectors.len());
                require(complete, "it has not one vector for each basis element")?;
                vectors.iter().try_for_each(|vector| self.vector(vector))
            }
            Claim::Syzygies { rows, vectors, .. } => {
                rows.iter().try_for_each(|row| self.row(*row))?;
                vectors.iter().flatten().try_for_each(|v| self.vector(v))
            }
            Claim::Member {
                polynomial,
                power,
                multiple,
                row,
                cofactors,
            } => {
                require(*power > 0, "the power is 0")?;
                multiple.iter().try_for_each(|m| self.coefficient(m))?;
                cofactors.iter().try_for_each(|v| self.vector(v))?;
                self.row(*row).and(self.polynomial(polynomial))
            }
            Claim::NotMember {
                polynomial,
                normal_form,
            } => self.all([polynomial, normal_form]),
            Claim::NoMultiple { polynomial, .. } | Claim::NoPower { polynomial, .. } => {
                self.polynomial(polynomial)
            }
            Claim::Elimination { drop, basis } => {
                let known = drop.iter().all(|&at| at < self.problem.vars.len());
                require(known, "it drops a variable that does not exist")?;
                self.elements(basis)
            }
            Claim::NotBasis { candidate, flaw } => self.all(candidate).and(match flaw {
                Flaw::Outside { index, normal_form } => {
                    require(*index < candidate.len(), "it names no candidate")
                        .and(self.polynomial(normal_form))
                }
                Flaw::MissingLeadingTerm(e) => self.row(e.row).and(self.polynomial(&e.polynomial)),
                _ => Err("this kind of flaw cannot be exported"),
            }),
            _ => Err("this kind of claim cannot be exported"),
        }
    }
}
