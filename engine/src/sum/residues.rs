//! The accumulators for GF(p). They add integers, and reduce only when a cell is taken.

use std::ops::Range;

use dashu_int::IBig;

use super::{Accumulator, Domain, IntegerCells};
use crate::ring::{Integers, PrimeField, WordField};

/// Two words for each cell.
#[derive(Default)]
pub(crate) struct WordResidues(Vec<u128>);

impl Domain for WordField {
    type Accumulator = WordResidues;
}

impl Accumulator<WordField> for WordResidues {
    type Packed = ();

    fn pack(_: &WordField, _: &[u64]) {}

    #[inline]
    fn reserve(&mut self, _: &WordField, cells: usize) {
        if self.0.len() < cells {
            self.0.resize(cells, 0);
        }
    }

    #[inline]
    fn add_multiple(
        &mut self,
        field: &WordField,
        &factor: &u64,
        (coefficients, ()): (&[u64], &()),
        terms: Range<usize>,
        cells: &[u32],
    ) {
        for (&coefficient, &cell) in coefficients[terms].iter().zip(cells) {
            let cell = &mut self.0[cell as usize];
            let product = u128::from(factor) * u128::from(coefficient);
            // A product leaves room for a residue.
            let reduced_first = || product + u128::from(field.residue(*cell));
            *cell = cell.checked_add(product).unwrap_or_else(reduced_first);
        }
    }

    #[inline]
    fn take(&mut self, field: &WordField, cell: u32) -> u64 {
        field.residue(std::mem::take(&mut self.0[cell as usize]))
    }
}

#[derive(Default)]
pub(crate) struct LongResidues(IntegerCells);

impl Domain for PrimeField {
    type Accumulator = LongResidues;
}

impl Accumulator<PrimeField> for LongResidues {
    type Packed = <IntegerCells as Accumulator<Integers>>::Packed;

    fn pack(_: &PrimeField, coefficients: &[IBig]) -> Self::Packed {
        IntegerCells::pack(&Integers, coefficients)
    }

    fn reserve(&mut self, _: &PrimeField, cells: usize) {
        self.0.reserve(&Integers, cells);
    }

    fn add_multiple(
        &mut self,
        _: &PrimeField,
        factor: &IBig,
        source: (&[IBig], &Self::Packed),
        terms: Range<usize>,
        cells: &[u32],
    ) {
        self.0.add_multiple(&Integers, factor, source, terms, cells);
    }

    fn take(&mut self, field: &PrimeField, cell: u32) -> IBig {
        field.residue(self.0.take(&Integers, cell))
    }

    fn reset(&mut self) {
        self.0.reset();
    }
}
