//! Factoring with a fixed effort, so that the result is the same on every machine.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, Gcd};
use grobcert_engine::Error;

use super::curves::Round;
use super::primality::{is_prime, primes_below};
use crate::invariants::coprime::{Divisibility, Naturals};
use crate::invariants::meter::Meter;

/// Trial division finds the primes with at most so many bits.
const TRIAL_BITS: usize = 12;
/// A longer number is not even tested for primality.
const MOST_BITS: usize = 8192;
/// The longest cycle that the rho method looks for.
const LONGEST_CYCLE: usize = 1 << 15;
/// The bounds of the elliptic curve method, each with its number of curves.
const ROUNDS: [(usize, usize); 3] = [(500, 10), (2000, 30), (11_000, 60)];
/// What the curves may spend on one number, in products of words.
const EFFORT: usize = 1 << 30;

/// Both lists ascend, and all their numbers are coprime.
#[derive(Debug, Default)]
pub(super) struct Factors {
    pub(super) primes: Vec<UBig>,
    pub(super) unfactored: Vec<UBig>,
}

/// Coprime numbers that have the same primes as these, and are as small as is cheap to make them.
/// Each is a small prime or has none.
pub(super) fn roughly(numbers: Vec<UBig>, meter: &mut Meter) -> Result<Vec<UBig>, Error> {
    let small: Vec<_> = primes_below(1 << TRIAL_BITS)
        .into_iter()
        .map(UBig::from)
        .collect();
    let (mut found, mut rough) = (vec![false; small.len()], Vec::new());
    for mut n in numbers {
        for (p, found) in small.iter().zip(&mut found) {
            meter.spend(n.bit_len() / 8)?;
            *found |= n.remove(p).is_some_and(|times| times > 0);
        }
        rough.push(n);
    }
    let mut parts: Vec<_> = small
        .into_iter()
        .zip(found)
        .filter(|x| x.1)
        .map(|x| x.0)
        .collect();
    for n in Naturals(meter).coprime_base(rough)? {
        parts.push(root(n, meter)?);
    }
    Ok(parts)
}

/// The primes of the numbers, and their factors that were not split.
pub(super) fn fully(numbers: Vec<UBig>, meter: &mut Meter) -> Result<Factors, Error> {
    let mut factors = Factors::default();
    // Each comes with the number of curves that a multiple of it has withstood.
    let mut open: Vec<_> = roughly(numbers, meter)?
        .into_iter()
        .map(|n| (n, 0))
        .collect();
    while let Some((n, mut tried)) = open.pop() {
        if n.bit_len() > MOST_BITS {
            factors.unfactored.push(n);
        } else if is_prime(&n, meter)? {
            factors.primes.push(n);
        } else if let Some(divisor) = divisor(&n, &mut tried, meter)? {
            let parts = roughly(vec![n / &divisor, divisor], meter)?;
            open.extend(parts.into_iter().map(|part| (part, tried)));
        } else {
            factors.unfactored.push(n);
        }
    }
    factors.primes.sort_unstable();
    factors.unfactored.sort_unstable();
    Ok(factors)
}

/// The least number of which n is a power. It has no small prime.
fn root(mut n: UBig, meter: &mut Meter) -> Result<UBig, Error> {
    for k in primes_below((n.bit_len() / TRIAL_BITS + 1).min(MOST_BITS)) {
        while k * TRIAL_BITS < n.bit_len() {
            meter.spend(n.bit_len().saturating_pow(2))?;
            let root = n.nth_root(k);
            if root.pow(k) != n {
                break;
            }
            n = root;
        }
    }
    Ok(n)
}

/// A proper divisor of a composite number, by the curves after those that were tried.
fn divisor(n: &UBig, tried: &mut usize, meter: &mut Meter) -> Result<Option<UBig>, Error> {
    let is_proper = |divisor: &UBig| !divisor.is_one() && divisor != n;
    // The curves tend to find all the primes of a short number at once.
    let attempts = if n.bit_len() <= 64 {
        8
    } else {
        u8::from(*tried == 0)
    };
    for increment in 1..=attempts {
        if let Some(divisor) = Some(rho(n, increment, meter)?).filter(is_proper) {
            return Ok(Some(divisor));
        }
    }
    let product = (n.bit_len().div_ceil(64) + 3).pow(2);
    let (mut curve, mut spent) = (0, 0);
    for (bound, curves) in ROUNDS {
        let round = Round::new(bound);
        for _ in 0..curves {
            (curve, spent) = (curve + 1, spent + product * Round::products(bound));
            if spent > EFFORT {
                return Ok(None);
            }
            if curve > *tried {
                let divisor = round.divisor(n, 5 + curve, meter)?;
                if is_proper(&divisor) {
                    return Ok(Some(divisor));
                }
                *tried = curve;
            }
        }
    }
    Ok(None)
}

/// Pollard's rho method in Brent's form, on x² + increment. The divisor may be 1 or n.
fn rho(n: &UBig, increment: u8, meter: &mut Meter) -> Result<UBig, Error> {
    const BATCH: usize = 64;
    let modulo = ConstDivisor::new(n.clone());
    let (increment, mut hare) = (modulo.reduce(increment), modulo.reduce(2u8));
    let mut tortoise = hare.clone();
    for batch in 1..=2 * LONGEST_CYCLE / BATCH {
        meter.spend(BATCH * n.bit_len())?;
        let mut differences = Vec::with_capacity(BATCH);
        for _ in 0..BATCH {
            hare = hare.sqr() + &increment;
            differences.push(&hare - &tortoise);
        }
        let product = differences.iter().fold(modulo.reduce(1u8), |a, b| a * b);
        if !product.residue().gcd(n).is_one() {
            let mut divisors = differences.iter().map(|d| d.residue().gcd(n));
            return Ok(divisors.find(|d| !d.is_one()).unwrap_or(UBig::ONE));
        }
        if batch.is_power_of_two() {
            tortoise = hare.clone();
        }
    }
    Ok(UBig::ONE)
}
