//! The way to a yes: multiplying by h and reducing, in the ideal itself.

use grobcert_certificates::sparse::{self as model, Member, Problem};
use grobcert_certificates::{Coefficient, Row};

use super::search::{Search, State, TURN};
use crate::algorithm::{Target, Usage};
use crate::polynomial::Polynomial;
use crate::result::question::asked::Asked;
use crate::ring::Certified;
use crate::sum::Domain;
use crate::{Error, Stats};

/// The exponents that are tried before it is known that there is one, or without the basis.
const SMALL: u32 = 4;
/// The work, about a tenth of a second's, that the basis gets before each further probe starts.
const PATIENCE: u64 = 1 << 27;

/// `multiple · polynomial^power`, which is to be multiplied by h until it lies in the ideal.
#[derive(Clone, PartialEq)]
pub(super) struct Base<'a> {
    pub(super) polynomial: &'a model::Polynomial,
    pub(super) power: u32,
    pub(super) multiple: Option<Coefficient>,
}

pub(super) struct Exponents<'a, R: Domain> {
    /// As it was asked, with no work done on it.
    stated: &'a Asked<'a, R>,
    /// The problem, in the order in which its basis is sought.
    problem: &'a Problem,
    nonzero: &'a [model::Polynomial],
    usage: Usage,
    /// Whether there is just one polynomial, whose row may come from any run.
    single: bool,
    pub(super) search: Search<'a, R>,
    /// The counts of the runs that have been dropped.
    pub(super) dropped: Stats,
}

/// How far the search for the exponent of one base has come.
pub(super) struct Attempt<'a, R: Domain> {
    pub(super) base: Base<'a>,
    /// The exponent that has been reached with the basis, and what is left of that product.
    exponent: u32,
    target: Option<Target<R>>,
    /// The work that it may yet do, or has overdrawn.
    credit: i64,
    /// Runs that watch the products with h, h², …, in case one reduces to zero long before the
    /// basis is finished.
    probes: Vec<Search<'a, R>>,
}

impl<'a, R: Domain> Attempt<'a, R> {
    pub(super) fn new(base: Base<'a>) -> Self {
        Self {
            base,
            exponent: 0,
            target: None,
            credit: 0,
            probes: Vec::new(),
        }
    }

    fn member(&self, row: Row) -> Member {
        Member {
            polynomial: self.base.polynomial.clone(),
            power: self.base.power,
            multiple: self.base.multiple.clone(),
            row,
            cofactors: None,
        }
    }
}

impl<'a, R: Certified + Domain> Exponents<'a, R> {
    pub(super) fn new(
        (stated, problem): (&'a Asked<'a, R>, &'a Problem),
        nonzero: &'a [model::Polynomial],
        single: Option<&model::Polynomial>,
        usage: Usage,
    ) -> Result<Self, Error> {
        let mut asked = stated.derived(problem)?;
        let watched = single.map(|f| asked.decode(f)).transpose()?;
        Ok(Self {
            stated,
            problem,
            nonzero,
            usage,
            single: single.is_some(),
            search: Search::new(asked, watched.as_ref(), usage),
            dropped: Stats::default(),
        })
    }

    /// Takes a turn, and returns the exponent with its claim if it is found. Only small ones are
    /// tried unless it is `certain` that there is one.
    pub(super) fn advance(
        &mut self,
        attempt: &mut Attempt<'a, R>,
        certain: bool,
    ) -> Result<Option<(u32, Member)>, Error> {
        self.search.advance(TURN)?;
        let found = match self.search.state {
            State::Running(_) if self.single => self.probe(attempt)?,
            State::Running(_) => None,
            State::Reached(row) => Some((0, row)),
            State::Solved(_) => self.climb(attempt, certain)?,
        };
        if !self.search.is_running() {
            for probe in attempt.probes.drain(..) {
                self.dropped.include(&probe.asked.ideal.ws.stats);
            }
        }
        Ok(found.map(|(exponent, row)| (exponent, attempt.member(row))))
    }

    /// With the basis, goes up through the exponents.
    fn climb(
        &mut self,
        attempt: &mut Attempt<'a, R>,
        certain: bool,
    ) -> Result<Option<(u32, Row)>, Error> {
        let (asked, State::Solved(decider)) = (&mut self.search.asked, &mut self.search.state)
        else {
            return Ok(None);
        };
        attempt.credit = attempt.credit.min(0) + TURN as i64;
        while attempt.credit > 0 && (certain || attempt.exponent < SMALL) {
            let before = asked.ideal.ws.budget.work;
            let (mut target, factors) = match attempt.target.take() {
                None => {
                    let (mut target, factors) = start(asked, &attempt.base)?;
                    decider.decide(asked, &mut target)?;
                    (target, factors)
                }
                Some(target) => {
                    let next = attempt.exponent.checked_add(1);
                    attempt.exponent = next.ok_or(Error::ExponentOverflow)?;
                    (target, read_all(asked, self.nonzero)?)
                }
            };
            for factor in &factors {
                target.multiply(&mut asked.ideal.ws, factor)?;
                decider.decide(asked, &mut target)?;
            }
            if target.remainder.is_zero() {
                return Ok(Some((
                    attempt.exponent,
                    target.into_row(&mut asked.ideal.ws),
                )));
            }
            attempt.target = Some(target);
            asked.ideal.ws.spend(100)?;
            attempt.credit -= (asked.ideal.ws.budget.work - before) as i64;
        }
        Ok(None)
    }

    /// Without the basis, gives each probe a turn. One that succeeds takes the place of the search.
    fn probe(&mut self, attempt: &mut Attempt<'a, R>) -> Result<Option<(u32, Row)>, Error> {
        let next = attempt.probes.len() as u32 + 1;
        if next <= SMALL && self.search.allowed >= PATIENCE << (2 * (next - 1)) {
            let mut asked = self.stated.derived(self.problem)?;
            let (mut target, factors) = start(&mut asked, &attempt.base)?;
            let nonzero = read_all(&mut asked, self.nonzero)?;
            for factor in factors.iter().chain((0..next).flat_map(|_| &nonzero)) {
                target.multiply(&mut asked.ideal.ws, factor)?;
            }
            let probe = Search::new(asked, Some(&target.remainder), self.usage);
            attempt.probes.push(probe);
        }
        for (exponent, probe) in (1..).zip(&mut attempt.probes) {
            probe.advance(TURN / u64::from(exponent))?;
            if let State::Reached(row) = probe.state {
                std::mem::swap(probe, &mut self.search);
                return Ok(Some((exponent, row)));
            }
        }
        Ok(None)
    }
}

/// The polynomial of a base, and the other factors.
fn start<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    base: &Base<'_>,
) -> Result<(Target<R>, Vec<Polynomial<R>>), Error> {
    let f = asked.decode(base.polynomial)?;
    let multiple = base.multiple.as_ref();
    let multiple = multiple.and_then(|c| asked.ideal.ws.ring.decode(c));
    let target = Target::new(&asked.ideal.ws, &f);
    let powers = std::iter::repeat_n(f, base.power as usize - 1);
    Ok((
        target,
        powers.chain(multiple.map(Polynomial::constant)).collect(),
    ))
}

fn read_all<R: Certified + Domain>(
    asked: &mut Asked<'_, R>,
    polynomials: &[model::Polynomial],
) -> Result<Vec<Polynomial<R>>, Error> {
    polynomials.iter().map(|f| asked.decode(f)).collect()
}
