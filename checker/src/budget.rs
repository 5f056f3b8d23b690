//! Limits on time and memory. Reaching one ends the check without a verdict.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Instant;

use crate::fault::Stop;
use crate::options::{Options, Progress};
use crate::{machine, threads};

type Result<T> = std::result::Result<T, Stop>;

/// The default allowance: a floor, so much for each unit of the certificate, and a ceiling.
const FLOOR: u64 = 512 << 20;
const PER_UNIT: u64 = 2 << 10;
const CEILING: u64 = 12 << 30;
/// So much is taken to be available without asking, which takes longer than a small check.
const LITTLE: u64 = 4 << 20;

/// Things of up to this size take only a fixed multiple of the certificate's own memory.
const SMALL: usize = 4 << 10;

pub struct Budget<'a> {
    options: &'a Options,
    deadline: Option<Instant>,
    memory: u64,
    /// What the machine has to give, if that bounds the memory too. It is asked once that may matter.
    available: Option<OnceLock<u64>>,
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
            available: None,
            held: AtomicU64::new(0),
        }
    }

    /// Padding can buy the ceiling. So the default leaves half of what is available, for the
    /// allocator's waste and for what is not counted.
    pub fn allow_for(&mut self, size: u64) {
        let earned = size.saturating_mul(PER_UNIT).saturating_add(FLOOR);
        if self.options.max_memory.is_none() {
            (self.memory, self.available) = (earned.min(CEILING), Some(OnceLock::new()));
        }
    }

    /// The limit, as far as it matters to one who holds so many bytes.
    fn limit(&self, held: u64) -> u64 {
        let half = || machine::available("/".as_ref()) / 2;
        match &self.available {
            Some(available) if held > LITTLE => self.memory.min(*available.get_or_init(half)),
            _ => self.memory,
        }
    }

    /// What one thread may hold merely to be faster.
    pub fn spare(&self) -> usize {
        let held = self.held.load(Relaxed);
        let share = self.limit(held).saturating_sub(held) / 16 / threads::count() as u64;
        share.min(FLOOR) as usize
    }

    /// Called in every loop that can be long.
    #[inline]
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
        let held = budget.held.fetch_add(bytes, Relaxed) + bytes;
        if held > budget.limit(held) {
            return Err(Stop::Memory(budget.limit(held)));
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
