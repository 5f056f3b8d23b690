//! The chain criterion for the pairs of one element.

use crate::monomial::{Mask, Monomial, Monomials};
use crate::sum::Domain;

/// For one leading monomial g, the terms k·lcm(g, h) met so far that no earlier one divides.
pub(super) struct Partners<R: Domain> {
    lead: Monomial,
    /// The leading monomials h with k = 1, which settle a pair without any arithmetic.
    units: Vec<(Mask, Monomial)>,
    others: Vec<(Mask, Monomial, R::Element)>,
}

impl<R: Domain> Partners<R> {
    pub(super) fn new(lead: Monomial) -> Self {
        Self {
            lead,
            units: Vec::new(),
            others: Vec::new(),
        }
    }

    /// Keeps k·lcm(g, h) and returns k, unless a term kept before divides it.
    #[inline]
    pub(super) fn admit(
        &mut self,
        ring: &R,
        monomials: &Monomials,
        h: Monomial,
        k: impl FnOnce() -> R::Element,
    ) -> Option<R::Element> {
        let lcm_mask = monomials.mask(self.lead).lcm(monomials.mask(h));
        let divides = |mask: Mask, m: Monomial| {
            mask.may_divide(lcm_mask) && monomials.divides_lcm(m, self.lead, h)
        };
        if let Some(at) = self.units.iter().position(|&(mask, m)| divides(mask, m)) {
            // Those that divide most often drift to the front.
            self.units.swap(at, at / 2);
            return None;
        }
        let k = k();
        if ring.is_one(&k) {
            self.units.push((monomials.mask(h), h));
        } else if self
            .others
            .iter()
            .any(|(mask, m, c)| divides(*mask, *m) && ring.divides(c, &k))
        {
            return None;
        } else {
            self.others.push((monomials.mask(h), h, k.clone()));
        }
        Some(k)
    }
}
