//! Integers, fractions and residues: what every coefficient is made of.

use grobcert_certificates::{Coefficient, Ring, Scalar};
use num_bigint::BigInt;
use num_integer::Integer;

use super::Result;
use super::digits::is_digit;
use super::gcd::gcd;
use crate::budget::Budget;
use crate::fault::{Fault, Stop};

/// One division cannot be interrupted, so the size of integers is bounded.
const MAX_BITS: u64 = 1 << 25;
/// Factors of up to so many bits are multiplied without a look at the clock.
const AT_ONCE: u64 = 1 << 20;

/// a·b. Long factors are halved, by Karatsuba's identity, so that the time limit holds.
pub fn product(a: &BigInt, b: &BigInt, budget: &Budget) -> Result<BigInt> {
    let half = a.bits().max(b.bits()) / 2;
    if 2 * half <= AT_ONCE || a.bits().min(b.bits()) <= 1024 {
        return Ok(a * b);
    }
    budget.poll()?;
    let [a1, b1] = [a, b].map(|n| BigInt::from_biguint(n.sign(), n.magnitude() >> half));
    let (a0, b0) = (a - (&a1 << half), b - (&b1 << half));
    let (high, low) = (product(&a1, &b1, budget)?, product(&a0, &b0, budget)?);
    let middle = product(&(a0 + a1), &(b0 + b1), budget)? - &high - &low;
    Ok((((high << half) + middle) << half) + low)
}

pub fn bytes(integer: &BigInt) -> usize {
    size_of::<BigInt>() + 8 * integer.iter_u64_digits().len()
}

pub fn parts(coefficient: &Coefficient) -> &[Scalar] {
    match coefficient {
        Coefficient::Scalar(scalar) => std::slice::from_ref(scalar),
        Coefficient::Powers(scalars) => scalars,
        _ => &[],
    }
}

#[inline(always)]
pub fn integer(coefficient: &Coefficient) -> Option<&grobcert_certificates::Integer> {
    match coefficient {
        Coefficient::Scalar(Scalar::Integer(integer)) => Some(integer),
        _ => None,
    }
}

/// The coefficient, if it is a single digit other than zero.
#[inline(always)]
pub fn digit(coefficient: &Coefficient) -> Option<i64> {
    integer(coefficient)?
        .to_i64()
        .filter(|&value| value != 0 && is_digit(value))
}

/// `ZZ`, `QQ`, or the integers modulo some number.
#[derive(Clone)]
pub struct Scalars<'a> {
    pub modulus: Option<BigInt>,
    pub is_field: bool,
    pub budget: &'a Budget<'a>,
}

impl<'a> Scalars<'a> {
    /// The scalars in which rows are computed: for `ZZ/n` that is `ZZ`.
    pub fn of(ring: &Ring, budget: &'a Budget<'a>) -> Result<Self> {
        let (modulus, is_field) = match ring {
            Ring::Integers | Ring::IntegersMod(_) | Ring::GaussianIntegers => (None, false),
            Ring::Rationals | Ring::RationalPolynomials(_) => (None, true),
            Ring::PrimeField(p) | Ring::PrimeFieldPolynomials(p, _) => (Some(p.into()), true),
            _ => return Err(Fault::Unknown.into()),
        };
        Ok(Self {
            modulus,
            is_field,
            budget,
        })
    }

    pub fn integer_gcd(&self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        Ok(gcd(a.magnitude(), b.magnitude(), self.budget)?.into())
    }

    /// The least factor that makes `common` a multiple of `denominator`.
    pub fn missing_factor(&self, common: &BigInt, denominator: &BigInt) -> Result<BigInt> {
        if *denominator == BigInt::ONE {
            return Ok(BigInt::ONE);
        }
        Ok(denominator / self.integer_gcd(common, denominator)?)
    }

    /// The least common denominator.
    pub fn denominator<'s>(&self, scalars: impl Iterator<Item = &'s Scalar>) -> Result<BigInt> {
        let (mut common, mut count) = (BigInt::ONE, 0);
        for scalar in scalars {
            if let Scalar::Fraction(parts) = scalar {
                common *= self.missing_factor(&common, &(&parts.1).into())?;
            }
            count += 1;
        }
        if common != BigInt::ONE {
            self.budget.charge().add(count * bytes(&common))?;
        }
        Ok(common)
    }

    /// The scalar times a multiple of its denominator.
    #[inline]
    pub fn numerator(&self, scalar: &Scalar, denominator: &BigInt) -> Result<BigInt> {
        match scalar {
            Scalar::Integer(value) if *denominator == BigInt::ONE => Ok(value.into()),
            Scalar::Integer(value) => Ok(BigInt::from(value) * denominator),
            Scalar::Fraction(parts) => {
                self.budget.poll()?;
                Ok(BigInt::from(&parts.0) * (denominator / BigInt::from(&parts.1)))
            }
        }
    }

    /// Reduces by the modulus and brings to lowest terms.
    pub fn simplify(&self, integers: &mut [BigInt], denominator: &mut BigInt) -> Result<()> {
        let mut common = denominator.clone();
        for integer in integers.iter_mut() {
            if let Some(modulus) = &self.modulus {
                if integer.bits() > 4096 {
                    self.budget.poll()?;
                }
                *integer = match (i128::try_from(&*integer), i64::try_from(modulus)) {
                    (Ok(integer), Ok(modulus)) => {
                        (integer.rem_euclid(modulus.into()) as i64).into()
                    }
                    _ => integer.mod_floor(modulus),
                };
            }
            if common != BigInt::ONE {
                common = self.integer_gcd(integer, &common)?;
            }
            if integer.bits().max(denominator.bits()) > MAX_BITS {
                return Err(Stop::Limit("an integer has grown past 2^25 bits"));
            }
        }
        if common != BigInt::ONE {
            for integer in integers.iter_mut().chain([denominator]) {
                self.budget.poll()?;
                *integer /= &common;
            }
        }
        Ok(())
    }
}
