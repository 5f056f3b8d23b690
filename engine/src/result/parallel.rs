//! Independent jobs on several threads.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::thread;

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
    let work = || -> Result<Vec<(usize, T)>, E> {
        let mut run = start();
        std::iter::repeat_with(|| next.fetch_add(1, Relaxed))
            .take_while(|&job| job < jobs)
            .map(|job| Ok((job, run(job).inspect_err(|_| next.store(jobs, Relaxed))?)))
            .collect()
    };
    let mut results = thread::scope(|scope| {
        let spawn = |_| thread::Builder::new().spawn_scoped(scope, work).ok();
        let others: Vec<_> = (1..threads).filter_map(spawn).collect();
        let mut results = work()?;
        for other in others {
            let theirs = other.join();
            results.extend(theirs.unwrap_or_else(|panic| std::panic::resume_unwind(panic))?);
        }
        Ok(results)
    })?;
    results.sort_by_key(|(job, _)| *job);
    Ok(results.into_iter().map(|(_, result)| result).collect())
}
