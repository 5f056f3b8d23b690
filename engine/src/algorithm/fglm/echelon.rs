//! Gaussian elimination, one vector at a time, over a field whose elements do not grow.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::relations::{Relations, Solved};
use crate::budget::Cost;
use crate::monomial::Monomial;
use crate::polynomial::Polynomial;
use crate::sum::{Accumulator, Domain};

/// The non-zero entries of a vector.
struct Sparse<F: Domain> {
    cells: Vec<u32>,
    entries: Vec<F::Element>,
    packed: <F::Accumulator as Accumulator<F>>::Packed,
}

impl<F: Domain> Sparse<F> {
    fn new(field: &F, entries: impl Iterator<Item = (u32, F::Element)>) -> Self {
        // Short vectors are mostly dense, and long ones must not keep the room.
        let room = entries.size_hint().1.unwrap_or(0).min(64);
        let mut both = (Vec::with_capacity(room), Vec::with_capacity(room));
        both.extend(entries.filter(|(_, c)| !field.is_zero(c)));
        let (cells, entries) = both;
        Self {
            packed: F::Accumulator::pack(field, &entries),
            cells,
            entries,
        }
    }

    fn add_to(&self, field: &F, sum: &mut F::Accumulator, factor: &F::Element, cost: &mut Cost) {
        let (source, terms) = ((&self.entries[..], &self.packed), self.cells.len());
        sum.add_multiple(field, factor, source, 0..terms, &self.cells);
        cost.work += (20 + terms * field.words(factor).pow(2)) as u64;
    }
}

/// An independent vector, plus the multiples of earlier rows that clear their pivots.
struct Row<F: Domain> {
    pivot: u32,
    /// −1 over the entry at the pivot.
    scale: F::Element,
    rest: Sparse<F>,
    multiples: Sparse<F>,
}

pub(super) struct Echelon<F: Domain> {
    field: F,
    columns: FxHashMap<Monomial, u32>,
    /// The columns without a pivot.
    free: Vec<u32>,
    rows: Vec<Row<F>>,
    /// For each dependent vector, the number of rows before it and the multiples that clear it.
    dependent: VecDeque<(usize, Sparse<F>)>,
    sum: F::Accumulator,
    cost: Cost,
}

impl<F: Domain> Echelon<F> {
    pub(super) fn new(field: F) -> Self {
        Self {
            field,
            columns: FxHashMap::default(),
            free: Vec::new(),
            rows: Vec::new(),
            dependent: VecDeque::new(),
            sum: F::Accumulator::default(),
            cost: Cost::default(),
        }
    }

    /// Like [`Relations::push`], for terms that may be zero.
    pub(super) fn insert(&mut self, monomials: &[Monomial], entries: Vec<F::Element>) -> bool {
        let (field, sum, cost) = (&self.field, &mut self.sum, &mut self.cost);
        let column = |&m: &Monomial| {
            let next = self.columns.len() as u32;
            *self.columns.entry(m).or_insert_with(|| {
                self.free.push(next);
                next
            })
        };
        let vector = Sparse::new(field, monomials.iter().map(column).zip(entries));
        sum.reset();
        sum.reserve(field, self.columns.len());
        vector.add_to(field, sum, &field.one(), cost);
        let clear = |(k, row): (u32, &Row<F>)| {
            let entry = sum.take(field, row.pivot);
            (!field.is_zero(&entry)).then(|| {
                let factor = field.mul(&entry, &row.scale);
                row.rest.add_to(field, sum, &factor, cost);
                (k, factor)
            })
        };
        let multiples = Sparse::new(field, (0..).zip(&self.rows).filter_map(clear));
        let left = self.free.iter().map(|&cell| (cell, sum.take(field, cell)));
        let mut left = left.filter(|(_, c)| !field.is_zero(c));
        cost.work += 100 + 10 * self.columns.len() as u64;
        let Some((pivot, entry)) = left.next() else {
            self.dependent.push_back((self.rows.len(), multiples));
            return false;
        };
        let rest = Sparse::new(field, left);
        let entries = rest.cells.len() + multiples.cells.len();
        cost.bytes += entries * (4 + 8 * field.words(&entry));
        self.free.retain(|&cell| cell != pivot);
        self.rows.push(Row {
            pivot,
            scale: field.neg(&field.normalizing_unit(&entry)),
            rest,
            multiples,
        });
        true
    }

    /// Passes over so many dependent vectors.
    pub(super) fn skip(&mut self, count: usize) {
        self.dependent.drain(..count);
    }

    /// The relation of the next dependent vector, by back substitution.
    pub(super) fn relation(&mut self) -> Vec<F::Element> {
        let (field, sum, cost) = (&self.field, &mut self.sum, &mut self.cost);
        let (rank, multiples) = self.dependent.pop_front().expect("a vector is dependent");
        sum.reset();
        sum.reserve(field, rank);
        multiples.add_to(field, sum, &field.one(), cost);
        let mut relation = vec![field.zero(); rank];
        for (k, c) in relation.iter_mut().enumerate().rev() {
            *c = sum.take(field, k as u32);
            if !field.is_zero(c) {
                self.rows[k].multiples.add_to(field, sum, c, cost);
            }
        }
        cost.work += 10 * rank as u64;
        relation
    }
}

impl<F: Domain> Relations<F> for Echelon<F> {
    fn push(&mut self, vector: &Polynomial<F>) -> bool {
        self.insert(&vector.monomials, vector.coefficients.clone())
    }

    fn solve(&mut self) -> Solved<F> {
        Solved::Next(self.relation())
    }

    fn take_cost(&mut self) -> Cost {
        std::mem::take(&mut self.cost)
    }
}
