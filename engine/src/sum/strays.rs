//! A set of monomials as Yan's geobuckets: sorted runs, each of which may be four times as long as the
//! one before. The monomials of a multiple come sorted, so they are only ever merged.

use crate::monomial::{Key, Monomial, Monomials};

/// The most keys in the first run.
const SHORTEST: usize = 48;

#[derive(Default)]
pub(super) struct Strays {
    /// Each ascends.
    runs: Vec<Vec<Key>>,
    /// The largest key, and its run.
    top: Option<(Key, usize)>,
    /// Only a buffer.
    batch: Vec<Key>,
}

impl Strays {
    /// The new monomials descend. Returns their number.
    #[inline(always)]
    pub(super) fn extend(
        &mut self,
        monomials: &Monomials,
        new: impl Iterator<Item = Monomial>,
    ) -> usize {
        self.batch.clear();
        self.batch.extend(new.map(|m| monomials.key(m)));
        self.batch.reverse();
        let count = self.batch.len();
        self.add_batch(monomials);
        count
    }

    fn add_batch(&mut self, monomials: &Monomials) {
        let ascends = |a: &Key, b: &Key| monomials.key_above(*b, *a);
        debug_assert!(monomials.overflowed() || self.batch.is_sorted_by(ascends));
        for level in 0.. {
            if level == self.runs.len() {
                self.runs.push(Vec::new());
            }
            let run = &mut self.runs[level];
            monomials.merge_keys(run, &self.batch);
            if run.len() <= SHORTEST << (2 * level) {
                break;
            }
            std::mem::swap(run, &mut self.batch);
            run.clear();
        }
        self.find_top(monomials);
    }

    #[inline(always)]
    pub(super) fn peek(&self) -> Option<Key> {
        self.top.map(|(key, _)| key)
    }

    #[inline(never)]
    pub(super) fn remove_largest(&mut self, monomials: &Monomials) {
        if let Some((_, level)) = self.top {
            self.runs[level].pop();
            self.find_top(monomials);
        }
    }

    #[inline(always)]
    fn find_top(&mut self, monomials: &Monomials) {
        let tops = (self.runs.iter().zip(0..)).filter_map(|(run, k)| Some((*run.last()?, k)));
        self.top = tops.reduce(|a, b| if monomials.key_above(a.0, b.0) { a } else { b });
    }

    #[cold]
    pub(super) fn renew_keys(&mut self, monomials: &Monomials) {
        for key in self.runs.iter_mut().flatten() {
            *key = monomials.key(key.monomial());
        }
    }
}
