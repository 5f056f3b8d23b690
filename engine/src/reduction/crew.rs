//! Threads that carry divisions on. Each has its own mirror of the monomials and index of the reducers.

use std::sync::atomic::{AtomicBool, AtomicU8, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::thread::{self, JoinHandle};

use super::division::{Desk, Division, Pause};
use super::divisors::{Divisors, Reducer};
use super::sheet::Sheet;
use crate::Error;
use crate::ring::Domain;
use crate::waiting::{Backoff, lock};
use crate::workspace::Workspace;

/// One thread finds the leading terms, and it cannot keep more than these busy.
const MOST_WORKERS: usize = 7;

const FREE: u8 = 0;
const HELD: u8 = 1;
/// The division is done or needs its owner, or the owner has taken it back.
const STOPPED: u8 = 2;

/// On cache lines of its own.
#[repr(align(128))]
struct Apart<T>(T);

/// A division that any thread may work on, one at a time.
pub(super) struct Task<R: Domain> {
    state: Apart<AtomicU8>,
    /// The most work for a forecast, whose result may never be needed. The others are tails.
    allowance: Option<u64>,
    cancelled: AtomicBool,
    division: Apart<Mutex<Option<Box<Division<R>>>>>,
}

impl<R: Domain> Task<R> {
    fn is_forecast(&self) -> bool {
        self.allowance.is_some()
    }

    /// One quantum; `None` if the division is to stop. A forecast stops short of any limit that the
    /// computation would not have met without it.
    fn step(
        &self,
        division: &mut Division<R>,
        desk: &mut Desk<'_, R>,
    ) -> Result<Option<Pause>, Error> {
        let spent = |work| division.cost.work > work || desk.monomials.may_overflow();
        if self.cancelled.load(Ordering::Relaxed) || self.allowance.is_some_and(spent) {
            return Ok(None);
        }
        match division.resume(desk) {
            Ok(pause @ (Pause::Rested | Pause::Starved)) => Ok(Some(pause)),
            Err(Error::Memory) if self.is_forecast() => Ok(None),
            other => other.map(|_| None),
        }
    }

    fn claim(&self, state: u8) -> bool {
        let own = &self.state.0;
        own.load(Ordering::Relaxed) == FREE
            && (own.compare_exchange(FREE, state, Ordering::Acquire, Ordering::Relaxed)).is_ok()
    }

    /// The division, if it has stopped.
    pub(super) fn result(&self) -> Option<Box<Division<R>>> {
        let stopped = self.state.0.load(Ordering::Acquire) == STOPPED;
        stopped.then(|| lock(&self.division.0).take())?
    }

    /// The division as it stands, unless a thread is working on it.
    pub(super) fn withdraw(&self) -> Option<Box<Division<R>>> {
        self.claim(STOPPED);
        self.result()
    }

    /// Stops it before its next quantum.
    pub(super) fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }
}

struct Board<R: Domain> {
    /// By urgency: the tails, oldest first, and then the forecasts.
    tasks: Mutex<Vec<Arc<Task<R>>>>,
    /// How often the tasks have changed.
    edition: Apart<AtomicUsize>,
    reducers: Mutex<Vec<Reducer<R>>>,
    /// Those that no thread needs at present.
    sheets: Mutex<Vec<Sheet<R>>>,
    closed: AtomicBool,
}

