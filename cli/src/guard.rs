//! Ends the whole process cleanly on a time limit, a memory limit or a signal.
//!
//! These strike wherever the program happens to be, so ending takes no lock and no memory.

#![expect(unsafe_code, reason = "an allocator and signal handlers")]

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;
use std::ffi::{CString, c_char};
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::{Relaxed, SeqCst};
use std::sync::atomic::{AtomicBool, AtomicIsize, AtomicPtr, AtomicU8};
use std::time::{Duration, Instant};
use std::{ptr, thread};

use crate::args::Limits;
use crate::failure::{Failure, LIMIT};
use crate::heap::Heap;

const OUT_OF_TIME: &str = "the time limit was reached";

const RUNNING: u8 = 0;
/// The outcome is being printed, and no limit cuts it short.
const SETTLED: u8 = 1;
const STOPPING: u8 = 2;

static STATE: AtomicU8 = AtomicU8::new(RUNNING);
static DEADLINE: OnceLock<Instant> = OnceLock::new();
/// The temporary file to remove at a sudden end.
static UNFINISHED: AtomicPtr<c_char> = AtomicPtr::new(ptr::null_mut());
/// Whether a progress line is to be wiped at a sudden end.
pub static PROGRESS_SHOWN: AtomicBool = AtomicBool::new(false);

/// Starts the clock and the count of memory.
pub fn enforce(limits: &Limits) -> Result<(), Failure> {
    if let Some(bytes) = limits.max_memory {
        MAX_BYTES.store(isize::try_from(bytes).unwrap_or(UNLIMITED), Relaxed);
    }
    let Some(deadline) = limits.timeout.and_then(|t| Instant::now().checked_add(t)) else {
        return Ok(());
    };
    DEADLINE.get_or_init(|| deadline);
    let watchdog = thread::Builder::new().stack_size(1 << 16).spawn(move || {
        thread::sleep(deadline.saturating_duration_since(Instant::now()));
        stop_unless_settled(OUT_OF_TIME);
    });
    watchdog
        .map(drop)
        .map_err(|error| Failure::limit(format!("cannot start a thread: {error}")))
}

/// Lifts the limits, before the outcome is printed. Never returns if one has struck already.
pub fn settle() {
    while STATE.compare_exchange(RUNNING, SETTLED, SeqCst, SeqCst) == Err(STOPPING) {
        thread::sleep(Duration::from_secs(1));
    }
}

/// Settles, and fails if that was too late.
pub fn beat_deadline() -> Result<(), Failure> {
    settle();
    match DEADLINE.get() {
        Some(&deadline) if Instant::now() >= deadline => Err(Failure::limit(OUT_OF_TIME)),
        _ => Ok(()),
    }
}

/// Names the file that a sudden end removes, or none.
pub fn remove_on_stop(path: Option<&Path>) {
    let path = path.and_then(|path| CString::new(path.as_os_str().as_encoded_bytes()).ok());
    // The name is never freed, since a handler on another thread may be reading it.
    UNFINISHED.store(path.map_or(ptr::null_mut(), CString::into_raw), SeqCst);
}

fn stop_unless_settled(cause: &str) {
    if STATE
        .compare_exchange(RUNNING, STOPPING, SeqCst, SeqCst)
        .is_ok()
    {
        stop(cause);
    }
}

fn stop(cause: &str) -> ! {
    tidy();
    ["error: ", cause, "\n"].into_iter().for_each(write_raw);
    // SAFETY: `_exit` has no preconditions.
    unsafe { libc::_exit(LIMIT.into()) }
}

/// Returns whether there was a file to remove.
fn tidy() -> bool {
    if PROGRESS_SHOWN.load(SeqCst) {
        write_raw("\r\x1b[K");
    }
    let path = UNFINISHED.load(SeqCst);
    // SAFETY: a pointer that is not null is a C string that is never freed.
    !path.is_null() && unsafe { libc::unlink(path) } == 0
}

fn write_raw(text: &str) {
    // SAFETY: the pointer and length are those of a string.
    unsafe { libc::write(2, text.as_ptr().cast(), text.len() as _) };
}

/// After tidying up, the process still dies of the signal, so that a shell's loop stops too.
#[cfg(unix)]
pub fn catch_signals() {
    extern "C" fn handle(signal: libc::c_int) {
        if tidy() {
            write_raw("error: the run was cut short, so the certificate was not written\n");
        }
        // SAFETY: both calls are allowed in a signal handler.
        unsafe {
            libc::signal(signal, libc::SIG_DFL);
            libc::raise(signal);
        }
    }
    let handler = handle as extern "C" fn(libc::c_int) as libc::sighandler_t;
    // SAFETY: the handler uses only atomics and calls that are allowed in one.
    unsafe {
        for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP, libc::SIGQUIT] {
            // What `nohup` has switched off stays off.
            if libc::signal(signal, handler) == libc::SIG_IGN {
                libc::signal(signal, libc::SIG_IGN);
            }
        }
        libc::signal(libc::SIGPIPE, handler);
        // That is how a panic ends, without any destructor.
        libc::signal(libc::SIGABRT, handler);
        // A limit on the size of files is then an ordinary error of the write.
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
    }
}

#[cfg(not(unix))]
pub fn catch_signals() {}

const UNLIMITED: isize = isize::MAX;
/// What the system's allocator keeps beside each block.
const OVERHEAD: isize = 16;
/// A thread adds to the shared count only in amounts of this size, so threads do not contend.
const BATCH: isize = 1 << 14;

static MAX_BYTES: AtomicIsize = AtomicIsize::new(UNLIMITED);
static BYTES: AtomicIsize = AtomicIsize::new(0);

thread_local!(static UNCOUNTED: Cell<isize> = const { Cell::new(0) });

#[inline]
fn count(change: isize) {
    let max_bytes = MAX_BYTES.load(Relaxed);
    if max_bytes == UNLIMITED {
        return;
    }
    let uncounted = UNCOUNTED.get().saturating_add(change);
    if uncounted.abs() < BATCH {
        return UNCOUNTED.set(uncounted);
    }
    UNCOUNTED.set(0);
    if BYTES
        .fetch_add(uncounted, Relaxed)
        .saturating_add(uncounted)
        > max_bytes
    {
        stop_unless_settled("the memory limit was reached");
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        STATE.store(STOPPING, SeqCst);
        stop("the system has no more memory to give");
    }
    block
}

/// A layout's size never exceeds `isize::MAX`.
fn footprint(layout: Layout) -> isize {
    (layout.size() as isize).saturating_add(OVERHEAD)
}

/// The heap, which counts if there is a limit.
struct Metered;

#[global_allocator]
static ALLOCATOR: Metered = Metered;

// SAFETY: every call goes to `Heap` unchanged, and nothing here unwinds or allocates.
unsafe impl GlobalAlloc for Metered {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(footprint(layout));
        granted(unsafe { Heap.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(footprint(layout));
        granted(unsafe { Heap.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as isize - layout.size() as isize);
        granted(unsafe { Heap.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-footprint(layout));
        unsafe { Heap.dealloc(block, layout) }
    }
}
