//! The strong Lucas test with Selfridge's parameters. With the test of Miller and Rabin to base 2
//! it makes the test of Baillie, Pomerance, Selfridge and Wagstaff.

use num_bigint::BigInt;
use num_integer::Integer;

use crate::budget::Budget;
use crate::kernel::Result;

/// For an odd n that is larger than the first |D| with the Jacobi symbol −1.
pub(super) fn is_strong_probable_prime(n: &BigInt, budget: &Budget) -> Result<bool> {
    // A square has no D with that symbol.
    if n.sqrt().pow(2) == *n {
        return Ok(false);
    }
    let mut d: i64 = 5;
    while jacobi(&d.into(), n) != -1 {
        budget.poll()?;
        d = if d > 0 { -d - 2 } else { -d + 2 };
    }
    let (q, next) = (BigInt::from((1 - d) / 4), n + 1u8);
    let twos = next.trailing_zeros().unwrap_or(0);
    let half = |x: BigInt| (if x.is_odd() { x + n } else { x } / 2u8).mod_floor(n);
    // U_k, V_k and Q^k for P = 1, where k is the leading bits of n + 1.
    let (mut u, mut v, mut power) = (BigInt::ZERO, BigInt::from(2), BigInt::ONE);
    for bit in (1..next.bits()).rev() {
        budget.poll()?;
        (u, v) = ((&u * &v) % n, (&v * &v - &power * 2u8) % n);
        power = &power * &power % n;
        if next.bit(bit) {
            (u, v) = (half(&u + &v), half(&u * d + &v));
            power = power * &q % n;
        }
        if bit == twos && u == BigInt::ZERO || bit <= twos && v == BigInt::ZERO {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The Jacobi symbol, for an odd n.
fn jacobi(a: &BigInt, n: &BigInt) -> i8 {
    let (mut a, mut n, mut symbol) = (a.mod_floor(n), n.clone(), 1);
    while let Some(twos) = a.trailing_zeros() {
        a >>= twos;
        // 2 is no square modulo 3 and 5 modulo 8; reciprocity turns the sign at 3 modulo 4.
        if (twos % 2 == 1 && n.bit(1) != n.bit(2)) != (a.bit(1) && n.bit(1)) {
            symbol = -symbol;
        }
        (a, n) = (n % &a, a);
    }
    if n == BigInt::ONE { symbol } else { 0 }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;

    #[test]
    fn passes_the_primes_and_the_published_pseudoprimes_only() {
        // OEIS A217255.
        let pseudoprimes = [5459, 5777, 10877, 16109, 18971, 22499, 24569, 25199];
        let options = Options::default();
        for n in (101..30_000u64).step_by(2) {
            let prime = (2..=n.isqrt()).all(|d| n % d != 0);
            let passes = is_strong_probable_prime(&n.into(), &Budget::new(&options)).unwrap();
            assert_eq!(passes, prime || pseudoprimes.contains(&n), "{n}");
        }
    }
}
