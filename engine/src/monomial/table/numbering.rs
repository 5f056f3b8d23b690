//! One numbering of the monomials for the tables of several threads.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::{Monomial, Monomials};
use crate::waiting::lock;

/// The exponents of the monomials from number `first` on. A table numbers a new monomial only
/// while it holds the lock and has taken over all that are here.
#[derive(Debug)]
pub(super) struct Numbering {
    first: usize,
    /// The next number.
    end: AtomicUsize,
    exponents: Mutex<Vec<u32>>,
}

impl Numbering {
    fn new(first: usize) -> Self {
        Self {
            first,
            end: AtomicUsize::new(first),
            exponents: Mutex::default(),
        }
    }

    #[inline]
    fn is_ahead_of(&self, monomials: usize) -> bool {
        self.end.load(Relaxed) > monomials
    }
}

impl Monomials {
    /// A copy that numbers new monomials as it likes.
    pub(crate) fn detached(&self) -> Self {
        let mut copy = self.clone();
        copy.numbering = None;
        copy
    }

    /// A copy for another thread, which goes on giving every monomial the same number as this table.
    pub(crate) fn share(&mut self) -> Self {
        let first = self.len();
        self.numbering
            .get_or_insert_with(|| Arc::new(Numbering::new(first)));
        self.clone()
    }

    /// Learns the monomials that other threads have numbered. It must come between getting monomials
    /// from another thread and using them.
    #[inline]
    pub(crate) fn catch_up(&mut self) {
        if let Some(numbering) = self.numbering.take_if(|n| n.is_ahead_of(self.masks.len())) {
            self.take_over(&numbering, &lock(&numbering.exponents));
            self.numbering = Some(numbering);
        }
    }

    /// The table is without its numbering meanwhile.
    #[inline(never)]
    fn take_over(&mut self, numbering: &Numbering, exponents: &[u32]) {
        let unknown = &exponents[(self.len() - numbering.first) * self.variables()..];
        for exponents in unknown.chunks_exact(self.variables()) {
            self.intern(exponents);
        }
    }

    #[inline(never)]
    pub(super) fn number_scratch(&mut self) -> Monomial {
        let Some(numbering) = self.numbering.take() else {
            return self.insert_scratch();
        };
        let mut numbered = lock(&numbering.exponents);
        let m = if numbering.is_ahead_of(self.len()) {
            let unpacked = self.packing.unpack(&self.scratch);
            let exponents: Vec<u32> = unpacked.map(|e| e.min(1 << 31) as u32).collect();
            self.take_over(&numbering, &numbered);
            self.intern(&exponents)
        } else {
            self.insert_scratch()
        };
        if numbering.end.load(Relaxed) == m.index() {
            numbered.extend(self.exponents(m));
            numbering.end.store(self.len(), Relaxed);
        }
        drop(numbered);
        self.numbering = Some(numbering);
        m
    }
}
