//! The course of a check: the form of the whole certificate, its rows, and then each claim.

use grobcert_certificates::sparse::Certificate;

use crate::budget::Budget;
use crate::fault::Fault;
use crate::kernel::shape::{Shape, Survey};
use crate::kernel::{Result, ensure};
use crate::options::Options;
use crate::{claims, names, packing, rings};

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
    let (steps, method) = (&certificate.steps, options.method);
    packing::with_rows(problem, steps, &survey, method, &budget, &|context| {
        claims::each(&certificate.claims, &budget, |claim| claim.check(context))
    })
}
