//! The module representation of every element, shared: each row is made from earlier rows.

use std::sync::Arc;

use grobcert_certificates::Row;

use crate::monomial::Monomial;
use crate::ring::{Domain, Pid};
use crate::sum::Addend;

/// A polynomial of the ideal with the row that represents it.
pub(crate) struct Element<R: Domain> {
    pub(crate) value: Arc<Addend<R>>,
    pub(crate) row: Row,
}

impl<R: Domain> Clone for Element<R> {
    fn clone(&self) -> Self {
        Self {
            value: Arc::clone(&self.value),
            row: self.row,
        }
    }
}

impl<R: Domain> Element<R> {
    pub(crate) fn is_zero(&self) -> bool {
        self.value.is_zero()
    }

    /// The leading monomial of a non-zero element.
    #[inline]
    pub(crate) fn lm(&self) -> Monomial {
        self.value.monomials[0]
    }

    /// The leading coefficient of a non-zero element.
    #[inline]
    pub(crate) fn lc(&self) -> &R::Element {
        &self.value.coefficients[0]
    }
}

/// A term times an element.
pub(crate) struct Multiple<R: Domain> {
    pub(crate) coefficient: R::Element,
    pub(crate) monomial: Monomial,
    pub(crate) element: Element<R>,
}

/// A term times a row.
pub(crate) struct Summand<R: Pid> {
    pub(crate) coefficient: R::Element,
    pub(crate) monomial: Monomial,
    pub(crate) row: u32,
}

pub(crate) enum Step<R: Domain> {
    Sum(Vec<Summand<R>>),
    Koszul(Element<R>, Element<R>),
}

impl<R: Domain> Step<R> {
    pub(crate) fn rows(&self) -> impl Iterator<Item = Row> {
        let (summands, pair) = match self {
            Self::Sum(summands) => (summands.as_slice(), None),
            Self::Koszul(a, b) => ([].as_slice(), Some([a.row, b.row])),
        };
        (summands.iter().map(|summand| summand.row as Row)).chain(pair.into_iter().flatten())
    }
}

pub(crate) struct Steps<R: Domain> {
    /// The number of rows that no step makes.
    pub(crate) generators: usize,
    pub(crate) steps: Vec<Step<R>>,
}

impl<R: Domain> Steps<R> {
    pub(crate) fn rows(&self) -> usize {
        self.generators + self.steps.len()
    }

    pub(crate) fn push(&mut self, step: Step<R>) -> Row {
        self.steps.push(step);
        self.rows() - 1
    }

    /// Marks the generators, the given rows, and all rows that those are made from.
    pub(crate) fn ancestry(&self, rows: impl IntoIterator<Item = Row>) -> Vec<bool> {
        let mut needed = vec![false; self.rows()];
        for row in (0..self.generators).chain(rows) {
            needed[row] = true;
        }
        for (k, step) in self.steps.iter().enumerate().rev() {
            if needed[self.generators + k] {
                step.rows().for_each(|row| needed[row] = true);
            }
        }
        needed
    }
}
