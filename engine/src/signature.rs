//! Module monomials and their orders.

use std::cmp::Ordering;

use grobcert_certificates::ModuleOrder;

use crate::element::Element;
use crate::monomial::{Monomial, Monomials};
use crate::sum::Domain;

/// The module monomial `monomial · e_index`. Under Schreyer's order the monomial is stored times the
/// leading monomial of the root, which turns that order into term over position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Signature {
    pub(crate) index: u32,
    pub(crate) monomial: Monomial,
}

impl Signature {
    pub(crate) fn times(self, t: Monomial, monomials: &mut Monomials) -> Self {
        Self {
            index: self.index,
            monomial: monomials.mul(t, self.monomial),
        }
    }
}

/// A signature divided by a leading monomial. Of two multiples with one leading monomial, the one
/// with the larger ratio has the larger signature; of two with one signature, the smaller lead.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ratio {
    pub(crate) signature: Signature,
    pub(crate) lead: Monomial,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct SignatureOrder {
    pub(crate) module: ModuleOrder,
    /// Whether signatures take their turns degree by degree. That is only for homogeneous roots under
    /// Schreyer's order, where no reduction and no criterion compares two of different degrees.
    by_degree: bool,
}

impl SignatureOrder {
    pub(crate) fn new(module: ModuleOrder) -> Self {
        Self {
            module,
            by_degree: false,
        }
    }

    pub(crate) fn by_degree() -> Self {
        Self {
            module: ModuleOrder::Schreyer,
            by_degree: true,
        }
    }

    /// The signature e_index of a root.
    pub(crate) fn unit<R: Domain>(self, index: usize, root: &Element<R>) -> Signature {
        let shifted = self.module == ModuleOrder::Schreyer && !root.is_zero();
        Signature {
            index: index as u32,
            monomial: if shifted { root.lm() } else { Monomial::ONE },
        }
    }

    #[inline]
    fn combine(self, a: Signature, b: Signature, terms: impl FnOnce() -> Ordering) -> Ordering {
        let positions = a.index.cmp(&b.index);
        match self.module {
            ModuleOrder::Pot => positions.then_with(terms),
            _ => terms().then(positions),
        }
    }

    #[inline]
    pub(crate) fn cmp(self, monomials: &Monomials, a: Signature, b: Signature) -> Ordering {
        let degrees = match self.by_degree {
            true => (monomials.degree(a.monomial)).cmp(&monomials.degree(b.monomial)),
            false => Ordering::Equal,
        };
        degrees.then_with(|| self.combine(a, b, || monomials.cmp(a.monomial, b.monomial)))
    }

    #[inline]
    pub(crate) fn cmp_ratios(self, monomials: &Monomials, a: Ratio, b: Ratio) -> Ordering {
        self.combine(a.signature, b.signature, || {
            monomials.cmp_products(
                [a.signature.monomial, b.lead],
                [b.signature.monomial, a.lead],
            )
        })
    }
}
