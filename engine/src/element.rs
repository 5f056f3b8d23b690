//! Polynomials of the ideal, whose tails another thread may still be reducing.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock};

use grobcert_certificates::Row;

use crate::monomial::Monomial;
use crate::polynomial::Polynomial;
use crate::ring::Domain;
use crate::sum::Addend;
use crate::waiting::lock;

/// A polynomial of the ideal with the row that represents it. Its leading term is always known.
pub(crate) struct Element<R: Domain> {
    lm: Monomial,
    pub(crate) row: Row,
    body: Arc<Body<R>>,
}

struct Body<R: Domain> {
    lc: Option<R::Element>,
    value: OnceLock<Addend<R>>,
    /// Until there is a value: its upper part, and how often that has grown.
    upper: Mutex<Upper<R>>,
    editions: AtomicUsize,
}

/// Terms of a polynomial that has no further ones from `frontier` up.
pub(crate) struct Upper<R: Domain> {
    pub(crate) terms: Polynomial<R>,
    pub(crate) frontier: Monomial,
}

/// What a reader of an element has not seen yet.
pub(crate) enum News<'a, R: Domain> {
    Whole(&'a Addend<R>),
    More(Upper<R>),
    Nothing,
}

/// How far a reader has come.
#[derive(Clone, Copy)]
pub(crate) struct Bookmark {
    pub(crate) terms: usize,
    edition: usize,
}

impl Bookmark {
    pub(crate) fn after(terms: usize) -> Self {
        Self { terms, edition: 0 }
    }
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
        let upper = Upper {
            terms: Polynomial::default(),
            frontier: lm,
        };
        let body = Body {
            lc,
            value: OnceLock::new(),
            upper: Mutex::new(upper),
            editions: AtomicUsize::new(0),
        };
        Self {
            lm,
            row,
            body: Arc::new(body),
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

    /// The polynomial, if its tail is done by now. No choice may depend on whether it is.
    #[inline]
    pub(crate) fn finished(&self) -> Option<&Addend<R>> {
        self.body.value.get()
    }

    /// The polynomial of an element that its reducers have settled.
    pub(crate) fn value(&self) -> &Addend<R> {
        self.finished().expect("the element is settled")
    }

    /// Shows readers that these are all the terms from `frontier` up.
    pub(crate) fn publish(&self, terms: &Polynomial<R>, frontier: Monomial) {
        let mut upper = lock(&self.body.upper);
        let known = upper.terms.len();
        upper.terms.extend_from(terms, known);
        upper.frontier = frontier;
        drop(upper);
        self.body.editions.fetch_add(1, Ordering::Release);
    }

    pub(crate) fn complete(&self, value: Addend<R>) {
        self.body.value.get_or_init(|| value);
        lock(&self.body.upper).terms = Polynomial::default();
    }

    /// Moves the bookmark past [`News::More`].
    pub(crate) fn news(&self, bookmark: &mut Bookmark) -> News<'_, R> {
        if let Some(value) = self.finished() {
            return News::Whole(value);
        }
        let edition = self.body.editions.load(Ordering::Acquire);
        if edition == bookmark.edition {
            return News::Nothing;
        }
        let upper = lock(&self.body.upper);
        // Completion empties the upper part, but only after it has set the value.
        if let Some(value) = self.finished() {
            return News::Whole(value);
        }
        let mut terms = Polynomial::default();
        terms.extend_from(&upper.terms, bookmark.terms);
        *bookmark = Bookmark {
            terms: upper.terms.len(),
            edition,
        };
        News::More(Upper {
            terms,
            frontier: upper.frontier,
        })
    }
}

/// A term times an element.
pub(crate) struct Multiple<R: Domain> {
    pub(crate) coefficient: R::Element,
    pub(crate) monomial: Monomial,
    pub(crate) element: Element<R>,
}

impl<R: Domain> PartialEq for Multiple<R> {
    fn eq(&self, other: &Self) -> bool {
        self.coefficient == other.coefficient
            && self.monomial == other.monomial
            && Arc::ptr_eq(&self.element.body, &other.element.body)
    }
}
