//! The monomials of a multiple of a polynomial.

use std::hint::select_unpredictable;

use super::{Monomial, Monomials, VACANT, hash};

impl Monomials {
    /// Appends the products of t with each of the factors.
    pub(crate) fn mul_all(
        &mut self,
        t: Monomial,
        factors: &[Monomial],
        products: &mut Vec<Monomial>,
    ) {
        let start = products.len();
        match self.width {
            _ if t == Monomial::ONE => return products.extend_from_slice(factors),
            1 => self.known_products::<1>(t, factors, products),
            2 => self.known_products::<2>(t, factors, products),
            3 => self.known_products::<3>(t, factors, products),
            _ => products.resize(start + factors.len(), Monomial::ONE),
        };
        for (product, &m) in products[start..].iter_mut().zip(factors) {
            if *product == Monomial::ONE {
                *product = self.mul(t, m);
            }
        }
    }

    /// Most of the products that are in the table, with 1 for the others. One that spills is not there.
    fn known_products<const WIDTH: usize>(
        &self,
        t: Monomial,
        factors: &[Monomial],
        products: &mut Vec<Monomial>,
    ) {
        let (packed, _) = self.words.as_chunks::<WIDTH>();
        let t = packed[t.index()];
        let product =
            |m: &Monomial| std::array::from_fn::<_, WIDTH, _>(|k| t[k] + packed[m.index()][k]);
        // No branch depends on a load, so that the loads overlap. Few products lie beyond two slots.
        let (slots, wrap) = (&self.slots[..], self.slots.len() - 1);
        let guess = |m: &Monomial| {
            let hash = hash(&product(m));
            let [a, b] = [0, 1].map(|k| slots[(hash as usize + k) & wrap]);
            Monomial(select_unpredictable(a.hash == hash, a.id, b.id))
        };
        let start = products.len();
        products.extend(factors.iter().map(guess));
        for (guess, m) in products[start..].iter_mut().zip(factors) {
            let stored = packed[guess.index().min(packed.len() - 1)];
            let differences = (stored.iter().zip(product(m))).fold(0, |bits, (a, b)| bits | a ^ b);
            let right = (differences == 0) & (guess.0 != VACANT.id);
            *guess = select_unpredictable(right, *guess, Monomial::ONE);
        }
    }
}
