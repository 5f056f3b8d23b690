//! Membership in I : h^∞, where h is the product of some polynomials Hᵢ.
//!
//! Two sides take turns. One seeks the exponent of h in I itself, and alone can give a yes. The other
//! works in I + (1 + yᵢ·Hᵢ), and gives a no, or the least power or multiple that has an exponent.

mod exponent;
mod search;

use grobcert_certificates::sparse::{
    self as model, Claim, Derived, Localised, LocalisedAnswer, NoMultiple, NotMember, Problem,
};
use grobcert_certificates::{Block, Coefficient, Order};

use super::asked::Asked;
use super::{Goal, member, multiple, radical_member};
use crate::Error;
use crate::algorithm::Usage;
use crate::result::model::Pruning;
use crate::ring::Certified;
use crate::sum::Domain;
use exponent::{Attempt, Base, Exponents};
use search::{Search, State, TURN};

pub(super) fn answer<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    polynomials: &[model::Polynomial],
    nonzero: &[model::Polynomial],
    goal: Goal,
    expand: bool,
) -> Result<Vec<Claim>, Error> {
    if polynomials.is_empty() {
        return Err(Error::Invalid("there is no polynomial to ask about".into()));
    }
    let mut canonical = |all: &[model::Polynomial]| -> Result<Vec<_>, Error> {
        all.iter().map(|f| Ok(asked.target(f)?.0)).collect()
    };
    let (polynomials, nonzero) = (canonical(polynomials)?, canonical(nonzero)?);
    let single = polynomials.first().filter(|_| polynomials.len() == 1);
    let one = asked.ideal.ws.ring.encode(&asked.ideal.ws.ring.one());
    // An identity holds in any order, and is far cheaper in a graded one.
    let own = asked.ideal.ws.monomials.order().clone();
    let problem = match !own.is_graded() && asked.ideal.options.may_choose() {
        true => inverting(asked.problem, &[], &one),
        false => asked.problem.clone(),
    };
    let usage = match expand {
        true => Usage::Expanded,
        false => Usage::Compact,
    };
    let localised = inverting(asked.problem, &nonzero, &one);
    let mut sides = Sides {
        stated: asked,
        exponents: Exponents::new((asked, &problem), &nonzero, single, usage)?,
        localised: &localised,
        goal,
        one,
    };
    let mut decision = sides.search(&localised, single)?;
    let answers = polynomials.iter().map(|f| sides.answer(&mut decision, f));
    let mut answers = answers.collect::<Result<Vec<_>, _>>()?;

    let Exponents {
        search,
        mut dropped,
        ..
    } = sides.exponents;
    let is_yes = |answer: &LocalisedAnswer| matches!(answer, LocalisedAnswer::Member(..));
    let (mut winner, mut other) = (search.asked.ideal, decision.asked.ideal);
    drop((search.state, decision.state));
    if answers.iter().any(is_yes) {
        winner.set_order(own);
        asked.ideal = winner;
    } else {
        asked.ideal.ws.stats = std::mem::take(&mut other.ws.stats);
        asked.ideal.ws.budget = other.ws.budget.clone();
        dropped.include(&winner.ws.stats);
    }
    dropped.include(&other.ws.stats);
    asked.ideal.ws.stats.include(&dropped);
    let members = answers.iter_mut().filter_map(|answer| match answer {
        LocalisedAnswer::Member(_, member) if expand => Some(member),
        _ => None,
    });
    asked.expand(members.collect())?;
    let claim = |answer| {
        let nonzero = nonzero.clone();
        Claim::Localised(Localised { nonzero, answer })
    };
    Ok(answers.into_iter().map(claim).collect())
}

/// The problem in grevlex, with a new variable y and the generator 1 + y·H for each H.
fn inverting(problem: &Problem, nonzero: &[model::Polynomial], one: &Coefficient) -> Problem {
    let mut derived = problem.clone();
    for h in nonzero {
        let y = (derived.vars.len() as u32, 1);
        let terms = h.0.iter().map(|term| model::Term {
            coefficient: term.coefficient.clone(),
            monomial: term.monomial.factors().chain([y]).collect(),
        });
        let terms = terms.chain(constant(one).0);
        derived.generators.push(model::Polynomial(terms.collect()));
        derived.vars.push(String::new());
    }
    derived.order = Order(vec![Block::Grevlex(derived.vars.len())]);
    derived
}

fn constant(c: &Coefficient) -> model::Polynomial {
    model::Polynomial(vec![model::Term {
        coefficient: c.clone(),
        monomial: model::Monomial::from_exponents([]),
    }])
}

struct Sides<'a, R: Domain> {
    stated: &'a Asked<'a, R>,
    exponents: Exponents<'a, R>,
    /// I + (1 + yᵢ·Hᵢ).
    localised: &'a Problem,
    goal: Goal,
    one: Coefficient,
}

