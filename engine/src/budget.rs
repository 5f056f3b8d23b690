//! The limits of one computation.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

use crate::monomial::Monomials;
use crate::sum::{Addend, Domain};
use crate::{Error, Options};

/// Work between two looks at the clock.
const INTERVAL: u64 = 1 << 16;

/// What one reduction has used. It is the same on any thread, as it leaves the caches out.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Cost {
    pub(crate) work: u64,
    pub(crate) multiply_adds: u64,
    pub(crate) bytes: usize,
}

impl Cost {
    /// The work of taking so many terms out of a sum.
    pub(crate) fn of_draining(terms: usize) -> u64 {
        50 * terms as u64
    }

    /// Counts a term that a division takes up.
    #[inline]
    pub(crate) fn count_term<R: Domain>(&mut self, ring: &R, c: &R::Element) {
        self.work += (100 + 10 * ring.words(c) + ring.work_of_cancelling(c)) as u64;
    }

    #[inline]
    pub(crate) fn count_multiple<R: Domain>(
        &mut self,
        ring: &R,
        factor: &R::Element,
        addend: &Addend<R>,
    ) {
        self.multiply_adds += addend.len() as u64;
        self.work += (200 + 3 * addend.len() + ring.words(factor) * addend.words()) as u64;
    }
}

/// Counts work, in about machine products, and memory. Strategies are compared by work rather than
/// by time, so that results are reproducible.
#[derive(Clone, Debug)]
pub(crate) struct Budget {
    deadline: Option<Instant>,
    cancel: Option<Arc<AtomicBool>>,
    max_bytes: u64,
    /// Ends a turn, as a timeout would.
    pub(crate) max_work: u64,
    pub(crate) work: u64,
    pub(crate) bytes: usize,
    next_check: u64,
}

impl Budget {
    pub(crate) fn new(options: &Options) -> Self {
        Self {
            deadline: options
                .timeout
                .and_then(|limit| Instant::now().checked_add(limit)),
            cancel: options.cancel.clone(),
            max_bytes: options.max_memory.unwrap_or(u64::MAX),
            max_work: options.max_work.unwrap_or(u64::MAX),
            work: 0,
            bytes: 0,
            next_check: 0,
        }
    }

    /// The budget of one of so many threads, which divide the memory that is left.
    pub(crate) fn share(&self, threads: usize) -> Self {
        let left = self.max_bytes.saturating_sub(self.bytes as u64);
        Self {
            max_bytes: left / threads as u64,
            bytes: 0,
            ..self.clone()
        }
    }

    /// Every loop whose end depends on the input comes by here or by [`Self::poll`].
    #[inline]
    pub(crate) fn spend(&mut self, work: u64, monomials: &Monomials) -> Result<(), Error> {
        self.work += work;
        if monomials.overflowed() {
            return Err(Error::ExponentOverflow);
        }
        if self.work < self.next_check {
            return Ok(());
        }
        self.next_check = self.work + INTERVAL;
        self.check(&Cost::default(), monomials)
    }

    /// Looks at the limits during a reduction whose cost is yet to be counted.
    pub(crate) fn poll(&self, cost: &Cost, monomials: &Monomials) -> Result<(), Error> {
        if monomials.overflowed() {
            Err(Error::ExponentOverflow)
        } else if cost.work < INTERVAL {
            Ok(())
        } else {
            self.check(cost, monomials)
        }
    }

    #[cold]
    fn check(&self, cost: &Cost, monomials: &Monomials) -> Result<(), Error> {
        if (self.bytes + cost.bytes + monomials.bytes()) as u64 > self.max_bytes {
            Err(Error::Memory)
        } else if self.work + cost.work > self.max_work
            || self.cancel.as_ref().is_some_and(|flag| flag.load(Relaxed))
            || self
                .deadline
                .is_some_and(|deadline| Instant::now() >= deadline)
        {
            Err(Error::Timeout)
        } else {
            Ok(())
        }
    }
}
