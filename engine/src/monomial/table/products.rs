//! The monomials of a multiple of a polynomial.

use super::{Monomial, Monomials};

impl Monomials {
    /// Appends the products of t with each of the factors.
    pub(crate) fn mul_all(
        &mut self,
        t: Monomial,
        factors: &[Monomial],
        products: &mut Vec<Monomial>,
    ) {
        let start = products.len();
        products.extend_from_slice(factors);
        if t == Monomial::ONE {
            return;
        }
        for batch in products[start..].chunks_mut(u64::BITS as usize) {
            let mut missed = match self.width {
                1 => self.guess_products::<1>(t, batch),
                2 => self.guess_products::<2>(t, batch),
                3 => self.guess_products::<3>(t, batch),
                _ => u64::MAX >> (u64::BITS as usize - batch.len()),
            };
            while missed != 0 {
                let m = &mut batch[missed.trailing_zeros() as usize];
                (*m, missed) = (self.mul(t, *m), missed & (missed - 1));
            }
        }
    }

    /// Replaces each factor by its product with t if that is in its first slot, as most are. Returns the
    /// set of the others. A product that spills is in no slot.
    #[inline(never)]
    fn guess_products<const WIDTH: usize>(&self, t: Monomial, factors: &mut [Monomial]) -> u64 {
        let (packed, slots) = (self.words.as_chunks::<WIDTH>().0, &self.slots);
        let (t, mut missed) = (packed[t.index()], 0u64);
        // No branch depends on a load, so that the loads overlap.
        for m in factors.iter_mut().rev() {
            let product: [u64; WIDTH] = std::array::from_fn(|k| t[k] + packed[m.index()][k]);
            let guess = slots.guess(&product);
            let stored = packed[guess.index()];
            let is_wrong = (0..WIDTH).fold(0, |bits, k| bits | stored[k] ^ product[k]) != 0;
            *m = std::hint::select_unpredictable(is_wrong, *m, guess);
            missed = 2 * missed + u64::from(is_wrong);
        }
        missed
    }
}
