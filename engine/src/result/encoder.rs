//! Polynomials and steps in the certificate's model. Their terms share few monomials, so each of those
//! is converted once.

use std::borrow::Cow;

use grobcert_certificates::Row;
use grobcert_certificates::sparse as model;

use crate::monomial::{Monomial, Monomials};
use crate::polynomial::Polynomial;
use crate::ring::Certified;
use crate::steps::{Step, Summand};
use crate::sum::Domain;

pub(super) struct Encoder<'a> {
    monomials: &'a Monomials,
    /// The monomials so far, and for each of the table its place there from 1.
    encoded: Vec<model::Monomial>,
    places: Vec<u32>,
}

impl<'a> Encoder<'a> {
    pub(super) fn new(monomials: &'a Monomials) -> Self {
        Self {
            monomials,
            encoded: Vec::new(),
            places: vec![0; monomials.len()],
        }
    }

    pub(super) fn polynomial<R: Certified>(
        &mut self,
        ring: &R,
        f: &Polynomial<R>,
    ) -> model::Polynomial {
        model::Polynomial(f.terms().map(|term| self.term(ring, term)).collect())
    }

    #[inline(always)]
    fn term<R: Certified>(&mut self, ring: &R, (m, c): (Monomial, &R::Element)) -> model::Term {
        if self.places[m.index()] == 0 {
            self.convert(m);
        }
        model::Term {
            coefficient: ring.encode(c),
            monomial: self.encoded[self.places[m.index()] as usize - 1].clone(),
        }
    }

    #[inline(never)]
    fn convert(&mut self, m: Monomial) {
        self.encoded.push(self.monomials.factors(m).collect());
        self.places[m.index()] = self.encoded.len() as u32;
    }
}

/// The row of a summand, its monomial, and its position in the step.
#[derive(Clone, Copy)]
struct Place {
    row: u32,
    monomial: Monomial,
    at: u32,
}

/// In the model, the summands of each row form one polynomial.
pub(super) struct StepEncoder<'a> {
    terms: Encoder<'a>,
    /// The number of each row in the certificate.
    numbers: &'a [Row],
    /// For each row, zero between steps.
    counts: Vec<u32>,
    /// Only buffers.
    rows: Vec<u32>,
    places: Vec<Place>,
    sorted: Vec<Place>,
}

impl<'a> StepEncoder<'a> {
    pub(super) fn new(monomials: &'a Monomials, numbers: &'a [Row]) -> Self {
        Self {
            terms: Encoder::new(monomials),
            numbers,
            counts: vec![0; numbers.len()],
            rows: Vec::new(),
            places: Vec::new(),
            sorted: Vec::new(),
        }
    }

    pub(super) fn step<R: Certified + Domain>(&mut self, ring: &R, step: &Step<R>) -> model::Step {
        match step {
            Step::Koszul(a, b) => model::Step::Koszul(self.numbers[a.row], self.numbers[b.row]),
            Step::Sum(summands) => model::Step::Sum(self.multipliers(ring, summands)),
        }
    }

    fn multipliers<R: Certified>(
        &mut self,
        ring: &R,
        summands: &[Summand<R>],
    ) -> Vec<(Row, model::Polynomial)> {
        self.places.clear();
        self.places.extend((0..).zip(summands).map(|(at, s)| Place {
            row: s.row,
            monomial: s.monomial,
            at,
        }));
        self.sort();
        let mut multipliers = Vec::with_capacity(self.rows.len());
        let coefficient = |place: &Place| &summands[place.at as usize].coefficient;
        for group in self.sorted.chunk_by(|a, b| a.row == b.row) {
            let mut terms = Vec::with_capacity(group.len());
            for like in group.chunk_by(|a, b| a.monomial == b.monomial) {
                let mut sum = Cow::Borrowed(coefficient(&like[0]));
                for place in &like[1..] {
                    sum = Cow::Owned(ring.add(&sum, coefficient(place)));
                }
                if !ring.is_zero(&sum) {
                    terms.push(self.terms.term(ring, (like[0].monomial, &sum)));
                }
            }
            if !terms.is_empty() {
                multipliers.push((
                    self.numbers[group[0].row as usize],
                    model::Polynomial(terms),
                ));
            }
        }
        multipliers
    }

    /// A counting sort by row. It keeps the order in which a division has met the monomials, so they
    /// mostly descend already.
    #[inline(never)]
    fn sort(&mut self) {
        let Self {
            counts,
            rows,
            places,
            sorted,
            ..
        } = self;
        rows.clear();
        for &Place { row, .. } in &*places {
            rows.extend((counts[row as usize] == 0).then_some(row));
            counts[row as usize] += 1;
        }
        rows.sort_unstable();
        let mut start = 0;
        for &row in &*rows {
            start += std::mem::replace(&mut counts[row as usize], start);
        }
        sorted.clone_from(places);
        for &place in &*places {
            let next = &mut counts[place.row as usize];
            (sorted[*next as usize], *next) = (place, *next + 1);
        }
        rows.iter().for_each(|&row| counts[row as usize] = 0);
        for group in sorted.chunk_by_mut(|a, b| a.row == b.row) {
            group.sort_unstable_by(|a, b| self.terms.monomials.cmp(b.monomial, a.monomial));
        }
    }
}
