//! Polynomials of the ideal, each with the row that represents it.

use std::sync::{Arc, OnceLock};

use grobcert_certificates::Row;

use crate::monomial::{Monomial, Monomials};
use crate::sum::{Addend, Domain};

/// A polynomial of the ideal. Its leading term is always known, and its value may be set later.
pub(crate) struct Element<R: Domain> {
    lm: Monomial,
    pub(crate) row: Row,
    body: Arc<Body<R>>,
}

struct Body<R: Domain> {
    lc: Option<R::Element>,
    value: OnceLock<Addend<R>>,
}

impl<R: Domain> Clone for Element<R> {
    fn clone(&self) -> Self {
        Self {
            lm: self.lm,
            row: self.row,
            body: Arc::clone(&self.body),
        }
    }
}

impl<R: Domain> Element<R> {
    pub(crate) fn new(value: Addend<R>, row: Row) -> Self {
        let element = Self::pending(value.terms().next().map(|(m, c)| (m, c.clone())), row);
        element.complete(value);
        element
    }

    /// An element of which only the leading term, if there is one, is known so far.
    pub(crate) fn pending(lead: Option<(Monomial, R::Element)>, row: Row) -> Self {
        let (lm, lc) = lead.unzip();
        let lm = lm.unwrap_or(Monomial::ONE);
        let value = OnceLock::new();
        Self {
            lm,
            row,
            body: Arc::new(Body { lc, value }),
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.body.lc.is_none()
    }

    /// The leading monomial of a non-zero element.
    #[inline]
    pub(crate) fn lm(&self) -> Monomial {
        self.lm
    }

    #[inline]
    pub(crate) fn lc(&self) -> &R::Element {
        self.body.lc.as_ref().expect("the element is not zero")
    }

    /// The polynomial, if it is known by now. No choice may depend on whether it is.
    #[inline]
    pub(crate) fn finished(&self) -> Option<&Addend<R>> {
        self.body.value.get()
    }

    /// The polynomial of an element that its reducers have settled.
    pub(crate) fn value(&self) -> &Addend<R> {
        self.finished().expect("the element is settled")
    }

    pub(crate) fn complete(&self, value: Addend<R>) {
        self.body.value.get_or_init(|| value);
    }

    /// 1 times the element.
    pub(crate) fn once(&self, ring: &R) -> Multiple<R> {
        Multiple {
            coefficient: ring.one(),
            monomial: Monomial::ONE,
            element: self.clone(),
        }
    }

    /// The multiple with this coefficient whose leading monomial is `lead`.
    pub(crate) fn lifted(
        &self,
        monomials: &mut Monomials,
        coefficient: R::Element,
        lead: Monomial,
    ) -> Multiple<R> {
        Multiple {
            coefficient,
            monomial: monomials.div(lead, self.lm),
            element: self.clone(),
        }
    }
}

/// A term times an element.
pub(crate) struct Multiple<R: Domain> {
    pub(crate) coefficient: R::Element,
    pub(crate) monomial: Monomial,
    pub(crate) element: Element<R>,
}

impl<R: Domain> Clone for Multiple<R> {
    fn clone(&self) -> Self {
        Self {
            coefficient: self.coefficient.clone(),
            monomial: self.monomial,
            element: self.element.clone(),
        }
    }
}

impl<R: Domain> PartialEq for Multiple<R> {
    fn eq(&self, other: &Self) -> bool {
        self.coefficient == other.coefficient
            && self.monomial == other.monomial
            && Arc::ptr_eq(&self.element.body, &other.element.body)
    }
}
