//! How numbers are encoded. Everything else is derived from the model.

use std::fmt;

use num_bigint::BigInt;
use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer, ser};

use crate::integer::Integer;
use crate::setting::{Coefficient, Scalar};
use crate::text::Text;

const MAX_INTEGER_BITS: u64 = 1 << 24;
const TOO_LARGE: &str = "an integer has more than 2^24 bits";

#[derive(Serialize, Deserialize)]
enum BinaryInteger<'a> {
    Small(i64),
    Positive(#[serde(serialize_with = "bytes")] &'a [u8]),
    Negative(#[serde(serialize_with = "bytes")] &'a [u8]),
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Scalar")]
enum BinaryScalar {
    Integer(Integer),
    Fraction(Box<(Integer, Integer)>),
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Coefficient")]
enum BinaryCoefficient {
    Scalar(Scalar),
    Powers(Vec<Scalar>),
}

fn bytes<S: Serializer>(bytes: &[u8], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(bytes)
}

impl Serialize for Integer {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.bits() > MAX_INTEGER_BITS {
            return Err(ser::Error::custom(TOO_LARGE));
        }
        if serializer.is_human_readable() {
            return serializer.collect_str(self);
        }
        if let Some(value) = self.to_i64() {
            return BinaryInteger::Small(value).serialize(serializer);
        }
        match self.to_magnitude() {
            (false, bytes) => BinaryInteger::Positive(&bytes).serialize(serializer),
            (true, bytes) => BinaryInteger::Negative(&bytes).serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Integer {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            return deserializer.deserialize_str(Text("an integer in a string", integer));
        }
        let (negative, bytes) = match BinaryInteger::deserialize(deserializer)? {
            BinaryInteger::Small(value) => return Ok(value.into()),
            BinaryInteger::Positive(bytes) => (false, bytes),
            BinaryInteger::Negative(bytes) => (true, bytes),
        };
        let value = Self::from_magnitude(negative, bytes);
        if bytes.last() == Some(&0) || value.to_i64().is_some() {
            return Err(de::Error::custom("an integer is not in its shortest form"));
        }
        within_limit(value).map_err(de::Error::custom)
    }
}

fn within_limit(value: Integer) -> Result<Integer, &'static str> {
    (value.bits() <= MAX_INTEGER_BITS)
        .then_some(value)
        .ok_or(TOO_LARGE)
}

fn integer(text: &str) -> Result<Integer, &'static str> {
    let digits = text.strip_prefix('-').unwrap_or(text).as_bytes();
    let canonical = text == "0" || matches!(digits.first(), Some(b'1'..=b'9'));
    if !canonical || !digits.iter().all(u8::is_ascii_digit) {
        return Err("an integer must be decimal, with no plus sign, space or leading zero");
    }
    if let Ok(value) = text.parse::<i64>() {
        return Ok(value.into());
    }
    // A digit is worth more than three bits.
    if digits.len() as u64 > MAX_INTEGER_BITS / 3 {
        return Err(TOO_LARGE);
    }
    let value = decimal(digits);
    within_limit(if text.starts_with('-') { -value } else { value }.into())
}

/// Splits long numbers in halves, since reading digit by digit takes quadratic time.
fn decimal(digits: &[u8]) -> BigInt {
    if digits.len() <= 4000 {
        return BigInt::parse_bytes(digits, 10).unwrap_or_default();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    decimal(high) * BigInt::from(10).pow(low.len() as u32) + decimal(low)
}

fn scalar(text: &str) -> Result<Scalar, &'static str> {
    Ok(match text.split_once('/') {
        None => Scalar::Integer(integer(text)?),
        Some((above, below)) => Scalar::Fraction(Box::new((integer(above)?, integer(below)?))),
    })
}

impl Serialize for Scalar {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            _ if !serializer.is_human_readable() => BinaryScalar::serialize(self, serializer),
            Self::Integer(value) => value.serialize(serializer),
            Self::Fraction(parts) if parts.0.bits().max(parts.1.bits()) > MAX_INTEGER_BITS => {
                Err(ser::Error::custom(TOO_LARGE))
            }
            Self::Fraction(_) => serializer.collect_str(self),
        }
    }
}

impl<'de> Deserialize<'de> for Scalar {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            return deserializer.deserialize_str(Text("a number in a string", scalar));
        }
        BinaryScalar::deserialize(deserializer)
    }
}

impl Serialize for Coefficient {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            _ if !serializer.is_human_readable() => BinaryCoefficient::serialize(self, serializer),
            Self::Scalar(scalar) => scalar.serialize(serializer),
            Self::Powers(scalars) => scalars.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Coefficient {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        if deserializer.is_human_readable() {
            return deserializer.deserialize_any(JsonCoefficient);
        }
        BinaryCoefficient::deserialize(deserializer)
    }
}

struct JsonCoefficient;

impl<'de> Visitor<'de> for JsonCoefficient {
    type Value = Coefficient;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a number in a string, or an array of them")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Coefficient, E> {
        scalar(text).map(Coefficient::Scalar).map_err(E::custom)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, scalars: A) -> Result<Coefficient, A::Error> {
        Vec::deserialize(de::value::SeqAccessDeserializer::new(scalars)).map(Coefficient::Powers)
    }
}
