//! One numbering of the monomials for the tables of several threads.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

use super::{Monomial, Monomials};
use crate::waiting::lock;

/// The factors of the monomials from number `first` on. A table numbers a new monomial only
/// while it holds the lock and has taken over all that are here.
#[derive(Debug)]
pub(super) struct Numbering {
    first: usize,
    /// The next number.
    end: AtomicUsize,
    factors: Mutex<Numbered>,
}

#[derive(Debug)]
struct Numbered {
    factors: Vec<(u32, u32)>,
    /// Where each monomial starts, and where the last ends.
    starts: Vec<usize>,
}

impl Numbering {
    fn new(first: usize) -> Self {
        Self {
            first,
            end: AtomicUsize::new(first),
            factors: Mutex::new(Numbered {
                factors: Vec::new(),
                starts: vec![0],
            }),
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
            self.take_over(&numbering, &lock(&numbering.factors));
            self.numbering = Some(numbering);
        }
    }

    /// The table is without its numbering meanwhile.
    #[inline(never)]
    fn take_over(&mut self, numbering: &Numbering, numbered: &Numbered) {
        for range in numbered.starts[self.len() - numbering.first..].windows(2) {
            self.intern_factors(numbered.factors[range[0]..range[1]].iter().copied());
        }
    }

    #[inline(never)]
    pub(super) fn number_scratch(&mut self) -> Monomial {
        let Some(numbering) = self.numbering.take() else {
            return self.insert_scratch();
        };
        let mut numbered = lock(&numbering.factors);
        let m = if numbering.is_ahead_of(self.len()) {
            let factors: Vec<_> = self.factors_in(&self.scratch).collect();
            self.take_over(&numbering, &numbered);
            self.intern_factors(factors)
        } else {
            self.insert_scratch()
        };
        if numbering.end.load(Relaxed) == m.index() {
            numbered.factors.extend(self.factors(m));
            let end = numbered.factors.len();
            numbered.starts.push(end);
            numbering.end.store(self.len(), Relaxed);
        }
        drop(numbered);
        self.numbering = Some(numbering);
        m
    }
}
