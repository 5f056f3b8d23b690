//! How to compute.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use grobcert_certificates::ModuleOrder;

use crate::Way;

/// A signature algorithm. All give the same reduced basis.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// Keeps a weak signature basis and makes it strong at the end. The fastest.
    #[default]
    Weak,
    /// Francis and Verron's signature variant of Kandri-Rody and Kapur's algorithm.
    KandriRodyKapur,
    /// Francis and Verron's signature variant of Pan and Lichtblau's algorithm.
    PanLichtblau,
}

/// A way to discard work. Switching one off changes the time and the counts, never the answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Criterion {
    /// The signature is divisible by that of a known syzygy.
    Syzygy,
    /// The pair is covered.
    Cover,
    /// The element is super reducible.
    SuperReducible,
    /// The signature is divisible by that of a Koszul syzygy.
    F5,
    /// The leading terms of the pair are coprime.
    Coprime,
    /// Other pairs, with no larger signatures, account for this one.
    Chain,
}

impl Criterion {
    /// Every criterion.
    pub const ALL: &[Self] = &[
        Self::Syzygy,
        Self::Cover,
        Self::SuperReducible,
        Self::F5,
        Self::Coprime,
        Self::Chain,
    ];
}

/// What a running computation tells its observer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// Sent before reductions.
    #[non_exhaustive]
    Progress {
        /// The way whose turn it is.
        way: Way,
        /// The degree being worked on.
        degree: u64,
        /// The elements kept so far.
        basis: usize,
        /// The pairs waiting.
        queue: usize,
    },
    /// Sent before steps are expanded into vectors.
    #[non_exhaustive]
    Expansion {
        /// A rough upper estimate of the terms in the result.
        estimated_terms: u64,
    },
}

type Observer = dyn Fn(&Event) + Send + Sync;

/// How to compute. The default has no limits and uses all cores.
#[derive(Clone, Default)]
#[must_use]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) module_order: Option<ModuleOrder>,
    pub(crate) threads: usize,
    pub(crate) timeout: Option<Duration>,
    pub(crate) max_memory: Option<u64>,
    pub(crate) max_work: Option<u64>,
    pub(crate) cancel: Option<Arc<AtomicBool>>,
    pub(crate) signatures: bool,
    /// The answer must be one that format 1 can say.
    pub(crate) format_1: bool,
    /// Whether coefficients modulo n are kept as residues, once the engine has decided it.
    pub(crate) residues: Option<bool>,
    disabled: Vec<Criterion>,
    observer: Option<Arc<Observer>>,
}

impl Options {
    /// Chooses the algorithm.
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Runs the algorithm once, on the generators as they are, under this module order. Without it
    /// the engine chooses its own way to the same basis.
    pub fn module_order(self, order: ModuleOrder) -> Self {
        Self {
            module_order: Some(order),
            ..self
        }
    }

    /// The most threads to use; 0 means all cores. The result does not depend on it, but each thread
    /// needs memory. While two ways to a basis take turns, more may run for a moment.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Gives up after this long.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self {
            timeout: Some(timeout),
            ..self
        }
    }

    /// Gives up when the engine's data, by its own estimate, pass this many bytes. The estimate
    /// leaves out caches and buffers, of which each thread has its own.
    pub fn max_memory(self, bytes: u64) -> Self {
        Self {
            max_memory: Some(bytes),
            ..self
        }
    }

    /// Gives up, as at the time limit, when one of the ways that take turns has done this much
    /// [work](crate::Stats::work). With one thread, whether it does is the same on every run.
    pub fn max_work(mut self, work: u64) -> Self {
        self.max_work = Some(work);
        self
    }

    /// Gives up, as at the time limit, soon after another thread sets this flag.
    pub fn cancel(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancel = Some(flag);
        self
    }

    /// Whether to report the signature basis of the generators with the answer. A module has no
    /// such report, and asking for one is an error.
    pub fn signatures(self, signatures: bool) -> Self {
        Self { signatures, ..self }
    }

    /// Whether to use only evidence that certificates of format 1 have, which can take far longer. The
    /// functions at the top of this crate always do.
    pub fn format_1(self, format_1: bool) -> Self {
        Self { format_1, ..self }
    }

    /// Switches a criterion off.
    pub fn without(mut self, criterion: Criterion) -> Self {
        self.disabled.push(criterion);
        self
    }

    /// Calls `observer` with each [`Event`], possibly from another thread. It should be quick.
    pub fn observer(self, observer: impl Fn(&Event) + Send + Sync + 'static) -> Self {
        Self {
            observer: Some(Arc::new(observer)),
            ..self
        }
    }

    pub(crate) fn is_cancelled(&self) -> bool {
        (self.cancel.as_ref()).is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    pub(crate) fn uses(&self, criterion: Criterion) -> bool {
        !self.disabled.contains(&criterion)
    }

    /// Whether the engine may reach the answer in another way than by one run on the generators.
    pub(crate) fn may_choose(&self) -> bool {
        self.algorithm == Algorithm::Weak && self.module_order.is_none() && !self.signatures
    }

    pub(crate) fn thread_count(&self) -> usize {
        match self.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => threads,
        }
    }

    pub(crate) fn report(&self, event: impl FnOnce() -> Event) {
        if let Some(observer) = &self.observer {
            observer(&event());
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("algorithm", &self.algorithm)
            .field("module_order", &self.module_order)
            .finish_non_exhaustive()
    }
}
