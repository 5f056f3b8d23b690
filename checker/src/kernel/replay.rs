//! Computes rows from the steps.

use grobcert_certificates::{Row, Step};
use rayon::prelude::*;

use super::Result;
use super::budget::Charge;
use super::poly::{Poly, Space};
use crate::fault::Fault;

/// For some rows, a polynomial: the value of the row, or one coordinate of its vector.
pub(super) struct Rows<'a> {
    pub polys: Vec<Option<Poly>>,
    charge: Charge<'a>,
}

impl Rows<'_> {
    pub fn get(&self, row: Row) -> Result<&Poly> {
        let poly = self.polys.get(row).and_then(Option::as_ref);
        Ok(poly.ok_or(Fault::NoSuchRow(row))?)
    }
}

/// The rows that a step names.
pub(super) fn operands(step: &Step) -> Vec<Row> {
    match step {
        Step::Sum(summands) => summands.iter().map(|summand| summand.0).collect(),
        Step::Koszul(a, b) => vec![*a, *b],
        _ => Vec::new(),
    }
}

/// Applies the steps to the rows `first` and keeps the rows `wanted`. Without `values` this
/// computes values. With them, `first` is a coordinate of the unit vectors and so is the result.
pub(super) fn replay<'a>(
    space: &'a Space<'a>,
    first: Vec<Poly>,
    steps: &[Step],
    wanted: &[Row],
    values: Option<&Rows>,
) -> Result<Rows<'a>> {
    let (start, budget) = (first.len(), space.domain.budget);
    // A row's level is above those of its operands, so the rows of one level are independent.
    let mut level = vec![0; start];
    for step in steps {
        let below = operands(step).into_iter().map(|row| level[row]).max();
        level.push(below.unwrap_or(0) + 1);
    }
    let (mut last_level, mut needed) = (vec![None; level.len()], Vec::new());
    for &row in wanted {
        last_level[row] = Some(usize::MAX);
    }
    for (row, step) in (start..level.len()).zip(steps).rev() {
        if last_level[row].is_some() {
            needed.push((row, step));
            for operand in operands(step) {
                last_level[operand] = last_level[operand].max(Some(level[row]));
            }
        }
    }
    needed.sort_by_key(|&(row, _)| level[row]);

    let charge = budget.charge();
    charge.add(first.iter().map(Poly::bytes).sum())?;
    let mut polys: Vec<_> = first.into_iter().map(Some).collect();
    polys.resize(level.len(), None);
    let (mut rows, mut done) = (Rows { polys, charge }, 0);
    for batch in needed.chunk_by(|a, b| level[a.0] == level[b.0]) {
        let stage = if values.is_some() { "vectors" } else { "steps" };
        budget.report(stage, done, needed.len())?;
        let polys = batch.par_iter().with_max_len(1).map(|(_, step)| {
            let poly = apply(space, step, &rows, values)?;
            rows.charge.add(poly.bytes()).map(|()| poly)
        });
        for (&(row, step), poly) in batch.iter().zip(polys.collect::<Result<Vec<_>>>()?) {
            rows.polys[row] = Some(poly);
            for operand in operands(step) {
                let freed =
                    rows.polys[operand].take_if(|_| last_level[operand] == Some(level[row]));
                freed.inspect(|poly| rows.charge.remove(poly.bytes()));
            }
        }
        done += batch.len();
    }
    Ok(rows)
}

fn apply(space: &Space, step: &Step, rows: &Rows, values: Option<&Rows>) -> Result<Poly> {
    match (step, values) {
        (Step::Sum(summands), _) => {
            let mut loaded = Vec::new();
            for (row, multiplier) in summands {
                let row = rows.get(*row)?;
                if !row.is_zero() {
                    loaded.push((space.load(&multiplier.0)?, row));
                }
            }
            space.sum(&loaded.iter().map(|(a, b)| (a, *b)).collect::<Vec<_>>())
        }
        (Step::Koszul(..), None) => Ok(Poly::ZERO),
        (&Step::Koszul(a, b), Some(values)) => {
            let minus_b = space.sum(&[(&space.integer(-1), rows.get(b)?)])?;
            space.sum(&[(values.get(b)?, rows.get(a)?), (values.get(a)?, &minus_b)])
        }
        _ => Err(Fault::Unknown.into()),
    }
}
