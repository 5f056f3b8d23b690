//! Products, divisibility and comparison, in both forms of the table.

use std::cmp::Ordering;

use super::{Monomial, Monomials};
use crate::monomial::Mask;

impl Monomials {
    /// In a sparse table, the monomial whose exponents are made from those of a and b.
    #[inline(never)]
    fn combine(
        &mut self,
        a: Monomial,
        b: Monomial,
        exponent: impl Fn(u32, u32) -> u32,
    ) -> Monomial {
        let lists = self.lists.as_ref().expect("the table is sparse");
        lists.combine([a, b], exponent, &mut self.scratch);
        self.intern_list()
    }

    #[inline]
    pub(crate) fn mul(&mut self, a: Monomial, b: Monomial) -> Monomial {
        if a == Monomial::ONE {
            return b;
        } else if self.lists.is_some() {
            return self.combine(a, b, |a, b| a + b);
        }
        loop {
            let (a, b) = (a.index() * self.width, b.index() * self.width);
            let mut spilled = 0;
            for (k, (sum, lane)) in self.scratch.iter_mut().zip(&self.packing.lanes).enumerate() {
                *sum = self.words[a + k] + self.words[b + k];
                spilled |= *sum & lane.guards;
            }
            if spilled == 0 {
                return self.intern_scratch();
            }
            if !self.widen() {
                return Monomial::ONE;
            }
        }
    }

    /// a/b, where b divides a.
    pub(crate) fn div(&mut self, a: Monomial, b: Monomial) -> Monomial {
        if a == b || self.overflowed {
            return Monomial::ONE;
        }
        debug_assert!(self.divides(b, a));
        if self.lists.is_some() {
            return self.combine(a, b, |a, b| a - b);
        }
        let (a, b) = (a.index() * self.width, b.index() * self.width);
        for (k, difference) in self.scratch.iter_mut().enumerate() {
            *difference = self.words[a + k] - self.words[b + k];
        }
        self.intern_scratch()
    }

    pub(crate) fn lcm(&mut self, a: Monomial, b: Monomial) -> Monomial {
        if self.lists.is_some() {
            return self.combine(a, b, u32::max);
        }
        self.mul_complement(a, a, b)
    }

    /// t·lcm(a, b)/a, without a number for the lcm or the quotient.
    pub(crate) fn mul_complement(&mut self, t: Monomial, a: Monomial, b: Monomial) -> Monomial {
        if self.lists.is_some() {
            let complement = self.combine(a, b, |a, b| b.saturating_sub(a));
            return self.mul(t, complement);
        }
        loop {
            let [t, a, b] = [t, a, b].map(|m| &self.words[m.index() * self.width..][..self.width]);
            self.packing.complement(a, b, &mut self.scratch);
            let mut spilled = 0;
            for ((sum, lane), t) in self.scratch.iter_mut().zip(&self.packing.lanes).zip(t) {
                *sum += t;
                spilled |= *sum & lane.guards;
            }
            if spilled == 0 {
                return self.intern_scratch();
            }
            if !self.widen() {
                return Monomial::ONE;
            }
        }
    }

    #[inline]
    pub(crate) fn divides(&self, a: Monomial, b: Monomial) -> bool {
        if let Some(lists) = &self.lists {
            return lists.divides(a, b);
        }
        let words = self.packed(a).iter().zip(self.packed(b));
        // A field that has to borrow takes its own guard bit.
        (words.zip(&self.packing.lanes))
            .all(|((a, b), lane)| ((b | lane.guards) - a) & lane.guards == lane.guards)
    }

    /// Whether a divides lcm(b, c), which is not formed.
    #[inline]
    pub(crate) fn divides_lcm(&self, a: Monomial, b: Monomial, c: Monomial) -> bool {
        if let Some(lists) = &self.lists {
            return lists.divides_lcm(a, b, c);
        }
        let words = self
            .packed(a)
            .iter()
            .zip(self.packed(b))
            .zip(self.packed(c));
        words.zip(&self.packing.lanes).all(|(((a, b), c), lane)| {
            let reached = ((b | lane.guards) - a) | ((c | lane.guards) - a);
            reached & lane.exponent_guards == lane.exponent_guards
        })
    }

    pub(crate) fn coprime(&self, a: Monomial, b: Monomial) -> bool {
        self.mask(a).0 & self.mask(b).0 == 0
            || match &self.lists {
                Some(lists) => lists.coprime(a, b),
                // Up to here every variable has bits of its own.
                None if self.variables() <= Mask::BITS => false,
                None => self.unpack_both(a, b).all(|(a, b)| a == 0 || b == 0),
            }
    }

    fn unpack_both(&self, a: Monomial, b: Monomial) -> impl Iterator<Item = (u64, u64)> {
        (self.packing.unpack(self.packed(a))).zip(self.packing.unpack(self.packed(b)))
    }

    #[inline]
    pub(crate) fn cmp(&self, a: Monomial, b: Monomial) -> Ordering {
        if let Some(lists) = &self.lists {
            return lists.cmp(&self.order, a, b);
        }
        self.cmp_words(
            self.packed(a)
                .iter()
                .copied()
                .zip(self.packed(b).iter().copied()),
        )
    }

    /// Compares a·b with c·d, which are not formed.
    #[inline]
    pub(crate) fn cmp_products(&self, [a, b]: [Monomial; 2], [c, d]: [Monomial; 2]) -> Ordering {
        if let Some(lists) = &self.lists {
            return lists.cmp_products(&self.order, [a, b], [c, d]);
        }
        let product = |a, b| {
            self.packed(a)
                .iter()
                .zip(self.packed(b))
                .map(|(a, b)| a + b)
        };
        self.cmp_words(product(a, b).zip(product(c, d)))
    }

    #[inline]
    fn cmp_words(&self, words: impl Iterator<Item = (u64, u64)>) -> Ordering {
        let first = words.zip(&self.packing.lanes).find(|((a, b), _)| a != b);
        first.map_or(Ordering::Equal, |((a, b), lane)| {
            (a ^ lane.flip).cmp(&(b ^ lane.flip))
        })
    }
}
