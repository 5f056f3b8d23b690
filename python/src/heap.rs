//! Counts what the extension allocates, and keeps a refused allocation from ending the process.

#![expect(unsafe_code, reason = "an allocator")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicIsize, AtomicUsize};
use std::thread;
use std::time::Duration;

/// A thread publishes its count only in amounts of this size, so threads do not contend.
const BATCH: isize = 1 << 16;

static BYTES: AtomicIsize = AtomicIsize::new(0);
static REFUSALS: AtomicUsize = AtomicUsize::new(0);

thread_local!(static UNPUBLISHED: Cell<isize> = const { Cell::new(0) });

/// About how many bytes are allocated. Only differences mean anything.
pub fn bytes() -> isize {
    BYTES.load(Relaxed)
}

/// How many allocations the system has refused.
pub fn refusals() -> usize {
    REFUSALS.load(Relaxed)
}

#[inline]
fn count(change: isize) {
    UNPUBLISHED.with(|own| {
        own.set(own.get().wrapping_add(change));
        if own.get().unsigned_abs() >= BATCH as usize {
            BYTES.fetch_add(own.take(), Relaxed);
        }
    });
}

/// Rust aborts when an allocation fails. So the thread waits until there is memory, while whoever
/// waits for its work sees the refusal and gives up.
#[inline]
fn insist(change: isize, allocate: impl Fn() -> *mut u8) -> *mut u8 {
    let mut block = allocate();
    if block.is_null() {
        REFUSALS.fetch_add(1, Relaxed);
        while block.is_null() {
            thread::sleep(Duration::from_millis(500));
            block = allocate();
        }
    }
    count(change);
    block
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes to `System` unchanged, a failed one leaves its block as it was, and
// nothing here unwinds or allocates.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        insist(layout.size() as isize, || unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        insist(layout.size() as isize, || unsafe {
            System.alloc_zeroed(layout)
        })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let change = size as isize - layout.size() as isize;
        insist(change, || unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(-(layout.size() as isize));
        unsafe { System.dealloc(block, layout) }
    }
}
