//! Rings of coefficients.

use dashu_int::IBig;
use dashu_int::ops::{BitTest, UnsignedAbs};
use grobcert_certificates::{Integer, Ring};

use crate::cursor::Cursor;
use crate::error::{Fault, Outcome, quote};
use crate::expression::Scope;
use crate::lexer::Kind;
use crate::limits::{MAX_MODULUS_BITS, MAX_PRIME_BITS};
use crate::names::read_name;
use crate::number::to_model;
use crate::prime::is_probable_prime;

pub(crate) const RINGS: &str = "the rings are ZZ, QQ, GF(p), ZZ/n, ZZ[i], GF(p)[t] and QQ[t]";

/// Reads the value of a `ring:` header.
pub(crate) fn read_ring(mut cursor: Cursor) -> Outcome<Ring> {
    if cursor.is_empty() {
        return Err(cursor.expected("a ring", RINGS));
    }
    let whole = cursor;
    let unknown = || {
        whole.fault(
            format!("{} is not a known ring", quote(whole.source())),
            RINGS,
        )
    };
    let bracket = cursor.find(|index| cursor.sign(index) == Some('['));
    let mut base = cursor.take(bracket.unwrap_or(usize::MAX));
    let name = base
        .eat_kind(Kind::Name)
        .ok_or_else(unknown)?
        .to_uppercase();
    let mut scope = Scope::for_integers();
    let ring = match (name.as_str(), base.sign(0)) {
        ("ZZ" | "Z" | "ℤ", _) if base.is_empty() => Ring::Integers,
        ("QQ" | "Q" | "ℚ", _) if base.is_empty() => Ring::Rationals,
        ("ZZ" | "Z" | "ℤ", Some('/')) => {
            base.take(1);
            let last = base.tokens.len().saturating_sub(1);
            if matches!(base.word(last), "ZZ" | "Z" | "ℤ") {
                base = base.take(last);
            }
            integers_mod(scope.integer(base)?, base.at())?
        }
        ("GF", Some('(')) => {
            let size = base.inside("(").ok_or_else(unknown)?;
            prime_field(scope.integer(size)?, size.at())?
        }
        _ => return Err(unknown()),
    };
    if cursor.is_empty() {
        return Ok(ring);
    }
    let mut inside = cursor.inside("[").ok_or_else(unknown)?;
    let name = read_name(&mut inside)?;
    inside.expect_end("a ring has at most one symbol of its own; list variables under `vars:`")?;
    match ring {
        Ring::Integers if name == "i" => Ok(Ring::GaussianIntegers),
        _ => polynomial_ring(ring, &name, whole.at()),
    }
}

/// The polynomials in one symbol over a field.
pub(crate) fn polynomial_ring(base: Ring, name: &str, at: usize) -> Outcome<Ring> {
    match base {
        Ring::Rationals if name == "i" => Err(Fault::new(
            at,
            "`QQ[i]` has two readings: i may be a square root of -1 or a free symbol",
            "use `QQ[t]` for a free symbol, or `QQ` with i as a variable and the generator i^2 + 1",
        )),
        Ring::Rationals => Ok(Ring::RationalPolynomials(name.to_owned())),
        Ring::PrimeField(p) => Ok(Ring::PrimeFieldPolynomials(p, name.to_owned())),
        _ => Err(Fault::new(
            at,
            "polynomials serve as coefficients only over QQ and GF(p)",
            format!("make {} one of the variables; {RINGS}", quote(name)),
        )),
    }
}

pub(crate) fn integers_mod(n: IBig, at: usize) -> Outcome<Ring> {
    modulus(&n, MAX_MODULUS_BITS, at).map(Ring::IntegersMod)
}

pub(crate) fn field_of_characteristic(p: IBig, at: usize) -> Outcome<Ring> {
    if p.is_zero() {
        Ok(Ring::Rationals)
    } else {
        prime_field(p, at)
    }
}

pub(crate) fn prime_field(p: IBig, at: usize) -> Outcome<Ring> {
    let size = modulus(&p, MAX_PRIME_BITS, at)?;
    if is_probable_prime(&(&p).unsigned_abs()) {
        return Ok(Ring::PrimeField(size));
    }
    let n = if p.bit_len() <= 128 {
        p.to_string()
    } else {
        "n".to_owned()
    };
    let cause = format!("GF({n}) is not a prime field, because {n} is not prime");
    Err(Fault::new(
        at,
        cause,
        format!("for the integers modulo {n}, use the ring `ZZ/{n}`"),
    ))
}

fn modulus(n: &IBig, most_bits: usize, at: usize) -> Outcome<Integer> {
    if *n < IBig::from(2) {
        return Err(Fault::new(
            at,
            "a modulus must be at least 2",
            "for characteristic 0 use `ZZ` or `QQ`",
        ));
    }
    if n.bit_len() > most_bits {
        let cause = format!("the modulus has more than {most_bits} bits, which is the limit");
        return Err(Fault::limit(
            at,
            cause,
            "use `ZZ`, with the modulus as one more generator",
        ));
    }
    Ok(to_model(n))
}
