//! Polynomial rings, and their elements from those of a certificate.

use grobcert_certificates::sparse as model;
use num_bigint::BigInt;

use super::Result;
use super::domain::{Domain, Number};
use super::layout::Layout;
use super::monomial::{Factor, Monomial, factors};
use super::poly::Poly;
use super::scalars::{Scalars, digit, integer, parts};
use crate::budget::Charge;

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
        let mut poly = Poly::with_capacity(terms.len(), &self.layout);
        // Most polynomials need no denominator, and most integers are single digits.
        for term in terms {
            let monomial = factors(&term.monomial);
            if let Some(digit) = digit(&term.coefficient) {
                self.layout.pack(monomial, &mut poly.monomials)?;
                poly.push_digits([digit]);
                self.mind_size(&poly, false)?;
            } else if let Some(integer) = integer(&term.coefficient) {
                self.push(&mut poly, &integer.into(), 0, monomial)?;
            } else {
                return self.load_any(terms, poly);
            }
        }
        Ok(poly)
    }

    /// `poly` only lends its memory.
    fn load_any(&self, terms: &[model::Term], mut poly: Poly) -> Result<Poly> {
        let all = terms.iter().flat_map(|term| parts(&term.coefficient));
        let denominator = self.scalars.denominator(all)?;
        poly.monomials.clear();
        poly.digits.clear();
        poly.longest = 0;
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
}
