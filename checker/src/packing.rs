//! Chooses how the monomials of a problem are stored, and computes its rows.

use grobcert_certificates::sparse::{Problem, Step};

use crate::budget::Budget;
use crate::fault::Stop;
use crate::kernel::Result;
use crate::kernel::context::Context;
use crate::kernel::shape::Survey;
use crate::options::Method;
use crate::rings;

/// With more variables, listing the factors of a monomial is usually cheaper than packing them.
const FEW_VARIABLES: usize = 32;
/// With more than this, monomials are never packed.
const MANY_VARIABLES: usize = 1 << 16;
/// No packed field has so many bits.
const LISTED: usize = 64;

/// Runs a check on the rows of a problem and steps that are well formed.
pub(crate) fn with_rows(
    problem: &Problem,
    steps: &[Step],
    survey: &Survey,
    method: Method,
    budget: &Budget,
    check: &dyn Fn(&Context) -> Result<()>,
) -> Result<()> {
    let domain = rings::domain(&problem.ring, budget)?;
    let check = |bits: usize| {
        let space = rings::space(&problem.ring, &*domain, problem.width(), bits);
        check(&Context::new(problem, steps, &space, &survey.rows, method)?)
    };
    // Exponents are packed tightly at first, and given more room if one outgrows its field.
    let tight = (2 * survey.exponent + 1).ilog2() as usize + 2;
    let packed = || {
        let mut outcomes = [tight, 2 * tight + 8].into_iter().map(check);
        outcomes.find(|outcome| !matches!(outcome, Err(Stop::Overflow)))
    };
    let variables = problem.width();
    if variables + usize::from(problem.ring.symbol().is_some()) <= FEW_VARIABLES {
        return packed().unwrap_or_else(|| check(LISTED));
    }
    match check(LISTED) {
        // Monomials that hold most of the variables are far smaller when packed.
        full @ Err(Stop::Memory(_)) if variables <= MANY_VARIABLES => packed().unwrap_or(full),
        outcome => outcome,
    }
}
