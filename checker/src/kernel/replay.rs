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
    let mut last_use = vec![None; start + steps.len()];
    wanted
        .iter()
        .for_each(|&row| last_use[row] = Some(Row::MAX));
    for (row, step) in (start..last_use.len()).zip(steps).rev() {
        if last_use[row].is_some() {
            for operand in operands(step) {
                last_use[operand].get_or_insert(row);
            }
        }
    }
    let mut rows = Rows {
        polys: first.into_iter().map(Some).collect(),
        charge: budget.charge(),
    };
    rows.charge
        .add(rows.polys.iter().flatten().map(Poly::bytes).sum())?;
    rows.polys.resize(last_use.len(), None);
    for (row, step) in (start..)
        .zip(steps)
        .filter(|(row, _)| last_use[*row].is_some())
    {
        budget.report(
            if values.is_some() { "vectors" } else { "steps" },
            row - start,
            steps.len(),
        )?;
        let poly = apply(space, step, &rows, values)?;
        rows.charge.add(poly.bytes())?;
        rows.polys[row] = Some(poly);
        for operand in operands(step)
            .into_iter()
            .filter(|&at| last_use[at] == Some(row))
        {
            rows.charge
                .remove(rows.polys[operand].take().map_or(0, |poly| poly.bytes()));
        }
    }
    Ok(rows)
}

fn apply(space: &Space, step: &Step, rows: &Rows, values: Option<&Rows>) -> Result<Poly> {
    match (step, values) {
        (Step::Sum(summands), _) => {
            let loaded = summands
                .par_iter()
                .with_min_len(256)
                .map(|(row, multiplier)| Ok((space.load(&multiplier.0)?, rows.get(*row)?)));
            let loaded: Vec<_> = loaded.collect::<Result<_>>()?;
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
