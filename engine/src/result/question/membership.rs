//! What the questions of membership share: one basis for all their polynomials, and one expansion.

use grobcert_certificates::Coefficient;
use grobcert_certificates::sparse::{self as model, Claim, Member};

use super::asked::Asked;
use crate::Error;
use crate::algorithm::{Target, Usage};
use crate::ideal::Solution;
use crate::reduction::Reducers;
use crate::ring::Certified;
use crate::sum::Domain;

pub(super) struct Decider<R: Domain> {
    usage: Usage,
    /// Whether a basis may be left unfinished once a polynomial has reached zero.
    may_stop: bool,
    /// The reduced basis, and its elements as reducers.
    basis: Option<(Solution<R>, Reducers<R>)>,
}

/// Answers for one polynomial.
type Claimer<R> =
    fn(&mut Asked<'_, R>, &mut Decider<R>, &model::Polynomial) -> Result<Claim, Error>;

/// A claim for each polynomial, after the basis if any of them rests on it.
pub(super) fn answer<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    polynomials: &[model::Polynomial],
    expand: bool,
    claim: Claimer<R>,
) -> Result<Vec<Claim>, Error> {
    if polynomials.is_empty() {
        return Err(Error::Invalid("there is no polynomial to ask about".into()));
    }
    let mut decider = Decider {
        usage: if expand {
            Usage::Expanded
        } else {
            Usage::Compact
        },
        may_stop: polynomials.len() == 1 && !asked.ideal.options.signatures,
        basis: None,
    };
    let claims = polynomials.iter().map(|f| claim(asked, &mut decider, f));
    let mut claims = claims.collect::<Result<Vec<_>, _>>()?;
    let members = claims.iter_mut().filter_map(|claim| match claim {
        Claim::Member(member) if expand => Some(member),
        _ => None,
    });
    let (rows, members): (Vec<_>, Vec<_>) = members.map(|member| (member.row, member)).unzip();
    if !rows.is_empty() {
        for (member, cofactors) in members.into_iter().zip(asked.vectors(&rows)?) {
            member.cofactors = Some(cofactors);
        }
    }
    let rests = |claim: &Claim| matches!(claim, Claim::NotMember(_) | Claim::NoMultiple(_));
    if let Some((solution, _)) = decider.basis.filter(|_| claims.iter().any(rests)) {
        claims.insert(0, Claim::Basis(asked.state(&solution)));
    }
    Ok(claims)
}

impl<R: Certified + Domain> Decider<R> {
    /// Brings the target to its normal form. Returns the basis unless that is zero.
    pub(super) fn decide(
        &mut self,
        asked: &mut Asked<'_, R>,
        target: &mut Target<R>,
    ) -> Result<Option<&mut Reducers<R>>, Error> {
        if self.basis.is_none() {
            let solution = match self.may_stop {
                true => asked.ideal.solve_for(target, self.usage)?,
                false => Some(asked.solve(self.usage)?),
            };
            self.basis = solution.map(|solution| {
                let reducers = Reducers::plain(&asked.ideal.ws.monomials, &solution.reduced);
                (solution, reducers)
            });
        }
        let Some((_, reducers)) = &mut self.basis else {
            return Ok(None);
        };
        target.reduce(&mut asked.ideal.ws, reducers)?;
        Ok((!target.remainder.is_zero()).then_some(reducers))
    }
}

/// The claim for a target that has reached zero.
pub(super) fn member<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    polynomial: model::Polynomial,
    power: u32,
    multiple: Option<Coefficient>,
    target: Target<R>,
) -> Claim {
    Claim::Member(Member {
        polynomial,
        power,
        multiple,
        row: target.into_row(&mut asked.ideal.ws),
        cofactors: None,
    })
}
