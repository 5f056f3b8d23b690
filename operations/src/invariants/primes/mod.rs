//! The primes p with I : p ≠ I.

mod curves;
mod factor;
mod primality;

use dashu_int::UBig;
use dashu_int::ops::UnsignedAbs;
use grobcert_certificates::sparse::{Claim, Monomial, Polynomial, Primes, Problem, Term};
use grobcert_engine::Error;

use super::coprime::{Divisibility, Naturals, distinct};
use super::meter::Meter;
use super::monomial::{Divisors, factors};
use super::{any_basis, integer, lead, leads, require_integers};
use crate::computation::{Answer, Computation};
use crate::{derived, quotient};

/// Over `ZZ`, the primes at which the quotient ring has torsion: `Primes`.
pub fn primes(mut computation: Computation, problem: &Problem) -> Result<Answer, Error> {
    require_integers(problem, "primes")?;
    let (steps, basis) = any_basis(&mut computation, problem)?;
    let terms: Vec<&Term> = leads(&basis.basis).collect();
    let coefficients = distinct(terms.iter().copied().map(size));
    let suspects = factor::roughly(coefficients, &mut Meter::new(&computation))?;

    let (mut quotients, mut ratios) = (Vec::new(), Vec::new());
    if !suspects.is_empty() {
        let constant = terms.first().filter(|term| term.monomial == Monomial::ONE);
        // A constant of the ideal has all the primes, and the quotient by it is plainly (1).
        let n = constant.map_or_else(|| suspects.iter().product(), |term| size(term));
        let n = integer::encode(n);
        let divisor = Polynomial(vec![Term {
            coefficient: n.clone().into(),
            monomial: Monomial::ONE,
        }]);
        let mut setting = derived::generated(problem, Vec::new());
        setting.order = basis.order.clone();
        let g: Vec<_> = basis.basis.polynomials().cloned().collect();
        let (larger, evidence) = quotient::divide(&mut computation, &setting, &g, &[divisor])?;
        ratios = self::ratios(&terms, &larger, &mut Meter::new(&computation))?;
        quotients.push((n, evidence));
    }

    let meter = &mut Meter::new(&computation);
    let mut bad = Naturals(meter).coprime_base([&suspects[..], &ratios].concat())?;
    bad.retain(|b| ratios.iter().any(|ratio| (ratio % b).is_zero()));
    let found = factor::fully(bad, meter)?;
    let claim = Primes {
        primes: found.primes.into_iter().map(integer::encode).collect(),
        unfactored: found.unfactored.into_iter().map(integer::encode).collect(),
        basis,
        quotients,
    };
    Ok(computation.answer(steps, Claim::Primes(claim)))
}

fn size(term: &Term) -> UBig {
    integer::coefficient(&term.coefficient).unsigned_abs()
}

/// For each leading term c·m of a quotient of the ideal by an integer, the ratio a_m/c.
fn ratios(leads: &[&Term], quotient: &[Polynomial], meter: &mut Meter) -> Result<Vec<UBig>, Error> {
    let mut divisors = Divisors::new();
    for (at, term) in leads.iter().enumerate() {
        divisors.insert(&factors(&term.monomial), at);
    }
    let mut ratios = Vec::new();
    for term in quotient.iter().map(lead) {
        meter.spend(leads.len())?;
        let least = divisors
            .of(&factors(&term.monomial))
            .map(|at| size(leads[at]))
            .min();
        ratios.push(least.expect("a multiple of the element is in the ideal") / size(term));
    }
    Ok(distinct(ratios))
}
