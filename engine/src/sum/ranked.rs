//! A set of monomials with known ranks, as one bit for each rank.

use std::sync::Arc;

use crate::monomial::{Key, Monomial, Monomials, Ranks};

#[derive(Default)]
pub(super) struct Ranked {
    ranks: Arc<Ranks>,
    words: Vec<u64>,
    /// A bit for each word that may not be zero.
    summary: Vec<u64>,
    /// The words before this one are zero.
    first: usize,
}

impl Ranked {
    /// Goes on under the present ranks, after so many strays. The set is empty.
    pub(super) fn renew(&mut self, monomials: &mut Monomials, strays: usize) {
        monomials.update_ranks(&mut self.ranks, strays);
        self.words.resize(self.ranks.len().div_ceil(64), 0);
        self.summary.resize(self.words.len().div_ceil(64), 0);
    }

    /// Like [`Ranks::renew_keys`].
    #[inline]
    pub(super) fn renew_keys(&mut self, monomials: &Monomials) -> bool {
        Ranks::renew_keys(&mut self.ranks, monomials)
    }

    #[inline]
    pub(super) fn has_rank(&self, m: Monomial) -> bool {
        m.index() < self.ranks.len()
    }

    /// Returns false if some monomial has no rank.
    #[inline(always)]
    pub(super) fn insert_all(&mut self, new: impl Iterator<Item = Monomial>) -> bool {
        let (words, summary) = (&mut self.words[..], &mut self.summary[..]);
        let (ranks, mut first, mut all_ranked) = (self.ranks.all(), self.first, true);
        for m in new {
            let Some(&rank) = ranks.get(m.index()) else {
                all_ranked = false;
                continue;
            };
            let word = rank as usize / 64;
            words[word] |= 1 << (rank % 64);
            summary[word / 64] |= 1 << (word % 64);
            first = first.min(word);
        }
        self.first = first;
        all_ranked
    }

    /// The largest monomial.
    #[inline(always)]
    pub(super) fn peek(&mut self) -> Option<Key> {
        loop {
            let word = *self.words.get(self.first)?;
            if word != 0 {
                return Some((self.ranks).key(64 * self.first + word.trailing_zeros() as usize));
            }
            let start = self.first / 64;
            self.summary[start] &= !(1 << (self.first % 64));
            self.first = usize::MAX;
            let next = start + self.summary[start..].iter().position(|&bits| bits != 0)?;
            self.first = 64 * next + self.summary[next].trailing_zeros() as usize;
        }
    }

    /// Removes the monomial that [`Self::peek`] has just returned.
    #[inline(always)]
    pub(super) fn remove_largest(&mut self) {
        let word = &mut self.words[self.first];
        *word &= *word - 1;
    }
}
