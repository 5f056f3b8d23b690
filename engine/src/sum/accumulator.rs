//! Where the multiply-adds happen: numbered cells, each holding one coefficient.

use std::ops::Range;

use super::cells::Cells;
use crate::monomial::Monomial;
use crate::ring::{Arithmetic, Pid};

/// A PID with the accumulator that suits it: what the algorithms are generic over.
pub(crate) trait Domain: Arithmetic {
    type Accumulator: Accumulator<Self>;
}

pub(crate) trait Accumulator<R: Pid>: Default + Send + Sync {
    /// What the accumulator precomputes for a polynomial that is added many times.
    type Packed: Send + Sync;

    fn pack(ring: &R, coefficients: &[R::Element]) -> Self::Packed;

    /// Provides at least this many cells. New ones hold zero.
    fn reserve(&mut self, ring: &R, cells: usize);

    /// Adds `factor` times the coefficients at the positions `terms` into their `cells`: the
    /// coefficient at position k goes to `cells[k - terms.start]`. The cells are distinct.
    fn add_multiple(
        &mut self,
        ring: &R,
        factor: &R::Element,
        source: (&[R::Element], &Self::Packed),
        terms: Range<usize>,
        cells: &[u32],
    );

    /// Like [`Self::add_multiple`], from position `first` on and into the cells of these monomials.
    fn add_at(
        &mut self,
        ring: &R,
        factor: &R::Element,
        source: (&[R::Element], &Self::Packed),
        (first, targets): (usize, &[Monomial]),
        cells: &mut Cells,
    ) {
        self.reserve(ring, cells.extent());
        let cells = cells.gather(targets);
        self.add_multiple(ring, factor, source, first..first + cells.len(), cells);
    }

    /// Returns the content of a cell and leaves zero.
    fn take(&mut self, ring: &R, cell: u32) -> R::Element;

    /// The same into a place, which spares the processor a copy that it has to wait for. Returns whether
    /// the content is other than zero; if not, the place is zero or as it was.
    #[inline(always)]
    fn take_into(&mut self, ring: &R, cell: u32, place: &mut R::Element) -> bool {
        *place = self.take(ring, cell);
        !ring.is_zero(place)
    }

    /// Takes each of the cells.
    fn take_all(&mut self, ring: &R, cells: &[u32]) -> Vec<R::Element> {
        cells.iter().map(|&cell| self.take(ring, cell)).collect()
    }

    /// Multiplies all cells by a unit, if that saves work on the terms that are yet to be taken.
    /// Returns whether it has. That depends on the ring alone.
    fn scale(&mut self, _ring: &R, _unit: &R::Element) -> bool {
        false
    }

    /// Says that all cells hold zero and none is in use.
    fn reset(&mut self) {}
}

/// The accumulator for any ring: an element in each cell.
pub(crate) struct Plain<R: Pid>(pub(super) Vec<R::Element>);

impl<R: Pid> Default for Plain<R> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<R: Pid> Accumulator<R> for Plain<R> {
    type Packed = ();

    fn pack(_: &R, _: &[R::Element]) {}

    fn reserve(&mut self, ring: &R, cells: usize) {
        if self.0.len() < cells {
            self.0.resize(cells, ring.zero());
        }
    }

    fn add_multiple(
        &mut self,
        ring: &R,
        factor: &R::Element,
        (coefficients, ()): (&[R::Element], &()),
        terms: Range<usize>,
        cells: &[u32],
    ) {
        for (coefficient, &cell) in coefficients[terms].iter().zip(cells) {
            let cell = &mut self.0[cell as usize];
            *cell = ring.add(cell, &ring.mul(factor, coefficient));
        }
    }

    fn take(&mut self, ring: &R, cell: u32) -> R::Element {
        std::mem::replace(&mut self.0[cell as usize], ring.zero())
    }
}
