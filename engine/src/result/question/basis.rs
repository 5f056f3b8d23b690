//! The reduced strong basis.

use grobcert_certificates::sparse::Claim;

use super::asked::Asked;
use crate::Error;
use crate::algorithm::Usage;
use crate::ring::Certified;
use crate::sum::Domain;

pub(super) fn answer<R: Certified + Domain>(asked: &mut Asked<'_, R>) -> Result<Vec<Claim>, Error> {
    let solution = asked.solve(Usage::Compact)?;
    Ok(vec![Claim::Basis(asked.state(&solution))])
}
