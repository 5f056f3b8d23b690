//! Divisions that are under way beside the present one.
//!
//! An algorithm needs only the leading term of a result to go on, so a *tail* is left to other
//! threads, and later divisions follow it term by term. A *forecast* is the division that the algorithm
//! expects to ask for soon. Neither changes a result, and a tail's step and cost are entered a set
//! number of tails later, however early it was done: so no choice depends on the threads.

use std::collections::VecDeque;
use std::sync::Arc;

use grobcert_certificates::Row;

use super::crew::{Crew, Task};
use super::division::{Desk, Division, Pause};
use super::divisors::{Divisors, Reducer};
use crate::Error;
use crate::budget::Cost;
use crate::element::{Element, Multiple};
use crate::ring::Domain;
use crate::signature::Signature;
use crate::steps::{Step, Summand};
use crate::waiting::Backoff;
use crate::workspace::Workspace;

/// How many tails may be unsettled.
const WINDOW: usize = 12;
/// How many forecasts there are at a time, for each thread.
const FORECASTS: usize = 2;
/// A forecast stops after so many times the work of an average head.
const ALLOWANCE: u64 = 64;
/// The average work from which a division is worth moving to another core.
const HEAVY: u64 = if super::MINIATURE { 1_500 } else { 40_000 };
/// The work, about ten milliseconds', that a computation does before it starts threads.
const WARM_UP: u64 = if super::MINIATURE { 1 << 10 } else { 1 << 23 };

enum Tail<R: Domain> {
    Running(Arc<Task<R>>),
    Done(Vec<Summand<R>>, Cost),
}

struct Forecast<R: Domain> {
    signature: Signature,
    multiples: Vec<Multiple<R>>,
    /// How many reducers there were at its start.
    reducers: usize,
    task: Arc<Task<R>>,
}

/// An average that forgets.
#[derive(Clone, Copy, Default)]
struct Recent(u64);

impl Recent {
    fn note(&mut self, work: u64) {
        self.0 = self.0 - self.0 / 8 + work / 8;
    }
}

pub(super) struct Pipeline<R: Domain> {
    /// Oldest first, each with its row.
    unsettled: VecDeque<(Row, Tail<R>)>,
    forecasts: Vec<Forecast<R>>,
    /// Forecasts that were wrong, until their threads have let go of them.
    dropped: Vec<Arc<Task<R>>>,
    /// The work of tails, and of heads: divisions as far as the leading term, or to zero.
    tails: Recent,
    heads: Recent,
    crew: Option<Crew<R>>,
}

impl<R: Domain> Default for Pipeline<R> {
    fn default() -> Self {
        Self {
            unsettled: VecDeque::new(),
            forecasts: Vec::new(),
            dropped: Vec::new(),
            tails: Recent::default(),
            heads: Recent::default(),
            crew: None,
        }
    }
}

impl<R: Domain> Workspace<R> {
    pub(super) fn desk<'a>(&'a mut self, divisors: &'a mut Divisors<R>) -> Desk<'a, R> {
        Desk {
            ring: &self.ring,
            monomials: &mut self.monomials,
            divisors,
            sheets: &mut self.sheets,
            budget: &self.budget,
        }
    }

    fn is_worth_threads(&self, recent: Recent) -> bool {
        recent.0 >= HEAVY && self.budget.work >= WARM_UP
    }
}

impl<R: Domain> Pipeline<R> {
    pub(super) fn announce(&self, reducer: &Reducer<R>) {
        if let Some(crew) = &self.crew {
            crew.announce(reducer.clone());
        }
    }

    /// Whether the elements up to this row have their values and their steps.
    pub(super) fn is_settled(&self, row: Row) -> bool {
        self.unsettled.front().is_none_or(|oldest| row < oldest.0)
    }

    /// Resumes a division until it wants a G-polynomial, finds its leading term or is done.
    pub(super) fn advance(
        &mut self,
        desk: &mut Desk<'_, R>,
        division: &mut Division<R>,
    ) -> Result<Pause, Error> {
        if let Some(crew) = &self.crew {
            crew.exchange(desk.sheets, division);
        }
        let mut backoff = Backoff::default();
        loop {
            let before = division.cost.work;
            match division.resume(desk)? {
                Pause::Rested => {}
                Pause::Starved => {
                    if division.cost.work > before {
                        backoff = Backoff::default();
                    }
                    self.help(desk, &mut backoff)?;
                }
                pause => return Ok(pause),
            }
        }
    }

    fn help(&mut self, desk: &mut Desk<'_, R>, backoff: &mut Backoff) -> Result<(), Error> {
        let crew = self.crew.as_mut().expect("only a crew is waited for");
        crew.help(desk, backoff)
    }

    fn post(
        &mut self,
        (ws, divisors): (&mut Workspace<R>, &Divisors<R>),
        division: Box<Division<R>>,
        allowance: Option<u64>,
    ) -> Arc<Task<R>> {
        let crew = self.crew.get_or_insert_with(|| Crew::start(ws, divisors));
        crew.post(division, allowance)
    }

