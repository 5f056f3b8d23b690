//! Threads that take over multiply-adds whose results are not needed at once.
//!
//! Each has an accumulator of its own, and a coefficient is the sum of its cell in all of them. Exact
//! sums do not depend on who added what, so neither do the results.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::{Accumulator, Addend};
use crate::Options;
use crate::ring::Domain;

/// One thread finds the jobs, and it cannot feed more than these.
const MOST_WORKERS: usize = 7;
/// Jobs come microseconds apart, so a worker waits this long before it goes to sleep.
const PATIENCE: Duration = Duration::from_micros(300);

/// Adds `factor` times the last coefficients of `addend` into `cells`.
pub(super) struct Job<R: Domain> {
    pub(super) factor: R::Element,
    pub(super) addend: Arc<Addend<R>>,
    pub(super) cells: Vec<u32>,
    /// How many cells the sum has.
    pub(super) extent: usize,
}

impl<R: Domain> Job<R> {
    fn run(&self, ring: &R, accumulator: &mut R::Accumulator) {
        let terms = self.addend.len() - self.cells.len()..self.addend.len();
        accumulator.reserve(ring, self.extent);
        accumulator.add_multiple(
            ring,
            &self.factor,
            self.addend.source(ring),
            terms,
            &self.cells,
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
    lanes: Vec<Apart<Mutex<R::Accumulator>>>,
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
                let mut accumulator = lock(&self.lanes[lane]);
                while let Some(job) = self.next() {
                    job.run(ring, &mut accumulator);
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
}

impl<R: Domain> Crew<R> {
    pub(crate) fn new(ring: Arc<R>, options: Options) -> Self {
        Self {
            ring,
            options,
            workers: OnceLock::new(),
            hired: AtomicBool::new(false),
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

    /// Takes the workers for one sum, if there are any and they are free.
    pub(super) fn hire(&self) -> bool {
        !self.workers().threads.is_empty() && !self.hired.swap(true, Ordering::Relaxed)
    }

    /// Frees the workers, once all their cells have been collected.
    pub(super) fn dismiss(&self) {
        self.workers()
            .shared
            .lanes
            .iter()
            .for_each(|lane| lock(lane).reset());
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

    /// Sees all jobs done, then moves what the workers have in these cells to `accumulator`.
    pub(super) fn collect(&self, accumulator: &mut R::Accumulator, extent: usize, cells: &[u32]) {
        let shared = &self.workers().shared;
        while let Some(job) = shared.next() {
            job.run(&self.ring, accumulator);
        }
        for lane in &shared.lanes {
            let mut lane = lock(lane);
            lane.reserve(&self.ring, extent);
            cells
                .iter()
                .for_each(|&cell| accumulator.absorb(&self.ring, &mut lane, cell));
        }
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
