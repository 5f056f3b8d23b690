//! The coefficient rings, with `ZZ` standing in for `ZZ/n`.

use std::cell::Cell;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, ExtendedGcd, RemEuclid};
use dashu_ratio::RBig;
use grobcert_certificates::{Coefficient, Integer, Ring, Scalar};

use super::{Doubt, Result, ensure};

/// For one ideal or module, in operations on small coefficients.
pub const WORK: usize = 400_000;

/// The coefficients of 1, i or of 1, t, t², …; the last is not zero.
pub type Number = Vec<RBig>;

pub struct Domain {
    ring: Ring,
    prime: Option<IBig>,
    /// The n of `ZZ/n`, or zero.
    pub modulus: Number,
    work: Cell<usize>,
}

pub fn integer(value: i64) -> Number {
    if value == 0 {
        Vec::new()
    } else {
        vec![value.into()]
    }
}

pub fn load_integer(value: &Integer) -> IBig {
    let (negative, bytes) = value.to_magnitude();
    IBig::from_parts(negative.into(), dashu_int::UBig::from_le_bytes(&bytes))
}

fn state_integer(value: IBig) -> Integer {
    let (sign, magnitude) = value.into_parts();
    Integer::from_magnitude(sign.into(), &magnitude.to_le_bytes())
}

impl Domain {
    pub fn new(ring: &Ring) -> Result<Self> {
        let (mut prime, mut modulus) = (None, Vec::new());
        if let Ring::PrimeField(n) | Ring::PrimeFieldPolynomials(n, _) | Ring::IntegersMod(n) = ring
        {
            let n = load_integer(n);
            ensure(n > IBig::ONE, "the modulus is below 2")?;
            match ring {
                Ring::IntegersMod(_) => modulus.push(n.into()),
                _ => prime = Some(n),
            }
        }
        Ok(Self {
            ring: ring.clone(),
            prime,
            modulus,
            work: Cell::new(WORK),
        })
    }

    pub fn allow(&self, work: usize) {
        self.work.set(work);
    }

    pub fn spend(&self, work: usize) -> Result<()> {
        self.work
            .set(self.work.get().checked_sub(work).ok_or(Doubt::TooHard)?);
        Ok(())
    }

    fn is_over_field(&self) -> bool {
        !matches!(
            self.ring,
            Ring::Integers | Ring::IntegersMod(_) | Ring::GaussianIntegers
        )
    }

    fn normal(&self, mut a: Number) -> Result<Number> {
        for part in &mut a {
            let words = 1 + (part.numerator().bit_len() + part.denominator().bit_len()) / 64;
            self.spend(1 + words * words / 16)?;
            if let Some(p) = &self.prime {
                let mut value = part.numerator().clone();
                if !part.denominator().is_one() {
                    let (gcd, inverse, _) = part.denominator().gcd_ext(p);
                    ensure(
                        gcd.is_one(),
                        "the field has a non-zero element without an inverse",
                    )?;
                    value *= inverse;
                }
                *part = value.rem_euclid(p).into();
            }
        }
        while a.pop_if(|last| last.is_zero()).is_some() {}
        Ok(a)
    }

    pub fn load(&self, coefficient: &Coefficient) -> Result<Number> {
        let scalars = match (coefficient, self.ring.symbol()) {
            (Coefficient::Scalar(scalar), None) => std::slice::from_ref(scalar),
            (Coefficient::Powers(scalars), Some(_)) => scalars,
            _ => return Err(Doubt::False("a coefficient has the form of another ring")),
        };
        ensure(
            self.ring != Ring::GaussianIntegers || scalars.len() <= 2,
            "a power of i is stated",
        )?;
        let load = |scalar: &Scalar| match scalar {
            Scalar::Integer(value) => Ok(load_integer(value).into()),
            Scalar::Fraction(parts) => {
                let denominator = load_integer(&parts.1);
                ensure(
                    self.is_over_field() && !denominator.is_zero(),
                    "a fraction is not in the ring",
                )?;
                Ok(RBig::from_parts_signed(load_integer(&parts.0), denominator))
            }
        };
        self.normal(scalars.iter().map(load).collect::<Result<_>>()?)
    }

