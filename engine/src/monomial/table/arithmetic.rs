//! Products, divisibility and comparison, in both forms of the table.

use std::cmp::Ordering;

use super::{Monomial, Monomials, unrolled};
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

    /// In a packed table, t times the monomial that `write` puts into the scratch.
    #[inline(always)]
    fn times(&mut self, t: Monomial, write: impl Fn(&mut Self, usize)) -> Monomial {
        loop {
            let product = unrolled!(self.width, |width| {
                write(self, width);
                let t = &self.words[t.index() * width..][..width];
                let (sums, lanes) = (&mut self.scratch[..width], &self.packing.lanes[..width]);
                let mut spilled = 0;
                for k in 0..width {
                    sums[k] += t[k];
                    spilled |= sums[k] & lanes[k].guards;
                }
                (spilled == 0).then(|| self.intern_packed(width))
            });
            match product {
                Some(product) => return product,
                None if !self.widen() => return Monomial::ONE,
                None => {}
            }
        }
    }

    pub(crate) fn mul(&mut self, a: Monomial, b: Monomial) -> Monomial {
        if a == Monomial::ONE {
            return b;
        } else if self.lists.is_some() {
            return self.combine(a, b, |a, b| a + b);
        }
        self.times(
            a,
            #[inline(always)]
            |table, width| {
                table.scratch[..width].copy_from_slice(&table.words[b.index() * width..][..width]);
            },
        )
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
        unrolled!(self.width, |width| {
            let [a, b] = [a, b].map(|m| &self.words[m.index() * width..][..width]);
            let differences = &mut self.scratch[..width];
            (0..width).for_each(|k| differences[k] = a[k] - b[k]);
            self.intern_packed(width)
        })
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
        self.times(
            t,
            #[inline(always)]
            |table, width| {
                let [a, b] = [a, b].map(|m| &table.words[m.index() * width..][..width]);
                table.packing.complement(a, b, &mut table.scratch[..width]);
            },
        )
    }

    #[inline]
    pub(crate) fn divides(&self, a: Monomial, b: Monomial) -> bool {
        unrolled!(self.width, |width| {
            if let (0, Some(lists)) = (width, &self.lists) {
                return lists.divides(a, b);
            }
            let (a, b) = (self.packed(a, width), self.packed(b, width));
            let lanes = &self.packing.lanes[..width];
            // A field that has to borrow takes its own guard bit.
            (0..width).all(|k| !((b[k] | lanes[k].guards) - a[k]) & lanes[k].guards == 0)
        })
    }

    /// Whether a divides lcm(b, c), which is not formed.
    #[inline]
    pub(crate) fn divides_lcm(&self, a: Monomial, b: Monomial, c: Monomial) -> bool {
        unrolled!(self.width, |width| {
            if let (0, Some(lists)) = (width, &self.lists) {
                return lists.divides_lcm(a, b, c);
            }
            let [a, b, c] = [a, b, c].map(|m| self.packed(m, width));
            let lanes = &self.packing.lanes[..width];
            (0..width).all(|k| {
                let reached = ((b[k] | lanes[k].guards) - a[k]) | ((c[k] | lanes[k].guards) - a[k]);
                !reached & lanes[k].exponent_guards == 0
            })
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
        (self.packing.unpack(self.stored(a))).zip(self.packing.unpack(self.stored(b)))
    }

    #[inline]
    pub(crate) fn cmp(&self, a: Monomial, b: Monomial) -> Ordering {
        unrolled!(self.width, |width| {
            if let (0, Some(lists)) = (width, &self.lists) {
                return lists.cmp(&self.order, a, b);
            }
            let (a, b) = (self.packed(a, width), self.packed(b, width));
            self.cmp_words(width, |k| (a[k], b[k]))
        })
    }

    /// Compares a·b with c·d, which are not formed.
    #[inline]
    pub(crate) fn cmp_products(&self, [a, b]: [Monomial; 2], [c, d]: [Monomial; 2]) -> Ordering {
        unrolled!(self.width, |width| {
            if let (0, Some(lists)) = (width, &self.lists) {
                return lists.cmp_products(&self.order, [a, b], [c, d]);
            }
            let (a, b) = (self.packed(a, width), self.packed(b, width));
            let (c, d) = (self.packed(c, width), self.packed(d, width));
            self.cmp_words(width, |k| (a[k] + b[k], c[k] + d[k]))
        })
    }

    #[inline(always)]
    fn cmp_words(&self, width: usize, words: impl Fn(usize) -> (u64, u64)) -> Ordering {
        for (k, lane) in self.packing.lanes[..width].iter().enumerate() {
            let (a, b) = words(k);
            if a != b || k + 1 == width {
                return (a ^ lane.flip).cmp(&(b ^ lane.flip));
            }
        }
        Ordering::Equal
    }
}
