//! Probable primes.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::modular::Reduced;
use dashu_int::ops::{BitTest, SquareRootRem};
use grobcert_engine::Error;

use crate::invariants::meter::Meter;

/// No composite below 3.3·10²⁴ is a strong pseudoprime to all these bases.
const BASES: [u8; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];

/// The primes below the bound, by the sieve of Eratosthenes.
pub(super) fn primes_below(bound: usize) -> Vec<usize> {
    let (mut is_composite, mut primes) = (vec![false; bound], Vec::new());
    for p in 2..bound {
        if !is_composite[p] {
            primes.push(p);
            (p.saturating_mul(p)..bound)
                .step_by(p)
                .for_each(|k| is_composite[k] = true);
        }
    }
    primes
}

/// Whether n, which is above 1, passes the test of Miller and Rabin to the first 13 primes and the
/// strong Lucas test. That includes the Baillie–PSW test.
pub(super) fn is_prime(n: &UBig, meter: &mut Meter) -> Result<bool, Error> {
    if let Some(&p) = BASES.iter().find(|&&p| n % p == 0) {
        return Ok(*n == UBig::from(p));
    }
    let modulo = ConstDivisor::new(n.clone());
    for base in BASES {
        meter.spend(n.bit_len().pow(2))?;
        if !passes_miller_rabin(n, &modulo, base) {
            return Ok(false);
        }
    }
    Ok(passes_lucas(n, &modulo))
}

/// The odd part of a positive number, and the exponent of 2.
fn odd_part(even: UBig) -> (UBig, usize) {
    let twos = even.trailing_zeros().unwrap_or(0);
    (even >> twos, twos)
}

fn passes_miller_rabin(n: &UBig, modulo: &ConstDivisor, base: u8) -> bool {
    let ((odd, twos), one) = (odd_part(n - 1u8), modulo.reduce(1u8));
    let first = modulo.reduce(base).pow(&odd);
    let squares = std::iter::successors(Some(first.clone()), |power| Some(power.sqr()));
    first == one || squares.take(twos).any(|power| power == -&one)
}

/// With Selfridge's parameters: P = 1, and D is the first of 5, −7, 9, … whose Jacobi symbol is −1.
fn passes_lucas(n: &UBig, modulo: &ConstDivisor) -> bool {
    if n.sqrt_rem().1.is_zero() {
        return false;
    }
    // Each D is 1 modulo 4, so (D/n) is (n/|D|).
    let mut sizes = (5u64..).step_by(2);
    let size = sizes.find(|&size| jacobi(n % size, size) == -1);
    let size = size.expect("n is no square") as i64;
    let d = if size % 4 == 1 { size } else { -size };
    let (q, (odd, twos)) = (modulo.reduce((1 - d) / 4), odd_part(n + 1u8));

    // V(k), V(k + 1) and Q^k, as k takes on the bits of the odd part.
    let (mut v, mut next, mut power) = (modulo.reduce(2u8), modulo.reduce(1u8), modulo.reduce(1u8));
    for bit in (0..odd.bit_len()).rev() {
        let middle = &v * &next - &power;
        if odd.bit(bit) {
            let higher = &power * &q;
            (v, next, power) = (middle, doubled(&next, &higher), power * higher);
        } else {
            (v, next, power) = (doubled(&v, &power), middle, power.sqr());
        }
    }
    // D·U(k) = 2·V(k + 1) − V(k).
    let mut passes = next.dbl() == v;
    for _ in 0..twos {
        passes |= v.is_zero();
        (v, power) = (doubled(&v, &power), power.sqr());
    }
    passes
}

/// V(2k) from V(k) and Q^k.
fn doubled<'a>(v: &Reduced<'a>, power: &Reduced<'a>) -> Reduced<'a> {
    v.sqr() - power - power
}

/// The Jacobi symbol (a/n), for an odd n.
fn jacobi(mut a: u64, mut n: u64) -> i8 {
    let mut sign = 1;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        if (twos % 2 == 1 && matches!(n % 8, 3 | 5)) != (a % 4 == 3 && n % 4 == 3) {
            sign = -sign;
        }
        (a, n) = (n % a, a);
    }
    if n == 1 { sign } else { 0 }
}

#[cfg(test)]
mod tests {
    use grobcert_engine::Options;

    use super::*;
    use crate::Computation;

    #[test]
    fn the_lucas_test_errs_on_the_known_pseudoprimes_only() {
        let primes = primes_below(20_000);
        let errs = |&n: &usize| {
            let modulo = ConstDivisor::new(n.into());
            passes_lucas(&n.into(), &modulo) != primes.binary_search(&n).is_ok()
        };
        let errors: Vec<_> = (43..20_000).step_by(2).filter(errs).collect();
        assert_eq!(errors, [5459, 5777, 10877, 16109, 18971]);
    }

    #[test]
    fn a_strong_pseudoprime_to_all_the_bases_is_composite() {
        let computation = Computation::new(Options::default());
        let meter = &mut Meter::new(&computation);
        let n = UBig::from(1_287_836_182_261_u128 * 2_575_672_364_521);
        let modulo = ConstDivisor::new(n.clone());
        assert!(
            BASES
                .iter()
                .all(|&base| passes_miller_rabin(&n, &modulo, base))
        );
        assert_eq!(is_prime(&n, meter), Ok(false));
        assert_eq!(is_prime(&((UBig::ONE << 521) - 1u8), meter), Ok(true));
    }
}
