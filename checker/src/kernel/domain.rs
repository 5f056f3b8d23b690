//! Euclidean domains of coefficients, and the scalars as the first of them.

use grobcert_certificates::Coefficient;
use num_bigint::BigInt;
use num_integer::Integer;

use super::Result;
use super::scalars::{Scalars, bytes, digit, parts, product};
use crate::fault::Fault;

/// (constant + higher₀·s + higher₁·s² + …) / denominator, where s is the domain's symbol if it has
/// one. It is in lowest terms and `higher` does not end in zero, so equality is structural.
#[derive(Clone, PartialEq)]
pub struct Number {
    pub constant: BigInt,
    pub higher: Vec<BigInt>,
    pub denominator: BigInt,
}

impl Number {
    pub const ZERO: Self = Self::integer(BigInt::ZERO);
    pub const ONE: Self = Self::integer(BigInt::ONE);

    pub const fn integer(constant: BigInt) -> Self {
        Self {
            constant,
            higher: Vec::new(),
            denominator: BigInt::ONE,
        }
    }

    /// The number, if it is an integer of less than a word.
    #[inline]
    pub fn small(&self) -> Option<i64> {
        let is_integer = self.higher.is_empty() && self.denominator.bits() == 1;
        i64::try_from(&self.constant)
            .ok()
            .filter(|&value| is_integer && value != i64::MIN)
    }

    #[inline]
    pub fn is_one(&self) -> bool {
        self.small() == Some(1)
    }

    pub fn parts(&self) -> impl Iterator<Item = &BigInt> {
        [&self.constant].into_iter().chain(&self.higher)
    }

    pub fn bytes(&self) -> usize {
        self.parts().chain([&self.denominator]).map(bytes).sum()
    }
}

pub trait Domain: Sync {
    fn scalars(&self) -> &Scalars<'_>;

    /// How many scalars a coefficient may list; `None` if there is no symbol.
    fn most_parts(&self) -> Option<usize>;

    /// The sum of value·s^power / denominator over the pairs.
    fn gather(&self, pairs: Vec<(usize, BigInt)>, denominator: &BigInt) -> Result<Number>;

    /// a·b + c.
    fn mul_add(&self, a: &Number, b: &Number, c: &Number) -> Result<Number>;

    /// The quotient and the remainder of a by a non-zero b.
    fn divide(&self, a: &Number, b: &Number) -> Result<(Number, Number)>;

    /// The gcd, in unit normal form.
    fn gcd(&self, a: &Number, b: &Number) -> Result<Number>;

    /// The Euclidean size: a proper divisor is smaller.
    fn size(&self, a: &Number) -> BigInt;

    fn load(&self, coefficient: &Coefficient) -> Result<Number> {
        if let Some(digit) = digit(coefficient) {
            return self.scalars().small(digit.into());
        }
        let (scalars, parts) = (self.scalars(), parts(coefficient));
        let denominator = scalars.denominator(parts.iter())?;
        let pairs = (0..)
            .zip(parts)
            .map(|(k, part)| Ok((k, scalars.numerator(part, &denominator)?)));
        self.gather(pairs.collect::<Result<_>>()?, &denominator)
    }

    fn mul(&self, a: &Number, b: &Number) -> Result<Number> {
        self.mul_add(a, b, &Number::ZERO)
    }

    fn negate(&self, a: &Number) -> Result<Number> {
        self.mul(a, &Number::integer((-1).into()))
    }

    /// The unit normal form.
    fn normal(&self, a: &Number) -> Result<Number> {
        self.gcd(a, &Number::ZERO)
    }

    fn divides(&self, a: &Number, b: &Number) -> Result<bool> {
        if let (Some(a @ 1..), Some(b), false) = (a.small(), b.small(), self.most_parts().is_some())
        {
            return Ok(self.scalars().is_field || b % a == 0);
        }
        let is_trivial = a == b || *a == Number::ONE || *b == Number::ZERO;
        Ok(is_trivial || *a != Number::ZERO && self.divide(b, a)?.1 == Number::ZERO)
    }

