//! A polynomial that is reduced while a basis grows, so that a member is found before the end.

use grobcert_certificates::Row;

use crate::Error;
use crate::budget::Cost;
use crate::element::Element;
use crate::polynomial::Polynomial;
use crate::reduction::Reducers;
use crate::steps::Summand;
use crate::sum::{Addend, Domain, Sum};
use crate::workspace::Workspace;

/// The summands of a division that takes some milliseconds.
const LONG: usize = 1 << 14;

/// A polynomial f, kept as its remainder: f plus the summands.
pub(crate) struct Target<R: Domain> {
    pub(crate) remainder: Addend<R>,
    summands: Vec<Summand<R>>,
    /// Empty, and kept for its buffers.
    sum: Sum<R>,
}

impl<R: Domain> Target<R> {
    pub(crate) fn new(ws: &Workspace<R>, f: &Polynomial<R>) -> Self {
        Self {
            remainder: Addend::new(&*ws.ring, f.sorted(&ws.monomials)),
            summands: Vec::new(),
            sum: Sum::default(),
        }
    }

    /// The polynomial that has this remainder after these summands have been added.
    pub(super) fn reduced(remainder: Addend<R>, summands: Vec<Summand<R>>) -> Self {
        Self {
            remainder,
            summands,
            sum: Sum::default(),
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
        self.sum.renew(&mut ws.monomials);
        for (monomial, coefficient) in g.terms() {
            let mut cost = Cost::default();
            cost.count_multiple(&*ws.ring, coefficient, &self.remainder);
            let summand = Summand::new(coefficient.clone(), monomial, row);
            cost.bytes = summand.bytes(&*ws.ring);
            ws.charge(&cost)?;
            self.summands.push(summand);
            (self.sum).add_multiple(
                &ws.ring,
                &mut ws.monomials,
                (coefficient, monomial),
                (&self.remainder, 0),
            );
        }
        let product = self.sum.drain(&ws.ring, &ws.monomials);
        (ws.budget).spend(Cost::of_draining(product.len()), &ws.monomials)?;
        self.remainder = Addend::new(&*ws.ring, product);
        Ok(())
    }

    /// Whether so much was subtracted that a checker should not have to find it again.
    pub(crate) fn is_long(&self) -> bool {
        self.summands.len() > LONG
    }

    /// The row whose value is f minus the remainder.
    pub(crate) fn into_row(mut self, ws: &mut Workspace<R>) -> Row {
        for summand in &mut self.summands {
            summand.coefficient = ws.ring.neg(&summand.coefficient);
        }
        ws.record(self.summands)
    }
}
