//! Polynomials over every ring, as integer polynomials over a common denominator. Their terms are
//! in no order, so each claim can bring its own.

use num_bigint::BigInt;

use super::digits::{self, Digit};

#[derive(Clone)]
pub struct Poly {
    /// For each term: its two lengths in one word, its monomial, and the digits of its integer,
    /// which is not zero. Only a multiplier may repeat a monomial.
    words: Vec<u64>,
    pub denominator: BigInt,
}

impl Poly {
    pub const ZERO: Self = Self::over(BigInt::ONE);

    /// A polynomial without terms so far.
    pub const fn over(denominator: BigInt) -> Self {
        let words = Vec::new();
        Self { words, denominator }
    }

    pub fn is_zero(&self) -> bool {
        self.words.is_empty()
    }

    pub fn words(&self) -> usize {
        self.words.len()
    }

    pub fn bytes(&self) -> usize {
        size_of::<Self>() + 8 * (self.words.len() + self.denominator.iter_u64_digits().len())
    }

    pub fn shrink(&mut self) {
        self.words.shrink_to_fit();
    }

    /// Adds a term, unless it is zero.
    pub fn push(&mut self, monomial: &[u64], integer: &BigInt) {
        if *integer != BigInt::ZERO {
            let start = self.words.len();
            self.words.push((monomial.len() as u64) << 32);
            self.words.extend(monomial);
            digits::split(integer, &mut self.words);
            self.words[start] |= (self.words.len() - start - 1 - monomial.len()) as u64;
        }
    }

    #[inline(always)]
    pub fn terms(&self) -> impl Iterator<Item = (&[u64], &[Digit])> {
        let mut rest = &self.words[..];
        std::iter::from_fn(move || {
            let lengths = *rest.split_off_first()?;
            let monomial = rest.split_off(..(lengths >> 32) as usize)?;
            Some((monomial, rest.split_off(..lengths as u32 as usize)?))
        })
    }
}
