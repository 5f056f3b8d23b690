//! What the questions of membership share: one basis for all their polynomials, and one expansion.

use grobcert_certificates::sparse::{self as model, Basis, Claim, Member};
use grobcert_certificates::{Coefficient, Row};

use super::asked::Asked;
use super::by_definitions;
use crate::Error;
use crate::algorithm::{Divided, Target, Usage};
use crate::ideal::Solution;
use crate::polynomial::Polynomial;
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

/// Answers for one polynomial by way of a basis.
type Claimer<R> =
    fn(&mut Asked<'_, R>, &mut Decider<R>, &model::Polynomial) -> Result<Claim, Error>;

/// Answers for one polynomial, given the normal form that the row leaves of it.
type Refuter = fn(model::Polynomial, model::Polynomial, Row, Coefficient) -> Claim;

/// One of the questions of membership.
pub(super) struct Kind<R: Domain> {
    pub(super) claim: Claimer<R>,
    /// Whether a yes states its multiple, even if that is 1.
    pub(super) with_multiple: bool,
    /// The no, if a normal form by a monic basis is enough for one. It is also given the ring's 1.
    pub(super) refute: Option<Refuter>,
}

/// A claim for each polynomial, after the basis if any of them rests on it.
pub(super) fn answer<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    polynomials: &[model::Polynomial],
    expand: bool,
    kind: Kind<R>,
) -> Result<Vec<Claim>, Error> {
    if polynomials.is_empty() {
        return Err(Error::Invalid("there is no polynomial to ask about".into()));
    }
    let usage = match expand {
        true => Usage::Expanded,
        false => Usage::Compact,
    };
    let (mut stated, mut targets) = (Vec::new(), Vec::new());
    for f in polynomials {
        let (polynomial, target) = asked.target(f)?;
        stated.push(polynomial);
        targets.push(Polynomial::clone(&target.remainder));
    }
    let refute = kind.refute.filter(|_| !asked.ideal.options.format_1);
    let answers = by_definitions::answer(asked, &targets, refute.is_some(), &|asked, open| {
        let polynomials: Vec<_> = open.iter().map(|&k| &polynomials[k]).collect();
        by_basis(asked, &polynomials, usage, &kind)
    })?;
    let (basis, others) = answers.others.unwrap_or((answers.basis, Vec::new()));
    let (mut claims, mut others) = (Vec::from_iter(basis.map(Claim::Basis)), others.into_iter());
    let one = asked.ideal.ws.ring.encode(&asked.ideal.ws.ring.one());
    for (polynomial, divided) in stated.into_iter().zip(answers.divided) {
        claims.extend(match divided {
            None => others.next(),
            Some(Divided { remainder, row }) if remainder.is_zero() => {
                Some(Claim::Member(Member {
                    polynomial,
                    power: 1,
                    multiple: kind.with_multiple.then(|| one.clone()),
                    row,
                    cofactors: None,
                }))
            }
            Some(Divided { mut remainder, row }) => {
                if let Some(modulus) = &asked.ideal.modulus {
                    remainder = remainder.modulo(&*asked.ideal.ws.ring, modulus);
                }
                refute.map(|refute| refute(polynomial, asked.encode(&remainder), row, one.clone()))
            }
        });
    }
    let members = claims.iter_mut().filter_map(|claim| match claim {
        Claim::Member(member) if expand => Some(member),
        _ => None,
    });
    asked.expand(members.collect())?;
    Ok(claims)
}

/// The basis if a claim rests on it, and a claim for each polynomial.
fn by_basis<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    polynomials: &[&model::Polynomial],
    usage: Usage,
    kind: &Kind<R>,
) -> Result<(Option<Basis>, Vec<Claim>), Error> {
    let mut decider = Decider {
        usage,
        may_stop: polynomials.len() == 1 && !asked.ideal.options.signatures,
        basis: None,
    };
    let claims = polynomials
        .iter()
        .map(|f| (kind.claim)(asked, &mut decider, f));
    let claims = claims.collect::<Result<Vec<_>, _>>()?;
    let rests = |claim: &Claim| matches!(claim, Claim::NotMember(_) | Claim::NoMultiple(_));
    let basis = claims.iter().any(rests).then(|| decider.state(asked));
    Ok((basis.flatten(), claims))
}

impl<R: Certified + Domain> Decider<R> {
    /// For a basis that has been found already.
    pub(super) fn of(asked: &Asked<'_, R>, solution: Solution<R>) -> Self {
        let reducers = Reducers::plain(&asked.ideal.ws.monomials, &solution.reduced);
        Self {
            usage: Usage::Compact,
            may_stop: false,
            basis: Some((solution, reducers)),
        }
    }

    /// The basis, once it has been found.
    pub(super) fn state(&self, asked: &Asked<'_, R>) -> Option<Basis> {
        (self.basis.as_ref()).map(|(solution, _)| asked.state(solution))
    }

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

/// The row for a no, if the division was long and the format can name one.
pub(super) fn row_of_no<R: Domain>(asked: &mut Asked<'_, R>, target: Target<R>) -> Option<Row> {
    let ideal = &mut asked.ideal;
    (target.is_long() && !ideal.options.format_1).then(|| target.into_row(&mut ideal.ws))
}
