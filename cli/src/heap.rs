//! Asks for huge pages under the heap. The algebra reads its tables all over the place, and on
//! small pages a tenth of its time goes to page faults and address translation.

#![expect(unsafe_code, reason = "settings of the C allocator")]

/// To be called before any thread starts. Failures only leave the pages small.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn prefer_huge_pages() {
    /// Only address space, until it is used.
    const RESERVE: usize = 256 << 20;
    const ALIGNMENT: usize = 2 << 20;
    let mut limit = libc::rlimit {
        rlim_cur: 0,
        rlim_max: 0,
    };
    // SAFETY: the advice is for a range inside a live block and changes no contents.
    unsafe {
        libc::getrlimit(libc::RLIMIT_AS, &raw mut limit);
        if limit.rlim_cur != libc::RLIM_INFINITY {
            return;
        }
        // A block that is taken from the heap proper and freed again stays there, with its advice.
        libc::mallopt(libc::M_TRIM_THRESHOLD, 2 * RESERVE as libc::c_int);
        libc::mallopt(libc::M_MMAP_THRESHOLD, 16 << 20);
        libc::mallopt(libc::M_MMAP_MAX, 0);
        let block = libc::malloc(RESERVE).cast::<u8>();
        if !block.is_null() {
            let start = block.add(block.addr().next_multiple_of(ALIGNMENT) - block.addr());
            libc::madvise(start.cast(), RESERVE - ALIGNMENT, libc::MADV_HUGEPAGE);
            libc::free(block.cast());
        }
        libc::mallopt(libc::M_MMAP_MAX, 1 << 16);
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn prefer_huge_pages() {}
