//! The monomials of a sum, largest first.
//!
//! Sorting many at once is several times cheaper than taking them one by one from a large heap. So
//! new ones wait in a small heap, which is merged into a sorted run whenever it has grown.

use crate::monomial::{Heap, Key, Monomial, Monomials};

/// The heap is merged when it holds this many more than a quarter of the run.
const SLACK: usize = 24;

#[derive(Default)]
pub(super) struct Agenda {
    /// Ascending.
    run: Vec<Key>,
    heap: Heap<Key>,
    /// The packing that the keys belong to.
    repackings: u32,
    batch: Vec<Key>,
}

impl Agenda {
    #[inline(always)]
    pub(super) fn extend(&mut self, monomials: &Monomials, new: &[Monomial]) {
        self.renew_keys(monomials);
        let keys = new.iter().map(|&m| monomials.key(m));
        if self.heap.len() + new.len() < SLACK + self.run.len() / 4 {
            keys.for_each(|key| self.heap.push(key, |&a, &b| monomials.key_above(a, b)));
        } else {
            self.batch.extend(keys);
            self.merge(monomials);
        }
    }

    fn merge(&mut self, monomials: &Monomials) {
        let Self {
            run, heap, batch, ..
        } = self;
        batch.extend(heap.drain());
        monomials.sort_keys(batch);
        let mut kept = run.len();
        run.extend_from_slice(batch);
        for (below, &key) in batch.iter().enumerate().rev() {
            while kept > 0 && monomials.key_above(run[kept - 1], key) {
                run[kept + below] = run[kept - 1];
                kept -= 1;
            }
            run[kept + below] = key;
        }
        batch.clear();
    }

    #[inline(always)]
    fn run_leads(&mut self, monomials: &Monomials) -> bool {
        self.renew_keys(monomials);
        match (self.run.last(), self.heap.peek()) {
            (Some(&run), Some(&heap)) => monomials.key_above(run, heap),
            (run, _) => run.is_some(),
        }
    }

    #[inline(always)]
    pub(super) fn peek(&mut self, monomials: &Monomials) -> Option<Monomial> {
        let key = if self.run_leads(monomials) {
            self.run.last()
        } else {
            self.heap.peek()
        };
        key.map(|key| key.monomial())
    }

    #[inline(always)]
    pub(super) fn pop(&mut self, monomials: &Monomials) -> Option<Monomial> {
        let key = match self.run_leads(monomials) {
            true => self.run.pop(),
            false => self.heap.pop(|&a, &b| monomials.key_above(a, b)),
        };
        key.map(Key::monomial)
    }

    #[inline(always)]
    fn renew_keys(&mut self, monomials: &Monomials) {
        if self.repackings != monomials.repackings() {
            self.rekey(monomials);
        }
    }

    #[cold]
    fn rekey(&mut self, monomials: &Monomials) {
        self.repackings = monomials.repackings();
        for key in self.run.iter_mut().chain(self.heap.items_mut()) {
            *key = monomials.key(key.monomial());
        }
    }
}
