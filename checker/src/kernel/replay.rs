//! Computes rows from the steps.

use grobcert_certificates::Row;
use grobcert_certificates::sparse::Step;

use super::Result;
use super::poly::Poly;
use super::pool::Pool;
use super::space::Space;
use crate::budget::Charge;
use crate::fault::Fault;
use crate::threads;

/// For some rows, a polynomial: the value of the row, or one coordinate of its vector.
pub struct Rows<'a> {
    pub polys: Vec<Option<Poly>>,
    charge: Charge<'a>,
}

impl Rows<'_> {
    pub fn get(&self, row: Row) -> Result<&Poly> {
        let poly = self.polys.get(row).and_then(Option::as_ref);
        Ok(poly.ok_or(Fault::NoSuchRow(row))?)
    }
}

/// What the Koszul step on two rows gives.
type Koszul<'k> = dyn Fn(&Rows, Row, Row) -> Result<Poly> + Sync + 'k;

/// Applies the steps to the rows `first`, and keeps the rows `wanted`.
pub fn replay<'a>(
    space: &'a Space<'a>,
    first: Vec<Poly>,
    steps: &[Step],
    wanted: &[Row],
    koszul: &Koszul,
) -> Result<Rows<'a>> {
    let (start, budget) = (first.len(), space.scalars.budget);
    // A row's level is above those of its operands, so the rows of one level are independent.
    let mut level = vec![0; start];
    for step in steps {
        let below = step.operands().map(|row| level[row]).max();
        level.push(below.unwrap_or(0) + 1);
    }
    let (mut last_level, mut needed) = (vec![None; level.len()], Vec::new());
    for &row in wanted {
        last_level[row] = Some(usize::MAX);
    }
    for (row, step) in (start..level.len()).zip(steps).rev() {
        if last_level[row].is_some() {
            needed.push((row, step));
            for operand in step.operands() {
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
    // A row is named by its number.
    let pool = space.pool();
    for batch in needed.chunk_by(|a, b| level[a.0] == level[b.0]) {
        budget.report("steps", done, needed.len())?;
        let polys = threads::map(batch.len(), &|at| {
            let poly = apply(space, &pool, batch[at].1, &rows, koszul)?;
            rows.charge.add(poly.bytes()).map(|()| poly)
        });
        for (&(row, step), poly) in batch.iter().zip(polys?) {
            rows.polys[row] = Some(poly);
            for operand in step.operands() {
                let is_last_use = last_level[operand] == Some(level[row]);
                if let Some(freed) = rows.polys[operand].take_if(|_| is_last_use) {
                    rows.charge.remove(freed.bytes());
                }
            }
        }
        done += batch.len();
    }
    Ok(rows)
}

fn apply(space: &Space, pool: &Pool, step: &Step, rows: &Rows, koszul: &Koszul) -> Result<Poly> {
    match step {
        Step::Sum(summands) => {
            let mut multiples = Vec::with_capacity(summands.len());
            for (row, multiplier) in summands {
                let value = rows.get(*row)?;
                if !value.is_zero() {
                    multiples.push((&multiplier.0[..], value, Some(*row)));
                }
            }
            space.sum_of_multiples(pool, &multiples)
        }
        Step::Koszul(a, b) => koszul(rows, *a, *b),
        _ => Err(Fault::Unknown.into()),
    }
}
