//! Integers as signed digits in base 2^48. Products of digits are summed in limbs of 128 bits, and
//! carries wait until a sum is read.

use num_bigint::{BigInt, Sign};

use super::Result;
use crate::fault::Stop;

const BITS: usize = 48;
const MASK: i128 = (1 << BITS) - 1;

#[inline(always)]
pub fn is_digit(value: i64) -> bool {
    value.unsigned_abs() >> BITS == 0
}

#[inline]
pub fn count(integer: &BigInt) -> usize {
    integer.bits().div_ceil(BITS as u64) as usize
}

/// The digits from the lowest, each with the integer's sign.
#[inline]
pub fn split(integer: &BigInt) -> impl Iterator<Item = i64> {
    let sign = if integer.sign() == Sign::Minus { -1 } else { 1 };
    let (mut words, mut buffer, mut filled) = (integer.iter_u64_digits(), 0u128, 0);
    (0..count(integer)).map(move |_| {
        if filled < BITS {
            buffer |= u128::from(words.next().unwrap_or(0)) << filled;
            filled += 64;
        }
        let digit = (buffer as i128 & MASK) as i64;
        (buffer, filled) = (buffer >> BITS, filled - BITS);
        sign * digit
    })
}

/// The sum of `limbs[k]·2^(48k)`. The limbs become zero.
#[inline]
pub fn take(limbs: &mut [i128]) -> BigInt {
    let mut carry = 0;
    if limbs[1..].iter().all(|&limb| limb == 0) {
        let integer = std::mem::take(&mut limbs[0]);
        return i64::try_from(integer).map_or_else(|_| integer.into(), BigInt::from);
    }
    for limb in limbs.iter_mut() {
        let low = (*limb & MASK) + carry;
        (*limb, carry) = (low & MASK, (*limb >> BITS) + (low >> BITS));
    }
    if let ([low, high, rest @ ..], -1 | 0) = (&*limbs, carry)
        && rest.iter().all(|&limb| limb == carry & MASK)
    {
        let integer = low + (high << BITS) + (carry << (2 * BITS));
        limbs.fill(0);
        return i64::try_from(integer).map_or_else(|_| integer.into(), BigInt::from);
    }
    let mut bytes = Vec::with_capacity(BITS / 8 * limbs.len() + 16);
    for limb in limbs {
        bytes.extend_from_slice(&std::mem::take(limb).to_le_bytes()[..BITS / 8]);
    }
    bytes.extend(carry.to_le_bytes());
    BigInt::from_signed_bytes_le(&bytes)
}

#[inline(always)]
pub fn product(a: i64, b: i64) -> i128 {
    i128::from(a).wrapping_mul(b.into())
}

#[inline(always)]
pub fn add(limb: &mut i128, value: i128) -> Result<()> {
    let full = Stop::Limit("a coefficient is the sum of 2^31 products");
    *limb = limb.checked_add(value).ok_or(full)?;
    Ok(())
}
