//! The accumulator for QQ: integers over one denominator. A row costs a gcd or two when it is added
//! and a cell costs one when it is taken; a multiply-add costs none.
//!
//! Unrelated denominators, as in x + x²/2 + x³/3 + …, would make each integer as long as all the
//! fractions together. Such terms are kept as fractions, so that memory stays in proportion.

use std::ops::Range;

use dashu_int::IBig;
use dashu_int::ops::DivRem;

use super::{Accumulator, Domain, Limbs, Plain};
use crate::ring::{Fraction, Integers, Pid, Rationals, cancel};

/// Whether a common denominator is far longer than the words that it stands for.
fn is_excessive(denominator: &IBig, words: usize) -> bool {
    Integers.words(denominator) > 4 * words + 32
}

/// Fractions as integers over their least common denominator.
pub(crate) struct Cleared {
    numerators: Vec<IBig>,
    digits: <Limbs as Accumulator<Integers>>::Packed,
    denominator: IBig,
}

/// A cell holds its numerator over the denominator, plus its fraction.
pub(crate) struct CommonDenominator {
    numerators: Limbs,
    denominator: IBig,
    fractions: Plain<Rationals>,
    cells: usize,
}

impl Default for CommonDenominator {
    fn default() -> Self {
        Self {
            numerators: Limbs::default(),
            denominator: IBig::ONE,
            fractions: Plain::default(),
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
        if is_excessive(&self.denominator, Integers.words(d)) {
            let (cells, contents) = self.take_integers();
            let old = std::mem::replace(&mut self.denominator, d.clone());
            for (cell, content) in cells.into_iter().zip(contents) {
                self.add_fraction(Fraction::new(&content, &old), cell);
            }
            return IBig::ONE;
        }
        let (rest, scale) = cancel(&remainder, d);
        if !self.numerators.scale(&scale) {
            let (cells, contents) = self.take_integers();
            self.add_integers(&scale, &contents, &cells);
        }
        self.denominator *= &scale;
        quotient * scale + rest
    }

    /// Removes the numerators that are not zero, and returns them with their cells.
    fn take_integers(&mut self) -> (Vec<u32>, Vec<IBig>) {
        let taken = (0..self.cells as u32)
            .map(|cell| (cell, self.numerators.take(&Integers, cell)))
            .filter(|(_, content)| !content.is_zero())
            .unzip();
        self.numerators.reset();
        self.numerators.reserve(&Integers, self.cells);
        taken
    }

    fn add_integers(&mut self, factor: &IBig, integers: &[IBig], cells: &[u32]) {
        let source = (integers, &Limbs::pack(&Integers, integers));
        self.numerators
            .add_multiple(&Integers, factor, source, 0..cells.len(), cells);
    }

    fn add_fraction(&mut self, fraction: Fraction, cell: u32) {
        let source = (&[fraction][..], &());
        self.fractions
            .add_multiple(&Rationals, &Rationals.one(), source, 0..1, &[cell]);
    }
}

impl Domain for Rationals {
    type Accumulator = CommonDenominator;
}

impl Accumulator<Rationals> for CommonDenominator {
    type Packed = Option<Cleared>;

    fn pack(field: &Rationals, coefficients: &[Fraction]) -> Option<Cleared> {
        let words: usize = coefficients.iter().map(|c| field.words(c)).sum();
        let mut denominator = IBig::ONE;
        for c in coefficients {
            let remainder = &denominator % &c.denominator;
            if !remainder.is_zero() {
                denominator *= cancel(&remainder, &c.denominator).1;
                if is_excessive(&denominator, words / coefficients.len()) {
                    return None;
                }
            }
        }
        let cleared = |c: &Fraction| &denominator / &c.denominator * &c.numerator;
        let numerators: Vec<IBig> = coefficients.iter().map(cleared).collect();
        Some(Cleared {
            digits: Limbs::pack(&Integers, &numerators),
            numerators,
            denominator,
        })
    }

    fn reserve(&mut self, field: &Rationals, cells: usize) {
        self.cells = self.cells.max(cells);
        self.numerators.reserve(&Integers, cells);
        self.fractions.reserve(field, cells);
    }

    fn add_multiple(
        &mut self,
        field: &Rationals,
        factor: &Fraction,
        (coefficients, packed): (&[Fraction], &Option<Cleared>),
        terms: Range<usize>,
        cells: &[u32],
    ) {
        let Some(row) = packed.as_ref().filter(|_| !terms.is_empty()) else {
            return self
                .fractions
                .add_multiple(field, factor, (coefficients, &()), terms, cells);
        };
        let (numerator, denominator) = cancel(&factor.numerator, &row.denominator);
        let factor = numerator * self.admit(&(denominator * &factor.denominator));
        let source = (&row.numerators[..], &row.digits);
        self.numerators
            .add_multiple(&Integers, &factor, source, terms, cells);
    }

    fn take(&mut self, field: &Rationals, cell: u32) -> Fraction {
        let numerator = self.numerators.take(&Integers, cell);
        let fraction = self.fractions.take(field, cell);
        if numerator.is_zero() {
            return fraction;
        }
        let cleared = Fraction::new(&numerator, &self.denominator);
        match field.is_zero(&fraction) {
            true => cleared,
            false => field.add(&cleared, &fraction),
        }
    }

    fn reset(&mut self) {
        self.numerators.reset();
        (self.denominator, self.cells) = (IBig::ONE, 0);
    }
}
