//! Operations on ideals, by other routes than those of the certificates, and without new variables.

use std::slice;

use grobcert_certificates::sparse::Polynomial;

use super::Result;
use super::domain::integer;
use super::ideal::Ideal;
use super::module::Vector;

impl Ideal {
    /// I ∩ J.
    pub fn intersection(&self, other: &[Polynomial]) -> Result<Self> {
        self.meet(&self.other(other)?)
    }

    /// I : J, as the intersection of each I : f.
    pub fn quotient(&self, other: &[Polynomial]) -> Result<Self> {
        let one = self.module.constant(0, integer(1));
        let mut result = Self::of(self.module.clone(), vec![one])?;
        for f in other {
            result = result.meet(&self.over(&self.module.load(f)?)?)?;
        }
        Ok(result)
    }

    /// I : J^∞, by quotients until nothing is added.
    pub fn saturation(&self, other: &[Polynomial]) -> Result<Self> {
        let mut result = self.clone();
        loop {
            let next = result.quotient(other)?;
            if result.includes(&next)? {
                return Ok(result);
            }
            result = next;
        }
    }

    /// The saturation by the product of the polynomials, taken by one after the other.
    pub fn where_nonzero<'a>(
        &self,
        nonzero: impl IntoIterator<Item = &'a Polynomial>,
    ) -> Result<Self> {
        (nonzero.into_iter()).try_fold(self.clone(), |ideal, h| {
            ideal.saturation(slice::from_ref(h))
        })
    }

    /// I : f, as (I ∩ (f))/f. There are no zero divisors, as `ZZ` stands in for `ZZ/n`.
    pub(super) fn over(&self, f: &Vector) -> Result<Self> {
        let module = &self.module;
        if f.is_empty() {
            return Self::of(module.clone(), vec![module.constant(0, integer(1))]);
        }
        // Reducing (q·f, 0) by (f, −1) leaves (0, q).
        let mut divisor = [f.clone()];
        divisor[0].extend(module.constant(1, integer(-1)));
        let mut quotients = Vec::new();
        for multiple in self.common(slice::from_ref(f))? {
            let rest = module.reduce(multiple, &divisor)?;
            assert!(module.value(&rest).is_empty(), "f divides its multiples");
            quotients.push(module.moved(&rest, |_| 0));
        }
        Self::of(module.clone(), quotients)
    }

    fn meet(&self, other: &Self) -> Result<Self> {
        if self.includes(other)? {
            return Ok(other.clone());
        }
        Self::of(self.module.clone(), self.common(&other.basis)?)
    }

    /// Zassenhaus's method: the (g, g) and the (f, 0) generate (0, h) just for the common members h.
    fn common(&self, others: &[Vector]) -> Result<Vec<Vector>> {
        let (module, mut pairs) = (&self.module, others.to_vec());
        for g in &self.basis {
            let mut pair = module.moved(g, |position| position + module.rank);
            pair.extend(g.clone());
            pairs.push(pair);
        }
        let basis = module.basis(pairs, 0)?;
        let common = basis.iter().filter(|pair| module.value(pair).is_empty());
        Ok(common
            .map(|h| module.moved(h, |position| position - module.rank))
            .collect())
    }
}
