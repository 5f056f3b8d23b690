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
/// The largest primes below 2⁶⁰, by their distance from it. A small change of order would otherwise spend
/// 6% of its time on finding them.
const BELOW_2_60: [u16; 192] = [
    93, 107, 173, 179, 257, 279, 369, 395, 399, 453, 557, 579, 629, 669, 695, 707, 717, 725, 753,
    777, 797, 879, 933, 983, 999, 1127, 1137, 1187, 1199, 1293, 1319, 1329, 1449, 1473, 1503, 1505,
    1577, 1589, 1655, 1659, 1707, 1763, 1809, 1815, 1829, 1875, 1949, 2019, 2043, 2063, 2127, 2147,
    2165, 2189, 2235, 2259, 2285, 2385, 2457, 2463, 2529, 2559, 2565, 2687, 2697, 2709, 2733, 2799,
    2849, 3105, 3113, 3197, 3243, 3245, 3269, 3273, 3369, 3429, 3449, 3483, 3497, 3545, 3555, 3605,
    3623, 3629, 3635, 3663, 3677, 3717, 3743, 3749, 3755, 3777, 3803, 3813, 3869, 3903, 3945, 3987,
    4025, 4065, 4067, 4143, 4167, 4185, 4223, 4245, 4307, 4325, 4407, 4449, 4463, 4485, 4595, 4619,
    4625, 4683, 4695, 4835, 4853, 4865, 4893, 4925, 4965, 4983, 5007, 5037, 5043, 5067, 5145, 5177,
    5183, 5205, 5385, 5415, 5459, 5465, 5505, 5535, 5579, 5603, 5619, 5673, 5777, 5849, 5879, 5913,
    5969, 6023, 6027, 6047, 6093, 6099, 6159, 6299, 6305, 6375, 6503, 6515, 6617, 6653, 6743, 6849,
    6873, 6899, 6933, 6957, 6983, 7013, 7089, 7095, 7109, 7115, 7133, 7149, 7235, 7257, 7263, 7289,
    7335, 7389, 7557, 7577, 7655, 7707, 7739, 7805, 7889, 7907, 7977, 8019,
];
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
        let mut listed = BELOW_2_60.iter().map(|&less| (1 << 60) - u64::from(less));
        let listed = listed.find(|&p| p < bound && bound <= 1 << 60);
        let p = listed.unwrap_or_else(|| Self::search_below(bound));
        (p, Self(p.into()))
    }

    pub(super) fn search_below(bound: u64) -> u64 {
        let is_rough = |n: &u64| SMALL_PRIMES.iter().all(|&p| !n.is_multiple_of(p.into()));
        let prime = (0..bound).rev().filter(is_rough).find(|&n| {
            let n = UBig::from(n);
            let modulo = ConstDivisor::new(n.clone());
            !(WORD_BASES.iter()).any(|&base| is_witness(base.into(), &n, &modulo))
        });
        prime.expect("41 is prime")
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
