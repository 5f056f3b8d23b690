//! Threads that take over multiply-adds whose results are not needed at once.
//!
//! Each has cells of its own, a lane, and a coefficient is the sum of its cells in all of them. Exact
//! sums do not depend on who added what, so neither do the results.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, AtomicU64, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::Addend;
use super::cells::Cells;
use crate::Options;
use crate::monomial::Monomial;
use crate::ring::Domain;

/// One thread finds the jobs, and it cannot feed more than these.
const MOST_WORKERS: usize = 7;
/// The products of words from which a multiple is worth handing to another thread. Below that, moving
/// the results between cores takes longer than computing them.
const JOB_WORK: u64 = 10_000;
/// Jobs come microseconds apart, so a worker waits this long before it goes to sleep.
const PATIENCE: Duration = Duration::from_micros(300);

/// A wait of so many nanoseconds more than the largest job explains means that a worker lost its core.
const STALL: u64 = 500_000;
/// For each nanosecond lost in that way, so much work is done without the workers.
const PENALTY: u64 = 20;

/// Adds `factor` times the tail of `addend` at the monomials `targets`, but for the first `near`.
pub(super) struct Job<R: Domain> {
    pub(super) factor: R::Element,
    pub(super) addend: Arc<Addend<R>>,
    pub(super) targets: Arc<[Monomial]>,
    pub(super) near: usize,
    /// The size of the table of monomials.
    pub(super) monomials: usize,
}

impl<R: Domain> Job<R> {
    fn run(&self, ring: &R, cells: &mut Cells<R>) {
        let terms = 1 + self.near..self.addend.len();
        cells.admit(self.monomials);
        cells.add(
            ring,
            &self.factor,
            &self.addend,
            terms,
            &self.targets[self.near..],
        );
    }
}

/// On a cache line of its own.
#[repr(align(128))]
struct Apart<T>(T);

struct Shared<R: Domain> {
    jobs: Apart<Mutex<VecDeque<Job<R>>>>,
    waiting: Apart<AtomicUsize>,
    /// A worker holds its lane from before it takes a job until that is done.
    lanes: Vec<Apart<Mutex<Cells<R>>>>,
    closed: AtomicBool,
}

/// Locks are held for microseconds, which is less than sleeping on them would take.
fn lock<T>(mutex: &Apart<Mutex<T>>) -> MutexGuard<'_, T> {
    for _ in 0..4000 {
        if let Ok(guard) = mutex.0.try_lock() {
            return guard;
        }
        std::hint::spin_loop();
    }
    mutex.0.lock().expect("no worker has panicked")
}

impl<R: Domain> Shared<R> {
    fn next(&self) -> Option<Job<R>> {
        let mut jobs = lock(&self.jobs);
        self.waiting
            .0
            .store(jobs.len().saturating_sub(1), Ordering::Relaxed);
        jobs.pop_front()
    }

    fn work(&self, ring: &R, lane: usize) {
        let mut idle_since = None;
        while !self.closed.load(Ordering::Relaxed) {
            if self.waiting.0.load(Ordering::Relaxed) > 0 {
                let mut cells = lock(&self.lanes[lane]);
                while let Some(job) = self.next() {
                    job.run(ring, &mut cells);
                }
                idle_since = None;
            } else if idle_since.get_or_insert_with(Instant::now).elapsed() > PATIENCE {
                thread::park();
                idle_since = None;
            }
            std::hint::spin_loop();
        }
    }
}

struct Workers<R: Domain> {
    shared: Arc<Shared<R>>,
    threads: Vec<JoinHandle<()>>,
}

/// The workers of one computation. They start with its first job, and serve one sum at a time.
pub(crate) struct Crew<R: Domain> {
    ring: Arc<R>,
    options: Options,
    workers: OnceLock<Workers<R>>,
    hired: AtomicBool,
    /// The work of the largest job since the last wait, and the work still to be done without jobs.
    largest: AtomicU64,
    rest: AtomicU64,
}

impl<R: Domain> Crew<R> {
    pub(crate) fn new(ring: Arc<R>, options: Options) -> Self {
        Self {
            ring,
            options,
            workers: OnceLock::new(),
            hired: AtomicBool::new(false),
            largest: AtomicU64::new(0),
            rest: AtomicU64::new(0),
        }
    }

    fn workers(&self) -> &Workers<R> {
        self.workers.get_or_init(|| {
            let count = (self.options.thread_count() - 1).min(MOST_WORKERS);
            let shared = Arc::new(Shared::<R> {
                jobs: Apart(Mutex::default()),
                waiting: Apart(AtomicUsize::new(0)),
                lanes: (0..count).map(|_| Apart(Mutex::default())).collect(),
                closed: AtomicBool::new(false),
            });
            let start = |lane: usize| {
                let (shared, ring) = (Arc::clone(&shared), Arc::clone(&self.ring));
                thread::Builder::new()
                    .spawn(move || shared.work(&ring, lane))
                    .ok()
            };
            Workers {
                threads: (0..count).filter_map(start).collect(),
                shared,
            }
        })
    }

    /// Whether a job of this much work should go to the workers. On a busy machine waiting for them
    /// costs more than they save, so after each stall they get none for a while.
    #[inline]
    pub(super) fn wants(&self, work: u64) -> bool {
        if work < JOB_WORK {
            return false;
        }
        let (rest, largest) = (
            self.rest.load(Ordering::Relaxed),
            self.largest.load(Ordering::Relaxed),
        );
        self.rest
            .store(rest.saturating_sub(work), Ordering::Relaxed);
        self.largest.store(largest.max(work), Ordering::Relaxed);
        rest == 0
    }

    /// Takes the workers for one sum, if there are any and they are free.
    pub(super) fn hire(&self) -> bool {
        !self.workers().threads.is_empty() && !self.hired.swap(true, Ordering::Relaxed)
    }

    /// Frees the workers, once their lanes are empty.
    pub(super) fn dismiss(&self) {
        self.hired.store(false, Ordering::Relaxed);
    }

    pub(super) fn submit(&self, job: Job<R>) {
        let Workers { shared, threads } = self.workers();
        let mut jobs = lock(&shared.jobs);
        jobs.push_back(job);
        let waiting = jobs.len();
        shared.waiting.0.store(waiting, Ordering::Relaxed);
        drop(jobs);
        if let Some(worker) = threads.get(waiting - 1) {
            worker.thread().unpark();
        }
    }

    /// Does the waiting jobs in `own`, waits for those under way, and returns the workers' lanes.
    pub(super) fn finish_jobs(&self, own: &mut Cells<R>) -> Vec<MutexGuard<'_, Cells<R>>> {
        let shared = &self.workers().shared;
        while let Some(job) = shared.next() {
            job.run(&self.ring, own);
        }
        let start = Instant::now();
        let lanes = shared.lanes.iter().map(lock).collect();
        let waited = start.elapsed().as_nanos() as u64;
        if waited > STALL + 4 * self.largest.swap(0, Ordering::Relaxed) {
            self.rest.fetch_add(PENALTY * waited, Ordering::Relaxed);
        }
        lanes
    }
}

impl<R: Domain> Drop for Workers<R> {
    fn drop(&mut self) {
        lock(&self.shared.jobs).clear();
        self.shared.closed.store(true, Ordering::Relaxed);
        for worker in self.threads.drain(..) {
            worker.thread().unpark();
            // A worker's panic has poisoned its lane, and was reported there.
            let _ = worker.join();
        }
    }
}
