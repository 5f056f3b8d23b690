//! How to compute and to check.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;
use std::{fmt, thread};

use grobcert_certificates::ModuleOrder;
use grobcert_checker::{self as checker, Method};
use grobcert_engine::{self as engine, Algorithm, Way};
use grobcert_operations::Computation;

/// What a running call tells its observer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// The engine is at work.
    #[non_exhaustive]
    Computing {
        /// The way whose turn it is.
        way: Way,
        /// The degree being worked on.
        degree: u64,
        /// The elements kept so far.
        basis: usize,
        /// The pairs waiting.
        queue: usize,
    },
    /// Steps are about to be expanded into cofactors or syzygies.
    #[non_exhaustive]
    Expanding {
        /// A rough upper estimate of the terms in the result.
        estimated_terms: u64,
    },
    /// The checker is at work.
    #[non_exhaustive]
    Checking {
        /// What is being checked, in a word for people to read.
        stage: &'static str,
        /// Roughly how many items of this stage are done.
        done: usize,
        /// How many it has.
        total: usize,
    },
}

type Observer = dyn Fn(&Event) + Send + Sync;

/// How to compute and to check. By default the answer is checked, all cores are used, and the only
/// limit is the checker's own on its memory.
#[derive(Clone)]
#[must_use]
pub struct Options {
    /// What concerns the engine alone.
    engine: engine::Options,
    pub(crate) check: bool,
    pub(crate) certificate: bool,
    pub(crate) signatures: bool,
    pub(crate) format_1: bool,
    method: Option<Method>,
    threads: usize,
    timeout: Option<Duration>,
    max_memory: Option<u64>,
    cancel: Option<Arc<AtomicBool>>,
    observer: Option<Arc<Observer>>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            engine: engine::Options::default(),
            check: true,
            certificate: true,
            signatures: false,
            format_1: false,
            method: None,
            threads: 0,
            timeout: None,
            max_memory: None,
            cancel: None,
            observer: None,
        }
    }
}

impl Options {
    /// Whether [`solve`](crate::solve) checks the answer. An unchecked one is the engine's word.
    pub fn check(self, check: bool) -> Self {
        Self { check, ..self }
    }

    /// Whether an unchecked answer comes with its certificate, as it does by default. Doing without
    /// saves time and memory. A checked answer always has one.
    pub fn certificate(self, certificate: bool) -> Self {
        Self {
            certificate,
            ..self
        }
    }

    /// How a basis is verified. By default [`solve`](crate::solve) takes the fastest method that
    /// the evidence allows, and [`check`](crate::check) takes [`Method::Pairs`].
    pub fn method(self, method: Method) -> Self {
        Self {
            method: Some(method),
            ..self
        }
    }

    /// Chooses the algorithm. All give the same basis.
    pub fn algorithm(mut self, algorithm: Algorithm) -> Self {
        self.engine = self.engine.algorithm(algorithm);
        self
    }

    /// Runs the algorithm once, on the generators as they are, under this module order. Without it
    /// the engine chooses its own way to the same basis.
    pub fn module_order(mut self, order: ModuleOrder) -> Self {
        self.engine = self.engine.module_order(order);
        self
    }

    /// Whether to report the signature basis of the generators with the answer. Operations on
    /// ideals and invariants have none, and are refused with this.
    pub fn signatures(self, signatures: bool) -> Self {
        Self { signatures, ..self }
    }

    /// Whether the certificate must be one that
    /// [`write_format_1`](crate::Certificate::write_format_1) takes, for a checker that reads no
    /// other. That can take far longer. A problem or a question that format 1 lacks is refused.
    pub fn format_1(self, format_1: bool) -> Self {
        Self { format_1, ..self }
    }

    /// The most threads to use; 0, the default, means all cores. No result depends on it.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Gives up when computing and checking together have taken this long.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.timeout = Some(timeout);
        self
    }

    /// Gives up when the engine's data or the checker's, by their own estimates, pass this many
    /// bytes. The estimates leave out caches and buffers.
    pub fn max_memory(mut self, bytes: u64) -> Self {
        self.max_memory = Some(bytes);
        self
    }

    /// Gives up, as at the time limit, soon after another thread sets this flag.
    pub fn cancel(mut self, flag: Arc<AtomicBool>) -> Self {
        self.cancel = Some(flag);
        self
    }

    /// Calls `observer` with each [`Event`], often and from any thread. It should be quick.
    pub fn observer(mut self, observer: impl Fn(&Event) + Send + Sync + 'static) -> Self {
        self.observer = Some(Arc::new(observer));
        self
    }

    /// The number of threads that these options stand for, which is at least 1.
    pub fn thread_count(&self) -> usize {
        match self.threads {
            0 => thread::available_parallelism().map_or(1, usize::from),
            threads => threads,
        }
    }

    pub(crate) fn for_engine(&self) -> engine::Options {
        let mut options = self
            .engine
            .clone()
            .threads(self.thread_count())
            .signatures(self.signatures)
            .format_1(self.format_1);
        if let Some(timeout) = self.timeout {
            options = options.timeout(timeout);
        }
        if let Some(bytes) = self.max_memory {
            options = options.max_memory(bytes);
        }
        if let Some(flag) = &self.cancel {
            options = options.cancel(Arc::clone(flag));
        }
        let Some(observer) = self.observer.clone() else {
            return options;
        };
        options.observer(move |event| match *event {
            engine::Event::Progress {
                way,
                degree,
                basis,
                queue,
                ..
            } => {
                observer(&Event::Computing {
                    way,
                    degree,
                    basis,
                    queue,
                });
            }
            engine::Event::Expansion {
                estimated_terms, ..
            } => {
                observer(&Event::Expanding { estimated_terms });
            }
            _ => {}
        })
    }

    /// For a question that takes several runs of the engine. Its time starts now.
    pub(crate) fn for_operations(&self) -> Computation {
        let mut computation = Computation::new(self.for_engine());
        if let Some(timeout) = self.timeout {
            computation = computation.timeout(timeout);
        }
        if let Some(bytes) = self.max_memory {
            computation = computation.max_memory(bytes);
        }
        if let Some(flag) = &self.cancel {
            computation = computation.cancel(Arc::clone(flag));
        }
        computation
    }

    /// The options of a check that starts when so much of the time is spent.
    pub(crate) fn for_checker(&self, default: Method, spent: Duration) -> checker::Options {
        let mut options = checker::Options::default()
            .method(self.method.unwrap_or(default))
            .threads(self.thread_count());
        if let Some(timeout) = self.timeout {
            options = options.timeout(timeout.saturating_sub(spent));
        }
        if let Some(bytes) = self.max_memory {
            options = options.max_memory(bytes);
        }
        if let Some(flag) = &self.cancel {
            options = options.cancel(Arc::clone(flag));
        }
        let Some(observer) = self.observer.clone() else {
            return options;
        };
        options.progress(
            move |&checker::Progress {
                      stage, done, total, ..
                  }| {
                observer(&Event::Checking { stage, done, total });
            },
        )
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("check", &self.check)
            .field("engine", &self.engine)
            .finish_non_exhaustive()
    }
}
