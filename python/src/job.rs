//! Runs work on a thread of its own, while the caller waits without the GIL and watches signals,
//! the clock and the memory. So a call ends on time even in a step that looks at no limit.

use std::any::Any;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use grobcert_solver::{Error, Event, Options};
use pyo3::prelude::*;

use crate::failure::Failure;
use crate::heap;

const STACK: usize = 32 << 20;
const TICK: Duration = Duration::from_millis(10);
const REPORT_EVERY: Duration = Duration::from_millis(100);
/// How long a call that gives up waits for its thread to stop and free its memory.
const GRACE: Duration = Duration::from_millis(200);

static RUNNING: AtomicUsize = AtomicUsize::new(0);
static STARTED: AtomicUsize = AtomicUsize::new(0);

/// To be called in the child of a fork, to which the calls of other threads do not carry over.
#[pyfunction]
pub fn forked() {
    RUNNING.store(0, SeqCst);
}

/// The limits of one call from Python, which may run several jobs.
#[pyclass(frozen, module = "grobcert._native")]
pub struct Limits {
    deadline: Option<Instant>,
    max_memory: u64,
    /// Whether the user chose `max_memory`.
    chosen: bool,
    threads: usize,
    progress: Option<Py<PyAny>>,
}

#[pymethods]
impl Limits {
    #[new]
    fn new(
        timeout: Option<f64>,
        max_memory: u64,
        chosen: bool,
        threads: usize,
        progress: Option<Py<PyAny>>,
    ) -> Self {
        let timeout = timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        Self {
            deadline: timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            max_memory,
            chosen,
            threads,
            progress,
        }
    }

    /// Raises if there is a signal or the time is up.
    pub fn poll(&self, py: Python<'_>) -> PyResult<()> {
        py.check_signals()?;
        match self.deadline {
            Some(deadline) if Instant::now() >= deadline => {
                Err(Failure::from(Error::Timeout).raise(py))
            }
            _ => Ok(()),
        }
    }
}

/// What the work is given.
pub struct Job {
    /// Without the default limit on memory, which would replace the checker's stricter one.
    pub options: Options,
    pub max_memory: u64,
    cancel: Arc<AtomicBool>,
}

impl Job {
    /// Fails if nobody waits for the result any more.
    pub fn wanted(&self) -> Result<(), Failure> {
        match self.cancel.load(Relaxed) {
            true => Err(Error::Timeout.into()),
            false => Ok(()),
        }
    }
}

