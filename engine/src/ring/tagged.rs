//! ZZ as the algorithms compute in it. Most coefficients fit a word, and are kept as one, which spares
//! each operation the decoding of a sign and a length. The others are left to [`Integers`].

use std::borrow::Cow;
use std::cmp::Ordering;

use dashu_int::IBig;
use grobcert_certificates::{Coefficient, Integer};

use super::integers::{least_div_rem, word_gcd};
use super::{Arithmetic, Certified, Integers, Integral, Pid};

#[derive(Clone, Copy, Debug)]
pub(crate) struct TaggedIntegers;

/// A value is a `Word` just if it and its negative fit one, so equality is structural.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Tagged {
    Word(i64),
    Long(IBig),
}

use Tagged::{Long, Word};

impl From<IBig> for Tagged {
    #[inline]
    fn from(value: IBig) -> Self {
        value.small().map_or(Long(value), Word)
    }
}

impl From<i64> for Tagged {
    #[inline(always)]
    fn from(value: i64) -> Self {
        i128::from(value).into()
    }
}

impl From<i128> for Tagged {
    #[inline]
    fn from(value: i128) -> Self {
        match i64::try_from(value) {
            Ok(word) if word != i64::MIN => Word(word),
            _ => Long(value.into()),
        }
    }
}

impl Integral for Tagged {
    #[inline(always)]
    fn small(&self) -> Option<i64> {
        match *self {
            Word(word) => Some(word),
            Long(_) => None,
        }
    }

    #[inline]
    fn long(&self) -> Cow<'_, IBig> {
        match self {
            Word(word) => Cow::Owned((*word).into()),
            Long(long) => Cow::Borrowed(long),
        }
    }
}

/// An operation of [`Integers`], out of the way of the loops over words.
#[inline(never)]
fn in_full<T>(operation: fn(&Integers, &IBig, &IBig) -> T, a: &Tagged, b: &Tagged) -> T {
    operation(&Integers, &a.long(), &b.long())
}

fn tagged((a, b): (IBig, IBig)) -> (Tagged, Tagged) {
    (a.into(), b.into())
}

impl Pid for TaggedIntegers {
    type Element = Tagged;

    #[inline]
    fn zero(&self) -> Tagged {
        Word(0)
    }

    #[inline]
    fn one(&self) -> Tagged {
        Word(1)
    }

    #[inline]
    fn add(&self, a: &Tagged, b: &Tagged) -> Tagged {
        match (a, b) {
            (&Word(a), &Word(b)) => (i128::from(a) + i128::from(b)).into(),
            _ => in_full(Integers::add, a, b).into(),
        }
    }

    fn neg(&self, a: &Tagged) -> Tagged {
        self.negated(a.clone())
    }

    #[inline]
    fn mul(&self, a: &Tagged, b: &Tagged) -> Tagged {
        match (a, b) {
            (&Word(a), &Word(b)) => (i128::from(a) * i128::from(b)).into(),
            _ => in_full(Integers::mul, a, b).into(),
        }
    }

    fn divide(&self, a: &Tagged, b: &Tagged) -> Option<Tagged> {
        match (a, b) {
            (Word(a), Word(b)) => (a % b == 0).then_some(Word(a / b)),
            _ => in_full(Integers::divide, a, b).map(Tagged::from),
        }
    }

    fn bezout(&self, a: &Tagged, b: &Tagged) -> (Tagged, Tagged) {
        tagged(in_full(Integers::bezout, a, b))
    }

    fn normalizing_unit(&self, a: &Tagged) -> Tagged {
        a.long().signum().into()
    }

    #[inline(always)]
    fn is_zero(&self, a: &Tagged) -> bool {
        matches!(a, Word(0))
    }

    #[inline(always)]
    fn is_one(&self, a: &Tagged) -> bool {
        matches!(a, Word(1))
    }

    #[inline]
    fn divides(&self, a: &Tagged, b: &Tagged) -> bool {
        match (a, b) {
            (Word(1), _) => true,
            (Word(a), Word(b)) => b.unsigned_abs().is_multiple_of(a.unsigned_abs()),
            _ => in_full(Integers::divides, a, b),
        }
    }

    #[inline]
    fn gcd(&self, a: &Tagged, b: &Tagged) -> Tagged {
        match (a, b) {
            (&Word(a), &Word(b)) => Word(word_gcd(a, b)),
            _ => in_full(Integers::gcd, a, b).into(),
        }
    }

    fn div_rem(&self, a: &Tagged, b: &Tagged) -> (Tagged, Tagged) {
        match (a, b) {
            (&Word(a), &Word(b)) => (Word(a.div_euclid(b)), Word(a.rem_euclid(b))),
            _ => tagged(in_full(Integers::div_rem, a, b)),
        }
    }

    fn compare_size(&self, a: &Tagged, b: &Tagged) -> Ordering {
        match (a, b) {
            (Word(a), Word(b)) => a.abs().cmp(&b.abs()),
            _ => in_full(Integers::compare_size, a, b),
        }
    }

    #[inline(always)]
    fn words(&self, a: &Tagged) -> usize {
        match a {
            Word(word) => usize::from(*word != 0),
            Long(long) => Integers.words(long),
        }
    }
}

impl Arithmetic for TaggedIntegers {
    #[inline]
    fn negated(&self, a: Tagged) -> Tagged {
        match a {
            Word(word) => Word(-word),
            Long(long) => Long(-long),
        }
    }

    #[inline]
    fn scale(&self, a: &mut Tagged, _minus_one: &Tagged) {
        match a {
            Word(word) => *word = -*word,
            Long(long) => *long = -std::mem::take(long),
        }
    }

    #[inline(always)]
    fn eliminate(&self, [c, factor]: [&mut Tagged; 2], lc: &Tagged, canonical: bool) {
        let (Word(a), Word(negated), &Word(b)) = (&mut *c, &mut *factor, lc) else {
            return super::eliminate(self, [c, factor], lc, canonical);
        };
        let quotient;
        (quotient, *a) = match b {
            1 => (*a, 0),
            _ if canonical => (a.div_euclid(b), a.rem_euclid(b)),
            _ => least_div_rem(*a, b),
        };
        *negated = -quotient;
    }

    #[inline]
    fn complement(&self, a: &Tagged, b: &Tagged) -> Tagged {
        match (a, b) {
            (Word(1), _) => b.clone(),
            (&Word(a), &Word(b)) => Word(b / word_gcd(a, b)),
            _ => in_full(Integers::complement, a, b).into(),
        }
    }

    #[inline]
    fn least_div_rem(&self, a: &Tagged, b: &Tagged) -> (Tagged, Tagged) {
        let (&Word(a), &Word(b)) = (a, b) else {
            return tagged(in_full(Integers::least_div_rem, a, b));
        };
        let (quotient, remainder) = least_div_rem(a, b);
        (Word(quotient), Word(remainder))
    }
}

impl Certified for TaggedIntegers {
    fn decode(&self, coefficient: &Coefficient) -> Option<Tagged> {
        Integers.decode(coefficient).map(Tagged::from)
    }

    #[inline(always)]
    fn encode(&self, element: &Tagged) -> Coefficient {
        match element {
            Word(word) => Integer::from(*word).into(),
            Long(long) => Integers.encode(long),
        }
    }
}
