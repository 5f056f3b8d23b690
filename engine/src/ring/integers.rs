//! ZZ in `dashu-int`, on which the other rings are built.

use std::borrow::Cow;
use std::cmp::Ordering;

use dashu_int::ops::{DivRemEuclid, ExtendedGcd, Gcd};
use dashu_int::{IBig, Sign, UBig, Word};
use grobcert_certificates::{Coefficient, Integer, Scalar};

use smallvec::SmallVec;

use super::{Arithmetic, Certified, Pid};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Integers;

/// A way to hold an integer.
pub(crate) trait Integral: From<i64> + From<i128> + From<IBig> {
    /// The value, if it and its negative fit a word.
    fn small(&self) -> Option<i64>;

    fn long(&self) -> Cow<'_, IBig>;
}

impl Integral for IBig {
    #[inline]
    fn small(&self) -> Option<i64> {
        match self.as_sign_words() {
            (_, []) => Some(0),
            (Sign::Positive, &[word]) => i64::try_from(word).ok(),
            (Sign::Negative, &[word]) => i64::try_from(word).ok().map(|value| -value),
            _ => None,
        }
    }

    #[inline]
    fn long(&self) -> Cow<'_, IBig> {
        Cow::Borrowed(self)
    }
}

/// The value, if it fits two words with room for a sum.
#[inline]
fn double(a: &IBig) -> Option<i128> {
    let (sign, words) = a.as_sign_words();
    let magnitude = match *words {
        [low] => i128::from(low),
        [low, high] if high.leading_zeros() >= 2 => {
            i128::from(high) << Word::BITS | i128::from(low)
        }
        _ => return None,
    };
    Some(if sign == Sign::Negative {
        -magnitude
    } else {
        magnitude
    })
}

#[inline(always)]
pub(super) fn least_div_rem(a: i64, b: i64) -> (i64, i64) {
    let (quotient, remainder) = (a.div_euclid(b), a.rem_euclid(b));
    let up = i64::from(remainder > b - remainder);
    (quotient + up, remainder - up * b)
}

/// One division brings the two to the same size, and mostly to the end.
#[inline]
pub(super) fn word_gcd(a: i64, b: i64) -> i64 {
    let (a, b) = (a.abs().min(b.abs()), a.abs().max(b.abs()));
    match b.checked_rem(a) {
        None => b,
        Some(0) => a,
        Some(rest) => (rest as u64).gcd(a as u64) as i64,
    }
}

impl Integers {
    pub(crate) fn from_model(integer: &Integer) -> IBig {
        integer.to_i64().map(IBig::from).unwrap_or_else(|| {
            let (negative, bytes) = integer.to_magnitude();
            IBig::from_parts(Sign::from(negative), UBig::from_le_bytes(&bytes))
        })
    }

    #[inline]
    pub(crate) fn to_model(a: &IBig) -> Integer {
        a.small().map(Integer::from).unwrap_or_else(|| {
            let (sign, words) = a.as_sign_words();
            let mut bytes = SmallVec::<[u8; 128]>::new();
            (words.iter()).for_each(|word| bytes.extend_from_slice(&word.to_le_bytes()));
            Integer::from_magnitude(sign == Sign::Negative, &bytes)
        })
    }
}

impl Pid for Integers {
    type Element = IBig;

    fn zero(&self) -> IBig {
        IBig::ZERO
    }

    fn one(&self) -> IBig {
        IBig::ONE
    }

    fn add(&self, a: &IBig, b: &IBig) -> IBig {
        a + b
    }

    fn neg(&self, a: &IBig) -> IBig {
        -a
    }

    fn mul(&self, a: &IBig, b: &IBig) -> IBig {
        a * b
    }

    fn divide(&self, a: &IBig, b: &IBig) -> Option<IBig> {
        if let (Some(a), Some(b)) = (a.small(), b.small()) {
            return (a % b == 0).then(|| IBig::from(a / b));
        }
        let (quotient, remainder) = a.div_rem_euclid(b);
        remainder.is_zero().then_some(quotient)
    }

    fn bezout(&self, a: &IBig, b: &IBig) -> (IBig, IBig) {
        let (_, u, v) = a.gcd_ext(b);
        (u, v)
    }

    fn normalizing_unit(&self, a: &IBig) -> IBig {
        a.signum()
    }

    #[inline]
    fn is_zero(&self, a: &IBig) -> bool {
        a.is_zero()
    }

    #[inline]
    fn is_one(&self, a: &IBig) -> bool {
        a.is_one()
    }

    #[inline]
    fn divides(&self, a: &IBig, b: &IBig) -> bool {
        match (a.as_sign_words().1, b.as_sign_words().1) {
            ([1], _) | (_, []) => true,
            ([], _) => false,
            ([a], [b]) => b % a == 0,
            (short, long) => short.len() <= long.len() && (short == long || (b % a).is_zero()),
        }
    }

    fn gcd(&self, a: &IBig, b: &IBig) -> IBig {
        if a.is_zero() && b.is_zero() {
            return IBig::ZERO;
        }
        match (a.small(), b.small()) {
            (Some(a), Some(b)) => word_gcd(a, b).into(),
            _ => a.gcd(b).into(),
        }
    }

    fn div_rem(&self, a: &IBig, b: &IBig) -> (IBig, IBig) {
        if b.is_one() {
            return (a.clone(), IBig::ZERO);
        }
        if let (Some(a), Some(b)) = (a.small(), b.small()) {
            return (a.div_euclid(b).into(), a.rem_euclid(b).into());
        }
        let (quotient, remainder) = a.div_rem_euclid(b);
        (quotient, remainder.into())
    }

    fn compare_size(&self, a: &IBig, b: &IBig) -> Ordering {
        let (a, b) = (a.as_sign_words().1, b.as_sign_words().1);
        (a.len().cmp(&b.len())).then_with(|| a.iter().rev().cmp(b.iter().rev()))
    }

    #[inline]
    fn words(&self, a: &IBig) -> usize {
        a.as_sign_words().1.len()
    }
}

impl Arithmetic for Integers {
    #[inline]
    fn negated(&self, a: IBig) -> IBig {
        -a
    }

    fn complement(&self, a: &IBig, b: &IBig) -> IBig {
        b / self.gcd(a, b)
    }

    #[inline]
    fn least_div_rem(&self, a: &IBig, b: &IBig) -> (IBig, IBig) {
        if let (Some(a), Some(b)) = (double(a), double(b)) {
            let (quotient, remainder) = match b & (b - 1) {
                0 => (a >> b.trailing_zeros(), a & (b - 1)),
                _ => {
                    let quotient = a.div_euclid(b);
                    (quotient, a - quotient * b)
                }
            };
            return match remainder > b - remainder {
                true => ((quotient + 1).into(), (remainder - b).into()),
                false => (quotient.into(), remainder.into()),
            };
        }
        if self.words(a) + 1 < self.words(b) {
            return (IBig::ZERO, a.clone());
        }
        let (quotient, remainder) = self.div_rem(a, b);
        let below = &remainder - b;
        match self.compare_size(&below, &remainder) {
            Ordering::Less => (quotient + IBig::ONE, below),
            _ => (quotient, remainder),
        }
    }
}

impl Certified for Integers {
    fn decode(&self, coefficient: &Coefficient) -> Option<IBig> {
        match coefficient {
            Coefficient::Scalar(Scalar::Integer(integer)) => Some(Self::from_model(integer)),
            _ => None,
        }
    }

    #[inline]
    fn encode(&self, element: &IBig) -> Coefficient {
        Self::to_model(element).into()
    }
}