impl Limits {
    pub fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Job) -> Result<T, Failure> + Send + 'static,
    ) -> PyResult<T> {
        self.poll(py)?;
        let (cancel, latest) = (Arc::<AtomicBool>::default(), Arc::default());
        let job = self.job(&cancel, &latest);
        let mut meter = Meter::start();
        // Nothing is sent: the channel closes when the work ends, by a panic too.
        let (working, mut ended) = mpsc::channel::<()>();
        let spawned = thread::Builder::new()
            .name("grobcert".into())
            .stack_size(STACK)
            .spawn(move || {
                let _working = working;
                work(&job)
            });
        let worker = spawned
            .map_err(|error| Failure::Limit(format!("cannot start a thread: {error}")).raise(py))?;

        let mut reported = Instant::now();
        while !wait(py, &mut ended, TICK) {
            let watched = self.watch(py, &mut meter).and_then(|()| {
                if reported.elapsed() < REPORT_EVERY {
                    return Ok(());
                }
                reported = Instant::now();
                self.report(py, &latest)
            });
            if let Err(error) = watched {
                cancel.store(true, Relaxed);
                wait(py, &mut ended, GRACE);
                return Err(error);
            }
        }
        self.finish(py, worker)
    }

    fn job(&self, cancel: &Arc<AtomicBool>, latest: &Arc<Mutex<Option<Event>>>) -> Job {
        let mut options = Options::default()
            .threads(self.threads)
            .cancel(Arc::clone(cancel));
        if self.chosen {
            options = options.max_memory(self.max_memory);
        }
        if self.progress.is_some() {
            let latest = Arc::clone(latest);
            options = options.observer(move |event| {
                if let Ok(mut latest) = latest.try_lock() {
                    *latest = Some(*event);
                }
            });
        }
        Job {
            options,
            max_memory: self.max_memory,
            cancel: Arc::clone(cancel),
        }
    }

    fn watch(&self, py: Python<'_>, meter: &mut Meter) -> PyResult<()> {
        self.poll(py)?;
        if heap::refusals() != meter.refusals {
            return Err(Failure::Memory("the system has no more memory to give".into()).raise(py));
        }
        match meter.used() > self.max_memory {
            true => Err(self.out_of_memory().raise(py)),
            false => Ok(()),
        }
    }

    fn out_of_memory(&self) -> Failure {
        Failure::Memory(match self.chosen {
            true => "the memory limit was reached".to_owned(),
            false => format!(
                "the memory limit was reached: it is {} MiB, half of what was available; `max_memory=` raises it",
                self.max_memory >> 20
            ),
        })
    }

    fn report(&self, py: Python<'_>, latest: &Mutex<Option<Event>>) -> PyResult<()> {
        let Some(progress) = &self.progress else {
            return Ok(());
        };
        let activity = match latest.lock().ok().and_then(|event| *event) {
            Some(Event::Computing {
                way,
                degree,
                basis,
                queue,
                ..
            }) => (
                "computing",
                format!("by {way}, degree {degree}, basis {basis}, queue {queue}"),
            ),
            Some(Event::Expanding {
                estimated_terms, ..
            }) => ("expanding", format!("up to {estimated_terms} terms")),
            Some(Event::Checking {
                stage, done, total, ..
            }) => ("checking", format!("{stage}, {done} of {total}")),
            _ => ("preparing", String::new()),
        };
        progress.call1(py, activity).map(drop)
    }

    fn finish<T: Send>(
        &self,
        py: Python<'_>,
        worker: JoinHandle<Result<T, Failure>>,
    ) -> PyResult<T> {
        let outcome = py
            .detach(|| worker.join())
            .unwrap_or_else(|panic| Err(panicked(&*panic)));
        outcome.map_err(|failure| match failure {
            Failure::Solver(Error::Memory { of_check, .. })
                if of_check.is_none_or(|bytes| bytes == self.max_memory) =>
            {
                self.out_of_memory().raise(py)
            }
            other => other.raise(py),
        })
    }
}

/// Whether the work has ended within this time.
fn wait(py: Python<'_>, ended: &mut Receiver<()>, time: Duration) -> bool {
    py.detach(move || ended.recv_timeout(time) != Err(RecvTimeoutError::Timeout))
}

fn panicked(payload: &(dyn Any + Send)) -> Failure {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text.or_else(|| payload.downcast_ref::<&str>().copied());
    Failure::Panic(text.unwrap_or("a thread panicked").to_owned())
}

/// What a job has allocated. The allocator cannot tell jobs apart, so this counts only while the
/// job runs alone; beside others, the engine's and the checker's own estimates are all there is.
struct Meter {
    used: isize,
    /// The count of bytes at the last look, and how many jobs had started if this one was alone.
    last: (isize, Option<usize>),
    refusals: usize,
}

impl Meter {
    fn start() -> Self {
        RUNNING.fetch_add(1, SeqCst);
        STARTED.fetch_add(1, SeqCst);
        Self {
            used: 0,
            last: Self::look(),
            refusals: heap::refusals(),
        }
    }

    fn look() -> (isize, Option<usize>) {
        let alone = RUNNING.load(SeqCst) == 1;
        (heap::bytes(), alone.then(|| STARTED.load(SeqCst)))
    }

    fn used(&mut self) -> u64 {
        let now = Self::look();
        let change = now.0.wrapping_sub(self.last.0);
        // What is freed beside another job may be this one's, so the count errs on the low side.
        if now.1.is_some() && now.1 == self.last.1 || change < 0 {
            self.used = (self.used + change).max(0);
        }
        self.last = now;
        self.used as u64
    }
}

impl Drop for Meter {
    fn drop(&mut self) {
        let _ = RUNNING.fetch_update(SeqCst, SeqCst, |running| running.checked_sub(1));
    }
}
