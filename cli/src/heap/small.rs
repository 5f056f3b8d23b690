//! The first small blocks of a run, without headers, locks or merging. A freed one serves its size
//! again, on the thread that freed it. Their region is of a fixed size, which bounds what that wastes.

use std::alloc::Layout;
use std::cell::Cell;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering::SeqCst};

/// Half a huge page less than whole ones, so that its top shares a page with the other blocks.
pub const REGION: usize = 15 << 20;
/// What a thread takes from the region at a time, from the top down.
const CHUNK: usize = 32 << 10;
/// Sizes are rounded up to a multiple of this, which is also the alignment.
const UNIT: usize = 16;
const LARGEST: usize = 1024;

static START: AtomicPtr<u8> = AtomicPtr::new(null_mut());
/// The size of the region, once there is one, and how much of it no thread has.
static SIZE: AtomicUsize = AtomicUsize::new(0);
static LEFT: AtomicUsize = AtomicUsize::new(0);

struct Local {
    /// For each number of units, a list that is linked through the first word of each block.
    free: [Cell<*mut u8>; LARGEST / UNIT + 1],
    /// The unused part of its chunk.
    rest: Cell<(*mut u8, usize)>,
}

thread_local!(static LOCAL: Local = const {
    Local {
        free: [const { Cell::new(null_mut()) }; LARGEST / UNIT + 1],
        rest: Cell::new((null_mut(), 0)),
    }
});

/// # Safety
///
/// The `REGION` bytes from `start` are aligned to a unit and given up for good. This is called once.
pub unsafe fn adopt(start: *mut u8) {
    START.store(start, SeqCst);
    SIZE.store(REGION, SeqCst);
    LEFT.store(REGION, SeqCst);
}

#[inline]
pub fn holds(block: *mut u8) -> bool {
    let size = SIZE.load(SeqCst);
    block.addr().wrapping_sub(START.load(SeqCst).addr()) < size
}

#[inline]
pub fn take(layout: Layout) -> Option<*mut u8> {
    if layout.size() > LARGEST || layout.align() > UNIT {
        return None;
    }
    let units = layout.size().div_ceil(UNIT);
    LOCAL.with(|local| {
        let first = local.free[units].get();
        if !first.is_null() {
            // SAFETY: `give_back` has written this link, and no one else has the block.
            local.free[units].set(unsafe { first.cast::<*mut u8>().read() });
            return Some(first);
        }
        let (size, rest) = (units * UNIT, local.rest.get());
        let (block, length) = if rest.1 >= size { rest } else { chunk()? };
        local.rest.set((block.wrapping_add(size), length - size));
        Some(block)
    })
}

#[cold]
fn chunk() -> Option<(*mut u8, usize)> {
    let left = LEFT.fetch_update(SeqCst, SeqCst, |left| left.checked_sub(CHUNK));
    Some((START.load(SeqCst).wrapping_add(left.ok()? - CHUNK), CHUNK))
}

/// # Safety
///
/// [`take`] has returned the block for this layout, and it is no longer used.
#[inline]
pub unsafe fn give_back(block: *mut u8, layout: Layout) {
    LOCAL.with(|local| {
        let next = local.free[layout.size().div_ceil(UNIT)].replace(block);
        // SAFETY: a block is aligned, and has at least one unit.
        unsafe { block.cast::<*mut u8>().write(next) };
    });
}
