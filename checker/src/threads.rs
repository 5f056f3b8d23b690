//! Loops on the threads of a check. A check on one thread runs on its caller's, outside any pool.

use rayon::prelude::*;

use crate::fault::Stop;

type Result<T> = std::result::Result<T, Stop>;

/// Runs a check on so many threads; 0 is one for each core.
pub fn run(threads: usize, check: impl FnOnce() -> Result<()> + Send) -> Result<()> {
    if threads == 1 && count() == 1 {
        return check();
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
    let refused = Stop::Limit("the system refused to start a thread");
    pool.or(Err(refused))?.install(check)
}

pub fn count() -> usize {
    rayon::current_thread_index().map_or(1, |_| rayon::current_num_threads())
}

/// Checks obligations 0, 1, … The error is that of the first one that fails.
pub fn each(obligations: usize, check: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
    if count() == 1 {
        return (0..obligations).try_for_each(check);
    }
    let results = (0..obligations).into_par_iter().with_max_len(16).map(check);
    results.find_first(Result::is_err).unwrap_or(Ok(()))
}

/// The results of the jobs 0, 1, …
pub fn map<T: Send>(jobs: usize, job: &(dyn Fn(usize) -> Result<T> + Sync)) -> Result<Vec<T>> {
    match jobs.min(count()) {
        ..=1 => (0..jobs).map(job).collect(),
        _ => (0..jobs).into_par_iter().with_max_len(1).map(job).collect(),
    }
}
