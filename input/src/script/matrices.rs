//! Matrices of polynomials, their minors, and derivatives.

use super::algebra::{Algebra, ITEM};
use super::faults::Place;
use super::value::{Ideal, Items, Listing, Matrix, Value};
use crate::error::Outcome;
use crate::number::Number;
use crate::terms::{Sparse, Term};

/// Larger determinants are not expanded.
const MAX_MINOR: usize = 8;

/// The subsets of `0..count` with so many elements, in colexicographic order.
pub(super) fn subsets(count: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(
        (size <= count).then(|| (0..size).collect()),
        move |last: &Vec<usize>| {
            let position =
                (0..size).find(|&k| last[k] + 1 < last.get(k + 1).copied().unwrap_or(count))?;
            let later = last[position + 1..].iter().copied();
            Some(
                (0..position)
                    .chain([last[position] + 1])
                    .chain(later)
                    .collect(),
            )
        },
    )
}

impl Algebra<'_> {
    /// A matrix with these entries, row by row.
    pub fn matrix(&mut self, values: Vec<Value>, rows: usize, place: Place) -> Outcome<Matrix> {
        let ring = self.common_ring(&values, None, place.at)?;
        let mut entries = Items::default();
        for value in values {
            let entry = Value::Polynomial(self.element(value, ring, place)?);
            self.extend(&mut entries, [entry], place.at)?;
        }
        Ok(Matrix {
            ring,
            rows,
            columns: entries.len().checked_div(rows).unwrap_or(0),
            entries,
            identity: self.identity([]),
        })
    }

    pub fn determinant(&mut self, matrix: &Matrix, place: Place) -> Outcome<Value> {
        if matrix.rows != matrix.columns || matrix.rows > MAX_MINOR {
            return Err(place.not_run());
        }
        let all: Vec<_> = (0..matrix.rows).collect();
        Ok(Value::polynomial(
            matrix.ring,
            self.minor(matrix, &all, &all, place)?,
        ))
    }

    /// Macaulay2's minors: the rows change first, and zeros are left out.
    pub fn minors(&mut self, matrix: &Matrix, size: usize, place: Place) -> Outcome<Ideal> {
        if size == 0 || size > MAX_MINOR {
            return Err(place.not_run());
        }
        let mut generators = Items::default();
        for columns in subsets(matrix.columns, size) {
            self.budget.spend(1, ITEM, place.at)?;
            for rows in subsets(matrix.rows, size) {
                let minor = self.minor(matrix, &rows, &columns, place)?;
                if !minor.is_empty() {
                    generators.push(Value::polynomial(matrix.ring, minor));
                }
            }
        }
        Ok(Ideal {
            ring: matrix.ring,
            rank: 0,
            generators,
            listing: Listing::Exact,
            identity: self.identity([]),
        })
    }

    fn minor(
        &mut self,
        matrix: &Matrix,
        rows: &[usize],
        columns: &[usize],
        place: Place,
    ) -> Outcome<Sparse> {
        let Some((row, other_rows)) = rows.split_first() else {
            return Ok(vec![Term::constant(Number::ONE)]);
        };
        let mut terms = Vec::new();
        for (position, column) in columns.iter().enumerate() {
            self.budget.spend(1, 4 * ITEM, place.at)?;
            let entry = matrix
                .entries
                .get(row * matrix.columns + column)
                .ok_or_else(|| place.not_understood())?;
            let entry = self.element(entry, matrix.ring, place)?;
            let others = [&columns[..position], &columns[position + 1..]].concat();
            let cofactor = self.minor(matrix, other_rows, &others, place)?;
            let mut arithmetic = self.arithmetic(matrix.ring);
            let mut product = arithmetic.product(&entry.terms, &cofactor, place.at)?;
            if position % 2 == 1 {
                arithmetic.negate_all(&mut product, place.at)?;
            }
            terms.append(&mut product);
        }
        self.arithmetic(matrix.ring).collect(terms, place.at)
    }

    pub fn derivative(&mut self, function: Value, variable: Value, place: Place) -> Outcome<Value> {
        let name = self.name_of(&variable).ok_or_else(|| place.not_run())?;
        let ring = self.ring_of(&variable).ok_or_else(|| place.not_run())?;
        let function = self.element(function, ring, place)?;
        let variable = self.rings[ring].variables.get(&name);
        let mut terms = self.terms(function, place.at)?;
        let mut arithmetic = self.arithmetic(ring);
        for term in &mut terms {
            let factor = term
                .monomial
                .iter_mut()
                .find(|factor| Some(factor.0) == variable);
            let exponent = factor.map_or(0, |factor| {
                factor.1 -= 1;
                factor.1 + 1
            });
            let exponent = arithmetic.normal(Number::integer(exponent.into()), place.at)?;
            term.number = arithmetic.multiply(&term.number, &exponent, place.at)?;
            term.monomial.retain(|factor| factor.1 > 0);
        }
        terms.retain(|term| !term.number.is_zero());
        Ok(Value::polynomial(ring, terms))
    }
}
