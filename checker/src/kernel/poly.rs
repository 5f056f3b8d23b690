//! Polynomials over every ring, as integer polynomials over a common denominator. Their terms are
//! in no order, so each claim can bring its own.

use num_bigint::BigInt;

use super::digits;
use super::layout::Layout;

/// One digit of the integer of a term.
#[derive(Clone, Copy)]
pub struct Digit {
    pub term: u32,
    pub place: u32,
    pub value: i64,
}

#[derive(Clone)]
pub struct Poly {
    /// One after the other. Only a multiplier may repeat one.
    pub monomials: Vec<u64>,
    /// Those of all terms in turn. No integer is zero.
    pub digits: Vec<Digit>,
    /// The most digits that one integer has.
    pub longest: usize,
    pub denominator: BigInt,
}

impl Poly {
    pub const ZERO: Self = Self::over(BigInt::ONE);

    /// A polynomial without terms so far.
    pub const fn over(denominator: BigInt) -> Self {
        Self {
            monomials: Vec::new(),
            digits: Vec::new(),
            longest: 0,
            denominator,
        }
    }

    /// The same over 1, with room for so many short terms.
    pub fn with_capacity(terms: usize, layout: &Layout) -> Self {
        Self {
            monomials: Vec::with_capacity(terms * layout.least_width()),
            digits: Vec::with_capacity(terms),
            ..Self::ZERO
        }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.digits
            .last()
            .map_or(0, |digit| digit.term as usize + 1)
    }

    pub fn is_zero(&self) -> bool {
        self.digits.is_empty()
    }

    #[inline]
    pub fn is_whole(&self) -> bool {
        self.denominator == BigInt::ONE
    }

    pub fn bytes(&self) -> usize {
        let words = self.monomials.len() + self.denominator.iter_u64_digits().len();
        size_of::<Self>() + 8 * words + size_of_val(&self.digits[..])
    }

    /// Completes the term whose monomial has just been appended. Its integer is not zero.
    #[inline]
    pub fn push_integer(&mut self, integer: &BigInt) {
        match i64::try_from(integer) {
            Ok(digit) if digits::is_digit(digit) => self.push_digits([digit]),
            _ => self.push_digits(digits::split(integer)),
        }
    }

    #[inline(always)]
    pub fn push_digits(&mut self, digits: impl IntoIterator<Item = i64>) {
        let (term, start) = (self.len() as u32, self.digits.len());
        for (place, value) in (0..).zip(digits) {
            self.digits.push(Digit { term, place, value });
        }
        self.longest = self.longest.max(self.digits.len() - start);
    }

    pub fn terms<'a>(&'a self, layout: &Layout) -> impl Iterator<Item = (&'a [u64], &'a [Digit])> {
        let integers = self.digits.chunk_by(|a, b| a.term == b.term);
        layout.split(&self.monomials).zip(integers)
    }
}

pub fn join(integer: &[Digit]) -> BigInt {
    match integer {
        [digit] => digit.value.into(),
        _ => digits::take(&mut Vec::from_iter(
            integer.iter().map(|digit| digit.value.into()),
        )),
    }
}
