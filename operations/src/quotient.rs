//! The quotient I : J.

use grobcert_certificates::sparse::{Derived, Polynomial, Problem};
use grobcert_engine::Error;

use crate::computation::Computation;
use crate::derived;

/// The reduced basis of (g) : (f) in the problem's ring and order, and the derived basis that shows
/// it. The problem's own generators play no part.
pub(crate) fn divide(
    computation: &mut Computation,
    problem: &Problem,
    g: &[Polynomial],
    f: &[Polynomial],
) -> Result<(Vec<Polynomial>, Derived), Error> {
    let found = computation.basis(&derived::quotient(problem, g, f))?;
    let last = (problem.vars.len() + f.len()) as u32;
    // Under `pot`, a vector that is led by its last entry has no others.
    let is_last = |vector: &&Polynomial| {
        let lead = vector.0.first();
        lead.is_some_and(|lead| lead.monomial.factors().next_back() == Some((last, 1)))
    };
    let entry = |vector| derived::map(vector, |m| m.factors().filter(|x| x.0 != last).collect());
    let vectors = found.basis.polynomials().filter(is_last);
    Ok((vectors.map(entry).collect(), found))
}
