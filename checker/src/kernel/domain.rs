//! The coefficient rings, all as one Euclidean domain with a few switches.

use grobcert_certificates::{Coefficient, Ring, Scalar};
use num_bigint::{BigInt, Sign};
use num_integer::Integer;

use super::{Budget, Result};
use crate::fault::{Fault, Stop};

/// One multiplication cannot be interrupted, so the size of its factors is bounded.
const MAX_BITS: u64 = 1 << 25;

/// (parts₀ + parts₁·s + …) / denominator, where s is i or t. It is in lowest terms and its last
/// part is not zero, so equality is structural.
#[derive(Clone, PartialEq)]
pub(super) struct Number {
    pub parts: Vec<BigInt>,
    pub denominator: BigInt,
}

impl Number {
    pub const ZERO: Self = Self {
        parts: Vec::new(),
        denominator: BigInt::ONE,
    };

    /// For an integer that is not zero in the domain.
    pub fn integer(value: impl Into<BigInt>) -> Self {
        Self {
            parts: vec![value.into()],
            ..Self::ZERO
        }
    }

    pub fn is_zero(&self) -> bool {
        self.parts.is_empty()
    }

    pub fn is_one(&self) -> bool {
        self.parts == [BigInt::ONE] && self.denominator == BigInt::ONE
    }

    pub fn bytes(&self) -> usize {
        self.parts
            .iter()
            .chain([&self.denominator])
            .map(bytes)
            .sum()
    }
}

pub(super) fn bytes(integer: &BigInt) -> usize {
    size_of::<BigInt>() + 8 * integer.iter_u64_digits().len()
}

pub(super) fn scalars(coefficient: &Coefficient) -> &[Scalar] {
    match coefficient {
        Coefficient::Scalar(scalar) => std::slice::from_ref(scalar),
        Coefficient::Powers(scalars) => scalars,
        _ => &[],
    }
}

#[derive(Clone)]
pub(super) struct Domain<'a> {
    /// Integers are taken modulo this.
    pub modulus: Option<BigInt>,
    /// The domain is a field K, or K[t].
    pub over_field: bool,
    /// There is a symbol s.
    pub symbolic: bool,
    /// s² = −1.
    pub gaussian: bool,
    pub budget: &'a Budget<'a>,
}

impl<'a> Domain<'a> {
    /// The domain in which rows are computed: for `ZZ/n` that is `ZZ`.
    pub fn new(ring: &Ring, budget: &'a Budget<'a>) -> Result<Self> {
        let (modulus, over_field) = match ring {
            Ring::Integers | Ring::IntegersMod(_) | Ring::GaussianIntegers => (None, false),
            Ring::Rationals | Ring::RationalPolynomials(_) => (None, true),
            Ring::PrimeField(p) | Ring::PrimeFieldPolynomials(p, _) => (Some(p.into()), true),
            _ => return Err(Fault::Unknown.into()),
        };
        let (symbolic, gaussian) = (ring.symbol().is_some(), *ring == Ring::GaussianIntegers);
        Ok(Self {
            modulus,
            over_field,
            symbolic,
            gaussian,
            budget,
        })
    }

    pub fn integer_gcd(&self, a: &BigInt, b: &BigInt) -> Result<BigInt> {
        let (mut a, mut b) = (a.magnitude().clone(), b.magnitude().clone());
        while b.bits() > 0 {
            if let (Ok(a), Ok(b)) = (u64::try_from(&a), u64::try_from(&b)) {
                return Ok(a.gcd(&b).into());
            }
            self.budget.poll()?;
            a %= &b;
            std::mem::swap(&mut a, &mut b);
        }
        Ok(a.into())
    }

    /// The least factor that makes `common` a multiple of `denominator`.
    pub fn missing_factor(&self, common: &BigInt, denominator: &BigInt) -> Result<BigInt> {
        Ok(denominator / self.integer_gcd(common, denominator)?)
    }

