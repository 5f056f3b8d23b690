//! The intersection, the quotient and the saturation.
//!
//! Each takes one run of the engine, from the generators as they are. A basis of I as the `start`
//! costs a run and a check of its own, and its many elements have syzygies that signatures cannot
//! foresee. Repeated quotients carry a copy of I for each generator of J, so that elimination is the
//! cheaper route to a saturation.

use grobcert_certificates::sparse::{Claim, Operation, Polynomial, Problem, Route};
use grobcert_engine::Error;

use crate::computation::{Answer, Computation};
use crate::derived;
use crate::elimination::eliminate;
use crate::quotient::divide;

/// The reduced basis of I ∩ J, where `other` generates J: `Intersection`. Both may be modules.
pub fn intersect(
    mut computation: Computation,
    problem: &Problem,
    other: &[Polynomial],
) -> Result<Answer, Error> {
    let extended = derived::intersection(problem, other);
    let (basis, route) = eliminate(&mut computation, problem, &extended)?;
    let claim = Claim::Intersection(operation(other, basis, route));
    Ok(computation.answer(Vec::new(), claim))
}

/// The reduced basis of I : J: `Quotient`. The problem must be an ideal.
pub fn quotient(
    mut computation: Computation,
    problem: &Problem,
    other: &[Polynomial],
) -> Result<Answer, Error> {
    let (basis, found) = divide(&mut computation, problem, &problem.generators, other)?;
    let claim = Claim::Quotient(operation(other, basis, Route::Quotients(vec![found])));
    Ok(computation.answer(Vec::new(), claim))
}

/// The reduced basis of I : J^∞: `Saturation`. The problem must be an ideal.
pub fn saturate(
    mut computation: Computation,
    problem: &Problem,
    other: &[Polynomial],
) -> Result<Answer, Error> {
    let extended = derived::saturation(problem, other);
    let (basis, route) = eliminate(&mut computation, problem, &extended)?;
    let claim = Claim::Saturation(operation(other, basis, route));
    Ok(computation.answer(Vec::new(), claim))
}

fn operation(other: &[Polynomial], basis: Vec<Polynomial>, route: Route) -> Operation {
    Operation {
        other: other.to_vec(),
        basis,
        start: None,
        route,
    }
}
