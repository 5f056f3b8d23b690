//! Finds the pairs whose leading terms are not coprime, without a look at the others.

use crate::algorithm::basis::SignatureBasis;
use crate::monomial::Monomials;
use crate::sum::Domain;

/// With no more roots than this, coprime pairs cost too little to give up format 1 for.
const FEW_ROOTS: usize = 64;

#[derive(Default)]
pub(super) struct Overlaps {
    /// The positions of the elements whose leading coefficients are no units.
    non_units: Vec<u32>,
}

impl Overlaps {
    /// Whether there are likely to be many coprime pairs.
    pub(super) fn pay(monomials: &Monomials, roots: usize) -> bool {
        monomials.has_many_variables() && roots > FEW_ROOTS
    }

    /// The earlier elements, ascending, whose leading terms have a factor in common with that of the
    /// one that has just joined the basis.
    pub(super) fn of_newest<R: Domain>(
        &mut self,
        ring: &R,
        monomials: &Monomials,
        basis: &SignatureBasis<R>,
    ) -> Vec<u32> {
        let element = |k: u32| &basis.elements[k as usize].element;
        let new = basis.elements.len() as u32 - 1;
        let g = element(new);
        let mut found = basis.leads.sharing(monomials, g.lm());
        found.pop_if(|last| *last == new);
        if !ring.is_one(g.lc()) {
            found.extend(self.non_units.iter().filter(|&&old| {
                let h = element(old);
                monomials.coprime(g.lm(), h.lm()) && !ring.is_one(&ring.gcd(g.lc(), h.lc()))
            }));
            found.sort();
            self.non_units.push(new);
        }
        found
    }
}
