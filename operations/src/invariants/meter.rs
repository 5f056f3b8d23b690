//! The limits of a computation, at a price that inner loops can pay.

use grobcert_engine::Error;

use crate::computation::Computation;

/// Work between two looks at the limits.
const INTERVAL: usize = 1 << 14;

/// Counts work, in about machine operations, and the bytes that an algorithm holds.
pub(super) struct Meter<'a> {
    computation: &'a Computation,
    work: usize,
    bytes: usize,
}

impl<'a> Meter<'a> {
    pub(super) fn new(computation: &'a Computation) -> Self {
        Self {
            computation,
            work: 0,
            bytes: 0,
        }
    }

    #[inline]
    pub(super) fn spend(&mut self, work: usize) -> Result<(), Error> {
        self.work = self.work.saturating_add(work).saturating_add(16);
        if self.work < INTERVAL {
            return Ok(());
        }
        self.work = 0;
        self.computation.poll(self.bytes)
    }

    /// Counts data that stay until they are released.
    pub(super) fn hold(&mut self, bytes: usize) -> Result<(), Error> {
        self.bytes = self.bytes.saturating_add(bytes);
        self.spend(bytes)
    }

    pub(super) fn release(&mut self, bytes: usize) {
        self.bytes = self.bytes.saturating_sub(bytes);
    }

    /// Counts data that are soon dropped.
    pub(super) fn touch(&mut self, bytes: usize) -> Result<(), Error> {
        let outcome = self.hold(bytes);
        self.release(bytes);
        outcome
    }
}
