//! The reduced basis as combinations of the generators.

use grobcert_certificates::Row;
use grobcert_certificates::sparse::Claim;

use super::asked::Asked;
use crate::Error;
use crate::algorithm::Usage;
use crate::ring::Certified;
use crate::sum::Domain;

pub(super) fn answer<R: Certified + Domain>(asked: &mut Asked<'_, R>) -> Result<Vec<Claim>, Error> {
    let solution = asked.solve(Usage::Expanded)?;
    let basis = asked.state(&solution);
    let rows: Vec<Row> = basis.elements.iter().map(|element| element.row).collect();
    let cofactors = asked.vectors(&rows)?;
    Ok(vec![Claim::Basis(basis), Claim::Cofactors(cofactors)])
}
