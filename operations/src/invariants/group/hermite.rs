//! The Hermite form, line by line as Kannan and Bachem find it.
//!
//! A line is reduced by the later pivots whenever it becomes or changes a pivot. That keeps the size
//! of the entries, and so of the steps, polynomial.

use dashu_int::IBig;
use dashu_int::ops::ExtendedGcd;
use grobcert_engine::Error;

use super::matrix::Matrix;
use crate::invariants::integer::nearest_quotient;
use crate::invariants::meter::Meter;

/// Gives the lines distinct first places, at which the other lines have least remainders.
pub(super) fn reduce(matrix: &mut Matrix, meter: &mut Meter) -> Result<(), Error> {
    let mut pivots = vec![None; matrix.places()];
    for line in 0..matrix.lines.len() {
        while let Some((place, b)) = matrix.lines[line].first() {
            let pivot = *pivots[*place].get_or_insert(line);
            if pivot == line {
                reduce_tail(matrix, &pivots, line, meter)?;
                break;
            }
            let a = &matrix.lines[pivot][0].1;
            if (b % a).is_zero() {
                matrix.add(line, pivot, -b / a, meter)?;
            } else {
                let (gcd, s, t) = a.gcd_ext(b);
                let gcd = IBig::from(gcd);
                matrix.mix(pivot, line, [s, t, -b / &gcd, a / &gcd], meter)?;
                reduce_tail(matrix, &pivots, pivot, meter)?;
            }
        }
    }
    for &line in pivots.iter().rev().flatten() {
        reduce_tail(matrix, &pivots, line, meter)?;
    }
    Ok(())
}

fn reduce_tail(
    matrix: &mut Matrix,
    pivots: &[Option<usize>],
    line: usize,
    meter: &mut Meter,
) -> Result<(), Error> {
    let mut at = 1;
    while let Some(&(place, ref c)) = matrix.lines[line].get(at) {
        meter.spend(16)?;
        if let Some(pivot) = pivots[place] {
            let factor = -nearest_quotient(c, &matrix.lines[pivot][0].1);
            if !factor.is_zero() {
                matrix.add(line, pivot, factor, meter)?;
            }
        }
        at = matrix.lines[line].partition_point(|entry| entry.0 <= place);
    }
    Ok(())
}
