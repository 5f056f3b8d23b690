//! Whether a polynomial lies in the ideal.

use grobcert_certificates::sparse::{self as model, Claim, NotMember};

use super::asked::Asked;
use super::membership::{Decider, Kind, member, row_of_no};
use crate::Error;
use crate::ring::Certified;
use crate::sum::Domain;

pub(super) fn kind<R: Certified + Domain>() -> Kind<R> {
    Kind {
        claim,
        with_multiple: false,
        refute: Some(|polynomial, normal_form, row, _| {
            Claim::NotMember(NotMember {
                polynomial,
                normal_form,
                row: Some(row),
            })
        }),
    }
}

pub(super) fn claim<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    decider: &mut Decider<R>,
    f: &model::Polynomial,
) -> Result<Claim, Error> {
    let (polynomial, mut target) = asked.target(f)?;
    if decider.decide(asked, &mut target)?.is_none() {
        return Ok(member(asked, polynomial, 1, None, target));
    }
    Ok(Claim::NotMember(NotMember {
        polynomial,
        normal_form: asked.encode(&target.remainder),
        row: row_of_no(asked, target),
    }))
}