    /// For a number that is not zero.
    pub fn state(&self, a: &Number) -> Coefficient {
        let mut scalars = a.iter().map(|part| {
            let numerator = state_integer(part.numerator().clone());
            match part.denominator().is_one() {
                true => Scalar::Integer(numerator),
                false => Scalar::Fraction(Box::new((
                    numerator,
                    state_integer(part.denominator().clone().into()),
                ))),
            }
        });
        match self.ring.symbol() {
            Some(_) => Coefficient::Powers(scalars.collect()),
            None => Coefficient::Scalar(scalars.next().expect("the number is not zero")),
        }
    }

    /// a·b + c.
    pub fn mul_add(&self, a: &Number, b: &Number, c: &Number) -> Result<Number> {
        self.spend(a.len() * b.len())?;
        let mut sum = c.clone();
        sum.resize(
            c.len().max((a.len() + b.len()).saturating_sub(1)),
            RBig::ZERO,
        );
        for (i, x) in a.iter().enumerate() {
            for (j, y) in b.iter().enumerate() {
                match (i + j, &self.ring) {
                    (2, Ring::GaussianIntegers) => sum[0] -= x * y,
                    (power, _) => sum[power] += x * y,
                }
            }
        }
        self.normal(sum)
    }

    pub fn mul(&self, a: &Number, b: &Number) -> Result<Number> {
        self.mul_add(a, b, &Vec::new())
    }

    pub fn negative(&self, a: &Number) -> Result<Number> {
        self.mul(a, &integer(-1))
    }

    /// The Euclidean size.
    pub fn size(&self, a: &Number) -> RBig {
        match self.is_over_field() {
            true => a.len().into(),
            false => a.iter().fold(RBig::ZERO, |sum, part| sum + part * part),
        }
    }

    /// The quotient and the canonical remainder, for b in unit normal form; for any other b that
    /// is not zero, some smaller remainder.
    pub fn divide(&self, a: &Number, b: &Number) -> Result<(Number, Number)> {
        let minus_b = self.negative(b)?;
        let mut quotient = Number::new();
        if self.ring == Ring::GaussianIntegers {
            let conjugate = b
                .iter()
                .zip([1, -1])
                .map(|(part, sign)| part * RBig::from(sign))
                .collect();
            let half = RBig::ONE / RBig::from(2);
            let nearest = |part: RBig| (part / self.size(b) + &half).floor().into();
            quotient = self.normal(self.mul(a, &conjugate)?.into_iter().map(nearest).collect())?;
        } else if !self.is_over_field() {
            quotient = self.normal(a.iter().map(|part| (part / &b[0]).floor().into()).collect())?;
        }
        let mut rest = self.mul_add(&quotient, &minus_b, a)?;
        while self.is_over_field() && rest.len() >= b.len() {
            let mut step = vec![RBig::ZERO; rest.len() - b.len()];
            step.push(&rest[rest.len() - 1] / &b[b.len() - 1]);
            quotient = self.mul_add(&step, &integer(1), &quotient)?;
            rest = self.mul_add(&step, &minus_b, &rest)?;
        }
        Ok((quotient, rest))
    }

    pub fn divides(&self, a: &Number, b: &Number) -> Result<bool> {
        Ok(self.divide(b, a)?.1.is_empty())
    }

    /// The unit that brings a non-zero number to its normal form.
    pub fn normalizer(&self, a: &Number) -> Result<Number> {
        if self.is_over_field() {
            return self.normal(vec![RBig::ONE / &a[a.len() - 1]]);
        }
        let rotation = match self.ring {
            Ring::GaussianIntegers => vec![RBig::ZERO, RBig::ONE],
            _ => integer(-1),
        };
        let mut unit = integer(1);
        loop {
            let associate = self.mul(a, &unit)?;
            if associate[0] > RBig::ZERO && associate.iter().all(|part| *part >= RBig::ZERO) {
                return Ok(unit);
            }
            unit = self.mul(&unit, &rotation)?;
        }
    }

    /// Two triples [r, u, v] with r = u·a + v·b: in the first r is a gcd, in the second zero.
    /// Together they are an invertible matrix.
    pub fn euclid(&self, a: &Number, b: &Number) -> Result<[[Number; 3]; 2]> {
        let mut old = [a.clone(), integer(1), integer(0)];
        let mut new = [b.clone(), integer(0), integer(1)];
        while !new[0].is_empty() {
            let factor = self.negative(&self.divide(&old[0], &new[0])?.0)?;
            for (old, new) in old.iter_mut().zip(&new) {
                *old = self.mul_add(&factor, new, old)?;
            }
            std::mem::swap(&mut old, &mut new);
        }
        Ok([old, new])
    }
}
