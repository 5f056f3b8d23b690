//! Steps in the certificate's model, where the summands of each row form one polynomial.

use std::borrow::Cow;

use grobcert_certificates::Row;
use grobcert_certificates::sparse as model;

use crate::monomial::{Monomial, Monomials};
use crate::ring::Certified;
use crate::steps::{Step, Summand};
use crate::sum::Domain;

/// The row of a summand and its position, which sort as one number, and its monomial.
type Place = (u64, Monomial);

fn row(place: &Place) -> Row {
    (place.0 >> 32) as Row
}

pub(super) struct StepEncoder<'a> {
    monomials: &'a Monomials,
    /// The number of each row in the certificate.
    numbers: &'a [Row],
    /// The multipliers so far, of which there are few, and for each monomial its place there from 1.
    encoded: Vec<model::Monomial>,
    places: Vec<u32>,
}

impl<'a> StepEncoder<'a> {
    pub(super) fn new(monomials: &'a Monomials, numbers: &'a [Row]) -> Self {
        Self {
            monomials,
            numbers,
            encoded: Vec::new(),
            places: vec![0; monomials.len()],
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
        let place = |(k, s): (u64, &Summand<R>)| (u64::from(s.row) << 32 | k, s.monomial);
        let mut places: Vec<Place> = (0..).zip(summands).map(place).collect();
        let mut multipliers = Vec::with_capacity(self.sort(&mut places));
        let coefficient = |place: &Place| &summands[place.0 as u32 as usize].coefficient;
        for group in places.chunk_by(|a, b| row(a) == row(b)) {
            let mut terms = Vec::with_capacity(group.len());
            for like in group.chunk_by(|a, b| a.1 == b.1) {
                let mut sum = Cow::Borrowed(coefficient(&like[0]));
                for place in &like[1..] {
                    sum = Cow::Owned(ring.add(&sum, coefficient(place)));
                }
                if !ring.is_zero(&sum) {
                    terms.push(model::Term {
                        coefficient: ring.encode(&sum),
                        monomial: self.monomial(like[0].1),
                    });
                }
            }
            if !terms.is_empty() {
                multipliers.push((self.numbers[row(&group[0])], model::Polynomial(terms)));
            }
        }
        multipliers
    }

    /// By row, and then by descending monomial, which is mostly how a division has met them. Returns
    /// the number of rows.
    #[inline(never)]
    fn sort(&self, places: &mut [Place]) -> usize {
        places.sort_unstable_by_key(|place| place.0);
        let descending = |a: &Place, b: &Place| self.monomials.cmp(b.1, a.1);
        let groups = places.chunk_by_mut(|a, b| row(a) == row(b));
        groups
            .map(|group| group.sort_unstable_by(descending))
            .count()
    }

    #[inline]
    fn monomial(&mut self, m: Monomial) -> model::Monomial {
        let place = &mut self.places[m.index()];
        if *place == 0 {
            self.encoded.push(self.monomials.factors(m).collect());
            *place = self.encoded.len() as u32;
        }
        self.encoded[*place as usize - 1].clone()
    }
}
