//! Everything that decides a verdict. The proofs that it rests on are in `docs/mathematics.md`.

mod accumulator;
mod basis;
mod budget;
mod claims;
mod cover;
mod domain;
mod monomial;
mod poly;
mod reduce;
mod replay;
mod shape;

use grobcert_certificates::Certificate;
use rayon::prelude::*;

use crate::Options;
use crate::fault::{Fault, Stop};
use budget::Budget;
pub(crate) use shape::assumed_prime;

type Result<T> = std::result::Result<T, Stop>;

/// Succeeds only if the certificate has claims and all of them are true.
pub(crate) fn verify(certificate: &Certificate, options: &Options) -> Result<()> {
    let mut budget = Budget::new(options);
    let survey = shape::survey(certificate, &budget)?;
    budget.allow_for(survey.size);
    // Exponents are packed tightly at first, and given more room if one outgrows its field.
    let mut outcome = Err(Stop::Overflow);
    for field_bits in [8, 16, 32, 64] {
        if matches!(outcome, Err(Stop::Overflow)) {
            outcome = claims::check(
                certificate,
                &survey.rows,
                field_bits,
                options.method,
                &budget,
            );
        }
    }
    outcome
}

pub(crate) fn validate(certificate: &Certificate) -> Result<()> {
    shape::survey(certificate, &Budget::new(&Options::default())).map(drop)
}

fn ensure(condition: bool, fault: Fault) -> Result<()> {
    if condition { Ok(()) } else { Err(fault.into()) }
}

fn any<T>(items: impl IntoIterator<Item = T>, test: impl Fn(T) -> Result<bool>) -> Result<bool> {
    for item in items {
        if test(item)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Checks obligations 0, 1, … in parallel. The error is that of the first one that fails.
fn each(count: usize, check: impl Fn(usize) -> Result<()> + Sync) -> Result<()> {
    let results = (0..count).into_par_iter().with_max_len(16).map(&check);
    results.find_first(Result::is_err).unwrap_or(Ok(()))
}
