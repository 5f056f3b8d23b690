//! The monomials of a sum, largest first. Most have a rank, and are a bit in a set. The others are
//! strays, and must be compared.

use super::ranked::Ranked;
use super::strays::Strays;
use crate::monomial::{Monomial, Monomials};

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
            .renew(monomials, std::mem::take(&mut self.strayed));
    }

    /// The new monomials descend.
    #[inline(always)]
    pub(super) fn extend(
        &mut self,
        monomials: &Monomials,
        new: impl Iterator<Item = Monomial> + Clone,
    ) {
        if !self.ranked.insert_all(new.clone()) {
            self.add_strays(monomials, new);
        }
    }

    #[inline(never)]
    fn add_strays(&mut self, monomials: &Monomials, new: impl Iterator<Item = Monomial>) {
        // Old keys still compare among themselves, so they are made anew only when they meet new ones.
        if self.ranked.renew_keys(monomials) {
            self.strays.renew_keys(monomials);
        }
        let strays = new.filter(|&m| !self.ranked.has_rank(m));
        self.strayed += self.strays.extend(monomials, strays);
    }

    /// The largest monomial, and whether it is a stray.
    #[inline(always)]
    fn largest(&mut self, monomials: &Monomials) -> Option<(Monomial, bool)> {
        let ranked = self.ranked.peek();
        if let Some(stray) = self.strays.peek()
            && ranked.is_none_or(|key| monomials.key_above(stray, key))
        {
            return Some((stray.monomial(), true));
        }
        ranked.map(|key| (key.monomial(), false))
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
