//! Threads that work on tasks. Each has its own table of monomials and index of the reducers.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

use super::Division;
use super::task::{CachePadded, Task};
use crate::Error;
use crate::reduction::buffers::Buffers;
use crate::reduction::division::Context;
use crate::reduction::divisors::{Divisors, Reducer};
use crate::sum::Domain;
use crate::waiting::{Backoff, lock};
use crate::workspace::Workspace;

/// What the workers have in common with their owner.
struct Shared<R: Domain> {
    /// By urgency: the tails, oldest first, and then the forecasts.
    tasks: Mutex<Vec<Arc<Task<R>>>>,
    /// How often the tasks have changed.
    version: CachePadded<AtomicUsize>,
    reducers: Mutex<Vec<Reducer<R>>>,
    /// Those that no thread needs at present.
    spare: Mutex<Vec<Buffers<R>>>,
    closed: AtomicBool,
}

impl<R: Domain> Shared<R> {
    /// Works on the most urgent task that can go on, for one quantum and then while `stay` holds.
    /// Returns whether there was one. A tail waits only for older tails, so the oldest can always go on.
    fn attend(
        &self,
        tasks: &[Arc<Task<R>>],
        context: &mut Context<'_, R>,
        stay: &dyn Fn(&Task<R>) -> bool,
    ) -> Result<bool, Error> {
        let prepare = |context: &mut Context<'_, R>, division: &Division<R>| {
            self.update(context, division.view.reducers as usize);
            self.exchange(context.spare, division);
        };
        for task in tasks {
            if task.attend(context, prepare, stay)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Buffers move between threads with their divisions. This evens that out.
    fn exchange(&self, spare: &mut Vec<Buffers<R>>, next: &Division<R>) {
        if spare.len() > 1 {
            lock(&self.spare).extend(spare.drain(..spare.len() - 1));
        } else if spare.is_empty() && next.is_fresh() {
            spare.extend(lock(&self.spare).pop());
        }
    }

    /// Gives a thread the first so many reducers, and all monomials so far.
    fn update(&self, context: &mut Context<'_, R>, reducers: usize) {
        context.monomials.catch_up();
        let known = context.divisors.reducers.len();
        if known < reducers {
            let new = lock(&self.reducers)[known..reducers].to_vec();
            for reducer in new {
                context.divisors.insert(context.monomials, reducer);
            }
        }
    }

    fn work(&self, context: &mut Context<'_, R>) -> Result<(), Error> {
        let (mut tasks, mut version, mut backoff) = (Vec::new(), 0, Backoff::default());
        let open = || !self.closed.load(Ordering::Relaxed);
        let latest = || self.version.0.load(Ordering::Acquire);
        while open() {
            if version != latest() {
                version = latest();
                tasks.clone_from(&lock(&self.tasks));
            }
            let stay = |task: &Task<R>| open() && (!task.is_forecast() || version == latest());
            if self.attend(&tasks, context, &stay)? {
                backoff = Backoff::default();
            } else if backoff.is_tired() && tasks.iter().all(|task| task.is_stopped()) {
                thread::park();
                backoff = Backoff::default();
            } else {
                backoff.wait();
            }
        }
        Ok(())
    }
}

/// Not generic, so that it is compiled once for all rings.
#[inline(never)]
fn spawn(
    work: Box<dyn FnOnce() -> Result<(), Error> + Send>,
) -> Option<JoinHandle<Result<(), Error>>> {
    thread::Builder::new().spawn(work).ok()
}

pub(super) struct Workers<R: Domain> {
    shared: Arc<Shared<R>>,
    /// The owner's copy of the shared tasks.
    tasks: Vec<Arc<Task<R>>>,
    threads: Vec<JoinHandle<Result<(), Error>>>,
}

impl<R: Domain> Workers<R> {
    /// Workers that the system refuses are done without: the owner attends to tasks as well.
    pub(super) fn start(ws: &mut Workspace<R>, divisors: &Divisors<R>, count: usize) -> Self {
        let shared = Arc::new(Shared {
            tasks: Mutex::default(),
            version: CachePadded(AtomicUsize::new(0)),
            reducers: Mutex::new(divisors.reducers.clone()),
            spare: Mutex::default(),
            closed: AtomicBool::new(false),
        });
        let start = |_| {
            let (shared, ring) = (Arc::clone(&shared), Arc::clone(&ws.ring));
            let (mut monomials, budget) = (ws.monomials.share(), ws.budget.clone());
            let mut divisors = Divisors::new(divisors.order);
            let work = move || {
                shared.work(&mut Context {
                    ring: &*ring,
                    monomials: &mut monomials,
                    divisors: &mut divisors,
                    spare: &mut Vec::new(),
                    budget: &budget,
                })
            };
            spawn(Box::new(work))
        };
        Self {
            threads: (0..count).filter_map(start).collect(),
            tasks: Vec::new(),
            shared,
        }
    }

    pub(super) fn announce(&self, reducer: Reducer<R>) {
        lock(&self.shared.reducers).push(reducer);
    }

    pub(super) fn exchange(&self, spare: &mut Vec<Buffers<R>>, next: &Division<R>) {
        self.shared.exchange(spare, next);
    }

    pub(super) fn post(&mut self, task: &Arc<Task<R>>) {
        let tasks = &mut self.tasks;
        tasks.retain(|task| !task.is_stopped());
        let at = tasks.partition_point(|old| task.is_forecast() || !old.is_forecast());
        tasks.insert(at, Arc::clone(task));
        lock(&self.shared.tasks).clone_from(tasks);
        self.shared.version.0.fetch_add(1, Ordering::Release);
        for worker in self.threads.iter().take(tasks.len()) {
            worker.thread().unpark();
        }
    }

    /// What the owner does when it cannot go on: a quantum of some task, or else a short wait.
    pub(super) fn help(
        &mut self,
        context: &mut Context<'_, R>,
        backoff: &mut Backoff,
    ) -> Result<(), Error> {
        if let Some(failed) = self.threads.iter().position(JoinHandle::is_finished) {
            let outcome = self.threads.swap_remove(failed).join();
            outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
        } else if self.shared.attend(&self.tasks, context, &|_| false)? {
            *backoff = Backoff::default();
        } else {
            backoff.wait();
        }
        Ok(())
    }
}

impl<R: Domain> Drop for Workers<R> {
    fn drop(&mut self) {
        self.shared.closed.store(true, Ordering::Relaxed);
        for worker in self.threads.drain(..) {
            worker.thread().unpark();
            // Nothing that a worker was left with is needed any more.
            let _ = worker.join();
        }
    }
}
