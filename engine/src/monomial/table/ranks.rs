//! The places in the order of all the monomials that a table held at some time. The largest has rank 0.

use std::sync::Arc;

use super::{Key, Monomial, Monomials};

#[derive(Clone, Debug, Default)]
pub(crate) struct Ranks {
    ascending: Vec<Key>,
    rank_of: Vec<u32>,
    /// The packing that the keys belong to.
    field_bits: u32,
}

impl Ranks {
    pub(crate) fn len(&self) -> usize {
        self.ascending.len()
    }

    /// By the number of the monomial.
    #[inline]
    pub(crate) fn all(&self) -> &[u32] {
        &self.rank_of
    }

    #[inline]
    pub(crate) fn key(&self, rank: usize) -> Key {
        self.ascending[self.len().wrapping_sub(1 + rank)]
    }

    /// Makes the keys those that the table now gives. Returns whether they had lapsed.
    #[inline]
    pub(crate) fn renew_keys(ranks: &mut Arc<Self>, table: &Monomials) -> bool {
        let has_lapsed = ranks.field_bits != table.field_bits();
        if has_lapsed {
            let ranks = Arc::make_mut(ranks);
            ranks.field_bits = table.field_bits();
            (ranks.ascending.iter_mut()).for_each(|key| *key = table.key(key.monomial()));
        }
        has_lapsed
    }

    /// Ranks the monomials that the table has gained too.
    fn extend(&mut self, table: &Monomials) {
        let mut new: Vec<Key> = (self.len()..table.len())
            .map(|m| table.key(Monomial(m as u32)))
            .collect();
        table.sort_keys(&mut new);
        table.merge_keys(&mut self.ascending, &new);
        self.rank_of.resize(table.len(), 0);
        for (rank, key) in (0..).zip(self.ascending.iter().rev()) {
            self.rank_of[key.monomial().index()] = rank;
        }
    }
}

impl Monomials {
    /// Makes `held` the present ranks. They are made anew if sorting the monomials without one has cost
    /// more than that does.
    pub(crate) fn update_ranks(&mut self, held: &mut Arc<Ranks>, strays: usize) {
        self.strays += strays;
        let is_due = 8 * self.strays > self.len() + 8 * (self.len() - self.ranks.len());
        if is_due || self.ranks.field_bits != self.field_bits() {
            // With no other holder they change in place.
            *held = std::mem::take(&mut self.ranks);
            Ranks::renew_keys(held, self);
            Arc::make_mut(held).extend(self);
            (self.ranks, self.strays) = (Arc::clone(held), 0);
        } else if !Arc::ptr_eq(held, &self.ranks) {
            *held = Arc::clone(&self.ranks);
        }
    }
}
