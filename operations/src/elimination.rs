//! The route that drops the new variables of a derived problem.

use grobcert_certificates::sparse::{Polynomial, Problem, Route};
use grobcert_engine::Error;
use grobcert_engine::sparse::Question;

use crate::computation::{Computation, derived};
use crate::derived::map;

/// The reduced basis of what the derived problem has in the variables of the stated one.
pub(crate) fn eliminate(
    computation: &mut Computation,
    stated: &Problem,
    extended: &Problem,
) -> Result<(Vec<Polynomial>, Route), Error> {
    let new = stated.vars.len()..extended.vars.len();
    let drop: Vec<_> = new.clone().collect();
    let found = derived(computation.ask(extended, Question::Eliminate(&drop))?);
    // Positions come after the new variables.
    let back = |(variable, exponent): (u32, u32)| match variable as usize >= new.end {
        true => (variable - new.len() as u32, exponent),
        false => (variable, exponent),
    };
    let kept = found.basis.polynomials().filter(|g| g.is_free_of(&drop));
    let basis = kept.map(|g| map(g, |m| m.factors().map(back).collect()));
    Ok((basis.collect(), Route::Elimination(found)))
}
