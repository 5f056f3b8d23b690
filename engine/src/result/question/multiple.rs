//! The least multiple of a polynomial that lies in the ideal.

use std::sync::Arc;

use grobcert_certificates as model;
use grobcert_certificates::Claim;

use super::asked::Asked;
use super::member::{decide, membership};
use crate::Error;
use crate::polynomial::Polynomial;
use crate::ring::Certified;
use crate::sum::Domain;

/// Finds the least multiple: whatever sends the remainder into the ideal must make its leading
/// term reducible.
pub(super) fn answer<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    f: &model::Polynomial,
) -> Result<Vec<Claim>, Error> {
    let (polynomial, mut target) = asked.target(f)?;
    let ring = Arc::clone(&asked.ideal.ws.ring);
    let mut multiple = ring.one();
    if let Some((solution, mut reducers)) = decide(asked, &mut target)? {
        while let Some(&lead) = target.remainder.monomials.first() {
            let gcd = reducers.gcd_at(&ring, &asked.ideal.ws.monomials, lead, None);
            if ring.is_zero(&gcd) {
                let (multiple, remainder) =
                    (ring.encode(&multiple), asked.encode(&target.remainder));
                return Ok(vec![
                    Claim::Basis(asked.state(&solution)),
                    Claim::NoMultiple {
                        polynomial,
                        multiple,
                        remainder,
                    },
                ]);
            }
            let factor = ring.complement(&target.remainder.coefficients[0], &gcd);
            multiple = ring.mul(&multiple, &factor);
            target.multiply(&mut asked.ideal.ws, &Polynomial::constant(factor))?;
            target.reduce(&mut asked.ideal.ws, &mut reducers)?;
        }
    }
    membership(asked, polynomial, 1, Some(ring.encode(&multiple)), target)
}
