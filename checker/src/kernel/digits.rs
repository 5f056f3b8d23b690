//! Integers as signed digits in base 2^48. Products of digits are summed in limbs of 128 bits, and
//! carries wait until a sum is read.

use grobcert_certificates::Integer;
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
    count_for(integer.bits())
}

#[inline]
pub fn count_for(bits: u64) -> usize {
    bits.div_ceil(BITS as u64) as usize
}

/// Replaces `digits` by those of an integer other than zero.
#[inline(always)]
pub fn load(integer: &Integer, digits: &mut Vec<i64>) {
    digits.clear();
    match integer.to_i64() {
        Some(digit) if is_digit(digit) => digits.push(digit),
        Some(word) => digits.extend([word % (1 << BITS), word / (1 << BITS)]),
        None => digits.extend(split(&integer.into())),
    }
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

/// False only if the limbs stand for zero.
#[inline(always)]
pub fn may_be_filled(limbs: &[i128]) -> bool {
    limbs.iter().fold(0, |bits, limb| bits | limb) != 0
}

/// Replaces `digits` by those of the sum of `limbs[k]·2^(48k)`, the last of which is not zero. They
/// lie in [−2^47, 2^47), so zero has none. The limbs become zero.
#[inline]
pub fn take_digits(limbs: &mut [i128], digits: &mut Vec<i64>) -> Result<()> {
    digits.clear();
    let mut low_digit = |value: i128| {
        let digit = (value as i64) << (64 - BITS) >> (64 - BITS);
        digits.push(digit);
        (value >> BITS).wrapping_add((digit < 0).into())
    };
    let mut carry = 0;
    for limb in limbs {
        add(&mut carry, std::mem::take(limb))?;
        carry = low_digit(carry);
    }
    while carry != 0 {
        carry = low_digit(carry);
    }
    while digits.pop_if(|digit| *digit == 0).is_some() {}
    Ok(())
}

/// Like [`take_digits`], for the residue by a modulus that is a positive digit.
#[inline]
pub fn take_residue(limbs: &mut [i128], modulus: i64, digits: &mut Vec<i64>) {
    let rest = |value: i128| match i64::try_from(value) {
        Ok(word) => word.rem_euclid(modulus),
        Err(_) => value.rem_euclid(modulus.into()) as i64,
    };
    let residue = limbs
        .iter_mut()
        .map(std::mem::take)
        .rfold(0, |above, limb| match above {
            0 => rest(limb),
            _ => rest((i128::from(above) << BITS) + i128::from(rest(limb))),
        });
    digits.clear();
    digits.extend((residue != 0).then_some(residue));
}

/// Adds each digit of the factor, times one more digit, to its limb.
#[inline(always)]
pub fn add_products(limbs: &mut [i128], factor: &[i64], digit: i64) -> Result<()> {
    for (limb, &x) in limbs.iter_mut().zip(factor) {
        add(limb, i128::from(x).wrapping_mul(digit.into()))?;
    }
    Ok(())
}

#[inline(always)]
pub fn add(limb: &mut i128, value: i128) -> Result<()> {
    let full = Stop::Limit("a coefficient is the sum of 2^31 products");
    *limb = limb.checked_add(value).ok_or(full)?;
    Ok(())
}
