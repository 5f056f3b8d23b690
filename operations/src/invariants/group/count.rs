//! The number of generating monomials, from their Hilbert series.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, UBig};
use grobcert_engine::Error;

use super::Piece;
use crate::invariants::meter::Meter;
use crate::invariants::monomial::{Factors, minimal};
use crate::invariants::parts::split;
use crate::invariants::series::{self, Numerator};

/// How many monomials of the piece none of these divides. They must be finitely many.
pub(super) fn generators(
    mut monic: Vec<Factors>,
    piece: &Piece,
    meter: &mut Meter,
) -> Result<IBig, Error> {
    if monic.iter().any(Vec::is_empty) {
        return Ok(IBig::ZERO);
    }
    let Some(degree) = piece.degree else {
        return in_all(monic, piece.weights.len(), meter);
    };
    // What is above the degree plays no part, and neither does a variable that is itself a lead.
    monic.retain(|m| !piece.is_beyond(m));
    let mut weights: Vec<_> = piece
        .weights
        .iter()
        .map(|&w| (w <= degree).then_some(w))
        .collect();
    monic.retain(|m| match m[..] {
        [(variable, 1)] => weights[variable as usize].take().is_none(),
        _ => true,
    });
    let numerator = series::numerator(monic, &piece.weights, degree.into(), meter)?;
    let weights: Vec<_> = weights.into_iter().flatten().collect();
    coefficient(numerator, &weights, degree, meter)
}

/// The value at 1 of N/(1 − t)ⁿ is the n-th Taylor coefficient of N there, up to its sign.
fn in_all(monic: Vec<Factors>, variables: usize, meter: &mut Meter) -> Result<IBig, Error> {
    let mut product = IBig::ONE;
    for part in split(minimal(monic, meter)?, &vec![1; variables]) {
        let (n, mut sum) = (part.variables(), IBig::ZERO);
        for (power, c) in series::numerator(part.lists, &part.weights, u128::MAX, meter)?.0 {
            sum += c * binomial(power, n as u128, meter)?;
        }
        product *= if n % 2 == 0 { sum } else { -sum };
    }
    Ok(product)
}

/// The coefficient of t^degree in the numerator, which has no higher term, over Π (1 − t^weight).
fn coefficient(
    Numerator(terms): Numerator,
    weights: &[u32],
    degree: u32,
    meter: &mut Meter,
) -> Result<IBig, Error> {
    if let Some(&weight) = weights
        .first()
        .filter(|&first| weights.iter().all(|w| w == first))
    {
        let (weight, bars, mut sum) = (u128::from(weight), weights.len() as u128 - 1, IBig::ZERO);
        for (power, c) in terms {
            let left = u128::from(degree) - power;
            if left % weight == 0 {
                sum += c * binomial(left / weight + bars, bars, meter)?;
            }
        }
        return Ok(sum);
    }
    // Bostan and Mori's halving: a fraction whose denominator is even in t has the coefficients of
    // one parity in the terms of that parity. As (1 − t^w)(1 + t^w) is even, an odd weight stays.
    let (mut numerator, mut weights, mut degree) =
        (Numerator(terms), weights.to_vec(), u128::from(degree));
    while degree > 0 {
        for weight in &mut weights {
            if *weight % 2 == 0 {
                *weight /= 2;
            } else {
                let copy = numerator.clone();
                numerator = copy.plus(&IBig::ONE, (*weight).into(), &numerator, degree, meter)?;
            }
        }
        numerator.0.retain(|term| term.0 % 2 == degree % 2);
        numerator.0.iter_mut().for_each(|term| term.0 /= 2);
        degree /= 2;
    }
    Ok(numerator.0.pop().map_or(IBig::ZERO, |term| term.1))
}

fn binomial(n: u128, k: u128, meter: &mut Meter) -> Result<UBig, Error> {
    let Some(rest) = n.checked_sub(k) else {
        return Ok(UBig::ZERO);
    };
    let mut value = UBig::ONE;
    for i in 0..k.min(rest) {
        meter.spend(value.bit_len() / 8)?;
        value = value * (n - i) / (i + 1);
    }
    Ok(value)
}
