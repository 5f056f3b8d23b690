//! Waiting for another thread, which mostly takes less time than going to sleep would.

use std::sync::{Mutex, MutexGuard};
use std::thread;
use std::time::Duration;

const SPINS: u32 = 200;
/// Yielding lets the thread that is waited for run, if it has no core of its own.
const YIELDS: u32 = 2000;
const NAP: Duration = Duration::from_micros(100);

/// Waits longer each time.
#[derive(Default)]
pub(crate) struct Backoff(u32);

impl Backoff {
    pub(crate) fn wait(&mut self) {
        if self.0 < SPINS {
            (0..8).for_each(|_| std::hint::spin_loop());
        } else if self.is_tired() {
            return thread::park_timeout(NAP);
        } else {
            thread::yield_now();
        }
        self.0 += 1;
    }

    /// Whether it has waited long enough to sleep.
    pub(crate) fn is_tired(&self) -> bool {
        self.0 >= SPINS + YIELDS
    }
}

/// Takes a lock that is only ever held briefly.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    for _ in 0..4 * SPINS {
        if let Ok(guard) = mutex.try_lock() {
            return guard;
        }
        std::hint::spin_loop();
    }
    mutex.lock().expect("no other thread has panicked")
}
