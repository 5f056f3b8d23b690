//! The least power of a polynomial that lies in the ideal.

use std::sync::Arc;

use grobcert_certificates::sparse as model;
use grobcert_certificates::sparse::{Claim, NoPower};

use super::asked::Asked;
use super::membership::{Decider, Kind, member};
use crate::Error;
use crate::algorithm::{Target, Usage};
use crate::element::Element;
use crate::ideal::Ideal;
use crate::monomial::{Monomial, MonomialOrder, Monomials};
use crate::polynomial::Polynomial;
use crate::result::model::encode;
use crate::ring::Certified;
use crate::sum::Domain;

pub(super) fn kind<R: Certified + Domain>() -> Kind<R> {
    Kind {
        claim,
        with_multiple: false,
        refute: None,
    }
}

/// Finds the least power. Rabinowitsch's trick first tells whether there is one.
fn claim<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    decider: &mut Decider<R>,
    f: &model::Polynomial,
) -> Result<Claim, Error> {
    let (polynomial, target) = asked.target(f)?;
    if let Some(witness) = rabinowitsch(asked, &target.remainder)? {
        return Ok(Claim::NoPower(NoPower {
            polynomial,
            witness,
        }));
    }
    least_power(asked, decider, f)
}

/// The claim for a polynomial that is known to have a power in the ideal.
pub(super) fn least_power<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    decider: &mut Decider<R>,
    f: &model::Polynomial,
) -> Result<Claim, Error> {
    let (polynomial, mut target) = asked.target(f)?;
    let factor = Polynomial::clone(&target.remainder);
    let mut power = 1u32;
    if let Some(reducers) = decider.decide(asked, &mut target)? {
        while !target.remainder.is_zero() {
            power = power.checked_add(1).ok_or(Error::ExponentOverflow)?;
            target.multiply(&mut asked.ideal.ws, &factor)?;
            target.reduce(&mut asked.ideal.ws, reducers)?;
        }
    }
    Ok(member(asked, polynomial, power, None, target))
}

/// The basis of the ideal with 1 − y·f added, unless that holds 1.
fn rabinowitsch<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    f: &Polynomial<R>,
) -> Result<Option<Vec<model::Polynomial>>, Error> {
    let Ideal {
        ws,
        options,
        generators,
        modulus,
    } = &asked.ideal;
    let (ring, one) = (&*ws.ring, Polynomial::constant(ws.ring.one()));
    let y = ws.monomials.variables();
    let mut monomials = Monomials::new(MonomialOrder::grevlex(y + 1));
    let mut lift = |f: &Polynomial<R>, power: u32| -> Vec<(Monomial, R::Element)> {
        let factors = |m| ws.monomials.factors(m).chain([(y as u32, power)]);
        (f.terms()
            .map(|(m, c)| (monomials.intern_factors(factors(m)), c.clone())))
        .collect()
    };
    let given = generators[..asked.ideal.rank()].iter();
    let mut lifted: Vec<_> = given.map(|g| lift(g.value(), 0)).collect();
    let negated = lift(f, 1).into_iter().map(|(m, c)| (m, ring.neg(&c)));
    lifted.push(negated.chain([(Monomial::ONE, ring.one())]).collect());
    let sum = |terms| Polynomial::from_interned(ring, &monomials, terms);
    let lifted = lifted.into_iter().map(sum).collect();
    let mut larger = Ideal::new(
        Arc::clone(&ws.ring),
        monomials,
        lifted,
        modulus.clone(),
        options,
    )?;
    larger.ws.budget = ws.budget.clone();
    let mut target = Target::new(&larger.ws, &one);
    let solution = larger.solve_for(&mut target, Usage::Compact)?;
    let proper = solution.map(|s| s.reduced).filter(|basis| {
        !basis
            .iter()
            .any(|g| g.lm() == Monomial::ONE && ring.is_one(g.lc()))
    });
    let state = |g: &Element<R>| {
        (!larger.is_modulus(g)).then(|| encode(ring, &larger.ws.monomials, g.value()))
    };
    let witness = proper.map(|basis| basis.iter().filter_map(state).collect());
    asked.ideal.ws.stats = larger.ws.stats;
    Ok(witness)
}