impl<R: Domain> Board<R> {
    /// Works on the most urgent task that can go on, for one quantum and then while `stay` holds.
    /// Returns whether there was one. A tail waits only for older tails, so the oldest can always go on.
    fn attend(
        &self,
        tasks: &[Arc<Task<R>>],
        desk: &mut Desk<'_, R>,
        stay: impl Fn(&Task<R>) -> bool,
    ) -> Result<bool, Error> {
        for task in tasks.iter().filter(|task| task.claim(HELD)) {
            let mut guard = lock(&task.division.0);
            let division = guard.as_mut().expect("a free task has its division");
            self.brief(desk, division.view.reducers as usize);
            self.exchange(desk.sheets, division);
            let start = division.cost.work;
            let state = loop {
                let before = division.cost.work;
                let Some(pause) = task.step(division, desk)? else {
                    break STOPPED;
                };
                if division.cost.work > before {
                    division.publish(desk.ring);
                }
                if pause == Pause::Starved || !stay(task) {
                    break FREE;
                }
            };
            let progressed = state == STOPPED || division.cost.work > start;
            drop(guard);
            task.state.0.store(state, Ordering::Release);
            if progressed {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Sheets move between threads with their divisions. This evens that out.
    fn exchange(&self, sheets: &mut Vec<Sheet<R>>, next: &Division<R>) {
        if sheets.len() > 1 {
            lock(&self.sheets).extend(sheets.drain(..sheets.len() - 1));
        } else if sheets.is_empty() && next.is_fresh() {
            sheets.extend(lock(&self.sheets).pop());
        }
    }

    /// Gives a thread the first so many reducers, and all monomials so far.
    fn brief(&self, desk: &mut Desk<'_, R>, reducers: usize) {
        desk.monomials.catch_up();
        let known = desk.divisors.reducers.len();
        if known < reducers {
            let new = lock(&self.reducers)[known..reducers].to_vec();
            for reducer in new {
                desk.divisors.insert(desk.monomials, reducer);
            }
        }
    }

    fn work(&self, desk: &mut Desk<'_, R>) -> Result<(), Error> {
        let (mut tasks, mut edition, mut backoff) = (Vec::new(), 0, Backoff::default());
        let open = || !self.closed.load(Ordering::Relaxed);
        let latest = || self.edition.0.load(Ordering::Acquire);
        while open() {
            if edition != latest() {
                edition = latest();
                tasks.clone_from(&lock(&self.tasks));
            }
            let stay = |task: &Task<R>| open() && (!task.is_forecast() || edition == latest());
            let stopped = |task: &Arc<Task<R>>| task.state.0.load(Ordering::Relaxed) == STOPPED;
            if self.attend(&tasks, desk, stay)? {
                backoff = Backoff::default();
            } else if backoff.is_tired() && tasks.iter().all(stopped) {
                thread::park();
                backoff = Backoff::default();
            } else {
                backoff.wait();
            }
        }
        Ok(())
    }
}

pub(super) struct Crew<R: Domain> {
    board: Arc<Board<R>>,
    /// The owner's copy of the board's tasks.
    tasks: Vec<Arc<Task<R>>>,
    workers: Vec<JoinHandle<Result<(), Error>>>,
}

impl<R: Domain> Crew<R> {
    /// Workers that the system refuses are done without: the owner attends to tasks as well.
    pub(super) fn start(ws: &mut Workspace<R>, divisors: &Divisors<R>) -> Self {
        let board = Arc::new(Board {
            tasks: Mutex::default(),
            edition: Apart(AtomicUsize::new(0)),
            reducers: Mutex::new(divisors.reducers.clone()),
            sheets: Mutex::default(),
            closed: AtomicBool::new(false),
        });
        let count = (ws.threads - 1).min(MOST_WORKERS);
        let start = |_| {
            let (board, ring) = (Arc::clone(&board), Arc::clone(&ws.ring));
            let (mut monomials, budget) = (ws.monomials.mirror(), ws.budget.clone());
            let mut divisors = Divisors::new(divisors.order);
            let work = move || {
                board.work(&mut Desk {
                    ring: &*ring,
                    monomials: &mut monomials,
                    divisors: &mut divisors,
                    sheets: &mut Vec::new(),
                    budget: &budget,
                })
            };
            thread::Builder::new().spawn(work).ok()
        };
        Self {
            workers: (0..count).filter_map(start).collect(),
            tasks: Vec::new(),
            board,
        }
    }

    pub(super) fn announce(&self, reducer: Reducer<R>) {
        lock(&self.board.reducers).push(reducer);
    }

    pub(super) fn exchange(&self, sheets: &mut Vec<Sheet<R>>, next: &Division<R>) {
        self.board.exchange(sheets, next);
    }

    pub(super) fn post(
        &mut self,
        division: Box<Division<R>>,
        allowance: Option<u64>,
    ) -> Arc<Task<R>> {
        let task = Arc::new(Task {
            state: Apart(AtomicU8::new(FREE)),
            allowance,
            cancelled: AtomicBool::new(false),
            division: Apart(Mutex::new(Some(division))),
        });
        let tasks = &mut self.tasks;
        tasks.retain(|task| task.state.0.load(Ordering::Relaxed) != STOPPED);
        let at = tasks.partition_point(|old| task.is_forecast() || !old.is_forecast());
        tasks.insert(at, Arc::clone(&task));
        lock(&self.board.tasks).clone_from(tasks);
        self.board.edition.0.fetch_add(1, Ordering::Release);
        for worker in self.workers.iter().take(tasks.len()) {
            worker.thread().unpark();
        }
        task
    }

    /// What the owner does when it cannot go on: a quantum of some task, or else a short wait.
    pub(super) fn help(
        &mut self,
        desk: &mut Desk<'_, R>,
        backoff: &mut Backoff,
    ) -> Result<(), Error> {
        if let Some(failed) = self.workers.iter().position(JoinHandle::is_finished) {
            let outcome = self.workers.swap_remove(failed).join();
            outcome.unwrap_or_else(|panic| std::panic::resume_unwind(panic))?;
        } else if self.board.attend(&self.tasks, desk, |_| false)? {
            *backoff = Backoff::default();
        } else {
            backoff.wait();
        }
        Ok(())
    }
}

impl<R: Domain> Drop for Crew<R> {
    fn drop(&mut self) {
        self.board.closed.store(true, Ordering::Relaxed);
        for worker in self.workers.drain(..) {
            worker.thread().unpark();
            // Nothing that a worker was left with is needed any more.
            let _ = worker.join();
        }
    }
}
