//! The course of a check: the form of the whole certificate, its rows, and then each claim.

use grobcert_certificates::sparse::Certificate;

use crate::budget::Budget;
use crate::fault::{Fault, Stop};
use crate::kernel::context::Context;
use crate::kernel::shape::{Shape, Survey};
use crate::kernel::{Result, ensure};
use crate::options::Options;
use crate::{claims, names, rings};

/// With more variables, listing the factors of a monomial is usually cheaper than packing them.
const FEW_VARIABLES: usize = 32;
/// With more than this, monomials are never packed.
const MANY_VARIABLES: usize = 1 << 16;
/// No packed field has so many bits.
const LISTED: usize = 64;

/// Succeeds only if the certificate is well formed.
pub(crate) fn survey(certificate: &Certificate, budget: &Budget) -> Result<Survey> {
    names::check(&certificate.problem)?;
    let domain = rings::domain(&certificate.problem.ring, budget)?;
    let mut shape = Shape::new(&certificate.problem, &certificate.steps, &*domain)?;
    rings::test_assumed_prime(&certificate.problem.ring, budget)?;
    ensure(!certificate.claims.is_empty(), Fault::NoClaims)?;
    claims::each(&certificate.claims, budget, |claim| claim.shape(&mut shape))?;
    Ok(shape.survey)
}

/// Succeeds only if the certificate has claims and all of them are true.
pub(crate) fn verify(certificate: &Certificate, options: &Options) -> Result<()> {
    let (problem, mut budget) = (&certificate.problem, Budget::new(options));
    let survey = survey(certificate, &budget)?;
    budget.allow_for(survey.size);
    let domain = rings::domain(&problem.ring, &budget)?;
    let check = |bits: usize| {
        let space = rings::space(&problem.ring, &*domain, problem.width(), bits);
        let context = Context::new(
            problem,
            &certificate.steps,
            &space,
            &survey.rows,
            options.method,
        )?;
        claims::each(&certificate.claims, &budget, |claim| claim.check(&context))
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
