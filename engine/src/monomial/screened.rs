//! A monomial that is tried as a divisor again and again, with what settles most of those trials.

use super::{Mask, Monomial, Monomials};

#[derive(Clone, Copy)]
pub(crate) struct Screened {
    mask: Mask,
    monomial: Monomial,
    /// Whether it divides every monomial that has the bits of its mask.
    mask_tells: bool,
}

impl Screened {
    pub(crate) fn new(monomials: &Monomials, monomial: Monomial) -> Self {
        Self {
            mask: monomials.mask(monomial),
            monomial,
            mask_tells: monomials.mask_tells(monomial),
        }
    }

    #[inline(always)]
    pub(crate) fn mask(self) -> Mask {
        self.mask
    }

    #[inline(always)]
    pub(crate) fn monomial(self) -> Monomial {
        self.monomial
    }

    /// The mask is that of m.
    #[inline(always)]
    pub(crate) fn divides(self, monomials: &Monomials, m: Monomial, mask: Mask) -> bool {
        self.mask.may_divide(mask) && (self.mask_tells || monomials.divides(self.monomial, m))
    }

    #[inline(always)]
    pub(crate) fn divides_lcm(self, monomials: &Monomials, a: Self, b: Self) -> bool {
        self.mask.may_divide(a.mask.lcm(b.mask))
            && (self.mask_tells || monomials.divides_lcm(self.monomial, a.monomial, b.monomial))
    }
}
