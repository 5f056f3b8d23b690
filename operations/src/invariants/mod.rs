//! Numbers that describe the quotient ring. All are read from a strong basis.

mod coprime;
mod dimension;
mod group;
mod hilbert;
mod integer;
mod meter;
mod monomial;
mod parts;
mod primes;
mod series;

use std::collections::HashSet;

use grobcert_certificates::Ring;
use grobcert_certificates::sparse::{
    Basis, Derived, OrderedBasis, Polynomial, Problem, Step, Term,
};
use grobcert_engine::Error;

use crate::computation::Computation;

pub use dimension::dimension;
pub use group::group;
pub use hilbert::hilbert;
pub use primes::primes;

/// A basis in an order in which it should be cheap, with its steps.
fn any_basis(
    computation: &mut Computation,
    problem: &Problem,
) -> Result<(Vec<Step>, OrderedBasis), Error> {
    if !is_triangular(problem) {
        return computation.graded_basis(problem);
    }
    let Derived { steps, basis } = computation.basis(problem)?;
    let order = problem.order.clone();
    Ok((steps, OrderedBasis { order, basis }))
}

/// Whether the generators that tie variables together have coprime leading monomials, as the gates
/// of a circuit do. They are then nearly a basis, and another order would spoil that.
fn is_triangular(problem: &Problem) -> bool {
    let ties = problem.generators.iter().filter(|f| {
        let mut variables = f.0.iter().flat_map(|t| t.monomial.factors().map(|x| x.0));
        let first = variables.next();
        variables.any(|variable| Some(variable) != first)
    });
    let mut seen = HashSet::new();
    let mut leading = ties.flat_map(|f| lead(f).monomial.factors());
    leading.all(|(variable, _)| seen.insert(variable))
}

/// The leading term of a polynomial that is not zero.
fn lead(f: &Polynomial) -> &Term {
    &f.0[0]
}

fn leads(basis: &Basis) -> impl Iterator<Item = &Term> + Clone {
    basis.polynomials().map(lead)
}

fn require_ideal(problem: &Problem, question: &str) -> Result<(), Error> {
    match problem.module {
        None => Ok(()),
        Some(_) => Err(Error::Invalid(format!(
            "`{question}` takes an ideal, and this is a module"
        ))),
    }
}

fn require_integers(problem: &Problem, question: &str) -> Result<(), Error> {
    require_ideal(problem, question)?;
    let remedy = match &problem.ring {
        Ring::Integers => return Ok(()),
        Ring::IntegersMod(n) | Ring::PrimeField(n) => {
            format!("; use ZZ, with {n} as one more generator")
        }
        Ring::Rationals => "; use ZZ, with the denominators cleared".to_owned(),
        _ => "; use ZZ".to_owned(),
    };
    let ring = &problem.ring;
    Err(Error::Invalid(format!(
        "`{question}` works over ZZ only, and the ring is {ring}{remedy}"
    )))
}