    /// Sees to the rest of a division that has its leading term or has ended in zero. Returns the
    /// element, and the unit that it was multiplied by.
    pub(super) fn conclude(
        &mut self,
        (ws, divisors): (&mut Workspace<R>, &mut Divisors<R>),
        mut division: Box<Division<R>>,
    ) -> Result<(Element<R>, R::Element), Error> {
        let (mut element, unit) = division.promise(&ws.ring, ws.steps.rows());
        if !division.tail_only {
            self.heads.note(division.cost.work);
        }
        let deferred = !element.is_zero() && ws.is_worth_threads(self.tails);
        if !deferred && !element.is_zero() {
            self.settle_down_to(0, ws, divisors)?;
        }
        let tail = if deferred && ws.threads > 1 {
            division.publish(&ws.ring);
            Tail::Running(self.post((ws, divisors), division, None))
        } else {
            self.advance(&mut ws.desk(divisors), &mut division)?;
            let (summands, cost) = (division.sheet.summands, division.cost);
            if !deferred {
                if !element.is_zero() {
                    self.tails.note(cost.work);
                }
                element.row = ws.record(summands);
                return ws.charge(&cost).map(|()| (element, unit));
            }
            Tail::Done(summands, cost)
        };
        ws.steps.push(Step::Sum(Vec::new()));
        self.unsettled.push_back((element.row, tail));
        self.settle_down_to(WINDOW, ws, divisors)?;
        Ok((element, unit))
    }

    /// Waits for all tails, and calls the forecasts off.
    pub(super) fn settle(
        &mut self,
        ws: &mut Workspace<R>,
        divisors: &mut Divisors<R>,
    ) -> Result<(), Error> {
        self.forecasts
            .drain(..)
            .for_each(|stale| stale.task.cancel());
        self.settle_down_to(0, ws, divisors)
    }

    fn settle_down_to(
        &mut self,
        left: usize,
        ws: &mut Workspace<R>,
        divisors: &mut Divisors<R>,
    ) -> Result<(), Error> {
        let mut backoff = Backoff::default();
        loop {
            if self.unsettled.len() <= left {
                return Ok(());
            }
            let (row, tail) = &mut self.unsettled[0];
            if let Tail::Running(task) = tail
                && let Some(division) = task.result()
            {
                ws.monomials.catch_up();
                *tail = Tail::Done(division.sheet.summands, division.cost);
            }
            if let Tail::Done(summands, cost) = tail {
                ws.steps.fill(*row, std::mem::take(summands));
                self.tails.note(cost.work);
                ws.charge(cost)?;
                self.unsettled.pop_front();
            } else {
                self.help(&mut ws.desk(divisors), &mut backoff)?;
            }
        }
    }

    /// Whether one more forecast would keep a thread busy.
    pub(super) fn wants_forecast(&self, ws: &Workspace<R>) -> bool {
        ws.threads > 1
            && self.forecasts.len() < FORECASTS * ws.threads.min(8)
            && ws.is_worth_threads(self.heads)
            && !ws.monomials.may_overflow()
    }

    pub(super) fn forecast(
        &mut self,
        (ws, divisors): (&mut Workspace<R>, &Divisors<R>),
        (signature, multiples): (Signature, Vec<Multiple<R>>),
        mut division: Box<Division<R>>,
    ) {
        division.trail = Some(Vec::new());
        let task = self.post((ws, divisors), division, Some(ALLOWANCE * self.heads.0));
        self.forecasts.push(Forecast {
            signature,
            multiples,
            reducers: divisors.reducers.len(),
            task,
        });
    }

    /// Drops the forecasts up to this signature, and returns the division of the one that came true.
    pub(super) fn redeem(
        &mut self,
        desk: &mut Desk<'_, R>,
        signature: Signature,
        multiples: &[Multiple<R>],
    ) -> Result<Option<Box<Division<R>>>, Error> {
        let order = desk.divisors.order;
        let due = |f: &mut Forecast<R>| order.cmp(desk.monomials, f.signature, signature).is_le();
        let mut found = None;
        for forecast in self.forecasts.extract_if(.., due) {
            if found.is_none() && forecast.signature == signature && forecast.multiples == multiples
            {
                found = Some(forecast);
            } else {
                forecast.task.cancel();
                self.dropped.push(forecast.task);
            }
        }
        let mut reap = |task: &Arc<Task<R>>| task.withdraw().map(|division| division.abandon(desk));
        self.dropped.retain(|task| reap(task).is_none());
        let Some(Forecast { task, reducers, .. }) = found else {
            return Ok(None);
        };
        // With new reducers it may have gone astray, which must be known before it is waited for.
        if reducers < desk.divisors.reducers.len() {
            task.cancel();
        }
        let mut backoff = Backoff::default();
        loop {
            if let Some(division) = task.withdraw() {
                desk.monomials.catch_up();
                return Ok(Some(division));
            }
            self.help(desk, &mut backoff)?;
        }
    }
}
