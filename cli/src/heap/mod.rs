//! The system's allocator, with two changes that make short runs faster.

#![expect(unsafe_code, reason = "an allocator")]

mod pages;
mod small;

use std::alloc::{GlobalAlloc, Layout, System};

/// To be called before any thread starts.
pub fn prepare() {
    if let Some(region) = pages::prefer_huge_pages(small::REGION) {
        // SAFETY: the region is aligned to a page, and is never used otherwise or freed.
        unsafe { small::adopt(region) };
    }
}

pub struct Heap;

// SAFETY: a block goes back to where it came from, and nothing here unwinds or allocates.
unsafe impl GlobalAlloc for Heap {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        small::take(layout)
            .unwrap_or_else(|| pages::advise(unsafe { System.alloc(layout) }, layout.size()))
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        pages::advise(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if !small::holds(block) {
            return pages::advise(unsafe { System.realloc(block, layout, size) }, size);
        }
        unsafe {
            let new = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !new.is_null() {
                new.copy_from_nonoverlapping(block, size.min(layout.size()));
                small::give_back(block, layout);
            }
            new
        }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        match small::holds(block) {
            true => unsafe { small::give_back(block, layout) },
            false => unsafe { System.dealloc(block, layout) },
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Blocks of all sizes come, grow, shrink and go on two threads, until the region has run out.
    #[test]
    fn blocks_keep_their_contents() {
        let region = Vec::leak(vec![0u128; small::REGION / 16]);
        unsafe { small::adopt(region.as_mut_ptr().cast()) };
        let churn = |seed: u64| unsafe {
            let (mut random, mut small_ones) = (fastrand::Rng::with_seed(seed), [0, 0]);
            let mut blocks: Vec<(*mut u8, Layout, u8)> = Vec::new();
            let is_intact = |block: *mut u8, size, byte| {
                (std::slice::from_raw_parts(block, size).iter()).all(|&found| found == byte)
            };
            for _ in 0..200_000 {
                let (size, byte) = (random.usize(1..1100), random.u8(..));
                let mut layout = Layout::from_size_align(size, 1 << random.u8(..6)).unwrap();
                let block = if random.bool() || blocks.is_empty() {
                    Heap.alloc(layout)
                } else {
                    let (block, old, byte) = blocks.swap_remove(random.usize(..blocks.len()));
                    assert!(is_intact(block, old.size(), byte));
                    if random.u8(..4) == 0 {
                        Heap.dealloc(block, old);
                        continue;
                    }
                    layout = Layout::from_size_align(size, old.align()).unwrap();
                    let block = Heap.realloc(block, old, size);
                    assert!(is_intact(block, size.min(old.size()), byte));
                    block
                };
                assert!(block.addr().is_multiple_of(layout.align()));
                block.write_bytes(byte, size);
                blocks.push((block, layout, byte));
                if size < 100 && layout.align() < 16 {
                    small_ones[usize::from(small::holds(block))] += 1;
                }
            }
            for (block, layout, byte) in blocks {
                assert!(is_intact(block, layout.size(), byte));
                Heap.dealloc(block, layout);
            }
            small_ones
        };
        let [a, b] = [1, 2].map(|seed| std::thread::spawn(move || churn(seed)));
        let (a, b) = (a.join().unwrap(), b.join().unwrap());
        assert!(a[0] + b[0] > 0 && a[1] + b[1] > 0);
    }
}
