//! What `ZZ[i]` and `K[t]` have in common: a base ring, and one symbol adjoined to it.

use grobcert_certificates::Coefficient;

use super::{Arithmetic, Certified, Pid};

/// An element of the base ring.
type Scalar<R> = <<R as Extension>::Base as Pid>::Element;

pub(crate) trait Extension: Pid + Sized {
    type Base: Certified;

    fn base(&self) -> &Self::Base;

    /// The coefficients of the powers of the symbol, from 1 up. The last is not zero.
    fn powers(a: &Self::Element) -> &[Scalar<Self>];

    /// The element with these coefficients, which may be any.
    fn evaluate(&self, powers: Vec<Scalar<Self>>) -> Self::Element;
}

impl<R: Extension> Arithmetic for R {}

impl<R: Extension> Certified for R {
    fn decode(&self, coefficient: &Coefficient) -> Option<R::Element> {
        let Coefficient::Powers(scalars) = coefficient else {
            return None;
        };
        let powers = scalars.iter().cloned().map(Coefficient::Scalar);
        let powers = powers.map(|c| self.base().decode(&c));
        let element = self.evaluate(powers.collect::<Option<_>>()?);
        // Fewer come back if the last was zero, or was that of i².
        (R::powers(&element).len() == scalars.len()).then_some(element)
    }

    fn encode(&self, a: &R::Element) -> Coefficient {
        let scalar = |c| match self.base().encode(c) {
            Coefficient::Scalar(scalar) => scalar,
            _ => unreachable!("a base ring has no symbol"),
        };
        Coefficient::Powers(R::powers(a).iter().map(scalar).collect())
    }
}
