//! Hands the cells of an accumulator out to monomials as they turn up. Cells are used again at once,
//! so those in use stay few and close together.

use crate::monomial::Monomial;

const ABSENT: u32 = u32::MAX;

#[derive(Default)]
pub(crate) struct Cells {
    /// The cell of each monomial, or `ABSENT`.
    cell_of: Vec<u32>,
    stack: Stack,
    /// The cells from this one on have not been used, and are in their own places in the stack.
    extent: usize,
    gathered: Vec<u32>,
}

#[derive(Default)]
struct Stack {
    /// From `used` on, the free cells. Below it, the monomial that each place was last taken for.
    places: Vec<(u32, Monomial)>,
    used: usize,
}

impl Cells {
    /// Makes room for a table of so many monomials, and for so many more cells in use. Returns how
    /// many are in use now.
    #[inline(always)]
    pub(super) fn admit(&mut self, monomials: usize, more: usize) -> usize {
        self.extent = self.extent.max(self.stack.used + more);
        if self.cell_of.len() < monomials || self.stack.places.len() < self.extent {
            self.grow(monomials);
        }
        self.stack.used
    }

    #[cold]
    fn grow(&mut self, monomials: usize) {
        if self.cell_of.len() < monomials {
            self.cell_of.resize(monomials + monomials / 4, ABSENT);
        }
        let new = self.stack.places.len()..self.extent + self.extent / 4;
        (self.stack.places).extend(new.map(|cell| (cell as u32, Monomial::ONE)));
    }

    /// How many cells an accumulator needs for those that were admitted.
    #[inline]
    pub(super) fn extent(&self) -> usize {
        self.extent
    }

    /// The function from a monomial to its cell, which gives one to a monomial that has none.
    #[inline(always)]
    pub(super) fn finder(&mut self) -> impl FnMut(Monomial) -> u32 {
        let (cell_of, stack) = (&mut self.cell_of[..], &mut self.stack);
        move |m| {
            let cell = &mut cell_of[m.index()];
            if *cell == ABSENT {
                let (free, taker) = &mut stack.places[stack.used];
                (*cell, *taker, stack.used) = (*free, m, stack.used + 1);
            }
            *cell
        }
    }

    /// The cells of all the monomials.
    pub(super) fn gather(&mut self, monomials: &[Monomial]) -> &[u32] {
        let mut gathered = std::mem::take(&mut self.gathered);
        gathered.clear();
        gathered.extend(monomials.iter().copied().map(self.finder()));
        self.gathered = gathered;
        &self.gathered
    }

    /// The monomials that have been given a cell since so many were in use, in that sequence.
    #[inline(always)]
    pub(super) fn opened(&self, since: usize) -> impl Iterator<Item = Monomial> + Clone {
        let places = &self.stack.places[since..self.stack.used];
        places.iter().map(|place| place.1)
    }

    /// Takes its cell from a monomial that has one.
    #[inline(always)]
    pub(super) fn close(&mut self, m: Monomial) -> u32 {
        let cell = std::mem::replace(&mut self.cell_of[m.index()], ABSENT);
        self.stack.used -= 1;
        self.stack.places[self.stack.used].0 = cell;
        cell
    }

    /// Says that every cell has been given up.
    pub(super) fn reset(&mut self) {
        debug_assert_eq!(self.stack.used, 0);
        let places = &mut self.stack.places[..std::mem::take(&mut self.extent)];
        (0..).zip(places).for_each(|(cell, place)| place.0 = cell);
    }
}
