//! Checking a certificate from elsewhere.

use std::time::Duration;

use grobcert_certificates::sparse::{Certificate, Problem};
use grobcert_checker::{Method, Verified};

use crate::error::Error;
use crate::mismatch::Mismatch;
use crate::options::Options;

/// Verifies every claim of a certificate, trusting nothing in it.
///
/// A verdict speaks of the problem in the certificate. If `problem` is given, that must have the
/// same ring, variables, order, rank, position and generators, in the same sequence.
pub fn check<'a>(
    certificate: &'a Certificate,
    problem: Option<&Problem>,
    options: &Options,
) -> Result<Verified<'a>, Error> {
    if let Some(how) =
        problem.and_then(|expected| Mismatch::between(&certificate.problem, expected))
    {
        return Err(Error::OtherProblem(how));
    }
    let options = options.for_checker(Method::Pairs, Duration::ZERO);
    Ok(grobcert_checker::verify(certificate, &options)?)
}
