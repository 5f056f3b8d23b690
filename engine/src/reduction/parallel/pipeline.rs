//! Decides which divisions go to other threads, and enters their results in order.

use std::collections::VecDeque;
use std::sync::Arc;

use grobcert_certificates::Row;

use super::Division;
use super::forecasts::{Forecast, Forecasts, confirm};
use super::partial::Partials;
use super::pending::PendingMultiples;
use super::task::{Purpose, Task};
use super::workers::Workers;
use crate::Error;
use crate::budget::{Budget, Cost};
use crate::element::{Element, Multiple};
use crate::reduction::MINIATURE;
use crate::reduction::buffers::Buffers;
use crate::reduction::division::{Context, Pause, Reduction};
use crate::reduction::divisors::{Divisors, Reducer, View};
use crate::signature::Signature;
use crate::steps::{Step, Summand};
use crate::sum::Domain;
use crate::waiting::Backoff;
use crate::workspace::Workspace;

/// One thread finds the leading terms, and it cannot keep more than these busy, itself included.
const MOST_THREADS: usize = 8;
/// How many tails may be unsettled.
const WINDOW: usize = 12;
/// How many forecasts there are at a time, for each thread.
const FORECASTS: usize = 2;
/// A forecast stops after so many times the work of an average head.
const ALLOWANCE: u64 = 64;
/// The average work from which a division is worth moving to another core.
const HEAVY: u64 = if MINIATURE { 1_500 } else { 40_000 };
/// The work, about ten milliseconds', that a computation does before it starts threads.
const WARM_UP: u64 = if MINIATURE { 1 << 10 } else { 1 << 23 };

enum Tail<R: Domain> {
    Running(Arc<Task<R>>),
    /// The summands of its step, those of its rescaling if it has one, and the cost.
    Done(Vec<Summand<R>>, Vec<Summand<R>>, Cost),
}

/// An average of work that forgets.
#[derive(Clone, Copy, Default)]
struct Recent(u64);

impl Recent {
    fn note(&mut self, work: u64) {
        self.0 = self.0 - self.0 / 8 + work / 8;
    }

    fn is_worth_threads(self, budget: &Budget) -> bool {
        self.0 >= HEAVY && budget.work >= WARM_UP
    }
}

pub(in crate::reduction) struct Pipeline<R: Domain> {
    threads: usize,
    /// Started with the first task.
    workers: Option<Workers<R>>,
    /// This thread's buffers that no division has.
    spare: Vec<Buffers<R>>,
    /// Oldest first, each with its row.
    unsettled: VecDeque<(Row, Tail<R>)>,
    partials: Arc<Partials<R>>,
    forecasts: Forecasts<R>,
    /// The work of tails, and of heads: divisions as far as the leading term, or to zero.
    tails: Recent,
    heads: Recent,
}

fn context<'a, R: Domain>(
    ws: &'a mut Workspace<R>,
    divisors: &'a mut Divisors<R>,
    spare: &'a mut Vec<Buffers<R>>,
) -> Context<'a, R> {
    Context {
        ring: &ws.ring,
        monomials: &mut ws.monomials,
        divisors,
        spare,
        budget: &ws.budget,
    }
}

impl<R: Domain> Pipeline<R> {
    pub(in crate::reduction) fn new(threads: usize) -> Self {
        Self {
            threads: threads.min(MOST_THREADS),
            workers: None,
            spare: Vec::new(),
            unsettled: VecDeque::new(),
            partials: Arc::default(),
            forecasts: Forecasts::new(),
            tails: Recent::default(),
            heads: Recent::default(),
        }
    }

    pub(in crate::reduction) fn announce(&self, reducer: &Reducer<R>) {
        if let Some(workers) = &self.workers {
            workers.announce(reducer.clone());
        }
    }

    /// Whether the elements up to this row have their values and their steps.
    pub(in crate::reduction) fn is_settled(&self, row: Row) -> bool {
        self.unsettled.front().is_none_or(|oldest| row < oldest.0)
    }

    /// The division of the sum of the multiples: a forecast that has come true, or else a new one.
    pub(in crate::reduction) fn begin(
        &mut self,
        ws: &mut Workspace<R>,
        divisors: &mut Divisors<R>,
        multiples: &[Multiple<R>],
        how: Reduction,
        view: View,
    ) -> Result<Box<Division<R>>, Error> {
        if let Some(signature) = how.bound.filter(|_| !how.tail_only && !how.canonical)
            && let Some(workers) = &mut self.workers
            && let context = &mut context(ws, divisors, &mut self.spare)
            && let Some(task) = self.forecasts.take(context, signature, multiples)
        {
            let mut backoff = Backoff::default();
            let division = loop {
                match task.withdraw() {
                    Some(division) => break division,
                    None => workers.help(context, &mut backoff)?,
                }
            };
            if let Some(division) = confirm(context, division, view) {
                return Ok(division);
            }
        }
        Ok(self.division(ws, multiples, how, view))
    }

    fn division(
        &self,
        ws: &Workspace<R>,
        multiples: &[Multiple<R>],
        how: Reduction,
        view: View,
    ) -> Box<Division<R>> {
        let backlog = PendingMultiples::new(&self.partials);
        let mut division = Box::new(Division::new(&*ws.ring, multiples, how, view, backlog));
        division.modulus.clone_from(&ws.modulus);
        division
    }

