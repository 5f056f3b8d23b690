//! The Baillie–PSW test. It only spares the user a wrong ring: no verdict rests on it.

use dashu_int::UBig;
use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, SquareRootRem};

pub(crate) fn is_probable_prime(n: &UBig) -> bool {
    // Trial division decides the moduli of everyday use.
    for divisor in 2..256u32 {
        if *n < UBig::from(divisor * divisor) {
            return *n > UBig::ONE;
        }
        if n % divisor == 0 {
            return false;
        }
    }
    let ring = ConstDivisor::new(n.clone());
    passes_miller_rabin(n, &ring) && !n.sqrt_rem().1.is_zero() && passes_lucas(n, &ring)
}

/// Writes an even number as odd · 2^twos.
fn split(even: UBig) -> (UBig, usize) {
    let twos = even.trailing_zeros().unwrap_or(0);
    (even >> twos, twos)
}

/// The strong test to base 2.
fn passes_miller_rabin(n: &UBig, ring: &ConstDivisor) -> bool {
    let (odd, twos) = split(n - 1u8);
    let first = ring.reduce(2u8).pow(&odd);
    first == ring.reduce(1u8)
        || std::iter::successors(Some(first), |x| Some(x.sqr()))
            .take(twos)
            .any(|x| x == ring.reduce(-1))
}

/// The extra strong Lucas test, with Q = 1 and the least P ≥ 3 for which P² − 4 is no square
/// modulo n. There is one, as n is no square.
fn passes_lucas(n: &UBig, ring: &ConstDivisor) -> bool {
    let Some(p) = (3..1 << 31).find(|p| jacobi(p * p - 4, n) == -1) else {
        return false;
    };
    let (p, two) = (ring.reduce(p), ring.reduce(2u8));
    let (odd, twos) = split(n + 1u8);
    // The terms k and k + 1 of the sequence V, for k the leading bits of `odd`.
    let (mut v, mut next) = (two.clone(), p.clone());
    for bit in (0..odd.bit_len()).rev() {
        let mixed = &v * &next - &p;
        (v, next) = if odd.bit(bit) {
            (mixed, next.sqr() - &two)
        } else {
            (v.sqr() - &two, mixed)
        };
    }
    let u_vanishes = &p * &v == &two * &next;
    u_vanishes && (v == two || v == -&two)
        || std::iter::successors(Some(v), |v| Some(v.sqr() - &two))
            .take(twos - 1)
            .any(|v| v.residue().is_zero())
}

/// The Jacobi symbol, for odd n.
fn jacobi(a: u64, n: &UBig) -> i8 {
    let (mut a, mut n, mut symbol) = (UBig::from(a), n.clone(), 1);
    while !a.is_zero() {
        let (odd, twos) = split(a);
        if (twos % 2 == 1 && matches!(&n % 8u8, 3 | 5)) != (&odd % 4u8 == 3 && &n % 4u8 == 3) {
            symbol = -symbol;
        }
        (a, n) = (n % &odd, odd);
    }
    if n.is_one() { symbol } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_trial_division() {
        for n in (0..3_000u64).chain(64_000..90_000) {
            let prime = n > 1 && (2..=n.isqrt()).all(|d| n % d != 0);
            assert_eq!(is_probable_prime(&n.into()), prime, "{n}");
        }
    }

    #[test]
    fn strong_pseudoprimes_to_base_two_are_composite() {
        for n in [1093 * 1093, 25_326_001, 3_825_123_056_546_413_051u64] {
            let n = UBig::from(n);
            assert!(passes_miller_rabin(&n, &ConstDivisor::new(n.clone())));
            assert!(!is_probable_prime(&n));
        }
    }
}
