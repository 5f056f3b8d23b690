//! GF(p), in one word if p fits one. Elements lie in [0, p).

use dashu_int::IBig;
use dashu_int::ops::RemEuclid;
use grobcert_certificates::{Coefficient, Integer};

use super::field::divisibility_in_a_field;
use super::{Arithmetic, Certified, Integers, Pid, Prime};

/// GF(p) for p < 2⁶⁴.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordField {
    p: u64,
}

impl WordField {
    pub(crate) fn new(p: &Prime) -> Option<Self> {
        p.to_word().map(|p| Self { p })
    }

    #[inline]
    pub(crate) fn residue(&self, a: u128) -> u64 {
        match u64::try_from(a) {
            Ok(a) => a % self.p,
            Err(_) => (a % u128::from(self.p)) as u64,
        }
    }
}

impl Pid for WordField {
    type Element = u64;

    divisibility_in_a_field!();

    fn zero(&self) -> u64 {
        0
    }

    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, &a: &u64, &b: &u64) -> u64 {
        a.checked_sub(self.p - b).unwrap_or_else(|| a + b)
    }

    #[inline]
    fn neg(&self, &a: &u64) -> u64 {
        if a == 0 { 0 } else { self.p - a }
    }

    #[inline]
    fn mul(&self, &a: &u64, &b: &u64) -> u64 {
        self.residue(u128::from(a) * u128::from(b))
    }

    /// Euclid's algorithm on pairs (r, s) with r ≡ s·a. No |s| exceeds p/2.
    fn normalizing_unit(&self, &a: &u64) -> u64 {
        let (mut previous, mut last) = ((self.p, 0), (a, 1i64));
        while last.0 > 1 {
            let step = (previous.0 / last.0) as i64 * last.1;
            (previous, last) = (last, (previous.0 % last.0, previous.1 - step));
        }
        match last.1 < 0 {
            true => self.p - last.1.unsigned_abs(),
            false => last.1.unsigned_abs(),
        }
    }
}

impl Arithmetic for WordField {}

impl Certified for WordField {
    fn decode(&self, coefficient: &Coefficient) -> Option<u64> {
        let a = u64::try_from(Integers.decode(coefficient)?).ok()?;
        (a < self.p).then_some(a)
    }

    fn encode(&self, &a: &u64) -> Coefficient {
        let long = |_| Integers::to_model(&a.into());
        i64::try_from(a).map_or_else(long, Integer::from).into()
    }
}

/// GF(p) for any p.
#[derive(Clone, Debug)]
pub(crate) struct PrimeField {
    p: IBig,
}

impl PrimeField {
    pub(crate) fn new(p: &Prime) -> Self {
        Self { p: p.to_integer() }
    }

    #[inline]
    pub(crate) fn residue(&self, a: IBig) -> IBig {
        a.rem_euclid(&self.p).into()
    }
}

impl Pid for PrimeField {
    type Element = IBig;

    divisibility_in_a_field!();

    fn zero(&self) -> IBig {
        IBig::ZERO
    }

    fn one(&self) -> IBig {
        IBig::ONE
    }

    fn add(&self, a: &IBig, b: &IBig) -> IBig {
        let sum = a + b;
        if sum < self.p { sum } else { sum - &self.p }
    }

    fn neg(&self, a: &IBig) -> IBig {
        if a.is_zero() { IBig::ZERO } else { &self.p - a }
    }

    fn mul(&self, a: &IBig, b: &IBig) -> IBig {
        self.residue(a * b)
    }

    fn normalizing_unit(&self, a: &IBig) -> IBig {
        self.residue(Integers.bezout(a, &self.p).0)
    }

    #[inline]
    fn words(&self, a: &IBig) -> usize {
        Integers.words(a)
    }
}

impl Arithmetic for PrimeField {}

impl Certified for PrimeField {
    fn decode(&self, coefficient: &Coefficient) -> Option<IBig> {
        let a = Integers.decode(coefficient)?;
        (IBig::ZERO <= a && a < self.p).then_some(a)
    }

    fn encode(&self, a: &IBig) -> Coefficient {
        Integers.encode(a)
    }
}
