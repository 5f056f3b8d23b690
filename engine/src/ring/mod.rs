//! Coefficient rings.

mod adjoined;
mod euclid;
mod extension;
mod field;
mod gaussian;
mod image;
mod integers;
mod prime;
mod prime_field;
mod rationals;
#[cfg(test)]
pub(crate) mod samples;
mod tagged;
#[cfg(test)]
mod tests;
mod univariate;

use std::any::Any;
use std::cmp::Ordering;
use std::fmt::Debug;

use grobcert_certificates::Coefficient;

pub(crate) use adjoined::{Adjoined, Value};
pub(crate) use extension::Extension;
pub(crate) use gaussian::GaussianIntegers;
pub(crate) use image::Image;
pub(crate) use integers::{Integers, Integral};
pub(crate) use prime::Prime;
pub(crate) use prime_field::{PrimeField, WordField};
pub(crate) use rationals::{Fraction, Rationals, cancel, include};
pub(crate) use tagged::TaggedIntegers;
pub(crate) use univariate::Univariate;

/// Whether the ring is QQ or a prime field.
pub(crate) fn is_field(ring: &dyn Any) -> bool {
    ring.is::<Rationals>() || ring.is::<WordField>() || ring.is::<PrimeField>()
}

/// An effective principal ideal domain.
///
/// The value of the implementing type is the ring itself, so it can hold a modulus or the like.
/// Equal elements must compare equal, and each method must depend on its arguments alone. The
/// functions of [`custom`](crate::custom) compute over any such ring.
pub trait Pid: Send + Sync + 'static {
    /// An element of the ring.
    type Element: Clone + PartialEq + Debug + Send + Sync + 'static;

    /// 0.
    fn zero(&self) -> Self::Element;

    /// 1.
    fn one(&self) -> Self::Element;

    /// a + b.
    fn add(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// −a.
    fn neg(&self, a: &Self::Element) -> Self::Element;

    /// a·b.
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// a/b, if b divides a. The divisor is not zero.
    fn divide(&self, a: &Self::Element, b: &Self::Element) -> Option<Self::Element>;

    /// Bézout coefficients: (u, v) such that u·a + v·b generates the ideal (a, b). Neither a nor b
    /// is zero.
    fn bezout(&self, a: &Self::Element, b: &Self::Element) -> (Self::Element, Self::Element);

    /// The unit u for which u·a is in unit normal form, the chosen one among the associates of a.
    /// The normal form of a unit is 1, and a is not zero.
    fn normalizing_unit(&self, a: &Self::Element) -> Self::Element;

    /// Whether a is 0.
    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == self.zero()
    }

    /// Whether a is 1.
    fn is_one(&self, a: &Self::Element) -> bool {
        *a == self.one()
    }

    /// Whether b is a multiple of a. Either may be zero.
    fn divides(&self, a: &Self::Element, b: &Self::Element) -> bool {
        self.is_zero(b) || !self.is_zero(a) && self.divide(b, a).is_some()
    }

    /// The generator of the ideal (a, b) in unit normal form. Either may be zero.
    fn gcd(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        let gcd = match (self.is_zero(a), self.is_zero(b)) {
            (true, true) => return self.zero(),
            (true, false) => b.clone(),
            (false, true) => a.clone(),
            (false, false) => {
                let (u, v) = self.bezout(a, b);
                self.add(&self.mul(&u, a), &self.mul(&v, b))
            }
        };
        self.mul(&self.normalizing_unit(&gcd), &gcd)
    }

    /// Division with remainder: (q, r) with a = q·b + r, where r is 0 if b divides a. The divisor
    /// is in unit normal form. The reduced basis is unique if r depends only on a modulo b.
    ///
    /// A ring without remainders keeps the default, which divides exactly or not at all.
    fn div_rem(&self, a: &Self::Element, b: &Self::Element) -> (Self::Element, Self::Element) {
        match self.divide(a, b) {
            Some(quotient) => (quotient, self.zero()),
            None => (self.zero(), a.clone()),
        }
    }

    /// A total preorder by size, which only breaks ties.
    fn compare_size(&self, a: &Self::Element, b: &Self::Element) -> Ordering {
        self.words(a).cmp(&self.words(b))
    }

    /// About how many machine words a takes, to estimate work and memory.
    fn words(&self, _a: &Self::Element) -> usize {
        1
    }
}

/// The operations that the engine derives from those of a PID, where a ring has no faster way.
pub(crate) trait Arithmetic: Pid + Sized {
    /// Like `div_rem`, with the least remainder rather than the canonical one. It is used
    /// for everything but results, and changes only the speed.
    fn least_div_rem(
        &self,
        a: &Self::Element,
        b: &Self::Element,
    ) -> (Self::Element, Self::Element) {
        self.div_rem(a, b)
    }

    /// −a, in the place of a.
    fn negated(&self, a: Self::Element) -> Self::Element {
        self.neg(&a)
    }

    /// Multiplies a by a unit other than 1.
    fn scale(&self, a: &mut Self::Element, unit: &Self::Element) {
        *a = self.mul(a, unit);
    }

    /// Like [`Self::scale`], for many elements.
    fn scale_all(&self, all: &mut dyn Iterator<Item = &mut Self::Element>, unit: &Self::Element) {
        all.for_each(|a| self.scale(a, unit));
    }

    /// The work of bringing a long sum of products to the form a, beyond reading it.
    fn work_of_cancelling(&self, _a: &Self::Element) -> usize {
        0
    }

    /// a/b, where b is known to divide a.
    fn exact(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        self.divide(a, b).expect("the division is exact")
    }

    /// Makes `c` its remainder by a leading coefficient, the canonical or else the least one, and
    /// `factor` the negated quotient.
    #[inline(always)]
    fn eliminate(&self, [c, factor]: [&mut Self::Element; 2], lc: &Self::Element, canonical: bool) {
        eliminate(self, [c, factor], lc, canonical);
    }

    /// lcm(a, b)/a up to a unit, and in unit normal form if b is: what a must be multiplied by for
    /// b to divide it.
    fn complement(&self, a: &Self::Element, b: &Self::Element) -> Self::Element {
        if self.divides(b, a) {
            return self.one();
        }
        self.exact(b, &self.gcd(a, b))
    }
}

/// A ring that certificates can speak of.
pub(crate) trait Certified: Arithmetic {
    /// `None` if the coefficient is no element of this ring.
    fn decode(&self, coefficient: &Coefficient) -> Option<Self::Element>;

    fn encode(&self, element: &Self::Element) -> Coefficient;
}

/// [`Arithmetic::eliminate`] for any elements.
#[inline]
fn eliminate<R: Arithmetic>(
    ring: &R,
    [c, factor]: [&mut R::Element; 2],
    lc: &R::Element,
    canonical: bool,
) {
    let quotient;
    (quotient, *c) = match canonical {
        _ if ring.is_one(lc) => (std::mem::replace(c, ring.zero()), ring.zero()),
        true => ring.div_rem(c, lc),
        false => ring.least_div_rem(c, lc),
    };
    *factor = ring.negated(quotient);
}
