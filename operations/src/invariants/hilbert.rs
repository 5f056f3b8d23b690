//! The Hilbert series of the leading monomials, in lowest terms.

use dashu_int::IBig;
use grobcert_certificates::sparse::{Claim, Derived, Hilbert, Problem};
use grobcert_certificates::{Block, Order, Ring};
use grobcert_engine::Error;

use super::meter::Meter;
use super::monomial::factors;
use super::series::{self, MOST_COEFFICIENTS, Numerator};
use super::{integer, leads, require_ideal};
use crate::computation::{Answer, Computation};

/// Over a field, in an order that compares the total degree first: `Hilbert`.
pub fn hilbert(mut computation: Computation, problem: &Problem) -> Result<Answer, Error> {
    require_ideal(problem, "hilbert")?;
    let ring = &problem.ring;
    if !matches!(ring, Ring::Rationals | Ring::PrimeField(_)) {
        return Err(Error::Invalid(format!(
            "`hilbert` needs a field, and the ring is {ring}; use QQ or GF(p)"
        )));
    }
    if !compares_degree_first(&problem.order) {
        let reason =
            "`hilbert` needs an order that compares the total degree first; use grevlex or deglex";
        return Err(Error::Invalid(reason.to_owned()));
    }
    let Derived { steps, basis } = computation.basis(problem)?;
    let meter = &mut Meter::new(&computation);

    // A variable that is a leading monomial is in no other, and would only be cancelled again.
    let monomials = leads(&basis).map(|lead| factors(&lead.monomial));
    let (linear, others): (Vec<_>, _) = monomials.partition(|m| matches!(m[..], [(_, 1)]));
    let numerator = series::numerator(others, &vec![1; problem.vars.len()], u128::MAX, meter)?;
    let (numerator, dimension) = lowest_terms(numerator, problem.vars.len() - linear.len(), meter)?;
    let claim = Hilbert {
        degree: integer::encode(numerator.iter().sum::<IBig>()),
        numerator: numerator.into_iter().map(integer::encode).collect(),
        dimension,
        basis,
    };
    Ok(computation.answer(steps, Claim::Hilbert(claim)))
}

fn compares_degree_first(order: &Order) -> bool {
    let blocks: Vec<_> = order.0.iter().filter(|b| b.variables() > 0).collect();
    match blocks[..] {
        [] | [Block::Grevlex(_) | Block::Deglex(_) | Block::Lex(1)] => true,
        [Block::Weights(weights)] => weights.iter().all(|&weight| weight == weights[0]),
        _ => false,
    }
}

/// Cancels 1 − t from numerator / (1 − t)^pole. A zero series has the pole −1.
fn lowest_terms(
    Numerator(terms): Numerator,
    mut pole: usize,
    meter: &mut Meter,
) -> Result<(Vec<IBig>, i64), Error> {
    let Some(&(last, _)) = terms.last() else {
        return Ok((Vec::new(), -1));
    };
    if last >= MOST_COEFFICIENTS as u128 {
        return Err(series::too_long());
    }
    meter.touch((last as usize + 1) * size_of::<IBig>())?;
    let mut dense = vec![IBig::ZERO; last as usize + 1];
    for (power, c) in terms {
        dense[power as usize] = c;
    }
    while dense.iter().sum::<IBig>().is_zero() {
        meter.touch(dense.iter().map(integer::bytes).sum())?;
        let mut sum = IBig::ZERO;
        for c in &mut dense {
            sum += &*c;
            c.clone_from(&sum);
        }
        dense.pop();
        pole -= 1;
    }
    Ok((dense, pole as i64))
}
