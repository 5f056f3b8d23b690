//! Divisions that were started before they were due, and whether they have come true.

use std::sync::Arc;

use super::Division;
use super::task::Task;
use crate::element::Multiple;
use crate::monomial::Monomial;
use crate::reduction::choices::Lookup;
use crate::reduction::division::Context;
use crate::reduction::divisors::View;
use crate::signature::Signature;
use crate::sum::Domain;

pub(super) struct Forecast<R: Domain> {
    pub(super) signature: Signature,
    pub(super) multiples: Vec<Multiple<R>>,
    /// How many reducers there were at its start.
    pub(super) reducers: usize,
    pub(super) task: Arc<Task<R>>,
}

pub(super) struct Forecasts<R: Domain> {
    open: Vec<Forecast<R>>,
    /// Those that were wrong, until their threads have let go of them.
    dropped: Vec<Arc<Task<R>>>,
}

impl<R: Domain> Forecasts<R> {
    pub(super) fn new() -> Self {
        Self {
            open: Vec::new(),
            dropped: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.open.len()
    }

    pub(super) fn push(&mut self, forecast: Forecast<R>) {
        self.open.push(forecast);
    }

    pub(super) fn cancel(&mut self) {
        self.open.drain(..).for_each(|stale| stale.task.cancel());
    }

    /// Drops the forecasts up to this signature, and returns the task of the one for these multiples.
    pub(super) fn take(
        &mut self,
        context: &mut Context<'_, R>,
        signature: Signature,
        multiples: &[Multiple<R>],
    ) -> Option<Arc<Task<R>>> {
        let order = context.divisors.order;
        let due =
            |f: &mut Forecast<R>| order.cmp(context.monomials, f.signature, signature).is_le();
        let mut found = None;
        for forecast in self.open.extract_if(.., due) {
            if found.is_none() && forecast.signature == signature && forecast.multiples == multiples
            {
                found = Some(forecast);
            } else {
                forecast.task.cancel();
                self.dropped.push(forecast.task);
            }
        }
        let mut reap =
            |task: &Arc<Task<R>>| task.withdraw().map(|division| division.abandon(context));
        self.dropped.retain(|task| reap(task).is_none());
        let Forecast { task, reducers, .. } = found?;
        // With new reducers it may have gone astray, which must be known before it is waited for.
        if reducers < context.divisors.reducers.len() {
            task.cancel();
        }
        Some(task)
    }
}

/// The division of a forecast, if it has gone just as it would have in the present view. One that has
/// lost its trail is void.
pub(super) fn confirm<R: Domain>(
    context: &mut Context<'_, R>,
    mut division: Box<Division<R>>,
    view: View,
) -> Option<Box<Division<R>>> {
    context.monomials.catch_up();
    let (ring, monomials) = (context.ring, &*context.monomials);
    let newer = &context.divisors.reducers[division.view.reducers as usize..];
    let leads: Vec<Monomial> = newer.iter().map(|new| new.element.lm()).collect();
    let stands = |(m, lookup): (Monomial, Lookup)| {
        !leads.iter().any(|&lead| monomials.divides(lead, m))
            || context.divisors.lookup((ring, monomials), m, &view) == lookup
    };
    if !(division.trail.take()).is_some_and(|trail| trail.into_iter().all(stands)) {
        division.abandon(context);
        return None;
    }
    division.view = view;
    Some(division)
}
