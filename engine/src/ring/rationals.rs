//! QQ. Single operations keep lowest terms; sums of rows do without, in their accumulator.

use dashu_int::IBig;
use dashu_int::ops::Abs;
use grobcert_certificates::{Coefficient, Scalar};

use super::field::divisibility_in_a_field;
use super::{Arithmetic, Certified, Integers, Pid};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Rationals;

/// In lowest terms, with a positive denominator.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Fraction {
    pub(crate) numerator: IBig,
    pub(crate) denominator: IBig,
}

/// a and b without their gcd. They are not both zero.
pub(crate) fn cancel(a: &IBig, b: &IBig) -> (IBig, IBig) {
    if !a.is_one() && !b.is_one() {
        let gcd = Integers.gcd(a, b);
        if !gcd.is_one() {
            return (a / &gcd, b / &gcd);
        }
    }
    (a.clone(), b.clone())
}

impl Fraction {
    /// The denominator is positive.
    pub(crate) fn new(numerator: &IBig, denominator: &IBig) -> Self {
        let (numerator, denominator) = cancel(numerator, denominator);
        Self {
            numerator,
            denominator,
        }
    }
}

impl From<IBig> for Fraction {
    fn from(numerator: IBig) -> Self {
        Self {
            numerator,
            denominator: IBig::ONE,
        }
    }
}

impl Pid for Rationals {
    type Element = Fraction;

    divisibility_in_a_field!();

    fn zero(&self) -> Fraction {
        IBig::ZERO.into()
    }

    fn one(&self) -> Fraction {
        IBig::ONE.into()
    }

    /// Henrici's sum: only the gcd of the denominators can cancel.
    fn add(&self, a: &Fraction, b: &Fraction) -> Fraction {
        if self.is_zero(a) {
            return b.clone();
        }
        let gcd = Integers.gcd(&a.denominator, &b.denominator);
        let (only_a, only_b) = (&a.denominator / &gcd, &b.denominator / &gcd);
        let sum = &a.numerator * &only_b + &b.numerator * &only_a;
        let (numerator, gcd) = cancel(&sum, &gcd);
        Fraction {
            numerator,
            denominator: only_a * only_b * gcd,
        }
    }

    fn neg(&self, a: &Fraction) -> Fraction {
        Fraction {
            numerator: -&a.numerator,
            denominator: a.denominator.clone(),
        }
    }

    fn mul(&self, a: &Fraction, b: &Fraction) -> Fraction {
        let left = cancel(&a.numerator, &b.denominator);
        let right = cancel(&b.numerator, &a.denominator);
        Fraction {
            numerator: left.0 * right.0,
            denominator: left.1 * right.1,
        }
    }

    fn normalizing_unit(&self, a: &Fraction) -> Fraction {
        Fraction {
            numerator: &a.denominator * a.numerator.signum(),
            denominator: (&a.numerator).abs(),
        }
    }

    #[inline]
    fn is_zero(&self, a: &Fraction) -> bool {
        a.numerator.is_zero()
    }

    #[inline]
    fn is_one(&self, a: &Fraction) -> bool {
        a.numerator.is_one() && a.denominator.is_one()
    }

    #[inline]
    fn words(&self, a: &Fraction) -> usize {
        Integers.words(&a.numerator) + Integers.words(&a.denominator)
    }
}

impl Arithmetic for Rationals {}

impl Certified for Rationals {
    fn decode(&self, coefficient: &Coefficient) -> Option<Fraction> {
        let Coefficient::Scalar(Scalar::Fraction(parts)) = coefficient else {
            return Integers.decode(coefficient).map(Fraction::from);
        };
        let [numerator, denominator] = [&parts.0, &parts.1].map(Integers::from_model);
        let lowest = denominator > IBig::ONE && Integers.gcd(&numerator, &denominator).is_one();
        lowest.then_some(Fraction {
            numerator,
            denominator,
        })
    }

    fn encode(&self, a: &Fraction) -> Coefficient {
        if a.denominator.is_one() {
            return Integers.encode(&a.numerator);
        }
        let parts = [&a.numerator, &a.denominator].map(Integers::to_model);
        Coefficient::Scalar(Scalar::Fraction(Box::new(parts.into())))
    }
}
