//! The domains with a symbol s: K[t] over a field K of scalars, and `ZZ[i]` over the integers.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;

use crate::kernel::Result;
use crate::kernel::domain::{Domain, Number};
use crate::kernel::poly::{Poly, join};
use crate::kernel::scalars::{Scalars, bytes, product};
use crate::kernel::space::Space;

pub(super) struct Symbolic<'a>(pub Scalars<'a>);

/// value·i^power as a multiple of 1 or of i.
fn modulo_i_squared(power: usize, value: BigInt) -> (usize, BigInt) {
    (power % 2, if power % 4 >= 2 { -value } else { value })
}

/// Replaces i² by −1, and adds up like terms.
pub(super) fn without_i_squared(space: &Space, poly: &Poly) -> Result<Poly> {
    let (mut free, mut folded) = (space.clone(), Poly::ZERO);
    free.relation = None;
    for (words, integer) in poly.terms(&space.layout) {
        let mut factors = Vec::new();
        let power = space.unpack(words, &mut factors);
        let (power, value) = modulo_i_squared(power, join(integer));
        space.push(&mut folded, &value, power, factors.into_iter())?;
    }
    free.sum(&[(&free.integer(1)?, &folded)])
}

impl Symbolic<'_> {
    fn is_gaussian(&self) -> bool {
        !self.0.is_field
    }

    fn number(&self, mut parts: Vec<BigInt>, mut denominator: BigInt) -> Result<Number> {
        self.0.simplify(&mut parts, &mut denominator)?;
        while parts.pop_if(|last| *last == BigInt::ZERO).is_some() {}
        let mut parts = parts.into_iter();
        Ok(Number {
            constant: parts.next().unwrap_or_default(),
            higher: parts.collect(),
            denominator,
        })
    }

    /// The scalar at the highest power of t, times s^power.
    fn last(&self, a: &Number, power: usize) -> Result<Number> {
        let last = a.higher.last().unwrap_or(&a.constant);
        self.gather(vec![(power, last.clone())], &a.denominator)
    }

    fn leading_inverse(&self, a: &Number) -> Result<Number> {
        Ok(self.0.divide(&Number::ONE, &self.last(a, 0)?)?.0)
    }

    /// Monic, or with a positive real part and no negative imaginary one.
    fn unit_normal(&self, mut a: Number) -> Result<Number> {
        if a == Number::ZERO {
            return Ok(a);
        } else if !self.is_gaussian() {
            return self.mul(&a, &self.leading_inverse(&a)?);
        }
        let i = self.number(vec![BigInt::ZERO, BigInt::ONE], BigInt::ONE)?;
        while a.constant == BigInt::ZERO || a.parts().any(|x| x.sign() == Sign::Minus) {
            a = self.mul(&a, &i)?;
        }
        Ok(a)
    }

    fn divide_gaussian(&self, a: &Number, b: &Number) -> Result<(Number, Number)> {
        let (norm, mut conjugate) = (self.size(b), b.clone());
        conjugate.higher.iter_mut().for_each(|part| *part = -&*part);
        let nearest = |x: &BigInt| (x * 2u8 + &norm).div_floor(&(&norm * 2u8));
        let parts = self.mul(a, &conjugate)?.parts().map(nearest).collect();
        let quotient = self.number(parts, BigInt::ONE)?;
        let rest = self.mul_add(&quotient, &self.negate(b)?, a)?;
        Ok((quotient, rest))
    }
}

impl Domain for Symbolic<'_> {
    fn scalars(&self) -> &Scalars<'_> {
        &self.0
    }

    fn most_parts(&self) -> Option<usize> {
        Some(if self.is_gaussian() { 2 } else { usize::MAX })
    }

    fn gather(&self, pairs: Vec<(usize, BigInt)>, denominator: &BigInt) -> Result<Number> {
        let mut parts = Vec::new();
        for (mut power, mut value) in pairs {
            if self.is_gaussian() {
                (power, value) = modulo_i_squared(power, value);
            }
            if power >= parts.len() {
                self.0.budget.charge().add(power * size_of::<BigInt>())?;
                parts.resize(power + 1, BigInt::ZERO);
            }
            parts[power] += value;
        }
        self.number(parts, denominator.clone())
    }

    fn mul_add(&self, a: &Number, b: &Number, c: &Number) -> Result<Number> {
        let (scale, charge) = (&a.denominator * &b.denominator, self.0.budget.charge());
        let largest = |n: &Number| n.parts().chain([&n.denominator]).map(bytes).max();
        let length = 1 + c.higher.len().max(a.higher.len() + b.higher.len());
        charge.add(length * [a, b, c].into_iter().filter_map(largest).sum::<usize>())?;
        let mut parts: Vec<_> = c.parts().map(|part| part * &scale).collect();
        parts.resize(length, BigInt::ZERO);
        for (i, x) in a.parts().enumerate().filter(|(_, x)| **x != BigInt::ZERO) {
            let x = x * &c.denominator;
            for (j, y) in b.parts().enumerate() {
                self.0.budget.poll()?;
                let product = product(&x, y, self.0.budget)?;
                if self.is_gaussian() && i + j == 2 {
                    parts[0] -= product;
                } else {
                    parts[i + j] += product;
                }
            }
        }
        self.number(parts, scale * &c.denominator)
    }

    fn divide(&self, a: &Number, b: &Number) -> Result<(Number, Number)> {
        if self.is_gaussian() {
            return self.divide_gaussian(a, b);
        }
        let (inverse, minus_b) = (self.leading_inverse(b)?, self.negate(b)?);
        let (mut quotient, mut rest) = (Number::ZERO, a.clone());
        while rest != Number::ZERO && rest.higher.len() >= b.higher.len() {
            let last = self.last(&rest, rest.higher.len() - b.higher.len())?;
            quotient = self.mul_add(&last, &inverse, &quotient)?;
            rest = self.mul_add(&self.mul(&last, &inverse)?, &minus_b, &rest)?;
        }
        Ok((quotient, rest))
    }

    fn gcd(&self, a: &Number, b: &Number) -> Result<Number> {
        let (mut a, mut b) = (a.clone(), b.clone());
        while b != Number::ZERO {
            let rest = self.unit_normal(self.divide(&a, &b)?.1)?;
            (a, b) = (b, rest);
        }
        self.unit_normal(a)
    }

    fn size(&self, a: &Number) -> BigInt {
        if self.is_gaussian() {
            a.parts().map(|x| x * x).sum()
        } else {
            a.higher.len().into()
        }
    }
}
