//! An accumulator whose cells are handed out to monomials as they turn up.

use std::ops::Range;

use super::{Accumulator, Addend};
use crate::monomial::Monomial;
use crate::ring::Domain;

const ABSENT: u32 = u32::MAX;

pub(super) struct Cells<R: Domain> {
    accumulator: R::Accumulator,
    /// The cell of each monomial, or `ABSENT`.
    cell_of: Vec<u32>,
    /// How many cells there are, and those that no monomial has.
    extent: u32,
    free: Vec<u32>,
    /// The monomials that were given a cell since the owner last emptied this.
    pub(super) opened: Vec<Monomial>,
    scratch: Vec<u32>,
}

impl<R: Domain> Default for Cells<R> {
    fn default() -> Self {
        Self {
            accumulator: R::Accumulator::default(),
            cell_of: Vec::new(),
            extent: 0,
            free: Vec::new(),
            opened: Vec::new(),
            scratch: Vec::new(),
        }
    }
}

impl<R: Domain> Cells<R> {
    /// Makes room for a table of so many monomials.
    #[inline]
    pub(super) fn admit(&mut self, monomials: usize) {
        if self.cell_of.len() < monomials {
            self.cell_of.resize(monomials + monomials / 4, ABSENT);
        }
    }

    /// Adds `factor` times the coefficients at the positions `terms`, at the monomials `targets`.
    pub(super) fn add(
        &mut self,
        ring: &R,
        factor: &R::Element,
        addend: &Addend<R>,
        terms: Range<usize>,
        targets: &[Monomial],
    ) {
        const RUN: usize = 8;
        let mut cells = std::mem::take(&mut self.scratch);
        cells.resize(cells.len().max(targets.len()), 0);
        // Few monomials are new, and which cannot be predicted: so there is one test for a whole run.
        let (runs, rest) = targets.as_chunks::<RUN>();
        for (cells, targets) in cells.as_chunks_mut::<RUN>().0.iter_mut().zip(runs) {
            let cell_of = &self.cell_of[..];
            for (cell, m) in cells.iter_mut().zip(targets) {
                *cell = cell_of[m.index()];
            }
            if cells.iter().fold(0, |union, cell| union | cell) == ABSENT {
                self.open_absent(cells, targets);
            }
        }
        let last = &mut cells[RUN * runs.len()..targets.len()];
        last.iter_mut()
            .zip(rest)
            .for_each(|(cell, m)| *cell = self.cell_of[m.index()]);
        self.open_absent(last, rest);
        self.accumulator.reserve(ring, self.extent as usize);
        self.accumulator.add_multiple(
            ring,
            factor,
            addend.source(ring),
            terms,
            &cells[..targets.len()],
        );
        self.scratch = cells;
    }

    #[inline(always)]
    fn open_absent(&mut self, cells: &mut [u32], targets: &[Monomial]) {
        let mut absent = cells
            .iter()
            .rfold(0u32, |bits, &cell| bits << 1 | u32::from(cell == ABSENT));
        while absent != 0 {
            let position = absent.trailing_zeros() as usize;
            absent &= absent - 1;
            cells[position] = self.open(targets[position]);
        }
    }

    #[inline]
    fn open(&mut self, m: Monomial) -> u32 {
        let cell = self.free.pop().unwrap_or_else(|| {
            self.extent += 1;
            self.extent - 1
        });
        self.cell_of[m.index()] = cell;
        self.opened.push(m);
        cell
    }

    /// Gives m a cell, if it has none.
    pub(super) fn touch(&mut self, ring: &R, m: Monomial) {
        if self.cell_of[m.index()] == ABSENT {
            self.open(m);
            self.accumulator.reserve(ring, self.extent as usize);
        }
    }

    /// The coefficient of m, if it has a cell, which it then gives up.
    #[inline(always)]
    pub(super) fn take(&mut self, ring: &R, m: Monomial) -> Option<R::Element> {
        let cell = std::mem::replace(self.cell_of.get_mut(m.index())?, ABSENT);
        (cell != ABSENT).then(|| {
            self.free.push(cell);
            self.accumulator.take(ring, cell)
        })
    }

    /// Says that every cell has been given up.
    pub(super) fn reset(&mut self) {
        debug_assert_eq!(self.free.len(), self.extent as usize);
        self.free.clear();
        self.extent = 0;
        self.accumulator.reset();
    }
}
