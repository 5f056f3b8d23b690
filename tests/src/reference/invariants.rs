//! The dimension, the Hilbert series and the torsion primes, by trying all cases.

use dashu_int::IBig;
use dashu_int::ops::Gcd;
use grobcert_certificates::Ring;
use grobcert_certificates::sparse::{Hilbert, Primes};

use super::buchberger::lead;
use super::domain::{integer, load_integer};
use super::ideal::Ideal;
use super::module::Module;
use super::{Doubt, Result, ensure};

fn is_field(ring: &Ring) -> bool {
    matches!(ring, Ring::Rationals | Ring::PrimeField(_))
}

/// The exponents of the lcm of the leading monomials.
fn lcm(ideal: &Ideal) -> Vec<i64> {
    let most = |k: usize| ideal.basis.iter().map(|g| lead(g).0.exponents[k]).max();
    (0..ideal.module.variables)
        .map(|k| most(k).unwrap_or(0))
        .collect()
}

/// That of the leading terms. With the variables outside a subset put to zero, their coefficients
/// leave R/(c) and the subset free, where c is the gcd of those of the terms that survive.
pub fn dimension(ring: &Ring, ideal: &Ideal) -> Result<i64> {
    let (domain, lcm) = (&ideal.module.domain, lcm(ideal));
    let used: Vec<_> = (0..lcm.len()).filter(|&k| lcm[k] > 0).collect();
    let mut most = -1;
    for subset in 0..1u64 << used.len() {
        domain.spend(1 + ideal.basis.len())?;
        let outside = |at: &usize| subset >> at & 1 == 0;
        let zero: Vec<_> = (0..used.len()).filter(outside).map(|at| used[at]).collect();
        let mut gcd = integer(0);
        for (monomial, number) in ideal.basis.iter().map(lead) {
            if zero.iter().all(|&k| monomial.exponents[k] == 0) {
                [[gcd, ..], _] = domain.euclid(&gcd, number)?;
            }
        }
        let free = (lcm.len() - zero.len()) as i64;
        if gcd.is_empty() {
            most = most.max(free + i64::from(!is_field(ring)));
        } else if !domain.divides(&gcd, &integer(1))? {
            most = most.max(free);
        }
    }
    Ok(most)
}

/// The exponents that pass a test, which the divisors of a passing monomial pass too.
pub fn monomials(module: &Module, passes: impl Fn(&[i64]) -> bool) -> Result<Vec<Vec<i64>>> {
    let mut all = vec![vec![0; module.variables]];
    all.retain(|one| passes(one));
    for k in 0..module.variables {
        for mut exponents in all.clone() {
            exponents[k] += 1;
            while passes(&exponents) {
                module.domain.spend(10)?;
                all.push(exponents.clone());
                exponents[k] += 1;
            }
        }
    }
    Ok(all)
}

/// Counts the free monomials in the variables of the lcm of the leading monomials. The numerator
/// has no higher degree than that lcm, and each other variable adds 1 to the pole.
pub fn hilbert(ring: &Ring, ideal: &Ideal, claim: &Hilbert) -> Result<()> {
    let (module, lcm) = (&ideal.module, lcm(ideal));
    ensure(is_field(ring), "the ring is no field")?;
    ensure(module.compares_degree_first(), "the order is not graded")?;
    let bound: i64 = lcm.iter().sum();
    module.domain.spend(bound as usize)?;
    let free = monomials(module, |exponents| {
        let monomial = module.monomial(0, exponents.to_vec());
        exponents.iter().sum::<i64>() <= bound
            && exponents
                .iter()
                .zip(&lcm)
                .all(|(&e, &most)| e == 0 || most > 0)
            && module.least_divisor(&monomial, &ideal.basis).is_none()
    })?;
    let mut series = vec![IBig::ZERO; bound as usize + 1];
    for exponents in free {
        series[exponents.iter().sum::<i64>() as usize] += 1;
    }
    for _ in lcm.iter().filter(|&&most| most > 0) {
        for k in (1..series.len()).rev() {
            series[k] = &series[k] - &series[k - 1];
        }
    }
    let mut pole = module.variables as i64;
    while series.pop_if(|last| last.is_zero()).is_some() {}
    while !series.is_empty() && series.iter().sum::<IBig>().is_zero() {
        for k in 1..series.len() {
            series[k] = &series[k] + &series[k - 1];
        }
        series.pop();
        pole -= 1;
    }
    let (pole, degree) = (
        if series.is_empty() { -1 } else { pole },
        series.iter().sum::<IBig>(),
    );
    ensure(
        claim.numerator.iter().map(load_integer).eq(series),
        "the numerator is another",
    )?;
    ensure(claim.dimension == pole, "the dimension is another")?;
    ensure(
        load_integer(&claim.degree) == degree,
        "the degree is another",
    )
}

/// Compares I : p with I for each prime that is meant, and I : r for what is left of each leading
/// coefficient without those. No other prime can be a zero divisor.
pub fn primes(ideal: &Ideal, claim: &Primes) -> Result<()> {
    let is_zero_divisor = |n: IBig| -> Result<bool> {
        Ok(!ideal.includes(&ideal.over(&ideal.module.constant(0, vec![n.into()]))?)?)
    };
    let listed: Vec<_> = claim
        .primes
        .iter()
        .chain(&claim.unfactored)
        .map(load_integer)
        .collect();
    ensure(listed.iter().all(|n| *n > IBig::ONE), "a number is below 2")?;
    let product: IBig = listed.iter().product();
    for g in &ideal.basis {
        let mut rest = lead(g).1[0].numerator().clone();
        while !(&rest).gcd(&product).is_one() {
            ideal.module.domain.spend(10)?;
            rest = &rest / (&rest).gcd(&product);
        }
        ensure(
            rest.is_one() || !is_zero_divisor(rest)?,
            "a prime is left out",
        )?;
    }
    for (k, n) in listed.iter().enumerate() {
        let factors = factors(n)?;
        ensure(
            k >= claim.primes.len() || factors.len() == 1,
            "a prime is composite",
        )?;
        for p in factors {
            ensure(is_zero_divisor(p.into())?, "a prime is no zero divisor")?;
        }
    }
    Ok(())
}

/// By trial division, with repeats.
fn factors(n: &IBig) -> Result<Vec<u64>> {
    let (mut n, mut factors) = (u64::try_from(n).map_err(|_| Doubt::TooHard)?, Vec::new());
    for p in 2..1 << 20 {
        if p * p > n {
            factors.extend((n > 1).then_some(n));
            return Ok(factors);
        }
        while n.is_multiple_of(p) {
            factors.push(p);
            n /= p;
        }
    }
    Err(Doubt::TooHard)
}
