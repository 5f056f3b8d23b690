//! The monomials of a sum, largest first.
//!
//! Most have a rank, and are a bit in a set. The others are strays, and must be compared. Sorting many
//! at once is several times cheaper than taking them one by one from a large heap, so new strays wait
//! in a small heap, which is merged into a sorted run whenever it has grown.

use super::ranked::Ranked;
use crate::monomial::{Heap, Key, Monomial, Monomials};

/// The heap is merged when it holds this many more than a quarter of the run.
const SLACK: usize = 24;

#[derive(Default)]
pub(super) struct MonomialQueue {
    ranked: Ranked,
    strays: Strays,
    /// How many strays there have been.
    strayed: usize,
}

impl MonomialQueue {
    /// Takes the present ranks. The queue is empty.
    pub(super) fn renew(&mut self, monomials: &mut Monomials) {
        self.ranked
            .renew(monomials.ranks(std::mem::take(&mut self.strayed)));
    }

    #[inline(always)]
    pub(super) fn extend(&mut self, monomials: &Monomials, new: &mut Vec<Monomial>) {
        let mut strays = 0;
        for k in 0..new.len() {
            if !self.ranked.insert(new[k]) {
                (new[strays], strays) = (new[k], strays + 1);
            }
        }
        if strays > 0 {
            self.strayed += strays;
            self.strays.extend(monomials, &new[..strays]);
        }
        new.clear();
    }

    /// The largest monomial, and whether it is a stray.
    #[inline(always)]
    fn largest(&mut self, monomials: &Monomials) -> Option<(Monomial, bool)> {
        let ranked = self.ranked.peek();
        if !self.strays.is_empty()
            && let Some(stray) = self.strays.peek(monomials)
            && ranked.is_none_or(|m| monomials.key_above(stray, monomials.key(m)))
        {
            return Some((stray.monomial(), true));
        }
        ranked.map(|m| (m, false))
    }

    #[inline]
    pub(super) fn peek(&mut self, monomials: &Monomials) -> Option<Monomial> {
        self.largest(monomials).map(|(m, _)| m)
    }

    #[inline(always)]
    pub(super) fn pop(&mut self, monomials: &Monomials) -> Option<Monomial> {
        let (m, stray) = self.largest(monomials)?;
        match stray {
            true => self.strays.remove_largest(monomials),
            false => self.ranked.remove_largest(),
        }
        Some(m)
    }
}

#[derive(Default)]
struct Strays {
    /// Ascending.
    run: Vec<Key>,
    heap: Heap<Key>,
    /// The packing that the keys belong to.
    field_bits: u32,
    batch: Vec<Key>,
}

impl Strays {
    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.run.is_empty() && self.heap.len() == 0
    }

    #[inline(never)]
    fn extend(&mut self, monomials: &Monomials, new: &[Monomial]) {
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
    fn peek(&mut self, monomials: &Monomials) -> Option<Key> {
        match self.run_leads(monomials) {
            true => self.run.last().copied(),
            false => self.heap.peek().copied(),
        }
    }

    #[inline(never)]
    fn remove_largest(&mut self, monomials: &Monomials) {
        match self.run_leads(monomials) {
            true => self.run.pop(),
            false => self.heap.pop(|&a, &b| monomials.key_above(a, b)),
        };
    }

    #[inline(always)]
    fn renew_keys(&mut self, monomials: &Monomials) {
        if self.field_bits != monomials.field_bits() {
            self.rekey(monomials);
        }
    }

    #[cold]
    fn rekey(&mut self, monomials: &Monomials) {
        self.field_bits = monomials.field_bits();
        for key in self.run.iter_mut().chain(self.heap.items_mut()) {
            *key = monomials.key(key.monomial());
        }
    }
}
