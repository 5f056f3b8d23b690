//! A polynomial under construction: multiples are added in place, and terms leave from the top.

mod accumulator;
mod addend;
mod cells;
mod denominator;
mod digits;
mod integers;
mod kernel;
mod limbs;
mod powers;
mod queue;
mod ranked;
mod residues;
mod strays;
#[cfg(test)]
mod tests;

pub(crate) use accumulator::{Accumulator, Domain, Plain};
pub(crate) use addend::Addend;

use crate::monomial::{Monomial, Monomials};
use crate::polynomial::Polynomial;
use cells::Cells;
use integers::IntegerCells;
use queue::MonomialQueue;

pub(crate) struct Sum<R: Domain> {
    accumulator: R::Accumulator,
    cells: Cells,
    /// The monomials that have a cell.
    queue: MonomialQueue,
    products: Vec<Monomial>,
}

impl<R: Domain> Default for Sum<R> {
    fn default() -> Self {
        Self {
            accumulator: R::Accumulator::default(),
            cells: Cells::default(),
            queue: MonomialQueue::default(),
            products: Vec::new(),
        }
    }
}

impl<R: Domain> Sum<R> {
    /// Readies a sum that has no terms left for its next use.
    pub(crate) fn renew(&mut self, monomials: &mut Monomials) {
        self.cells.reset();
        self.accumulator.reset();
        self.queue.renew(monomials);
    }

    /// Adds `factor` times the coefficients of `addend` from position `first` on, at the monomials
    /// `targets`, which descend.
    #[inline(always)]
    pub(crate) fn add(
        &mut self,
        ring: &R,
        monomials: &Monomials,
        factor: &R::Element,
        (addend, first): (&Addend<R>, usize),
        targets: &[Monomial],
    ) {
        let used = self.cells.admit(monomials.len(), targets.len());
        let source = addend.source(ring);
        self.accumulator
            .add_at(ring, factor, source, (first, targets), &mut self.cells);
        self.queue.extend(monomials, self.cells.opened(used));
    }

    /// Adds a term times the terms of `addend` from position `first` on.
    pub(crate) fn add_multiple(
        &mut self,
        ring: &R,
        monomials: &mut Monomials,
        (factor, t): (&R::Element, Monomial),
        (addend, first): (&Addend<R>, usize),
    ) {
        let mut products = std::mem::take(&mut self.products);
        products.clear();
        monomials.mul_all(t, &addend.monomials[first..], &mut products);
        self.add(ring, monomials, factor, (addend, first), &products);
        self.products = products;
    }

    /// Like [`Accumulator::scale`].
    pub(crate) fn scale(&mut self, ring: &R, unit: &R::Element) -> bool {
        self.accumulator.scale(ring, unit)
    }

    /// The monomial that [`Self::pop`] would return.
    #[inline]
    pub(crate) fn peek(&mut self, monomials: &Monomials) -> Option<Monomial> {
        self.queue.peek(monomials)
    }

    /// Removes the highest term that anything was added at. It may have cancelled to zero.
    #[inline(always)]
    pub(crate) fn pop(
        &mut self,
        ring: &R,
        monomials: &Monomials,
    ) -> Option<(Monomial, R::Element)> {
        let m = self.queue.pop(monomials)?;
        Some((m, self.accumulator.take(ring, self.cells.close(m))))
    }

    /// Like [`Self::pop`], with [`Accumulator::take_into`].
    #[inline(always)]
    pub(crate) fn pop_into(
        &mut self,
        ring: &R,
        monomials: &Monomials,
        place: &mut R::Element,
    ) -> Option<(Monomial, bool)> {
        let m = self.queue.pop(monomials)?;
        let cell = self.cells.close(m);
        Some((m, self.accumulator.take_into(ring, cell, place)))
    }

    /// Removes all terms.
    pub(crate) fn drain(&mut self, ring: &R, monomials: &Monomials) -> Polynomial<R> {
        let terms = std::iter::from_fn(|| self.queue.pop(monomials));
        let (mut monomials, cells): (Vec<_>, Vec<_>) =
            terms.map(|m| (m, self.cells.close(m))).unzip();
        let mut coefficients = self.accumulator.take_all(ring, &cells);
        let mut kept = coefficients.iter().map(|c| !ring.is_zero(c));
        monomials.retain(|_| kept.next() == Some(true));
        coefficients.retain(|c| !ring.is_zero(c));
        Polynomial {
            monomials,
            coefficients,
        }
    }
}
