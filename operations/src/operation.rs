//! The intersection, the quotient and the saturation, and the routes that they take.

use grobcert_certificates::sparse::{Claim, Operation, Polynomial, Problem, Route};
use grobcert_engine::Error;

use crate::computation::{Answer, Computation};
use crate::derived;
use crate::elimination::eliminate;
use crate::quotient::divide;

/// The reduced basis of I ∩ J, where `other` generates J: `Intersection`. Both may be modules.
pub fn intersect(
    computation: Computation,
    problem: &Problem,
    other: &[Polynomial],
) -> Result<Answer, Error> {
    operate(computation, problem, other, Claim::Intersection, |c, g| {
        eliminate(c, problem, &derived::intersection(problem, g, other))
    })
}

/// The reduced basis of I : J, for ideals: `Quotient`.
pub fn quotient(
    computation: Computation,
    problem: &Problem,
    other: &[Polynomial],
) -> Result<Answer, Error> {
    operate(computation, problem, other, Claim::Quotient, |c, g| {
        let (basis, found) = divide(c, problem, g, other)?;
        Ok((basis, Route::Quotients(vec![found])))
    })
}

/// The reduced basis of I : J^∞, for ideals: `Saturation`.
pub fn saturate(
    computation: Computation,
    problem: &Problem,
    other: &[Polynomial],
) -> Result<Answer, Error> {
    operate(computation, problem, other, Claim::Saturation, |c, g| {
        eliminate(c, problem, &derived::saturation(problem, g, other))
    })
}

fn operate(
    mut computation: Computation,
    problem: &Problem,
    other: &[Polynomial],
    claim: fn(Operation) -> Claim,
    route: impl Fn(&mut Computation, &[Polynomial]) -> Result<(Vec<Polynomial>, Route), Error>,
) -> Result<Answer, Error> {
    let (basis, route) = route(&mut computation, &problem.generators)?;
    let operation = Operation {
        other: other.to_vec(),
        basis,
        start: None,
        route,
    };
    Ok(computation.answer(Vec::new(), claim(operation)))
}
