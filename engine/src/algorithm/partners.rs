//! The chain criterion for the pairs of one element.

use crate::monomial::{Monomials, Screened};
use crate::sum::Domain;

/// For one leading monomial g, the terms k·lcm(g, h) met so far that no earlier one divides.
pub(super) struct Partners<R: Domain> {
    pub(super) lead: Screened,
    /// The leading monomials h with k = 1, which settle a pair without any arithmetic.
    units: Vec<Screened>,
    others: Vec<(Screened, R::Element)>,
}

impl<R: Domain> Partners<R> {
    pub(super) fn new(lead: Screened) -> Self {
        Self {
            lead,
            units: Vec::new(),
            others: Vec::new(),
        }
    }

    /// Keeps k·lcm(g, h) and returns k, unless a term kept before divides it.
    #[inline(always)]
    pub(super) fn admit(
        &mut self,
        ring: &R,
        monomials: &Monomials,
        h: Screened,
        k: impl FnOnce() -> R::Element,
    ) -> Option<R::Element> {
        let divides = |m: &Screened| m.divides_lcm(monomials, self.lead, h);
        if let Some(at) = self.units.iter().position(divides) {
            // Those that divide most often drift to the front.
            self.units.swap(at, at / 2);
            return None;
        }
        let k = k();
        if ring.is_one(&k) {
            self.units.push(h);
        } else if (self.others.iter()).any(|(m, c)| divides(m) && ring.divides(c, &k)) {
            return None;
        } else {
            self.others.push((h, k.clone()));
        }
        Some(k)
    }
}
