//! Asks for huge pages under the heap. The algebra reads its tables all over the place, and on
//! small pages a tenth of its time goes to page faults and address translation.

pub use system::{advise, prefer_huge_pages};

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod system {
    use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

    /// For the first thread. Only address space, until it is used.
    const RESERVE: usize = 256 << 20;
    const PAGE: usize = 2 << 20;
    /// The C allocator gives each other thread heaps of this size and alignment.
    const REGION: usize = 64 << 20;
    /// A region that holds no block of this size is not worth a huge page.
    const LARGE: usize = 32 << 10;

    static WANTED: AtomicBool = AtomicBool::new(false);
    /// The regions that have had the advice, as far as they are remembered.
    static ADVISED: [AtomicUsize; 256] = [const { AtomicUsize::new(0) }; 256];

    /// To be called before any thread starts. Failures only leave the pages small.
    /// Returns the first so many bytes of those pages, which the C allocator will not use.
    pub fn prefer_huge_pages(kept: usize) -> Option<*mut u8> {
        let mut limit = libc::rlimit {
            rlim_cur: 0,
            rlim_max: 0,
        };
        let mut region = None;
        // SAFETY: the advice is for a range inside a live block and changes no contents.
        unsafe {
            libc::getrlimit(libc::RLIMIT_AS, &raw mut limit);
            if limit.rlim_cur != libc::RLIM_INFINITY {
                return None;
            }
            // A block that is taken from the heap proper and freed again stays there, with its advice.
            libc::mallopt(libc::M_TRIM_THRESHOLD, 2 * RESERVE as libc::c_int);
            libc::mallopt(libc::M_MMAP_THRESHOLD, 16 << 20);
            libc::mallopt(libc::M_MMAP_MAX, 0);
            let block = libc::malloc(RESERVE).cast::<u8>();
            if !block.is_null() {
                let start = block.add(block.addr().next_multiple_of(PAGE) - block.addr());
                libc::madvise(start.cast(), RESERVE - PAGE, libc::MADV_HUGEPAGE);
                // What lies before the first huge page is given up, since it would come page by page.
                let skipped = start.addr() - block.addr();
                let shrunk = libc::realloc(block.cast(), skipped + kept).cast::<u8>();
                region = (shrunk == block).then(|| shrunk.add(skipped));
            }
            libc::mallopt(libc::M_MMAP_MAX, 1 << 16);
            // The heap of another thread is then writable from the start, as huge pages need.
            libc::mallopt(libc::M_TOP_PAD, REGION as libc::c_int);
        }
        WANTED.store(true, Relaxed);
        region
    }

    /// Asks for huge pages in the region of a new block, and returns the block.
    #[inline]
    pub fn advise(block: *mut u8, size: usize) -> *mut u8 {
        let region = block.addr() / REGION;
        if size >= LARGE
            && !block.is_null()
            && WANTED.load(Relaxed)
            && ADVISED[region % ADVISED.len()].swap(region, Relaxed) != region
        {
            let start = block.with_addr(region * REGION);
            // SAFETY: this advice changes no contents, whatever is mapped in the range.
            unsafe { libc::madvise(start.cast(), REGION, libc::MADV_HUGEPAGE) };
        }
        block
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
mod system {
    pub fn prefer_huge_pages(_: usize) -> Option<*mut u8> {
        None
    }

    pub fn advise(block: *mut u8, _: usize) -> *mut u8 {
        block
    }
}
