//! The ideal without some of the variables.

use grobcert_certificates::sparse::{Claim, Elimination};

use super::asked::Asked;
use crate::Error;
use crate::algorithm::Usage;
use crate::ring::Certified;
use crate::sum::Domain;

pub(super) fn answer<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    drop: &[usize],
) -> Result<Vec<Claim>, Error> {
    let mut drop = drop.to_vec();
    drop.sort_unstable();
    drop.dedup();
    if let Some(beyond) = drop
        .last()
        .filter(|&&last| last >= asked.problem.vars.len())
    {
        return Err(Error::Invalid(format!(
            "there is no variable at position {beyond}"
        )));
    }
    asked
        .ideal
        .set_order(asked.ideal.ws.monomials.order().eliminating(&drop));
    let solution = asked.solve(Usage::Compact)?;
    Ok(vec![Claim::Elimination(Elimination {
        drop,
        basis: asked.state(&solution),
    })])
}
