//! The least multiple of a polynomial that lies in the ideal.

use std::sync::Arc;

use grobcert_certificates::sparse as model;
use grobcert_certificates::sparse::{Claim, NoMultiple};

use super::asked::Asked;
use super::membership::{Decider, Kind, member, row_of_no};
use crate::Error;
use crate::polynomial::Polynomial;
use crate::ring::Certified;
use crate::sum::Domain;

pub(super) fn kind<R: Certified + Domain>() -> Kind<R> {
    Kind {
        claim,
        with_multiple: true,
        refute: Some(|polynomial, remainder, row, multiple| {
            Claim::NoMultiple(NoMultiple {
                polynomial,
                multiple,
                remainder,
                row: Some(row),
            })
        }),
    }
}

/// Finds the least multiple: whatever sends the remainder into the ideal must make its leading
/// term reducible.
pub(super) fn claim<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    decider: &mut Decider<R>,
    f: &model::Polynomial,
) -> Result<Claim, Error> {
    let (polynomial, mut target) = asked.target(f)?;
    let ring = Arc::clone(&asked.ideal.ws.ring);
    let mut multiple = ring.one();
    if let Some(reducers) = decider.decide(asked, &mut target)? {
        while let Some(&lead) = target.remainder.monomials.first() {
            let gcd = reducers.gcd_at(&ring, &asked.ideal.ws.monomials, lead, None);
            if ring.is_zero(&gcd) {
                let (multiple, remainder) =
                    (ring.encode(&multiple), asked.encode(&target.remainder));
                return Ok(Claim::NoMultiple(NoMultiple {
                    polynomial,
                    multiple,
                    remainder,
                    row: row_of_no(asked, target),
                }));
            }
            let factor = ring.complement(&target.remainder.coefficients[0], &gcd);
            multiple = ring.mul(&multiple, &factor);
            target.multiply(&mut asked.ideal.ws, &Polynomial::constant(factor))?;
            target.reduce(&mut asked.ideal.ws, reducers)?;
        }
    }
    Ok(member(
        asked,
        polynomial,
        1,
        Some(ring.encode(&multiple)),
        target,
    ))
}
