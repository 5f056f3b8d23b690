//! The accumulator for ZZ. Short products go to one word for each cell, for as long as that cannot
//! overflow. Most sums need nothing else, and then take a quarter of the cache that limbs do.

use std::ops::Range;

use dashu_int::IBig;

use super::digits::Digits;
use super::limbs::Limbs;
use super::{Accumulator, Cells, Domain};
use crate::monomial::Monomial;
use crate::ring::{Integers, Integral, Pid, TaggedIntegers};

/// The content of a cell is its word plus its limbs.
#[derive(Default)]
pub(crate) struct IntegerCells {
    words: Vec<i64>,
    /// No word exceeds this in absolute value.
    bound: u64,
    limbs: Limbs,
}

impl IntegerCells {
    #[inline(always)]
    fn add<E: Integral, P: Copy>(
        &mut self,
        factor: &E,
        source: (&[E], &Digits),
        (first, places): (usize, &[P]),
        cell: impl FnMut(P) -> u32,
    ) {
        if let (Some(factor), Some(largest)) = (factor.small(), source.1.largest)
            && let Some(most) = factor.unsigned_abs().checked_mul(largest.into())
            && most < i64::MAX as u64 - self.bound
        {
            self.bound += most;
            let terms = (&source.1.low[first..], places);
            add_to_words(&mut self.words, factor, terms, cell);
        } else {
            self.limbs.add(factor, source, (first, places), cell);
        }
    }

    /// Like [`Limbs::multiply`].
    pub(super) fn multiply(&mut self, factor: &IBig) -> bool {
        if std::mem::take(&mut self.bound) > 0 {
            self.limbs.absorb(&mut self.words);
        }
        self.limbs.multiply(factor)
    }

    /// Like [`Accumulator::reset`], which needs a ring to be named.
    pub(super) fn reset(&mut self) {
        self.bound = 0;
        self.limbs.reset();
    }
}

/// On its own, so that the loop has the registers to itself.
#[inline(never)]
fn add_to_words<P: Copy>(
    words: &mut [i64],
    factor: i64,
    (coefficients, places): (&[i32], &[P]),
    mut cell: impl FnMut(P) -> u32,
) {
    for (&coefficient, &place) in coefficients.iter().zip(places) {
        let word = &mut words[cell(place) as usize];
        // Monomials that have overflowed share a cell, and their sum is void.
        *word = word.wrapping_add(factor * i64::from(coefficient));
    }
}

impl Domain for Integers {
    type Accumulator = IntegerCells;
}

impl Domain for TaggedIntegers {
    type Accumulator = IntegerCells;
}

impl<E: Integral, R: Pid<Element = E>> Accumulator<R> for IntegerCells {
    type Packed = Digits;

    fn pack(_: &R, coefficients: &[E]) -> Digits {
        Digits::new(coefficients)
    }

    #[inline]
    fn reserve(&mut self, _: &R, cells: usize) {
        if self.limbs.cells() < cells {
            self.limbs.grow(cells);
            self.words.resize(self.words.len().max(cells), 0);
        }
    }

    fn add_multiple(
        &mut self,
        _: &R,
        factor: &E,
        source: (&[E], &Digits),
        terms: Range<usize>,
        cells: &[u32],
    ) {
        self.add(factor, source, (terms.start, cells), |cell| cell);
    }

    /// Finds each cell in the loop that adds to it.
    #[inline(always)]
    fn add_at(
        &mut self,
        ring: &R,
        factor: &E,
        source: (&[E], &Digits),
        (first, targets): (usize, &[Monomial]),
        cells: &mut Cells,
    ) {
        self.reserve(ring, cells.extent());
        self.add(factor, source, (first, targets), cells.finder());
    }

    fn take(&mut self, ring: &R, cell: u32) -> E {
        let mut content = ring.zero();
        self.take_into(ring, cell, &mut content);
        content
    }

    #[inline(always)]
    fn take_into(&mut self, ring: &R, cell: u32, place: &mut E) -> bool {
        let word = std::mem::take(&mut self.words[cell as usize]);
        if self.limbs.are_unused() {
            *place = word.into();
            return word != 0;
        }
        *place = self.limbs.take_plus(cell, word);
        !ring.is_zero(place)
    }

    fn reset(&mut self) {
        Self::reset(self);
    }
}
