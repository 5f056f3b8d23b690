//! A polynomial that is reduced while a basis grows, so that a member is found before the end.

use grobcert_certificates::Row;

use crate::Error;
use crate::element::Element;
use crate::polynomial::Polynomial;
use crate::reduction::Reducers;
use crate::ring::Domain;
use crate::steps::Summand;
use crate::sum::Addend;
use crate::workspace::Workspace;

/// A polynomial f, kept as its remainder: f plus the summands.
pub(crate) struct Target<R: Domain> {
    pub(crate) remainder: Addend<R>,
    summands: Vec<Summand<R>>,
}

impl<R: Domain> Target<R> {
    pub(crate) fn new(ws: &Workspace<R>, f: &Polynomial<R>) -> Self {
        Self {
            remainder: Addend::new(&*ws.ring, f.sorted(&ws.monomials)),
            summands: Vec::new(),
        }
    }

    /// Follows a change of the monomial order.
    pub(super) fn sort(&mut self, ws: &Workspace<R>) {
        self.remainder = Self::new(ws, &self.remainder).remainder;
    }

    /// Reduces the remainder further; to the normal form, if the reducers are a basis.
    pub(crate) fn reduce(
        &mut self,
        ws: &mut Workspace<R>,
        reducers: &mut Reducers<R>,
    ) -> Result<(), Error> {
        let zero = Addend::new(&*ws.ring, Polynomial::default());
        let f = std::mem::replace(&mut self.remainder, zero);
        let remainder = reducers.remainder(ws, f, &mut self.summands)?;
        self.remainder = Addend::new(&*ws.ring, remainder);
        Ok(())
    }

    /// Reduces if one of the new elements can touch the remainder's leading term.
    pub(super) fn offer<'a>(
        &mut self,
        ws: &mut Workspace<R>,
        mut new: impl Iterator<Item = &'a Element<R>>,
        reducers: &mut Reducers<R>,
    ) -> Result<(), Error> {
        match self.remainder.monomials.first() {
            Some(&lead) if new.any(|g| ws.monomials.divides(g.lm(), lead)) => {
                self.reduce(ws, reducers)
            }
            _ => Ok(()),
        }
    }

    /// Goes on with f·g in place of f.
    pub(crate) fn multiply(
        &mut self,
        ws: &mut Workspace<R>,
        g: &Polynomial<R>,
    ) -> Result<(), Error> {
        let summands = std::mem::take(&mut self.summands);
        let row = ws.record(summands);
        let mut sum = ws.sum();
        for (monomial, coefficient) in g.terms() {
            ws.add_multiple(&mut sum, (coefficient, monomial), &self.remainder)?;
            self.summands
                .push(ws.summand(coefficient.clone(), monomial, row));
        }
        let product = ws.drain(sum)?;
        self.remainder = Addend::new(&*ws.ring, product);
        Ok(())
    }

    /// The row whose value is f minus the remainder.
    pub(crate) fn into_row(mut self, ws: &mut Workspace<R>) -> Row {
        for summand in &mut self.summands {
            summand.coefficient = ws.ring.neg(&summand.coefficient);
        }
        ws.record(self.summands)
    }
}
