//! The test of Miller and Rabin.

use num_bigint::BigInt;

use super::{Result, ensure};
use crate::budget::Budget;
use crate::fault::{Fault, Stop};

const MAX_BITS: u64 = 8192;
/// No composite below 2^81 is a strong probable prime to all of these (Sorenson and Webster).
const BASES: [u8; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
pub const PROVED_BITS: u64 = 81;

/// For p ≥ 2.
pub fn check(p: &BigInt, budget: &Budget) -> Result<()> {
    if p.bits() > MAX_BITS {
        return Err(Stop::Limit("the p of GF(p) has more than 8192 bits"));
    }
    let minus_one = p - 1u8;
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    for base in BASES.map(BigInt::from).iter().filter(|base| *base < p) {
        budget.poll()?;
        let start = base.modpow(&(&minus_one >> twos), p);
        let squares = std::iter::successors(Some(start.clone()), |x| Some(x * x % p));
        let passes = start == BigInt::ONE || squares.take(twos as usize).any(|x| x == minus_one);
        ensure(passes, Fault::Modulus)?;
    }
    Ok(())
}
