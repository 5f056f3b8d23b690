//! The accumulator for QQ: integers over one denominator. A row costs one gcd when it is added and a
//! cell costs one when it is taken; a multiply-add costs none.

use std::ops::Range;

use dashu_int::IBig;
use dashu_int::ops::DivRem;

use super::{Accumulator, Limbs};
use crate::ring::{Fraction, Integers, Rationals, cancel};

/// Fractions as integers over their least common denominator.
pub(crate) struct Cleared {
    numerators: Vec<IBig>,
    digits: <Limbs as Accumulator<Integers>>::Packed,
    denominator: IBig,
}

pub(crate) struct CommonDenominator {
    numerators: Limbs,
    denominator: IBig,
    cells: usize,
}

impl Default for CommonDenominator {
    fn default() -> Self {
        Self {
            numerators: Limbs::default(),
            denominator: IBig::ONE,
            cells: 0,
        }
    }
}

impl CommonDenominator {
    /// Makes the denominator a multiple of d, and returns their quotient.
    fn admit(&mut self, d: &IBig) -> IBig {
        let (quotient, remainder) = (&self.denominator).div_rem(d);
        if remainder.is_zero() {
            return quotient;
        }
        let (rest, scale) = cancel(&remainder, d);
        let contents =
            (0..self.cells as u32).map(|cell| (cell, self.numerators.take(&Integers, cell)));
        let (cells, contents): (Vec<u32>, Vec<IBig>) =
            contents.filter(|(_, c)| !c.is_zero()).unzip();
        self.numerators.reset();
        self.numerators.reserve(&Integers, self.cells);
        self.add_integers(&scale, &contents, &cells);
        self.denominator *= &scale;
        quotient * scale + rest
    }

    fn add_integers(&mut self, factor: &IBig, integers: &[IBig], cells: &[u32]) {
        let source = (integers, &Limbs::pack(&Integers, integers));
        self.numerators
            .add_multiple(&Integers, factor, source, 0..cells.len(), cells);
    }
}

impl Accumulator<Rationals> for CommonDenominator {
    type Packed = Cleared;

    fn pack(_: &Rationals, coefficients: &[Fraction]) -> Cleared {
        let mut denominator = IBig::ONE;
        for c in coefficients {
            let remainder = &denominator % &c.denominator;
            if !remainder.is_zero() {
                denominator *= cancel(&remainder, &c.denominator).1;
            }
        }
        let cleared = |c: &Fraction| &denominator / &c.denominator * &c.numerator;
        let numerators: Vec<IBig> = coefficients.iter().map(cleared).collect();
        Cleared {
            digits: Limbs::pack(&Integers, &numerators),
            numerators,
            denominator,
        }
    }

    fn reserve(&mut self, _: &Rationals, cells: usize) {
        self.cells = self.cells.max(cells);
        self.numerators.reserve(&Integers, cells);
    }

    fn add_multiple(
        &mut self,
        _: &Rationals,
        factor: &Fraction,
        (_, row): (&[Fraction], &Cleared),
        terms: Range<usize>,
        cells: &[u32],
    ) {
        if terms.is_empty() {
            return;
        }
        let (numerator, denominator) = cancel(&factor.numerator, &row.denominator);
        let factor = numerator * self.admit(&(denominator * &factor.denominator));
        let source = (&row.numerators[..], &row.digits);
        self.numerators
            .add_multiple(&Integers, &factor, source, terms, cells);
    }

    fn take(&mut self, _: &Rationals, cell: u32) -> Fraction {
        let numerator = self.numerators.take(&Integers, cell);
        if numerator.is_zero() {
            return numerator.into();
        }
        Fraction::new(&numerator, &self.denominator)
    }

    fn absorb(&mut self, _: &Rationals, other: &mut Self, cell: u32) {
        let numerator = other.numerators.take(&Integers, cell);
        if !numerator.is_zero() {
            let factor = self.admit(&other.denominator);
            self.add_integers(&factor, &[numerator], &[cell]);
        }
    }

    fn reset(&mut self) {
        self.numerators.reset();
        (self.denominator, self.cells) = (IBig::ONE, 0);
    }
}
