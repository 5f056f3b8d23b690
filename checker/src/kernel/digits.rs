//! Integers as signed digits in base 2^48. Products of digits are summed in limbs of 128 bits, and
//! carries wait until a sum is read.

use num_bigint::{BigInt, Sign};

use super::Result;
use crate::fault::Stop;

const BITS: usize = 48;
const MASK: i128 = (1 << BITS) - 1;

/// An `i64` in a word.
pub type Digit = u64;

/// Appends the digits, each with the integer's sign.
pub fn split(integer: &BigInt, out: &mut Vec<Digit>) {
    let sign = if integer.sign() == Sign::Minus { -1 } else { 1 };
    let (mut words, mut buffer, mut filled) = (integer.iter_u64_digits(), 0u128, 0);
    for _ in 0..integer.bits().div_ceil(BITS as u64) {
        if filled < BITS {
            buffer |= u128::from(words.next().unwrap_or(0)) << filled;
            filled += 64;
        }
        out.push((sign * (buffer as i128 & MASK) as i64) as Digit);
        (buffer, filled) = (buffer >> BITS, filled - BITS);
    }
}

pub fn join(digits: &[Digit]) -> BigInt {
    match *digits {
        [digit] => (digit as i64).into(),
        _ => carry(digits.iter().map(|&digit| (digit as i64).into()).collect()),
    }
}

/// The sum of `limbs[k]·2^(48k)`.
pub fn carry(mut limbs: Vec<i128>) -> BigInt {
    if limbs.iter().skip(1).all(|&limb| limb == 0) {
        return limbs.first().map_or(BigInt::ZERO, |&limb| limb.into());
    }
    let mut carry = 0;
    for limb in &mut limbs {
        let low = (*limb & MASK) + carry;
        (*limb, carry) = (low & MASK, (*limb >> BITS) + (low >> BITS));
    }
    if carry == 0 && limbs.iter().all(|&limb| limb == 0) {
        return BigInt::ZERO;
    }
    let mut bytes = Vec::with_capacity(BITS / 8 * limbs.len() + 16);
    for limb in limbs {
        bytes.extend(&limb.to_le_bytes()[..BITS / 8]);
    }
    bytes.extend(carry.to_le_bytes());
    BigInt::from_signed_bytes_le(&bytes)
}

#[inline(always)]
pub fn add(limb: &mut i128, value: i128) -> Result<()> {
    let full = Stop::Limit("a coefficient is the sum of 2^31 products");
    *limb = limb.checked_add(value).ok_or(full)?;
    Ok(())
}

/// Adds a·b to at least `a.len() + b.len() - 1` limbs.
#[inline(always)]
pub fn add_product(limbs: &mut [i128], a: &[Digit], b: &[Digit]) -> Result<()> {
    let product = |x: Digit, y: Digit| i128::from(x as i64) * i128::from(y as i64);
    if let (&[x], &[y]) = (a, b) {
        return add(&mut limbs[0], product(x, y));
    }
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    for (shift, &y) in short.iter().enumerate() {
        for (limb, &x) in limbs[shift..][..long.len()].iter_mut().zip(long) {
            add(limb, product(x, y))?;
        }
    }
    Ok(())
}
