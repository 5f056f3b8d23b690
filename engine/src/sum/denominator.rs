//! The accumulator for QQ: integers over one denominator. A row costs a gcd or two when it is added
//! and a cell costs one when it is taken; a multiply-add costs none.
//!
//! Unrelated denominators, as in x + x²/2 + x³/3 + …, would make each integer as long as all the
//! fractions together. Such terms are kept as fractions, so that memory stays in proportion.

use std::ops::Range;

use dashu_int::IBig;
use dashu_int::ops::{Abs, DivRem};

use super::{Accumulator, Cells, Domain, IntegerCells, Plain};
use crate::monomial::Monomial;
use crate::ring::{Arithmetic, Fraction, Integers, Pid, Rationals, cancel, include};

/// Whether a common denominator is far longer than the words that it stands for.
fn is_excessive(denominator: &IBig, words: usize) -> bool {
    Integers.words(denominator) > 4 * words + 32
}

/// Fractions as integers over their least common denominator.
pub(crate) struct Cleared {
    numerators: Vec<IBig>,
    digits: <IntegerCells as Accumulator<Integers>>::Packed,
    denominator: IBig,
}

/// A cell holds its numerator over the denominator, plus its fraction.
pub(crate) struct CommonDenominator {
    numerators: IntegerCells,
    /// It may be negative.
    denominator: IBig,
    /// They are kept up only once there is one.
    fractions: Plain<Rationals>,
    has_fractions: bool,
    cells: usize,
}

impl Default for CommonDenominator {
    fn default() -> Self {
        Self {
            numerators: IntegerCells::default(),
            denominator: IBig::ONE,
            fractions: Plain::default(),
            has_fractions: false,
            cells: 0,
        }
    }
}

impl CommonDenominator {
    /// Multiplies the denominator and all numerators by the least factor that lets d divide n times
    /// it, and returns that quotient.
    fn admit(&mut self, n: IBig, d: &IBig) -> IBig {
        if d.is_one() {
            return n;
        }
        let (quotient, remainder) = n.div_rem(d);
        if remainder.is_zero() {
            return quotient;
        }
        let (rest, scale) = cancel(&remainder, d);
        self.scale_numerators(&scale);
        self.denominator *= &scale;
        quotient * scale + rest
    }

    /// What the numerators of the row are multiplied by when it is added with this factor.
    fn multiplier(&mut self, factor: &Fraction, row: &Cleared) -> IBig {
        let words = Rationals.words(factor) + Integers.words(&row.denominator);
        if is_excessive(&self.denominator, words)
            && !(&self.denominator * &factor.numerator % (&factor.denominator * &row.denominator))
                .is_zero()
        {
            let (cells, contents) = self.take_integers();
            let old = std::mem::replace(&mut self.denominator, IBig::ONE);
            for (cell, content) in cells.into_iter().zip(contents) {
                let source = (&[Fraction::new(&content, &old)][..], &());
                (self.fractions()).add_multiple(
                    &Rationals,
                    &Rationals.one(),
                    source,
                    0..1,
                    &[cell],
                );
            }
        }
        // For a factor that was taken from a cell, this is the content of the cell. It shares most of
        // the row's denominator, so their gcd is quick.
        let cleared = self.admit(self.denominator.clone(), &factor.denominator) * &factor.numerator;
        self.admit(cleared, &row.denominator)
    }

