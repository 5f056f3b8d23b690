//! Whether a polynomial lies in the ideal.

use grobcert_certificates as model;
use grobcert_certificates::Claim;

use super::asked::Asked;
use crate::Error;
use crate::algorithm::{Target, Usage};
use crate::ideal::Solution;
use crate::reduction::Reducers;
use crate::ring::Certified;
use crate::sum::Domain;

/// The reduced basis, and its elements as reducers.
type Reducing<R> = (Solution<R>, Reducers<R>);

pub(super) fn answer<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    f: &model::Polynomial,
) -> Result<Vec<Claim>, Error> {
    let (polynomial, mut target) = asked.target(f)?;
    if let Some((solution, _)) = decide(asked, &mut target)? {
        let normal_form = asked.encode(&target.remainder);
        return Ok(vec![
            Claim::Basis(asked.state(&solution)),
            Claim::NotMember {
                polynomial,
                normal_form,
            },
        ]);
    }
    membership(asked, polynomial, 1, None, target)
}

/// Brings the target to its normal form. Returns the basis unless that is zero.
pub(super) fn decide<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    target: &mut Target<R>,
) -> Result<Option<Reducing<R>>, Error> {
    let solution = match asked.ideal.options.signatures {
        true => Some(asked.solve(Usage::Expanded)?),
        false => asked.ideal.solve_for(target, Usage::Expanded)?,
    };
    let Some(solution) = solution else {
        return Ok(None);
    };
    let mut reducers = Reducers::plain(&asked.ideal.ws.monomials, &solution.reduced);
    target.reduce(&mut asked.ideal.ws, &mut reducers)?;
    Ok((!target.remainder.is_zero()).then_some((solution, reducers)))
}

pub(super) fn membership<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    polynomial: model::Polynomial,
    power: u32,
    multiple: Option<model::Coefficient>,
    target: Target<R>,
) -> Result<Vec<Claim>, Error> {
    let row = target.into_row(&mut asked.ideal.ws);
    let cofactors = asked.vectors(&[row])?.pop();
    Ok(vec![Claim::Member {
        polynomial,
        power,
        multiple,
        row,
        cofactors,
    }])
}