    /// lcm(a, b)/a, for non-zero a and b.
    fn complement(&self, a: &Number, b: &Number) -> Result<Number> {
        Ok(self.divide(b, &self.gcd(a, b)?)?.0)
    }

    /// [g, u, v], where g = u·a + v·b is a gcd.
    fn bezout(&self, a: &Number, b: &Number) -> Result<[Number; 3]> {
        let mut old = [a.clone(), Number::ONE, Number::ZERO];
        let mut new = [b.clone(), Number::ZERO, Number::ONE];
        while new[0] != Number::ZERO {
            let factor = self.negate(&self.divide(&old[0], &new[0])?.0)?;
            for (old, new) in old.iter_mut().zip(&new) {
                *old = self.mul_add(&factor, new, old)?;
            }
            std::mem::swap(&mut old, &mut new);
        }
        Ok(old)
    }
}

impl Scalars<'_> {
    #[inline]
    fn small(&self, integer: i128) -> Result<Number> {
        match (&self.modulus, i64::try_from(integer)) {
            (None, Ok(word)) => Ok(Number::integer(word.into())),
            _ => self.fraction(integer.into(), BigInt::ONE),
        }
    }

    fn fraction(&self, above: BigInt, below: BigInt) -> Result<Number> {
        let mut number = Number {
            denominator: below,
            ..Number::integer(above)
        };
        self.simplify(
            std::slice::from_mut(&mut number.constant),
            &mut number.denominator,
        )?;
        Ok(number)
    }
}

impl Domain for Scalars<'_> {
    fn scalars(&self) -> &Scalars<'_> {
        self
    }

    fn most_parts(&self) -> Option<usize> {
        None
    }

    fn gather(&self, pairs: Vec<(usize, BigInt)>, denominator: &BigInt) -> Result<Number> {
        self.fraction(
            pairs.into_iter().map(|pair| pair.1).sum(),
            denominator.clone(),
        )
    }

    fn mul_add(&self, a: &Number, b: &Number, c: &Number) -> Result<Number> {
        if let (Some(a), Some(b), Some(c)) = (a.small(), b.small(), c.small()) {
            return self.small(i128::from(a) * i128::from(b) + i128::from(c));
        }
        let scale = &a.denominator * &b.denominator;
        let above =
            product(&a.constant, &b.constant, self.budget)? * &c.denominator + &c.constant * &scale;
        self.fraction(above, scale * &c.denominator)
    }

    fn divide(&self, a: &Number, b: &Number) -> Result<(Number, Number)> {
        match (a.small(), b.small()) {
            (_, Some(1)) => return Ok((a.clone(), Number::ZERO)),
            (Some(a), Some(b @ 2..)) if !self.is_field => {
                let [quotient, rest] = [a.div_euclid(b), a.rem_euclid(b)];
                return Ok((
                    Number::integer(quotient.into()),
                    Number::integer(rest.into()),
                ));
            }
            _ => {}
        }
        if !self.is_field {
            if a.constant.bits() > 4096 {
                self.budget.poll()?;
            }
            let (quotient, rest) = a.constant.div_mod_floor(&b.constant);
            return Ok((Number::integer(quotient), Number::integer(rest)));
        }
        let inverse = match &self.modulus {
            Some(p) => Number::integer(b.constant.modinv(p).ok_or(Fault::Modulus)?),
            None => {
                let above =
                    BigInt::from_biguint(b.constant.sign(), b.denominator.magnitude().clone());
                self.fraction(above, b.constant.magnitude().clone().into())?
            }
        };
        Ok((self.mul(a, &inverse)?, Number::ZERO))
    }

    fn gcd(&self, a: &Number, b: &Number) -> Result<Number> {
        if self.is_field && (*a != Number::ZERO || *b != Number::ZERO) {
            return Ok(Number::ONE);
        }
        self.integer_gcd(&a.constant, &b.constant)
            .map(Number::integer)
    }

    fn size(&self, a: &Number) -> BigInt {
        if self.is_field {
            BigInt::ONE
        } else {
            a.constant.magnitude().clone().into()
        }
    }
}
