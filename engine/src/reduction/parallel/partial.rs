//! What is known so far of the elements whose tails are being reduced.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use grobcert_certificates::Row;

use crate::monomial::Monomial;
use crate::polynomial::Polynomial;
use crate::sum::Domain;
use crate::waiting::lock;

/// Terms of a polynomial that has no further ones from `frontier` up.
pub(super) struct UpperTerms<R: Domain> {
    pub(super) terms: Polynomial<R>,
    pub(super) frontier: Monomial,
}

/// How far a reader has come.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub(super) terms: usize,
    version: usize,
}

impl Position {
    pub(super) fn after(terms: usize) -> Self {
        Self { terms, version: 0 }
    }
}

/// A polynomial that one thread writes from the top down while others read it.
pub(super) struct Partial<R: Domain> {
    upper: Mutex<UpperTerms<R>>,
    /// How often it has grown.
    version: AtomicUsize,
}

impl<R: Domain> Partial<R> {
    /// Shows readers that these are all the terms from `frontier` up.
    pub(super) fn publish(&self, (terms, frontier): (&Polynomial<R>, Monomial)) {
        let mut upper = lock(&self.upper);
        let known = upper.terms.len();
        upper.terms.extend_from(terms, known);
        upper.frontier = frontier;
        drop(upper);
        self.version.fetch_add(1, Ordering::Release);
    }

    /// What has been published since this position, which moves past it.
    pub(super) fn read(&self, position: &mut Position) -> Option<UpperTerms<R>> {
        let version = self.version.load(Ordering::Acquire);
        if version == position.version {
            return None;
        }
        let upper = lock(&self.upper);
        let mut terms = Polynomial::default();
        terms.extend_from(&upper.terms, position.terms);
        *position = Position {
            terms: upper.terms.len(),
            version,
        };
        Some(UpperTerms {
            terms,
            frontier: upper.frontier,
        })
    }
}

/// The partial values, by the rows of their elements.
pub(super) struct Partials<R: Domain>(Mutex<Vec<(Row, Arc<Partial<R>>)>>);

impl<R: Domain> Default for Partials<R> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<R: Domain> Partials<R> {
    /// A partial value in which nothing has been published yet.
    pub(super) fn open(&self, row: Row) -> Arc<Partial<R>> {
        let upper = UpperTerms {
            terms: Polynomial::default(),
            frontier: Monomial::ONE,
        };
        let partial = Arc::new(Partial {
            upper: Mutex::new(upper),
            version: AtomicUsize::new(0),
        });
        lock(&self.0).push((row, Arc::clone(&partial)));
        partial
    }

    pub(super) fn get(&self, row: Row) -> Option<Arc<Partial<R>>> {
        let open = lock(&self.0);
        let (_, partial) = open.iter().find(|(own, _)| *own == row)?;
        Some(Arc::clone(partial))
    }

    /// Says that the element has its value.
    pub(super) fn close(&self, row: Row) {
        lock(&self.0).retain(|(own, _)| *own != row);
    }
}
