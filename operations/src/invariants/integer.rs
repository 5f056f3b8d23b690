//! Between the integers of certificates and those that have arithmetic.

use dashu_int::ops::{DivEuclid, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};
use grobcert_certificates::{Coefficient, Integer, Scalar};

pub(super) fn encode(a: impl Into<IBig>) -> Integer {
    let a: IBig = a.into();
    i64::try_from(&a).map(Integer::from).unwrap_or_else(|_| {
        Integer::from_magnitude(a.sign() == Sign::Negative, &a.unsigned_abs().to_le_bytes())
    })
}

pub(super) fn decode(a: &Integer) -> IBig {
    a.to_i64().map(IBig::from).unwrap_or_else(|| {
        let (negative, bytes) = a.to_magnitude();
        IBig::from_parts(Sign::from(negative), UBig::from_le_bytes(&bytes))
    })
}

/// A coefficient that the engine has stated over `ZZ` or `ZZ/n`.
pub(super) fn coefficient(c: &Coefficient) -> IBig {
    match c {
        Coefficient::Scalar(Scalar::Integer(a)) => decode(a),
        _ => unreachable!("the ring's elements are integers"),
    }
}

pub(super) fn bytes(a: &IBig) -> usize {
    size_of::<IBig>() + size_of_val(a.as_sign_words().1)
}

/// An integer that is nearest to a/b.
pub(super) fn nearest_quotient(a: &IBig, b: &IBig) -> IBig {
    let half = IBig::from(b.unsigned_abs() >> 1);
    (a + half).div_euclid(b)
}

/// u + c·v, for vectors that are given by their entries other than zero, at ascending places.
pub(super) fn add_multiple<'a, P: Ord + Copy>(
    u: Vec<(P, IBig)>,
    c: &IBig,
    v: impl Iterator<Item = (P, &'a IBig)>,
) -> Vec<(P, IBig)> {
    let mut sum = Vec::with_capacity(u.len().max(v.size_hint().0));
    let mut u = u.into_iter().peekable();
    for (place, b) in v {
        sum.extend(std::iter::from_fn(|| u.next_if(|entry| entry.0 < place)));
        let mut value = c * b;
        if let Some((_, a)) = u.next_if(|entry| entry.0 == place) {
            value += a;
        }
        if !value.is_zero() {
            sum.push((place, value));
        }
    }
    sum.extend(u);
    sum
}
