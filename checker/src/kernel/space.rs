//! Polynomial rings, and sums of products in them.

use std::borrow::Cow;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use grobcert_certificates::sparse as model;
use num_bigint::BigInt;
use rayon::prelude::*;

use super::Result;
use super::accumulator::Accumulator;
use super::digits::{self, Digit};
use super::domain::{Domain, Number};
use super::layout::Layout;
use super::monomial::{Factor, Monomial, factors};
use super::poly::Poly;
use super::scalars::{Scalars, bytes, parts, product};
use crate::budget::Charge;

/// A sum gets one more thread for so many products of two words.
const WORK_PER_THREAD: usize = 1 << 18;

/// The domain's symbol, if it has one, is stored as one more variable after the last.
#[derive(Clone)]
pub struct Space<'a> {
    pub domain: &'a dyn Domain,
    /// What the integers of a sum are simplified by.
    pub scalars: Scalars<'a>,
    pub variables: usize,
    pub layout: Layout,
    /// Brings a sum to its normal form, if the symbol satisfies an equation.
    pub relation: Option<fn(&Space, &Poly) -> Result<Poly>>,
}

impl Space<'_> {
    /// The power of the symbol, and the rest of a stored monomial.
    pub fn unpack(&self, words: &[u64]) -> (usize, Monomial) {
        let mut factors = self.layout.unpack(words);
        let symbol = factors.pop_if(|factor| factor[0] == self.variables as u64);
        (
            symbol.map_or(0, |factor| factor[1] as usize),
            Monomial::new(factors),
        )
    }

    /// Adds the term integer·s^power·monomial.
    pub fn push(
        &self,
        poly: &mut Poly,
        integer: &BigInt,
        power: usize,
        monomial: impl Iterator<Item = Factor>,
    ) -> Result<()> {
        let symbol = (power > 0).then_some([self.variables as u64, power as u64]);
        let mut words = Vec::new();
        self.layout.pack(monomial.chain(symbol), &mut words)?;
        poly.push(&words, integer);
        // One coefficient can make many terms, and a few factors can make many words.
        if power > 0 || words.len() > 32 {
            self.scalars.budget.charge().add(poly.bytes())?;
        }
        Ok(())
    }

    pub fn load(&self, terms: &[model::Term]) -> Result<Poly> {
        let all = terms.iter().flat_map(|term| parts(&term.coefficient));
        let (integers, denominator) = self.scalars.integers(all)?;
        let (mut poly, mut integers) = (Poly::over(denominator), integers.iter());
        for term in terms {
            for (power, integer) in (0..parts(&term.coefficient).len()).zip(&mut integers) {
                self.push(&mut poly, integer, power, factors(&term.monomial))?;
            }
        }
        Ok(poly)
    }

    /// A common denominator can make each polynomial far larger than it was written.
    pub fn load_all<'p>(
        &self,
        polynomials: impl IntoIterator<Item = &'p model::Polynomial>,
        charge: &Charge,
    ) -> Result<Vec<Poly>> {
        let load = |polynomial: &model::Polynomial| {
            let poly = self.load(&polynomial.0)?;
            charge.add_if_large(poly.bytes()).map(|()| poly)
        };
        polynomials.into_iter().map(load).collect()
    }

    pub fn term(&self, coefficient: &Number, monomial: &Monomial) -> Result<Poly> {
        let mut poly = Poly::over(coefficient.denominator.clone());
        for (power, integer) in coefficient.parts().enumerate() {
            self.push(&mut poly, integer, power, monomial.factors.iter().copied())?;
        }
        Ok(poly)
    }

    pub fn constant(&self, coefficient: &Number) -> Result<Poly> {
        self.term(coefficient, &Monomial::default())
    }

    pub fn integer(&self, value: i64) -> Result<Poly> {
        self.constant(&Number::integer(value.into()))
    }

    /// The sum of the products of the pairs. Every identity is checked through this.
    pub fn sum(&self, pairs: &[(&Poly, &Poly)]) -> Result<Poly> {
        let (mut denominator, mut jobs, mut work) = (BigInt::ONE, Vec::new(), 0usize);
        let (mut denominators, charge) = (Vec::new(), self.scalars.budget.charge());
        for (pair, &(a, b)) in pairs.iter().enumerate() {
            let own = product(&a.denominator, &b.denominator, self.scalars.budget)?;
            denominator *= self.scalars.missing_factor(&denominator, &own)?;
            charge.add_if_large(bytes(&own))?;
            denominators.push(own);
            let (a, b) = if a.words() > b.words() {
                (b, a)
            } else {
                (a, b)
            };
            jobs.extend(a.terms().map(|term| (pair, term, b)));
            work = work.saturating_add(a.words().saturating_mul(b.words()));
        }
        // Each job is one term times a polynomial, and is taken by exactly one thread.
        let next = AtomicUsize::new(0);
        let share = |_| {
            let mut sum = Accumulator::new(&self.layout, self.scalars.budget);
            let (mut scaled_pair, mut scale) = (None, BigInt::ONE);
            while let Some(&(pair, (monomial, a), b)) = jobs.get(next.fetch_add(1, Relaxed)) {
                if scaled_pair.replace(pair) != Some(pair) {
                    scale = &denominator / &denominators[pair];
                }
                sum.add(&scaled(a, &scale), monomial, b)?;
            }
            Ok(sum)
        };
        let threads = (work / WORK_PER_THREAD).clamp(1, rayon::current_num_threads());
        let shares = (0..threads).into_par_iter().map(share);
        let Some(mut sum) = shares.try_reduce_with(Accumulator::merge).transpose()? else {
            return Ok(Poly::ZERO);
        };
        let mut integers: Vec<_> = (0..sum.len()).map(|entry| sum.take(entry)).collect();
        self.scalars.simplify(&mut integers, &mut denominator)?;
        let mut poly = Poly::over(denominator);
        for (entry, integer) in integers.iter().enumerate() {
            poly.push(sum.monomial(entry), integer);
        }
        poly.shrink();
        match self.relation {
            Some(relation) => relation(self, &poly),
            None => Ok(poly),
        }
    }

    pub fn equal(&self, a: &Poly, b: &Poly) -> Result<bool> {
        let difference = self.sum(&[(&self.integer(1)?, a), (&self.integer(-1)?, b)])?;
        Ok(difference.is_zero())
    }
}

pub(super) fn scaled<'d>(integer: &'d [Digit], scale: &BigInt) -> Cow<'d, [Digit]> {
    if *scale == BigInt::ONE {
        return integer.into();
    }
    let mut product = Vec::new();
    digits::split(&(digits::join(integer) * scale), &mut product);
    product.into()
}
