//! Hands the cells of an accumulator out to monomials as they turn up. Cells are used again at once,
//! so those in use stay few and close together.

use crate::monomial::Monomial;

const ABSENT: u32 = u32::MAX;

#[derive(Default)]
pub(crate) struct Cells {
    /// The cell of each monomial, or `ABSENT`.
    cell_of: Vec<u32>,
    /// How many cells there are, and those that no monomial has.
    extent: u32,
    free: Vec<u32>,
    /// The monomials that were given a cell since the owner last emptied this.
    pub(super) opened: Vec<Monomial>,
    gathered: Vec<u32>,
}

impl Cells {
    /// Makes room for a table of so many monomials.
    #[inline]
    pub(super) fn admit(&mut self, monomials: usize) {
        if self.cell_of.len() < monomials {
            self.cell_of.resize(monomials + monomials / 4, ABSENT);
        }
    }

    /// The most cells that there can be after so many more monomials have turned up.
    #[inline]
    pub(super) fn extent_after(&self, monomials: usize) -> usize {
        self.extent as usize + monomials.saturating_sub(self.free.len())
    }

    /// The function from a monomial to its cell, which gives one to a monomial that has none.
    #[inline(always)]
    pub(super) fn finder(&mut self) -> impl FnMut(Monomial) -> u32 {
        let Self {
            cell_of,
            extent,
            free,
            opened,
            ..
        } = self;
        let cell_of = &mut cell_of[..];
        move |m| {
            let cell = &mut cell_of[m.index()];
            if *cell == ABSENT {
                *cell = open(m, extent, free, opened);
            }
            *cell
        }
    }

    /// The cells of all the monomials, and how many cells there then are.
    pub(super) fn gather(&mut self, monomials: &[Monomial]) -> (&[u32], usize) {
        let mut gathered = std::mem::take(&mut self.gathered);
        gathered.clear();
        gathered.extend(monomials.iter().copied().map(self.finder()));
        self.gathered = gathered;
        (&self.gathered, self.extent as usize)
    }

    /// Takes its cell from a monomial that has one.
    #[inline(always)]
    pub(super) fn close(&mut self, m: Monomial) -> u32 {
        let cell = std::mem::replace(&mut self.cell_of[m.index()], ABSENT);
        self.free.push(cell);
        cell
    }

    /// Says that every cell has been given up.
    pub(super) fn reset(&mut self) {
        debug_assert_eq!(self.free.len(), self.extent as usize);
        self.free.clear();
        self.extent = 0;
    }
}

/// Out of line, so that the loops over terms keep their registers.
#[cold]
#[inline(never)]
fn open(m: Monomial, extent: &mut u32, free: &mut Vec<u32>, opened: &mut Vec<Monomial>) -> u32 {
    opened.push(m);
    free.pop().unwrap_or_else(|| {
        *extent += 1;
        *extent - 1
    })
}
