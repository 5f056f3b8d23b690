//! The limits of one computation.

use std::time::Instant;

use crate::monomial::Monomials;
use crate::{Error, Options};

/// Work between two looks at the clock.
const INTERVAL: u64 = 1 << 16;

/// Counts work, in about machine products, and memory. Strategies are compared by work rather than
/// by time, so that results are reproducible.
#[derive(Clone, Debug)]
pub(crate) struct Budget {
    deadline: Option<Instant>,
    max_bytes: u64,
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
            max_bytes: options.max_memory.unwrap_or(u64::MAX),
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

    /// Every loop whose end depends on the input comes by here.
    #[inline]
    pub(crate) fn spend(&mut self, work: usize, monomials: &Monomials) -> Result<(), Error> {
        self.work += work as u64;
        if monomials.overflowed() {
            return Err(Error::ExponentOverflow);
        }
        if self.work < self.next_check {
            return Ok(());
        }
        self.check(monomials)
    }

    #[cold]
    fn check(&mut self, monomials: &Monomials) -> Result<(), Error> {
        self.next_check = self.work + INTERVAL;
        if (self.bytes + monomials.bytes()) as u64 > self.max_bytes {
            Err(Error::Memory)
        } else if self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
        {
            Err(Error::Timeout)
        } else {
            Ok(())
        }
    }
}
