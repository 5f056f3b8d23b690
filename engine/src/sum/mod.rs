//! A polynomial under construction: multiples are added in place, and terms leave from the top.

mod accumulator;
mod addend;
mod crew;
mod denominator;
mod digits;
mod kernel;
mod limbs;
mod powers;
mod residues;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub(crate) use accumulator::{Accumulator, Plain};
pub(crate) use addend::Addend;
pub(crate) use crew::Crew;
pub(crate) use denominator::CommonDenominator;
pub(crate) use limbs::Limbs;
pub(crate) use powers::Powers;
pub(crate) use residues::{LongResidues, WordResidues};

use crate::monomial::{Heap, Key, Monomial, Monomials};
use crate::ring::Domain;
use crew::Job;

/// No cell has the top bit set, as there are fewer than 2³¹ monomials.
const ABSENT: u32 = u32::MAX;
/// The products of words from which a multiple is worth handing to another thread.
const JOB_WORK: usize = 1200;
/// How many terms are fetched from the other threads at a time.
const PANEL: usize = 48;

pub(crate) struct Sum<R: Domain> {
    accumulator: R::Accumulator,
    /// The cell of each monomial, or `ABSENT`.
    cell_of: Vec<u32>,
    /// The monomials that have a cell.
    heap: Heap<Key>,
    /// The packing that the keys in the heap belong to.
    repackings: u32,
    free: Vec<u32>,
    crew: Arc<Crew<R>>,
    /// While the crew works for this sum: terms from this monomial up are all in `accumulator`.
    border: Option<Monomial>,
    cells: Vec<u32>,
}

impl<R: Domain> Sum<R> {
    pub(crate) fn new(crew: Arc<Crew<R>>) -> Self {
        Self {
            accumulator: R::Accumulator::default(),
            cell_of: Vec::new(),
            heap: Heap::default(),
            repackings: 0,
            free: Vec::new(),
            crew,
            border: None,
            cells: Vec::new(),
        }
    }

    /// Adds `factor` times the last coefficients of `addend`, as many as there are `targets`, at
    /// those monomials, which descend.
    pub(crate) fn add(
        &mut self,
        ring: &R,
        monomials: &Monomials,
        factor: &R::Element,
        addend: &Arc<Addend<R>>,
        targets: &[Monomial],
    ) {
        self.find_cells(monomials, targets);
        self.accumulator.reserve(ring, self.extent());
        let mut near = targets.len();
        if near > 0 && (ring.words(factor) + 1) * addend.words() >= JOB_WORK {
            if self.border.is_none() && self.crew.hire() {
                self.border = self.heap.peek().map(|key| key.monomial());
            }
            if let Some(border) = self.border {
                near = targets
                    .iter()
                    .take_while(|&&m| monomials.cmp(m, border).is_ge())
                    .count();
            }
        }
        if near < targets.len() {
            let cells = self.cells[near..].to_vec();
            self.crew.submit(Job {
                factor: factor.clone(),
                addend: Arc::clone(addend),
                cells,
                extent: self.extent(),
            });
        }
        let first = addend.len() - targets.len();
        self.accumulator.add_multiple(
            ring,
            factor,
            addend.source(ring),
            first..first + near,
            &self.cells[..near],
        );
    }

    /// Removes the leading term.
    pub(crate) fn pop(
        &mut self,
        ring: &R,
        monomials: &Monomials,
    ) -> Option<(Monomial, R::Element)> {
        self.renew_keys(monomials);
        while let Some(m) = self.heap.peek().map(|key| key.monomial()) {
            if self
                .border
                .is_some_and(|border| monomials.cmp(m, border).is_lt())
            {
                self.lower_border(monomials);
            }
            self.heap.pop(|&a, &b| monomials.key_above(a, b));
            let cell = std::mem::replace(&mut self.cell_of[m.index()], ABSENT);
            self.free.push(cell);
            let coefficient = self.accumulator.take(ring, cell);
            if !ring.is_zero(&coefficient) {
                return Some((m, coefficient));
            }
        }
        if self.border.take().is_some() {
            self.crew.dismiss();
        }
        self.free.clear();
        self.accumulator.reset();
        None
    }

    /// How many cells there are.
    fn extent(&self) -> usize {
        self.heap.len() + self.free.len()
    }

    /// Puts the targets' cells into `self.cells`, opening those that they lack.
    fn find_cells(&mut self, monomials: &Monomials, targets: &[Monomial]) {
        self.renew_keys(monomials);
        if self.cell_of.len() < monomials.len() {
            self.cell_of
                .resize(monomials.len() + monomials.len() / 4, ABSENT);
        }
        self.cells.clear();
        self.cells
            .extend(targets.iter().map(|m| self.cell_of[m.index()]));
        // Which monomials are new cannot be predicted, so they are found without branches.
        for (cells, targets) in self.cells.chunks_mut(32).zip(targets.chunks(32)) {
            let mut absent = cells
                .iter()
                .rfold(0u32, |bits, &cell| bits << 1 | cell >> 31);
            while absent != 0 {
                let position = absent.trailing_zeros() as usize;
                absent &= absent - 1;
                let m = targets[position];
                let cell = self.free.pop().unwrap_or(self.heap.len() as u32);
                (self.cell_of[m.index()], cells[position]) = (cell, cell);
                self.heap
                    .push(monomials.key(m), |&a, &b| monomials.key_above(a, b));
            }
        }
    }

    #[inline]
    fn renew_keys(&mut self, monomials: &Monomials) {
        if self.repackings != monomials.repackings() {
            self.repackings = monomials.repackings();
            self.heap
                .items_mut()
                .iter_mut()
                .for_each(|key| *key = monomials.key(key.monomial()));
        }
    }

    /// Fetches the next few terms from the crew.
    fn lower_border(&mut self, monomials: &Monomials) {
        let above = |&a: &Key, &b: &Key| monomials.key_above(a, b);
        let panel: Vec<Key> = std::iter::from_fn(|| self.heap.pop(above))
            .take(PANEL)
            .collect();
        panel.iter().for_each(|&key| self.heap.push(key, above));
        let cells: Vec<u32> = panel
            .iter()
            .map(|key| self.cell_of[key.monomial().index()])
            .collect();
        let extent = self.extent();
        self.crew.collect(&mut self.accumulator, extent, &cells);
        self.border = panel.last().map(|key| key.monomial());
    }
}
