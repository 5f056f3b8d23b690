//! Independent jobs on several threads.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

use crate::waiting::lock;

/// With fewer terms, the jobs are over before a thread has started.
const WORTH_THREADS: u64 = 20_000;

/// How many of the threads to use for jobs that make so many terms in all.
pub(super) fn threads_for(threads: usize, jobs: usize, terms: u64) -> usize {
    match terms < WORTH_THREADS {
        true => 1,
        false => threads.min(jobs).max(1),
    }
}

/// The results of the jobs numbered below `jobs`, in order. Each thread gets the function that
/// does them from `start`.
pub(super) fn map<T: Send, E: Send, F: FnMut(usize) -> Result<T, E>>(
    threads: usize,
    jobs: usize,
    start: impl Fn() -> F + Sync,
) -> Result<Vec<T>, E> {
    let next = AtomicUsize::new(0);
    let results: Mutex<Vec<Option<Result<T, E>>>> = Mutex::new((0..jobs).map(|_| None).collect());
    on_threads(threads, &|| {
        let mut run = start();
        while let job = next.fetch_add(1, Relaxed)
            && job < jobs
        {
            let result = run(job).inspect_err(|_| next.store(jobs, Relaxed));
            lock(&results)[job] = Some(result);
        }
    });
    // A job is left undone only after an earlier one has failed.
    let results = std::mem::take(&mut *lock(&results));
    results.into_iter().flatten().collect()
}

/// Calls `work` on this thread and on others, as far as the system grants them.
#[inline(never)]
fn on_threads(threads: usize, work: &(dyn Fn() + Sync)) {
    thread::scope(|scope| {
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, work).ok();
        let others: Vec<_> = (1..threads).filter_map(spawn).collect();
        work();
        for other in others {
            other
                .join()
                .unwrap_or_else(|panic| std::panic::resume_unwind(panic));
        }
    });
}
