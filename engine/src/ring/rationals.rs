//! QQ. Single operations keep lowest terms; sums of rows do without, in their accumulator.

use dashu_int::ops::Abs;
use dashu_int::{IBig, Sign};
use grobcert_certificates::{Coefficient, Scalar};

use super::field::divisibility_in_a_field;
use super::integers::word_gcd;
use super::{Arithmetic, Certified, Integers, Integral, Pid};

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
        if let (Some(a), Some(b)) = (a.small(), b.small()) {
            let gcd = word_gcd(a, b);
            return ((a / gcd).into(), (b / gcd).into());
        }
        let gcd = Integers.gcd(a, b);
        if !gcd.is_one() {
            return (a / &gcd, b / &gcd);
        }
    }
    (a.clone(), b.clone())
}

/// Makes `common` the lcm of both.
pub(crate) fn include(common: &mut IBig, denominator: &IBig) {
    let remainder = &*common % denominator;
    if !remainder.is_zero() {
        *common *= cancel(&remainder, denominator).1;
    }
}

impl Fraction {
    /// The denominator is not zero.
    pub(crate) fn new(numerator: &IBig, denominator: &IBig) -> Self {
        let (mut numerator, mut denominator) = cancel(numerator, denominator);
        if denominator.sign() == Sign::Negative {
            (numerator, denominator) = (-numerator, -denominator);
        }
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

/// The divisor of n that has the same gcd as n with each of the numbers. It costs a product for each,
/// and is usually short.
pub(crate) fn shared_part<'a>(n: &IBig, numbers: impl Iterator<Item = &'a IBig>) -> IBig {
    if Integers.words(n) <= 2 {
        return n.clone();
    }
    let numbers = numbers.filter(|a| !a.is_zero());
    Integers.gcd(&numbers.fold(IBig::ONE, |product, a| product * a % n), n)
}

impl Arithmetic for Rationals {
    #[inline]
    fn negated(&self, mut a: Fraction) -> Fraction {
        a.numerator = -a.numerator;
        a
    }

    fn scale_all(&self, all: &mut dyn Iterator<Item = &mut Fraction>, unit: &Fraction) {
        let all: Vec<_> = all.filter(|a| !self.is_zero(a)).collect();
        let shared = shared_part(&unit.denominator, all.iter().map(|a| &a.numerator));
        let rest = &unit.denominator / &shared;
        for a in all {
            let left = cancel(&a.numerator, &shared);
            let right = cancel(&unit.numerator, &a.denominator);
            a.numerator = left.0 * right.0;
            a.denominator = left.1 * right.1 * &rest;
        }
    }

    /// That of Lehmer's gcd.
    #[inline]
    fn work_of_cancelling(&self, a: &Fraction) -> usize {
        let words = Integers
            .words(&a.numerator)
            .min(Integers.words(&a.denominator));
        words.saturating_sub(1) * (800 + 2 * self.words(a))
    }
}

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