    fn scale_numerators(&mut self, factor: &IBig) {
        if !self.numerators.multiply(factor) {
            let (cells, contents) = self.take_integers();
            let source = (&contents[..], &IntegerCells::pack(&Integers, &contents));
            (self.numerators).add_multiple(&Integers, factor, source, 0..cells.len(), &cells);
        }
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

    fn fractions(&mut self) -> &mut Plain<Rationals> {
        self.has_fractions = true;
        self.fractions.reserve(&Rationals, self.cells);
        &mut self.fractions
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
        for c in coefficients.iter().filter(|c| !c.denominator.is_one()) {
            include(&mut denominator, &c.denominator);
            if is_excessive(&denominator, words / coefficients.len()) {
                return None;
            }
        }
        let cleared = |c: &Fraction| match c.denominator == denominator {
            true => c.numerator.clone(),
            false => &denominator / &c.denominator * &c.numerator,
        };
        let numerators: Vec<IBig> = coefficients.iter().map(cleared).collect();
        Some(Cleared {
            digits: IntegerCells::pack(&Integers, &numerators),
            numerators,
            denominator,
        })
    }

    fn reserve(&mut self, field: &Rationals, cells: usize) {
        self.cells = self.cells.max(cells);
        self.numerators.reserve(&Integers, cells);
        if self.has_fractions {
            self.fractions.reserve(field, cells);
        }
    }

    fn add_multiple(
        &mut self,
        field: &Rationals,
        factor: &Fraction,
        (coefficients, packed): (&[Fraction], &Option<Cleared>),
        terms: Range<usize>,
        cells: &[u32],
    ) {
        match packed {
            _ if terms.is_empty() => {}
            None => {
                (self.fractions()).add_multiple(field, factor, (coefficients, &()), terms, cells)
            }
            Some(row) => {
                let (factor, source) = (
                    self.multiplier(factor, row),
                    (&row.numerators[..], &row.digits),
                );
                (self.numerators).add_multiple(&Integers, &factor, source, terms, cells);
            }
        }
    }

    fn add_at(
        &mut self,
        field: &Rationals,
        factor: &Fraction,
        source: (&[Fraction], &Option<Cleared>),
        (first, targets): (usize, &[Monomial]),
        cells: &mut Cells,
    ) {
        let extent = cells.extent();
        if let Some(row) = source.1.as_ref().filter(|_| !targets.is_empty()) {
            let (factor, source) = (
                self.multiplier(factor, row),
                (&row.numerators[..], &row.digits),
            );
            self.reserve(field, extent);
            (self.numerators).add_at(&Integers, &factor, source, (first, targets), cells);
        } else {
            self.reserve(field, extent);
            let cells = cells.gather(targets);
            self.add_multiple(field, factor, source, first..first + cells.len(), cells);
        }
    }

    fn take(&mut self, field: &Rationals, cell: u32) -> Fraction {
        let numerator = self.numerators.take(&Integers, cell);
        let cleared = match numerator.is_zero() || self.denominator.is_one() {
            true => numerator.into(),
            false => Fraction::new(&numerator, &self.denominator),
        };
        match self.has_fractions {
            true => field.add(&self.fractions.take(field, cell), &cleared),
            false => cleared,
        }
    }

    /// The numerators are brought to lowest terms together.
    fn take_all(&mut self, field: &Rationals, cells: &[u32]) -> Vec<Fraction> {
        if self.has_fractions || Integers.words(&self.denominator) <= 2 {
            return cells.iter().map(|&cell| self.take(field, cell)).collect();
        }
        let numerators = self.numerators.take_all(&Integers, cells);
        let mut all = Vec::from_iter(numerators.into_iter().map(Fraction::from));
        field.scale_all(
            &mut all.iter_mut(),
            &Fraction::new(&IBig::ONE, &self.denominator),
        );
        all
    }

    /// By the inverse of a term that was taken, this only changes the denominator.
    fn scale(&mut self, field: &Rationals, unit: &Fraction) -> bool {
        let (above, below) = cancel(&unit.numerator, &self.denominator);
        self.denominator = below * above.signum() * &unit.denominator;
        let above = above.abs();
        if !above.is_one() {
            self.scale_numerators(&above);
        }
        if self.has_fractions {
            field.scale_all(&mut self.fractions.0[..self.cells].iter_mut(), unit);
        }
        true
    }

    fn reset(&mut self) {
        self.numerators.reset();
        (self.denominator, self.has_fractions, self.cells) = (IBig::ONE, false, 0);
    }
}
