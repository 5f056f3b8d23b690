//! Exact numbers, and what it costs to compute with them.

use dashu_int::ops::{BitTest, ExtendedGcd, Gcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use grobcert_certificates::{Integer, Ring, Scalar};

use crate::error::{Fault, Outcome};
use crate::limits::{Budget, MAX_DIGITS, MAX_NUMBER_BITS, number_too_large};

/// A fraction in lowest terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Number {
    pub numerator: IBig,
    pub denominator: UBig,
}

impl Number {
    pub const ONE: Self = Self::integer(IBig::ONE);

    pub const fn integer(numerator: IBig) -> Self {
        Self {
            numerator,
            denominator: UBig::ONE,
        }
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The size in machine words, at least 1.
    pub fn words(&self) -> usize {
        1 + self.bits() / 64
    }

    fn bits(&self) -> usize {
        self.numerator.bit_len() + self.denominator.bit_len() - 1
    }

    pub fn to_scalar(&self) -> Scalar {
        let numerator = to_model(&self.numerator);
        if self.denominator.is_one() {
            return Scalar::Integer(numerator);
        }
        let denominator = to_model(&self.denominator.clone().into());
        Scalar::Fraction(Box::new((numerator, denominator)))
    }
}

pub(crate) fn to_model(value: &IBig) -> Integer {
    i64::try_from(value).map_or_else(
        |_| Integer::from_magnitude(*value < IBig::ZERO, &value.unsigned_abs().to_le_bytes()),
        Integer::from,
    )
}

pub(crate) fn from_model(value: &Integer) -> IBig {
    let (negative, bytes) = value.to_magnitude();
    IBig::from_parts(Sign::from(negative), UBig::from_le_bytes(&bytes))
}

/// The scalars of a ring: what remains without i or t.
#[derive(Clone, Debug)]
pub(crate) enum Scalars {
    Integers,
    Rationals,
    /// Numbers are kept in `[0, n)`.
    Modulo(IBig),
}

impl Scalars {
    pub fn of(ring: &Ring) -> Self {
        match ring {
            Ring::Rationals | Ring::RationalPolynomials(_) => Self::Rationals,
            Ring::PrimeField(n) | Ring::IntegersMod(n) | Ring::PrimeFieldPolynomials(n, _) => {
                Self::Modulo(from_model(n))
            }
            _ => Self::Integers,
        }
    }
}

/// Arithmetic on a budget. Each operation takes the offset at which to report a failure.
pub(crate) struct Arithmetic<'a> {
    pub scalars: &'a Scalars,
    /// Whether the ring's own symbol is a square root of −1.
    pub gaussian: bool,
    pub budget: &'a mut Budget,
}

impl Arithmetic<'_> {
    /// The exact value of digits, perhaps with a decimal point, times ten to the `scale`.
    pub fn decimal(&mut self, word: &str, scale: i64, at: usize) -> Outcome<Number> {
        if scale == 0
            && let Ok(small) = word.parse::<u64>()
        {
            return self.normal(Number::integer(small.into()), at);
        }
        let digits: String = word.chars().filter(char::is_ascii_digit).collect();
        let decimals = word.split_once('.').map_or("", |(_, decimals)| decimals);
        let shift = scale - decimals.bytes().filter(u8::is_ascii_digit).count() as i64;
        let zeros = shift.unsigned_abs() as usize;
        if digits.len().max(zeros) > MAX_DIGITS {
            return Err(number_too_large(at));
        }
        self.budget.spend(zeros, 64, at)?;
        let digits: IBig = digits.parse().expect("a number token has digits");
        let power = Number::integer(UBig::from(10u8).pow(zeros).into());
        let digits = self.normal(Number::integer(digits), at)?;
        let power = self.normal(power, at)?;
        if shift < 0 {
            self.divide(&digits, &power, at)
        } else {
            self.multiply(&digits, &power, at)
        }
    }

    pub fn normal(&mut self, mut number: Number, at: usize) -> Outcome<Number> {
        if number.bits() > MAX_NUMBER_BITS {
            return Err(number_too_large(at));
        }
        if let Scalars::Modulo(modulus) = self.scalars {
            if number.numerator < IBig::ZERO || number.numerator >= *modulus {
                let words = 1 + modulus.bit_len() / 64;
                self.budget.spend(number.words() + 16, words, at)?;
                number.numerator = number.numerator.rem_euclid(modulus).into();
            }
        } else if !number.denominator.is_one() {
            let words = 1 + number.numerator.bit_len().min(number.denominator.bit_len()) / 64;
            self.budget.spend(number.words() + 64, words, at)?;
            let divisor = (&number.numerator).gcd(&number.denominator);
            number.numerator /= &divisor;
            number.denominator /= divisor;
        }
        Ok(number)
    }

    pub fn negate(&mut self, number: &mut Number, at: usize) -> Outcome<()> {
        number.numerator = -std::mem::take(&mut number.numerator);
        if let Scalars::Modulo(_) = self.scalars {
            *number = self.normal(number.clone(), at)?;
        }
        Ok(())
    }

    pub fn add(&mut self, a: &Number, b: &Number, at: usize) -> Outcome<Number> {
        let sum = if a.denominator.is_one() && b.denominator.is_one() {
            self.budget.spend(1, a.words() + b.words(), at)?;
            Number::integer(&a.numerator + &b.numerator)
        } else {
            self.budget.spend(a.words(), b.words(), at)?;
            Number {
                numerator: &a.numerator * &b.denominator + &b.numerator * &a.denominator,
                denominator: &a.denominator * &b.denominator,
            }
        };
        self.normal(sum, at)
    }

    pub fn multiply(&mut self, a: &Number, b: &Number, at: usize) -> Outcome<Number> {
        self.budget.spend(a.words(), b.words(), at)?;
        if *a == Number::ONE || *b == Number::ONE {
            return Ok(if *a == Number::ONE { b } else { a }.clone());
        }
        let product = Number {
            numerator: &a.numerator * &b.numerator,
            denominator: &a.denominator * &b.denominator,
        };
        self.normal(product, at)
    }

    /// The one quotient that the ring has, or an error.
    pub fn divide(&mut self, a: &Number, b: &Number, at: usize) -> Outcome<Number> {
        if b.is_zero() {
            let cause = "this divides by a number that is zero in the ring";
            return Err(Fault::new(
                at,
                cause,
                "clear the denominators, or choose another ring",
            ));
        }
        if let Scalars::Modulo(modulus) = self.scalars {
            self.budget
                .spend(4 * b.words(), 16 + modulus.bit_len() / 64, at)?;
            let (divisor, inverse, _) = (&b.numerator).gcd_ext(modulus);
            if !divisor.is_one() {
                let cause = "the denominator has no inverse in the ring";
                return Err(Fault::new(
                    at,
                    cause,
                    "multiply the polynomial by the denominator",
                ));
            }
            let inverse = self.normal(Number::integer(inverse), at)?;
            return self.multiply(a, &inverse, at);
        }
        let inverse = Number {
            numerator: b.numerator.signum() * &b.denominator,
            denominator: (&b.numerator).unsigned_abs(),
        };
        let quotient = self.multiply(a, &inverse, at)?;
        if matches!(self.scalars, Scalars::Integers) && !quotient.denominator.is_one() {
            return Err(Fault::new(
                at,
                "this is a fraction, and the ring has only integers",
                "clear the denominators, or compute over the rationals with `ring: QQ` or `--ring QQ`",
            ));
        }
        Ok(quotient)
    }
}