    /// The scalars as integers over a common denominator.
    pub fn integers<'s>(
        &self,
        scalars: impl Iterator<Item = &'s Scalar> + Clone,
    ) -> Result<(Vec<BigInt>, BigInt)> {
        let (mut common, charge) = (BigInt::ONE, self.budget.charge());
        for scalar in scalars.clone() {
            if let Scalar::Fraction(parts) = scalar {
                common *= self.missing_factor(&common, &(&parts.1).into())?;
            }
        }
        if common != BigInt::ONE {
            charge.add(scalars.clone().count() * bytes(&common))?;
        }
        let integers = scalars.map(|scalar| match scalar {
            Scalar::Integer(value) if common == BigInt::ONE => Ok(value.into()),
            Scalar::Integer(value) => Ok(BigInt::from(value) * &common),
            Scalar::Fraction(parts) => {
                self.budget.poll()?;
                Ok(BigInt::from(&parts.0) * (&common / BigInt::from(&parts.1)))
            }
        });
        Ok((integers.collect::<Result<_>>()?, common))
    }

    /// Reduces by the modulus and brings to lowest terms.
    pub fn simplify(&self, integers: &mut [BigInt], denominator: &mut BigInt) -> Result<()> {
        let mut common = denominator.clone();
        for integer in integers.iter_mut() {
            if let Some(modulus) = &self.modulus {
                *integer = integer.mod_floor(modulus);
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

    pub fn number(&self, mut parts: Vec<BigInt>, mut denominator: BigInt) -> Result<Number> {
        self.simplify(&mut parts, &mut denominator)?;
        while parts.pop_if(|last| *last == BigInt::ZERO).is_some() {}
        Ok(Number { parts, denominator })
    }

    /// The sum of value·s^power / denominator over the pairs.
    pub fn gather(&self, pairs: Vec<(usize, BigInt)>, denominator: &BigInt) -> Result<Number> {
        let mut parts = Vec::new();
        for (power, value) in pairs {
            parts.resize(parts.len().max(power + 1), BigInt::ZERO);
            parts[power] += value;
        }
        self.number(parts, denominator.clone())
    }

    pub fn load(&self, coefficient: &Coefficient) -> Result<Number> {
        let (parts, denominator) = self.integers(scalars(coefficient).iter())?;
        self.number(parts, denominator)
    }

    pub fn negate(&self, a: &Number) -> Result<Number> {
        self.number(
            a.parts.iter().map(|part| -part).collect(),
            a.denominator.clone(),
        )
    }

    /// a·b + c.
    pub fn mul_add(&self, a: &Number, b: &Number, c: &Number) -> Result<Number> {
        let (scale, charge) = (&a.denominator * &b.denominator, self.budget.charge());
        let largest = |n: &Number| n.parts.iter().chain([&n.denominator]).map(bytes).max();
        let length = c.parts.len().max(a.parts.len() + b.parts.len());
        if length > 2 {
            charge.add(length * [a, b, c].into_iter().filter_map(largest).sum::<usize>())?;
        }
        let mut parts: Vec<_> = c.parts.iter().map(|part| part * &scale).collect();
        parts.resize(length, BigInt::ZERO);
        for (i, x) in a
            .parts
            .iter()
            .enumerate()
            .filter(|(_, x)| **x != BigInt::ZERO)
        {
            let x = x * &c.denominator;
            for (j, y) in b.parts.iter().enumerate() {
                self.budget.poll()?;
                if self.gaussian && i + j == 2 {
                    parts[0] -= &x * y;
                } else {
                    parts[i + j] += &x * y;
                }
            }
        }
        self.number(parts, scale * &c.denominator)
    }

    pub fn mul(&self, a: &Number, b: &Number) -> Result<Number> {
        self.mul_add(a, b, &Number::ZERO)
    }

    /// Over K or K[t]: the inverse of the last part of a non-zero number.
    fn leading_inverse(&self, a: &Number) -> Result<Number> {
        let last = a.parts.last().ok_or(Fault::Modulus)?;
        match &self.modulus {
            Some(p) => Ok(Number::integer(last.modinv(p).ok_or(Fault::Modulus)?)),
            None => {
                let above = BigInt::from_biguint(last.sign(), a.denominator.magnitude().clone());
                self.number(vec![above], last.magnitude().clone().into())
            }
        }
    }

    /// The unit normal form: monic, or with a positive first part and no negative one.
    pub fn normal(&self, a: &Number) -> Result<Number> {
        if a.is_zero() {
            return Ok(Number::ZERO);
        } else if self.over_field {
            return self.mul(a, &self.leading_inverse(a)?);
        }
        let unit = if self.gaussian {
            vec![BigInt::ZERO, BigInt::ONE]
        } else {
            vec![(-1).into()]
        };
        let (unit, mut a) = (
            Number {
                parts: unit,
                ..Number::ZERO
            },
            a.clone(),
        );
        while a.parts[0] == BigInt::ZERO || a.parts.iter().any(|x| x.sign() == Sign::Minus) {
            a = self.mul(&a, &unit)?;
        }
        Ok(a)
    }

    /// The Euclidean size: a proper divisor is smaller.
    pub fn size(&self, a: &Number) -> BigInt {
        if self.over_field {
            a.parts.len().into()
        } else {
            a.parts.iter().map(|x| x * x).sum()
        }
    }

    /// The quotient and the remainder of a by a non-zero b.
    pub fn divide(&self, a: &Number, b: &Number) -> Result<(Number, Number)> {
        let minus_b = self.negate(b)?;
        if self.over_field {
            let inverse = self.leading_inverse(b)?;
            let (mut quotient, mut rest) = (Number::ZERO, a.clone());
            while let Some(power) = rest.parts.len().checked_sub(b.parts.len()) {
                let last = rest.parts[rest.parts.len() - 1].clone();
                let last = self.gather(vec![(power, last)], &rest.denominator)?;
                quotient = self.mul_add(&last, &inverse, &quotient)?;
                rest = self.mul_add(&self.mul(&last, &inverse)?, &minus_b, &rest)?;
            }
            return Ok((quotient, rest));
        }
        let parts = if self.gaussian {
            let (norm, mut conjugate) = (self.size(b), b.clone());
            conjugate
                .parts
                .iter_mut()
                .skip(1)
                .for_each(|part| *part = -&*part);
            let nearest = |x: &BigInt| (x * 2u8 + &norm).div_floor(&(&norm * 2u8));
            self.mul(a, &conjugate)?.parts.iter().map(nearest).collect()
        } else {
            a.parts.iter().map(|x| x.div_floor(&b.parts[0])).collect()
        };
        let quotient = self.number(parts, BigInt::ONE)?;
        let rest = self.mul_add(&quotient, &minus_b, a)?;
        Ok((quotient, rest))
    }

    pub fn divides(&self, a: &Number, b: &Number) -> Result<bool> {
        Ok(match (&a.parts[..], &b.parts[..]) {
            ([], _) => b.is_zero(),
            ([_], _) if self.over_field => true,
            // Large integers go the long way, which looks at the clock.
            ([a], [b]) if b.bits() < 4096 => b.is_multiple_of(a),
            _ => self.divide(b, a)?.1.is_zero(),
        })
    }

    /// The gcd, in unit normal form.
    pub fn gcd(&self, a: &Number, b: &Number) -> Result<Number> {
        match (&a.parts[..], &b.parts[..]) {
            ([_], [_]) if self.over_field => return Ok(Number::integer(1)),
            ([a], [b]) => return self.integer_gcd(a, b).map(Number::integer),
            _ => {}
        }
        let (mut a, mut b) = (a.clone(), b.clone());
        while !b.is_zero() {
            let rest = self.normal(&self.divide(&a, &b)?.1)?;
            (a, b) = (b, rest);
        }
        self.normal(&a)
    }

    /// lcm(a, b)/a, for non-zero a and b.
    pub fn complement(&self, a: &Number, b: &Number) -> Result<Number> {
        Ok(self.divide(b, &self.gcd(a, b)?)?.0)
    }

    /// [g, u, v], where g = u·a + v·b is a gcd.
    pub fn bezout(&self, a: &Number, b: &Number) -> Result<[Number; 3]> {
        let mut old = [a.clone(), Number::integer(1), Number::ZERO];
        let mut new = [b.clone(), Number::ZERO, Number::integer(1)];
        while !new[0].is_zero() {
            let factor = self.negate(&self.divide(&old[0], &new[0])?.0)?;
            for (old, new) in old.iter_mut().zip(&new) {
                *old = self.mul_add(&factor, new, old)?;
            }
            std::mem::swap(&mut old, &mut new);
        }
        Ok(old)
    }
}
