//! Polynomials over the rationals, multiplied out.
//!
//! Nothing rests on this arithmetic: Coq or Lean proves each identity that it yields.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use grobcert_certificates::sparse::{Monomial, Polynomial};
use grobcert_certificates::{Coefficient, Integer, Ring, Scalar};
use num_bigint::BigInt;
use num_integer::Integer as _;

use crate::error::Error;
use crate::notation::{Factors, Notation, SYMBOL, flatten, modulus, sum};

/// The most products of machine words that one export may take. It bounds memory too.
const WORK: u64 = 200_000_000;

/// The work of filing a product under its monomial, beside two for each factor.
const WORK_PER_TERM: u64 = 8;

/// An integer polynomial over a positive denominator. The last variable is i or t.
#[derive(Clone, PartialEq, Eq)]
pub struct Value {
    terms: BTreeMap<Factors, BigInt>,
    pub denominator: BigInt,
}

impl Value {
    pub fn zero() -> Self {
        Self {
            terms: BTreeMap::new(),
            denominator: 1.into(),
        }
    }

    pub fn one() -> Self {
        Self::constant(&Integer::from(1).into())
    }

    pub fn of(polynomial: &Polynomial) -> Self {
        let terms = polynomial.0.iter();
        Self::of_terms(terms.flat_map(|term| flatten(&term.coefficient, &term.monomial)))
    }

    pub fn constant(coefficient: &Coefficient) -> Self {
        Self::of_terms(flatten(coefficient, &Monomial::ONE))
    }

    /// What is zero in the ring of coefficients but not as a polynomial: n, or i² + 1.
    pub fn relation(ring: &Ring) -> Option<Self> {
        let gaussian = || Coefficient::Powers([1, 0, 1].map(|c| Scalar::Integer(c.into())).into());
        let relation = modulus(ring).map(|n| n.clone().into());
        let relation = relation.or((*ring == Ring::GaussianIntegers).then(gaussian));
        relation.as_ref().map(Self::constant)
    }

