//! The course of a check: the form of the whole certificate, its rows, and then each claim.

use grobcert_certificates::sparse::Certificate;

use crate::fault::{Fault, Stop};
use crate::kernel::budget::Budget;
use crate::kernel::context::Context;
use crate::kernel::shape::{Shape, Survey};
use crate::kernel::{Result, ensure};
use crate::options::Options;
use crate::{claims, names, rings};

/// Succeeds only if the certificate is well formed.
pub(crate) fn survey(certificate: &Certificate, budget: &Budget) -> Result<Survey> {
    names::check(&certificate.problem)?;
    let domain = rings::domain(&certificate.problem.ring, budget)?;
    let mut shape = Shape::new(certificate, &*domain)?;
    rings::test_assumed_prime(&certificate.problem.ring, budget)?;
    ensure(!certificate.claims.is_empty(), Fault::NoClaims)?;
    claims::each(&certificate.claims, |claim| claim.shape(&mut shape))?;
    Ok(shape.survey)
}

/// Succeeds only if the certificate has claims and all of them are true.
pub(crate) fn verify(certificate: &Certificate, options: &Options) -> Result<()> {
    let (problem, mut budget) = (&certificate.problem, Budget::new(options));
    let survey = survey(certificate, &budget)?;
    budget.allow_for(survey.size);
    let domain = rings::domain(&problem.ring, &budget)?;
    let check = |bits: usize| {
        let space = rings::space(&problem.ring, &*domain, problem.vars.len(), bits);
        let context = Context::new(certificate, &space, &survey.rows, options.method)?;
        claims::each(&certificate.claims, |claim| claim.check(&context))
    };
    // Exponents are packed tightly at first, and given more room if one outgrows its field.
    let tight = (2 * survey.exponent + 1).ilog2() as usize + 2;
    let mut outcomes = [tight, 2 * tight + 8, 64].into_iter().map(check);
    let fitting = outcomes.find(|outcome| !matches!(outcome, Err(Stop::Overflow)));
    fitting.unwrap_or(Err(Stop::Overflow))
}
