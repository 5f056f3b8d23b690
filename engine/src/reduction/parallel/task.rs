//! A division that any thread may work on, one at a time.

use std::sync::atomic::{AtomicBool, AtomicU8, Ordering};
use std::sync::{Arc, Mutex};

use super::Division;
use super::partial::Partial;
use crate::Error;
use crate::reduction::division::{Context, Pause};
use crate::sum::Domain;
use crate::waiting::lock;

const FREE: u8 = 0;
const HELD: u8 = 1;
/// The division is done or needs its owner, or the owner has taken it back.
const STOPPED: u8 = 2;

/// On cache lines of its own.
#[repr(align(128))]
pub(super) struct CachePadded<T>(pub(super) T);

pub(super) enum Purpose<R: Domain> {
    /// Its terms are published here as they are found.
    Tail(Arc<Partial<R>>),
    /// Its result may never be needed, so it gets no more than this much work.
    Forecast { allowance: u64 },
}

pub(super) struct Task<R: Domain> {
    state: CachePadded<AtomicU8>,
    purpose: Purpose<R>,
    cancelled: AtomicBool,
    division: CachePadded<Mutex<Option<Box<Division<R>>>>>,
}

impl<R: Domain> Task<R> {
    pub(super) fn new(division: Box<Division<R>>, purpose: Purpose<R>) -> Arc<Self> {
        Arc::new(Self {
            state: CachePadded(AtomicU8::new(FREE)),
            purpose,
            cancelled: AtomicBool::new(false),
            division: CachePadded(Mutex::new(Some(division))),
        })
    }

    pub(super) fn is_forecast(&self) -> bool {
        matches!(self.purpose, Purpose::Forecast { .. })
    }

    pub(super) fn is_stopped(&self) -> bool {
        self.state.0.load(Ordering::Acquire) == STOPPED
    }

    /// If no other thread has the task, works on it for one quantum and then while `stay` holds.
    /// Returns whether it got further.
    pub(super) fn attend(
        &self,
        context: &mut Context<'_, R>,
        prepare: impl FnOnce(&mut Context<'_, R>, &Division<R>),
        stay: &dyn Fn(&Self) -> bool,
    ) -> Result<bool, Error> {
        if !self.claim(HELD) {
            return Ok(false);
        }
        let mut guard = lock(&self.division.0);
        let division = guard.as_mut().expect("a free task has its division");
        prepare(context, division);
        let start = division.cost.work;
        let state = loop {
            let before = division.cost.work;
            let Some(pause) = self.step(division, context)? else {
                break STOPPED;
            };
            if let Purpose::Tail(partial) = &self.purpose
                && division.cost.work > before
            {
                partial.publish(division.progress(context.ring));
            }
            if pause == Pause::Starved || !stay(self) {
                break FREE;
            }
        };
        let progressed = state == STOPPED || division.cost.work > start;
        drop(guard);
        self.state.0.store(state, Ordering::Release);
        Ok(progressed)
    }

    /// One quantum; `None` if the division is to stop. A forecast never fails on a limit that the
    /// computation might not have met without it.
    fn step(
        &self,
        division: &mut Division<R>,
        context: &mut Context<'_, R>,
    ) -> Result<Option<Pause>, Error> {
        let spent = matches!(self.purpose, Purpose::Forecast { allowance }
            if division.cost.work > allowance || context.monomials.may_overflow());
        if spent || self.cancelled.load(Ordering::Relaxed) {
            return Ok(None);
        }
        match division.resume(context) {
            Ok(pause @ (Pause::Rested | Pause::Starved)) => Ok(Some(pause)),
            Err(Error::Memory) if self.is_forecast() => Ok(None),
            // A tail that it follows has brought large exponents within this very quantum.
            Err(Error::ExponentOverflow) if self.is_forecast() => {
                division.trail = None;
                context.divisors.forget_multiples();
                context.monomials.forget_overflow();
                Ok(None)
            }
            other => other.map(|_| None),
        }
    }

    fn claim(&self, state: u8) -> bool {
        let own = &self.state.0;
        own.load(Ordering::Relaxed) == FREE
            && (own.compare_exchange(FREE, state, Ordering::Acquire, Ordering::Relaxed)).is_ok()
    }

    /// The division, if it has stopped.
    pub(super) fn result(&self) -> Option<Box<Division<R>>> {
        self.is_stopped().then(|| lock(&self.division.0).take())?
    }

    /// The division as it stands, unless a thread is working on it.
    pub(super) fn withdraw(&self) -> Option<Box<Division<R>>> {
        self.claim(STOPPED);
        self.result()
    }

    /// Stops it before its next quantum.
    pub(super) fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }
}