impl<'a, R: Certified + Domain> Sides<'a, R> {
    fn search(
        &self,
        problem: &Problem,
        watched: Option<&model::Polynomial>,
    ) -> Result<Search<'a, R>, Error> {
        let mut asked = self.stated.derived(problem)?;
        let watched = watched.map(|f| asked.decode(f)).transpose()?;
        Ok(Search::new(asked, watched.as_ref(), Usage::Compact))
    }

    /// `decision` is the search in the localised ideal, which all polynomials share.
    fn answer(
        &mut self,
        decision: &mut Search<'a, R>,
        f: &'a model::Polynomial,
    ) -> Result<LocalisedAnswer, Error> {
        let mut attempt = Attempt::new(Base {
            polynomial: f,
            power: 1,
            multiple: (self.goal == Goal::Multiple).then(|| self.one.clone()),
        });
        if self.goal == Goal::Radical
            && let Some(answer) = self.rabinowitsch(&mut attempt)?
        {
            return Ok(answer);
        }
        if let Some(yes) = self.race(decision, &mut attempt)? {
            return Ok(yes);
        }
        if let (asked, State::Solved(decider)) = (&mut decision.asked, &mut decision.state) {
            let claim = match self.goal {
                Goal::Plain => member::claim(asked, decider, f),
                Goal::Radical => radical_member::least_power(asked, decider, f),
                Goal::Multiple => multiple::claim(asked, decider, f),
            }?;
            let Claim::Member(least) = claim else {
                return Ok(no(decision, Some(claim), f));
            };
            let base = Base {
                polynomial: f,
                power: least.power,
                multiple: least.multiple,
            };
            if base != attempt.base {
                attempt = Attempt::new(base);
            }
        }
        loop {
            if let Some((exponent, member)) = self.exponents.advance(&mut attempt, true)? {
                return Ok(LocalisedAnswer::Member(exponent, member));
            }
        }
    }

    /// Tells whether any power has an exponent. Returns the answer if none has, or if the first
    /// turns out to meanwhile.
    fn rabinowitsch(
        &mut self,
        attempt: &mut Attempt<'a, R>,
    ) -> Result<Option<LocalisedAnswer>, Error> {
        let (f, one) = (attempt.base.polynomial, constant(&self.one));
        let problem = inverting(self.localised, std::slice::from_ref(f), &self.one);
        let mut search = self.search(&problem, Some(&one))?;
        let mut answer = self.race(&mut search, attempt)?;
        if let (None, State::Solved(decider)) = (&answer, &mut search.state)
            && let Claim::NotMember(_) = member::claim(&mut search.asked, decider, &one)?
        {
            answer = Some(no(&search, None, f));
        }
        (self.exponents.dropped).include(&search.asked.ideal.ws.stats);
        Ok(answer)
    }

    /// Brings a search to its end, unless a small exponent is found first.
    fn race(
        &mut self,
        search: &mut Search<'a, R>,
        attempt: &mut Attempt<'a, R>,
    ) -> Result<Option<LocalisedAnswer>, Error> {
        while search.is_running() {
            if let Some((exponent, member)) = self.exponents.advance(attempt, false)? {
                return Ok(Some(LocalisedAnswer::Member(exponent, member)));
            }
            search.advance(TURN)?;
        }
        Ok(None)
    }
}

/// The no for f, from a search that is solved and the claim that holds in its ideal. Without a
/// claim, that ideal is the one in which f is inverted too.
fn no<R: Certified + Domain>(
    search: &Search<'_, R>,
    claim: Option<Claim>,
    f: &model::Polynomial,
) -> LocalisedAnswer {
    let basis = match &search.state {
        State::Solved(decider) => decider.state(&search.asked),
        _ => None,
    };
    let mut claims: Vec<_> = basis.map(Claim::Basis).into_iter().chain(claim).collect();
    let ws = &search.asked.ideal.ws;
    let steps = Pruning::apply(&ws.steps, &mut claims).copied_steps(ws);
    let (mut claims, polynomial) = (claims.into_iter(), f.clone());
    let Some(Claim::Basis(basis)) = claims.next() else {
        unreachable!("the search is solved")
    };
    let derived = Derived { steps, basis };
    match claims.next() {
        Some(Claim::NotMember(claim)) => LocalisedAnswer::NotMember(
            derived,
            NotMember {
                polynomial,
                ..claim
            },
        ),
        Some(Claim::NoMultiple(claim)) => LocalisedAnswer::NoMultiple(
            derived,
            NoMultiple {
                polynomial,
                ..claim
            },
        ),
        _ => LocalisedAnswer::NoPower(derived, polynomial),
    }
}
