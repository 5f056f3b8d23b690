//! The module representation of every element, shared: each row is made from earlier rows.

use grobcert_certificates::Row;

use crate::element::Element;
use crate::monomial::Monomial;
use crate::ring::Pid;
use crate::sum::Domain;

/// A term times a row.
pub(crate) struct Summand<R: Pid> {
    pub(crate) coefficient: R::Element,
    pub(crate) monomial: Monomial,
    pub(crate) row: u32,
}

impl<R: Pid> Summand<R> {
    #[inline]
    pub(crate) fn new(coefficient: R::Element, monomial: Monomial, row: Row) -> Self {
        Self {
            coefficient,
            monomial,
            row: row as u32,
        }
    }

    #[inline]
    pub(crate) fn bytes(&self, ring: &R) -> usize {
        size_of::<Self>() + 8 * ring.words(&self.coefficient)
    }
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

    /// Gives a row that was taken ahead of time its summands.
    pub(crate) fn fill(&mut self, row: Row, summands: Vec<Summand<R>>) {
        self.steps[row - self.generators] = Step::Sum(summands);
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
