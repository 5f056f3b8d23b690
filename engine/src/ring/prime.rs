//! The primes that fields are made from.

use std::hash::{BuildHasher, RandomState};
use std::time::Instant;

use dashu_int::fast_div::ConstDivisor;
use dashu_int::{IBig, UBig};
use grobcert_certificates::Integer;

use super::Integers;
use crate::{Error, Options};

/// The checker reads no longer prime.
const MOST_BITS: u64 = 8192;
/// Sinclair's bases: no composite below 2⁶⁴ is a strong pseudoprime to all that it does not divide.
const WORD_BASES: [u32; 7] = [2, 325, 9375, 28178, 450775, 9780504, 1795265022];
const SMALL_PRIMES: [u8; 12] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37];
/// A composite passes at most a quarter of all bases, so this many with probability 2⁻⁶⁴.
const RANDOM_BASES: usize = 32;

/// A number that has passed the Miller–Rabin test.
#[derive(Clone, Debug)]
pub(crate) struct Prime(UBig);

impl Prime {
    pub(crate) fn new(p: &Integer, options: &Options) -> Result<Self, Error> {
        if p.bits() > MOST_BITS {
            return Err(Error::Invalid(format!(
                "the p of GF(p) has more than {MOST_BITS} bits"
            )));
        }
        let n = Integers::from_model(p);
        let n = UBig::try_from(n).ok().filter(|n| *n > UBig::ONE);
        let n = n.ok_or_else(|| Error::Invalid(format!("GF({p}) needs a prime")))?;
        let (start, modulo) = (Instant::now(), ConstDivisor::new(n.clone()));
        for base in bases(&n) {
            if is_witness(base, &n, &modulo) {
                return Err(Error::Invalid(format!(
                    "GF({p}) needs a prime; for the integers modulo {p}, use ZZ/{p}"
                )));
            }
            if options.is_cancelled()
                || options.timeout.is_some_and(|limit| start.elapsed() > limit)
            {
                return Err(Error::Timeout);
            }
        }
        Ok(Self(n))
    }

    /// The largest prime below a bound above 41, as a word and as itself.
    pub(crate) fn below(bound: u64) -> (u64, Self) {
        let is_rough = |n: &u64| SMALL_PRIMES.iter().all(|&p| !n.is_multiple_of(p.into()));
        let prime = (0..bound).rev().filter(is_rough).find(|&n| {
            let n = UBig::from(n);
            let modulo = ConstDivisor::new(n.clone());
            !(WORD_BASES.iter()).any(|&base| is_witness(base.into(), &n, &modulo))
        });
        let p = prime.expect("41 is prime");
        (p, Self(p.into()))
    }

    pub(super) fn to_word(&self) -> Option<u64> {
        u64::try_from(&self.0).ok()
    }

    pub(super) fn to_integer(&self) -> IBig {
        self.0.clone().into()
    }
}

/// Beyond a word they are random, since a composite can be built to pass any fixed ones.
fn bases(n: &UBig) -> Vec<UBig> {
    if u64::try_from(n).is_ok() {
        return WORD_BASES.map(UBig::from).into();
    }
    let (source, length) = (RandomState::new(), size_of_val(n.as_words()) / 8 + 2);
    let base = |round: usize| {
        let bytes = (0..length).flat_map(|k| source.hash_one((round, k)).to_le_bytes());
        UBig::from_le_bytes(&bytes.collect::<Vec<u8>>())
    };
    (0..RANDOM_BASES).map(base).collect()
}

/// Whether the base proves n composite.
fn is_witness(base: UBig, n: &UBig, modulo: &ConstDivisor) -> bool {
    let (base, one, order) = (modulo.reduce(base), modulo.reduce(1u8), n - 1u8);
    let twos = order.trailing_zeros().unwrap_or(0);
    let mut power = base.pow(&(order >> twos));
    if base.is_zero() || power == one {
        return false;
    }
    for _ in 0..twos {
        if power == -&one {
            return false;
        }
        power = power.sqr();
    }
    true
}
