//! The places in the order of all the monomials that a table held at some time. The largest has rank 0.

use std::sync::Arc;

use super::{Key, Monomial, Monomials};

#[derive(Debug, Default)]
pub(crate) struct Ranks {
    descending: Vec<Monomial>,
    rank_of: Vec<u32>,
}

impl Ranks {
    pub(crate) fn len(&self) -> usize {
        self.descending.len()
    }

    #[inline]
    pub(crate) fn of(&self, m: Monomial) -> Option<usize> {
        self.rank_of.get(m.index()).map(|&rank| rank as usize)
    }

    #[inline]
    pub(crate) fn monomial(&self, rank: usize) -> Monomial {
        self.descending[rank]
    }

    /// The ranks of these monomials and of those that the table has gained since.
    fn extended(&self, table: &Monomials) -> Self {
        let mut new: Vec<Key> = (self.len()..table.len())
            .map(|m| table.key(Monomial(m as u32)))
            .collect();
        table.sort_keys(&mut new);
        let mut descending = Vec::with_capacity(table.len());
        let mut old = self.descending.iter().copied().peekable();
        for key in new.into_iter().rev() {
            while let Some(m) = old.next_if(|&m| table.key_above(table.key(m), key)) {
                descending.push(m);
            }
            descending.push(key.monomial());
        }
        descending.extend(old);
        let mut rank_of = vec![0; descending.len()];
        for (rank, m) in (0..).zip(&descending) {
            rank_of[m.index()] = rank;
        }
        Self {
            descending,
            rank_of,
        }
    }
}

impl Monomials {
    /// The ranks, made anew if sorting the monomials without one has cost more than that does.
    pub(crate) fn ranks(&mut self, strays: usize) -> &Arc<Ranks> {
        self.strays += strays;
        if 4 * self.strays > self.len() + 8 * (self.len() - self.ranks.len()) {
            (self.ranks, self.strays) = (Arc::new(self.ranks.extended(self)), 0);
        }
        &self.ranks
    }
}
