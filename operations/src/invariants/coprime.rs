//! Coprime bases, which stand in for factorisation.

use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd};
use grobcert_engine::Error;

use super::meter::Meter;

/// The non-zero elements of a principal ideal domain, up to units.
pub(super) trait Divisibility {
    type Element: Clone;

    fn is_unit(&self, a: &Self::Element) -> bool;

    fn gcd(&mut self, a: &Self::Element, b: &Self::Element) -> Result<Self::Element, Error>;

    /// a, divided as often as it can be by a divisor that is no unit.
    fn without(
        &mut self,
        a: Self::Element,
        divisor: &Self::Element,
    ) -> Result<Self::Element, Error>;

    /// Pairwise coprime elements, none a unit, of whose powers each of these is a product.
    fn coprime_base(&mut self, mut open: Vec<Self::Element>) -> Result<Vec<Self::Element>, Error> {
        let mut base: Vec<Self::Element> = Vec::new();
        'open: while let Some(a) = open.pop() {
            if self.is_unit(&a) {
                continue;
            }
            for at in 0..base.len() {
                let gcd = self.gcd(&a, &base[at])?;
                if !self.is_unit(&gcd) {
                    // The product of all the elements loses a factor, so this ends.
                    let b = base.swap_remove(at);
                    open.extend([self.without(a, &gcd)?, self.without(b, &gcd)?, gcd]);
                    continue 'open;
                }
            }
            base.push(a);
        }
        Ok(base)
    }
}

/// The positive integers.
pub(super) struct Naturals<'a, 'b>(pub(super) &'a mut Meter<'b>);

impl Divisibility for Naturals<'_, '_> {
    type Element = UBig;

    fn is_unit(&self, a: &UBig) -> bool {
        a.is_one()
    }

    fn gcd(&mut self, a: &UBig, b: &UBig) -> Result<UBig, Error> {
        self.0.spend(a.bit_len() + b.bit_len())?;
        Ok(a.gcd(b))
    }

    fn without(&mut self, mut a: UBig, divisor: &UBig) -> Result<UBig, Error> {
        a.remove(divisor);
        Ok(a)
    }
}

/// The values, ascending and without repeats.
pub(super) fn distinct(values: impl IntoIterator<Item = UBig>) -> Vec<UBig> {
    let mut values: Vec<_> = values.into_iter().collect();
    values.sort_unstable();
    values.dedup();
    values
}
