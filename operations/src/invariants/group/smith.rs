//! The Smith form of a sparse integer matrix.

use std::collections::BTreeMap;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use grobcert_certificates::sparse::Elementary;
use grobcert_engine::Error;

use super::matrix::{Line, Matrix};
use super::{hermite, pivots};
use crate::invariants::coprime::{Divisibility, Naturals};
use crate::invariants::meter::Meter;

/// Steps that leave at most one entry in each row and each column, and the sizes of those entries.
///
/// What Gaussian elimination leaves is put in Hermite form, by columns and by rows in turn. Each turn
/// makes the first entry a proper divisor of what it was, until it divides its row and its column.
pub(super) fn diagonalise(
    rows: Vec<Line>,
    meter: &mut Meter,
) -> Result<(Vec<UBig>, Vec<Elementary>), Error> {
    let (mut matrix, mut diagonal) = (Matrix::new(rows, meter)?, Vec::new());
    loop {
        let pivots = pivots::eliminate(&mut matrix, meter)?;
        diagonal.extend(pivots.into_iter().map(UnsignedAbs::unsigned_abs));
        matrix.transpose();
        if matrix.places() == 0 {
            return Ok((diagonal, matrix.steps));
        }
        hermite::reduce(&mut matrix, meter)?;
    }
}

/// The invariant factors above 1 of the sum of cyclic groups of these orders, each dividing the next.
pub(super) fn invariant_factors(orders: Vec<UBig>, meter: &mut Meter) -> Result<Vec<UBig>, Error> {
    let mut counts = BTreeMap::<UBig, usize>::new();
    for order in orders {
        *counts.entry(order).or_default() += 1;
    }
    // The largest factor gets the highest power of each element of a coprime base, and so on.
    let mut factors = Vec::new();
    for b in Naturals(meter).coprime_base(counts.keys().cloned().collect())? {
        let mut exponents = Vec::new();
        for (order, &count) in &counts {
            meter.spend(order.bit_len())?;
            let exponent = order.clone().remove(&b).filter(|&exponent| exponent > 0);
            exponents.extend(
                exponent
                    .into_iter()
                    .flat_map(|e| std::iter::repeat_n(e, count)),
            );
        }
        exponents.sort_unstable();
        factors.resize(factors.len().max(exponents.len()), UBig::ONE);
        for (factor, exponent) in factors.iter_mut().zip(exponents.into_iter().rev()) {
            meter.hold(exponent * b.bit_len() / 8)?;
            *factor *= b.pow(exponent);
        }
    }
    factors.reverse();
    Ok(factors)
}
