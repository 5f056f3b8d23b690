//! Limits on time and memory. Reaching one ends the check without a verdict.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use crate::fault::Stop;
use crate::machine;
use crate::options::{Options, Progress};

type Result<T> = std::result::Result<T, Stop>;

/// The default allowance: a floor, so much for each unit of the certificate, and a ceiling.
const FLOOR: u64 = 512 << 20;
const PER_UNIT: u64 = 2 << 10;
const CEILING: u64 = 12 << 30;
/// Things of up to this size take only a fixed multiple of the certificate's own memory.
const SMALL: usize = 4 << 10;

pub struct Budget<'a> {
    options: &'a Options,
    deadline: Option<Instant>,
    memory: u64,
    held: AtomicU64,
}

/// Memory that counts against the budget until this is dropped.
pub struct Charge<'a> {
    budget: &'a Budget<'a>,
    bytes: AtomicU64,
}

impl<'a> Budget<'a> {
    pub fn new(options: &'a Options) -> Self {
        let deadline = options
            .timeout
            .and_then(|time| Instant::now().checked_add(time));
        Self {
            options,
            deadline,
            memory: options.max_memory.unwrap_or(FLOOR),
            held: AtomicU64::new(0),
        }
    }

    /// Padding can buy the ceiling. So the default leaves half of what is available, for the
    /// allocator's waste and for what is not counted.
    pub fn allow_for(&mut self, size: u64) {
        let earned = size.saturating_mul(PER_UNIT).saturating_add(FLOOR);
        let default = || {
            earned
                .min(CEILING)
                .min(machine::available("/".as_ref()) / 2)
        };
        self.memory = self.options.max_memory.unwrap_or_else(default);
    }

    /// Called in every loop that can be long.
    pub fn poll(&self) -> Result<()> {
        match (self.deadline, &self.options.cancel) {
            (Some(deadline), _) if Instant::now() >= deadline => Err(Stop::Timeout),
            (_, Some(flag)) if flag.load(Relaxed) => Err(Stop::Timeout),
            _ => Ok(()),
        }
    }

    pub fn report(&self, stage: &'static str, done: usize, total: usize) -> Result<()> {
        if let Some(observer) = &self.options.progress {
            observer(&Progress { stage, done, total });
        }
        self.poll()
    }

    pub fn charge(&self) -> Charge<'_> {
        Charge {
            budget: self,
            bytes: AtomicU64::new(0),
        }
    }
}

impl Charge<'_> {
    pub fn add(&self, bytes: usize) -> Result<()> {
        let (budget, bytes) = (self.budget, bytes as u64);
        self.bytes.fetch_add(bytes, Relaxed);
        if budget.held.fetch_add(bytes, Relaxed) + bytes > budget.memory {
            return Err(Stop::Memory(budget.memory));
        }
        Ok(())
    }

    /// For one of a list of things that each stand for something in the certificate.
    pub fn add_if_large(&self, bytes: usize) -> Result<()> {
        if bytes > SMALL {
            self.add(bytes)
        } else {
            Ok(())
        }
    }

    /// Gives back bytes that were added.
    pub fn remove(&self, bytes: usize) {
        self.bytes.fetch_sub(bytes as u64, Relaxed);
        self.budget.held.fetch_sub(bytes as u64, Relaxed);
    }
}

impl Drop for Charge<'_> {
    fn drop(&mut self) {
        let bytes = *self.bytes.get_mut();
        if bytes != 0 {
            self.budget.held.fetch_sub(bytes, Relaxed);
        }
    }
}
