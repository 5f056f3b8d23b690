//! Polynomial rings, and sums of products in them.

use grobcert_certificates::sparse as model;
use num_bigint::BigInt;
use rayon::prelude::*;

use super::Result;
use super::accumulator::Accumulator;
use super::digits;
use super::domain::{Domain, Number};
use super::layout::Layout;
use super::monomial::{Factor, Monomial, factors};
use super::poly::Poly;
use super::scalars::{Scalars, digit, parts, product};
use crate::budget::Charge;

/// A sum gets one more thread for so many products of two digits.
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
    /// The power of the symbol in a stored monomial. The rest replaces `factors`.
    #[inline]
    pub fn unpack(&self, words: &[u64], factors: &mut Vec<Factor>) -> usize {
        self.layout.unpack(words, factors);
        let symbol = factors.pop_if(|factor| factor[0] == self.variables as u64);
        symbol.map_or(0, |factor| factor[1] as usize)
    }

    /// Adds the term integer·s^power·monomial.
    pub fn push(
        &self,
        poly: &mut Poly,
        integer: &BigInt,
        power: usize,
        monomial: impl Iterator<Item = Factor>,
    ) -> Result<()> {
        if *integer == BigInt::ZERO {
            return Ok(());
        }
        let symbol = (power > 0).then_some([self.variables as u64, power as u64]);
        self.layout
            .pack(monomial.chain(symbol), &mut poly.monomials)?;
        poly.push_integer(integer);
        self.mind_size(poly, power > 0)
    }

    /// One coefficient can make many terms, and a few factors can make many words.
    #[inline]
    fn mind_size(&self, poly: &Poly, has_symbol: bool) -> Result<()> {
        if has_symbol || poly.monomials.len() > 32 * poly.len() {
            self.scalars.budget.charge().add(poly.bytes())?;
        }
        Ok(())
    }

    pub fn load(&self, terms: &[model::Term]) -> Result<Poly> {
        let mut poly = Poly::ZERO;
        poly.monomials = Vec::with_capacity(terms.len() * self.layout.least_width());
        poly.digits = Vec::with_capacity(terms.len());
        // Most polynomials have only single digits, and need no denominator.
        for term in terms {
            let Some(digit) = digit(&term.coefficient) else {
                return self.load_any(terms, poly);
            };
            self.layout
                .pack(factors(&term.monomial), &mut poly.monomials)?;
            poly.push_digits([digit]);
            self.mind_size(&poly, false)?;
        }
        Ok(poly)
    }

    /// `poly` only lends its memory.
    fn load_any(&self, terms: &[model::Term], mut poly: Poly) -> Result<Poly> {
        let all = terms.iter().flat_map(|term| parts(&term.coefficient));
        let denominator = self.scalars.denominator(all)?;
        poly.monomials.clear();
        poly.digits.clear();
        for term in terms {
            for (power, scalar) in parts(&term.coefficient).iter().enumerate() {
                let integer = self.scalars.numerator(scalar, &denominator)?;
                self.push(&mut poly, &integer, power, factors(&term.monomial))?;
            }
        }
        Ok(Poly {
            denominator,
            ..poly
        })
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
        let (mut denominator, mut work, mut room, mut stride) = (BigInt::ONE, 0usize, 0, 0);
        let own = |a: &Poly, b: &Poly| product(&a.denominator, &b.denominator, self.scalars.budget);
        for &(a, b) in pairs {
            if a.denominator != BigInt::ONE || b.denominator != BigInt::ONE {
                denominator *= self.scalars.missing_factor(&denominator, &own(a, b)?)?;
            }
            work = work.saturating_add(a.digits.len().saturating_mul(b.digits.len()));
            (room, stride) = (
                room + a.len() + b.len() / 4,
                stride.max(a.longest + b.longest),
            );
        }
        // Each term of the shorter factors goes to exactly one thread.
        let threads = (work / WORK_PER_THREAD).clamp(1, rayon::current_num_threads());
        let share = |thread: usize| {
            let mut sum = Accumulator::new(&self.layout, self.scalars.budget, 2 * room);
            sum.widen(stride.saturating_sub(1))?;
            let mut turns = (0..threads).cycle();
            for &(a, b) in pairs.iter().filter(|(a, b)| !a.is_zero() && !b.is_zero()) {
                let scale = if denominator == BigInt::ONE {
                    BigInt::ONE
                } else {
                    &denominator / own(a, b)?
                };
                let (a, b) = if a.len() > b.len() { (b, a) } else { (a, b) };
                for term in a
                    .terms(&self.layout)
                    .filter(|_| turns.next() == Some(thread))
                {
                    sum.add(&scale, term, b)?;
                }
            }
            Ok(sum)
        };
        let shares = || {
            (0..threads)
                .into_par_iter()
                .map(share)
                .try_reduce_with(Accumulator::merge)
        };
        let mut sum = (threads > 1)
            .then(shares)
            .flatten()
            .unwrap_or_else(|| share(0))?;
        let (entries, mut integers) = sum.take_all();
        self.scalars.simplify(&mut integers, &mut denominator)?;
        let terms = || {
            entries
                .iter()
                .zip(&integers)
                .filter(|term| *term.1 != BigInt::ZERO)
        };
        let mut poly = Poly::over(denominator);
        poly.monomials
            .reserve_exact(terms().map(|term| sum.table.monomial(*term.0).len()).sum());
        poly.digits
            .reserve_exact(terms().map(|term| digits::count(term.1)).sum());
        for (&entry, integer) in terms() {
            poly.monomials
                .extend(sum.table.monomial(entry).iter().copied());
            poly.push_integer(integer);
        }
        match self.relation {
            Some(relation) => relation(self, &poly),
            None => Ok(poly),
        }
    }

    pub fn power(&self, base: &model::Polynomial, exponent: u32) -> Result<Poly> {
        self.scalars.budget.poll()?;
        let (base, mut power) = (self.load(&base.0)?, self.integer(1)?);
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.sum(&[(&power, &power)])?;
            if (exponent >> bit) & 1 == 1 {
                power = self.sum(&[(&power, &base)])?;
            }
        }
        Ok(power)
    }

    pub fn equal(&self, a: &Poly, b: &Poly) -> Result<bool> {
        let difference = self.sum(&[(&self.integer(1)?, a), (&self.integer(-1)?, b)])?;
        Ok(difference.is_zero())
    }
}