    fn of_terms<'a>(terms: impl Iterator<Item = (&'a Scalar, Factors)>) -> Self {
        let fraction = |(scalar, monomial): (&Scalar, _)| match scalar {
            Scalar::Integer(n) => (monomial, BigInt::from(n), BigInt::from(1)),
            Scalar::Fraction(parts) => (monomial, (&parts.0).into(), (&parts.1).into()),
        };
        let terms: Vec<_> = terms.map(fraction).collect();
        let denominator = terms.iter().fold(BigInt::from(1), |d, t| d.lcm(&t.2));
        // A step's multiplier may repeat a monomial.
        let mut sums = BTreeMap::<_, BigInt>::new();
        for (monomial, above, below) in terms {
            *sums.entry(monomial).or_default() += above * (&denominator / below);
        }
        sums.retain(|_, sum| *sum != BigInt::ZERO);
        Self {
            terms: sums,
            denominator,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn is_constant(&self) -> bool {
        self.terms.keys().all(Vec::is_empty)
    }

    pub fn terms(&self) -> usize {
        self.terms.len()
    }

    /// The machine words in the coefficients.
    pub fn size(&self) -> usize {
        self.terms.values().map(words).sum::<u64>() as usize
    }

    /// As source code with fractions, and with the type of each exponent if that is wanted.
    pub fn written(&self, notation: &Notation, typed_exponents: bool) -> String {
        let term = |(monomial, c): (_, &BigInt)| {
            let common = c.gcd(&self.denominator);
            let number = match common == self.denominator {
                true => (c / common).to_string(),
                false => format!("{}/{}", c / &common, &self.denominator / &common),
            };
            match typed_exponents {
                true => notation.term_with(&number, monomial, |x, e| format!("{x}^({e} : ℕ)")),
                false => notation.term(&number, monomial),
            }
        };
        sum(self.terms.iter().rev().map(term).collect())
    }

    /// The numerator times an integer, as source code.
    pub fn numerator(&self, factor: &BigInt, notation: &Notation) -> String {
        let terms = self.terms.iter().rev();
        sum(terms
            .map(|(m, c)| notation.term(&notation.integer(c * factor), m))
            .collect())
    }

    fn add_term(&mut self, monomial: Factors, coefficient: BigInt) {
        *self.terms.entry(monomial).or_default() += coefficient;
    }

    fn in_lowest_terms(mut self) -> Self {
        self.terms.retain(|_, c| *c != BigInt::ZERO);
        if self.denominator != BigInt::from(1) {
            let common = self
                .terms
                .values()
                .fold(self.denominator.clone(), |g, c| g.gcd(c));
            self.terms.values_mut().for_each(|c| *c /= &common);
            self.denominator /= common;
        }
        self
    }

    pub fn minus(mut self, other: &Self) -> Self {
        self.terms
            .values_mut()
            .for_each(|c| *c *= &other.denominator);
        for (monomial, c) in &other.terms {
            self.add_term(monomial.clone(), -c * &self.denominator);
        }
        self.denominator *= &other.denominator;
        self.in_lowest_terms()
    }

    /// The quotient and remainder on division by the ring's relation: n, or i² + 1.
    pub fn divide(self, ring: &Ring) -> (Self, Self) {
        let (mut quotient, mut remainder) = (Self::zero(), Self::zero());
        if let Some(n) = modulus(ring).map(BigInt::from) {
            for (monomial, c) in self.terms {
                let (q, r) = c.div_mod_floor(&n);
                quotient.add_term(monomial.clone(), q);
                remainder.add_term(monomial, r);
            }
        } else if *ring == Ring::GaussianIntegers {
            for (mut monomial, mut c) in self.terms {
                while let Some((i, power)) = monomial.pop_if(|f| f.0 == Reverse(SYMBOL) && f.1 >= 2)
                {
                    monomial.extend((power > 2).then_some((i, power - 2)));
                    quotient.add_term(monomial.clone(), c.clone());
                    c = -c;
                }
                remainder.add_term(monomial, c);
            }
        } else {
            remainder = self;
        }
        (quotient.in_lowest_terms(), remainder.in_lowest_terms())
    }
}

/// Multiplies values within a budget.
#[derive(Default)]
pub struct Arithmetic {
    work: u64,
}

impl Arithmetic {
    /// The sum of the products of the pairs.
    pub fn combine(&mut self, pairs: &[(&Value, &Value)]) -> Result<Value, Error> {
        let mut total = Value::zero();
        for (a, b) in pairs {
            self.spend(
                words(&total.denominator) * (words(&a.denominator) + words(&b.denominator)),
            )?;
            total.denominator = total.denominator.lcm(&(&a.denominator * &b.denominator));
        }
        for (a, b) in pairs {
            let scale = &total.denominator / (&a.denominator * &b.denominator);
            // All is paid for first, so that no memory goes to a product that cannot be finished.
            let (size, terms) = (b.size() as u64, b.terms() as u64);
            let factors: u64 = b.terms.keys().map(|n| n.len() as u64).sum();
            for (m, c) in &a.terms {
                let for_terms = terms * (WORK_PER_TERM + 2 * m.len() as u64) + 2 * factors;
                self.spend(
                    words(&(c * &scale))
                        .saturating_mul(size)
                        .saturating_add(for_terms),
                )?;
            }
            for (m, c) in &a.terms {
                let c = c * &scale;
                for (n, d) in &b.terms {
                    total.add_term(product(m, n).ok_or_else(too_large)?, &c * d);
                }
            }
        }
        Ok(total.in_lowest_terms())
    }

    /// `base` to a positive power.
    pub fn power(&mut self, base: &Value, exponent: u32) -> Result<Value, Error> {
        if exponent == 1 {
            return Ok(base.clone());
        }
        let root = self.power(base, exponent / 2)?;
        let square = self.combine(&[(&root, &root)])?;
        if exponent.is_multiple_of(2) {
            return Ok(square);
        }
        self.combine(&[(&square, base)])
    }

    fn spend(&mut self, work: u64) -> Result<(), Error> {
        self.work = self.work.saturating_add(work);
        if self.work > WORK {
            Err(too_large())
        } else {
            Ok(())
        }
    }
}

/// None if an exponent overflows.
fn product(a: &Factors, b: &Factors) -> Option<Factors> {
    let mut factors = [&a[..], b].concat();
    factors.sort_by_key(|factor| factor.0.0);
    let power = |same: &[(_, u64)]| {
        let exponent = same.iter().try_fold(0_u64, |sum, f| sum.checked_add(f.1))?;
        Some((same[0].0, exponent))
    };
    let powers = factors.chunk_by(|f, g| f.0 == g.0).map(power);
    let mut product: Factors = powers.collect::<Option<_>>()?;
    product.shrink_to_fit();
    Some(product)
}

fn words(value: &BigInt) -> u64 {
    value.bits() / 64 + 1
}

fn too_large() -> Error {
    let why = "the identities are too large to write out for Coq or Lean; try `--to singular`";
    Error::Limit(why.to_owned())
}