    /// Resumes a division until it wants a G-polynomial, finds its leading term or is done.
    pub(in crate::reduction) fn advance(
        &mut self,
        ws: &mut Workspace<R>,
        divisors: &mut Divisors<R>,
        division: &mut Division<R>,
    ) -> Result<Pause, Error> {
        if let Some(workers) = &self.workers {
            workers.exchange(&mut self.spare, division);
        }
        let mut backoff = Backoff::default();
        loop {
            let before = division.cost.work;
            match division.resume(&mut context(ws, divisors, &mut self.spare))? {
                Pause::Rested => {}
                Pause::Starved => {
                    if division.cost.work > before {
                        backoff = Backoff::default();
                    }
                    self.help(ws, divisors, &mut backoff)?;
                }
                pause => return Ok(pause),
            }
        }
    }

    fn help(
        &mut self,
        ws: &mut Workspace<R>,
        divisors: &mut Divisors<R>,
        backoff: &mut Backoff,
    ) -> Result<(), Error> {
        let workers = self.workers.as_mut().expect("only workers are waited for");
        workers.help(&mut context(ws, divisors, &mut self.spare), backoff)
    }

    fn post(&mut self, ws: &mut Workspace<R>, divisors: &Divisors<R>, task: &Arc<Task<R>>) {
        let start = || Workers::start(ws, divisors, self.threads - 1);
        self.workers.get_or_insert_with(start).post(task);
    }

    /// Sees to the rest of a division that has its leading term or has ended in zero. Returns the
    /// element, and the unit that it was multiplied by.
    pub(in crate::reduction) fn conclude(
        &mut self,
        ws: &mut Workspace<R>,
        divisors: &mut Divisors<R>,
        mut division: Box<Division<R>>,
    ) -> Result<(Element<R>, R::Element), Error> {
        let (mut element, unit) = division.promise(&ws.ring, ws.steps.rows());
        if !division.how.tail_only {
            self.heads.note(division.cost.work);
        }
        let deferred = !element.is_zero() && self.tails.is_worth_threads(&ws.budget);
        if !deferred && !element.is_zero() {
            self.settle_down_to(0, ws, divisors)?;
        }
        let tail = if deferred && self.threads > 1 {
            let partial = self.partials.open(element.row);
            partial.publish(division.progress(&ws.ring));
            let task = Task::new(division, Purpose::Tail(partial));
            self.post(ws, divisors, &task);
            Tail::Running(task)
        } else {
            self.advance(ws, divisors, &mut division)?;
            let (summands, cost) = (division.buffers.summands, division.cost);
            let mut rescaling = division.rescaling;
            if !deferred {
                if !element.is_zero() {
                    self.tails.note(cost.work);
                }
                element.row = ws.record(summands);
                if let Some(first_step) = rescaling.last_mut() {
                    first_step.row = element.row as u32;
                    element.row = ws.record(rescaling);
                }
                return ws.charge(&cost).map(|()| (element, unit));
            }
            Tail::Done(summands, rescaling, cost)
        };
        while ws.steps.rows() <= element.row {
            ws.steps.push(Step::Sum(Vec::new()));
        }
        self.unsettled.push_back((element.row, tail));
        self.settle_down_to(WINDOW, ws, divisors)?;
        Ok((element, unit))
    }

    /// Waits for all tails, and calls the forecasts off.
    pub(in crate::reduction) fn settle(
        &mut self,
        ws: &mut Workspace<R>,
        divisors: &mut Divisors<R>,
    ) -> Result<(), Error> {
        self.forecasts.cancel();
        self.settle_down_to(0, ws, divisors)
    }

    fn settle_down_to(
        &mut self,
        left: usize,
        ws: &mut Workspace<R>,
        divisors: &mut Divisors<R>,
    ) -> Result<(), Error> {
        let mut backoff = Backoff::default();
        while self.unsettled.len() > left {
            let (row, tail) = &mut self.unsettled[0];
            if let Tail::Running(task) = tail
                && let Some(division) = task.result()
            {
                ws.monomials.catch_up();
                self.partials.close(*row);
                *tail = Tail::Done(division.buffers.summands, division.rescaling, division.cost);
            }
            if let Tail::Done(summands, rescaling, cost) = tail {
                let rescaled = !rescaling.is_empty();
                ws.steps
                    .fill(*row - usize::from(rescaled), std::mem::take(summands));
                if rescaled {
                    ws.steps.fill(*row, std::mem::take(rescaling));
                }
                self.tails.note(cost.work);
                ws.charge(cost)?;
                self.unsettled.pop_front();
            } else {
                self.help(ws, divisors, &mut backoff)?;
            }
        }
        Ok(())
    }

    /// Whether one more forecast would keep a thread busy.
    pub(in crate::reduction) fn wants_forecast(&self, ws: &Workspace<R>) -> bool {
        self.threads > 1
            && self.forecasts.len() < FORECASTS * self.threads
            && self.heads.is_worth_threads(&ws.budget)
            && !ws.monomials.may_overflow()
    }

    /// Starts the regular reduction of these multiples.
    pub(in crate::reduction) fn forecast(
        &mut self,
        ws: &mut Workspace<R>,
        divisors: &Divisors<R>,
        multiples: Vec<Multiple<R>>,
        signature: Signature,
        view: View,
    ) {
        let mut division = self.division(ws, &multiples, Reduction::regular(signature), view);
        division.trail = Some(Vec::new());
        let allowance = ALLOWANCE * self.heads.0;
        let task = Task::new(division, Purpose::Forecast { allowance });
        self.post(ws, divisors, &task);
        self.forecasts.push(Forecast {
            signature,
            multiples,
            reducers: divisors.reducers.len(),
            task,
        });
    }
}
