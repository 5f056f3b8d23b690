//! Integers as plain data.

use std::fmt;

use num_bigint::{BigInt, Sign};

/// An integer of any size. It has no arithmetic: engine and checker each bring their own.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Integer(Repr);

/// `Big` never holds a value that fits `Small`, so equality is structural.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Repr {
    Small(i64),
    Big(Box<BigInt>),
}

impl Integer {
    /// The integer with this sign and little-endian magnitude.
    pub fn from_magnitude(negative: bool, bytes: &[u8]) -> Self {
        let sign = if negative { Sign::Minus } else { Sign::Plus };
        match <[u8; 16]>::try_from(bytes) {
            Ok(bytes) => BigInt::from_biguint(sign, u128::from_le_bytes(bytes).into()).into(),
            Err(_) => BigInt::from_bytes_le(sign, bytes).into(),
        }
    }

    /// Whether the integer is negative, and its little-endian magnitude.
    pub fn to_magnitude(&self) -> (bool, Vec<u8>) {
        let (sign, bytes) = BigInt::from(self).to_bytes_le();
        (sign == Sign::Minus, bytes)
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Repr::Small(value) => Some(value),
            Repr::Big(_) => None,
        }
    }

    /// The number of bits of the magnitude.
    #[inline]
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Repr::Small(value) => u64::from(64 - value.unsigned_abs().leading_zeros()),
            Repr::Big(value) => value.bits(),
        }
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Repr::Small(value) => value.fmt(f),
            Repr::Big(value) => value.fmt(f),
        }
    }
}

impl From<i64> for Integer {
    #[inline]
    fn from(value: i64) -> Self {
        Self(Repr::Small(value))
    }
}

impl From<BigInt> for Integer {
    fn from(value: BigInt) -> Self {
        i64::try_from(&value).map_or_else(|_| Self(Repr::Big(Box::new(value))), Self::from)
    }
}

impl From<&Integer> for BigInt {
    fn from(value: &Integer) -> Self {
        match &value.0 {
            Repr::Small(value) => BigInt::from(*value),
            Repr::Big(value) => (**value).clone(),
        }
    }
}
