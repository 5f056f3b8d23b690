//! The claim `primes`. A prime p with I : p ≠ I divides a leading coefficient of a basis. If it
//! divides N, then it divides the factor by which some leading coefficient falls from I to I : N,
//! and no other prime does.

use std::collections::BTreeSet;

use grobcert_certificates::sparse::{Polynomial, Primes};
use grobcert_certificates::{Integer, Ring};
use num_bigint::BigInt;

use super::basis;
use super::coprime::primes_among;
use super::derived::{Deriving, Pass, constant};
use super::quotient::quotient;
use crate::budget::Budget;
use crate::fault::{Fault, Stop};
use crate::kernel::context::{Context, Obligations};
use crate::kernel::domain::Number;
use crate::kernel::monomial::Monomial;
use crate::kernel::shape::Shape;
use crate::kernel::{Result, ensure};
use crate::rings;

impl Obligations for Deriving<'_, &Primes> {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        let claim = self.0;
        shape.only_ideals()?;
        ensure(shape.problem.ring == Ring::Integers, Fault::NotOverIntegers)?;
        for list in [&claim.primes, &claim.unfactored] {
            let from_one = [BigInt::ONE]
                .into_iter()
                .chain(list.iter().map(BigInt::from));
            ensure(from_one.is_sorted_by(|a, b| a < b), Fault::PrimeList)?;
        }
        for (at, (n, _)) in claim.quotients.iter().enumerate() {
            ensure(BigInt::from(n) > BigInt::ZERO, Fault::Divisor(at))?;
        }
        basis::shape_ordered(&claim.basis, shape)?;
        quotients(&mut Pass::Form(shape, self.1), claim).map(drop)
    }

    fn check(&self, context: &Context) -> Result<()> {
        let (claim, domain, budget) = (self.0, context.space.domain, self.1);
        let number = |integer: &Integer| Number::integer(integer.into());
        let listed: Vec<_> = claim
            .primes
            .iter()
            .chain(&claim.unfactored)
            .map(number)
            .collect();
        for (at, p) in claim.primes.iter().enumerate() {
            ensure(is_prime(p, budget)?, Fault::NotPrime(at))?;
        }
        for (at, end) in (claim.primes.len()..listed.len()).enumerate() {
            for earlier in &listed[..end] {
                budget.poll()?;
                let gcd = domain.gcd(earlier, &listed[end])?;
                ensure(gcd == Number::ONE, Fault::NotCoprime(at))?;
            }
        }

        let basis = basis::check_ordered(&claim.basis, context)?;
        let tested: Vec<_> = claim.quotients.iter().map(|q| number(&q.0)).collect();
        for (lead, &at) in basis.leads.terms.iter().zip(&basis.positions) {
            let is_tested = primes_among(domain, &lead.coefficient, &tested)?;
            ensure(is_tested, Fault::PrimeUntested(at))?;
        }
        let (mut ratios, charge) = (BTreeSet::new(), budget.charge());
        for element in quotients(&mut Pass::Truth(context), claim)? {
            // N times the element lies in I, so a leading monomial of I divides its own.
            let lead = element.0.first().ok_or(Fault::ZeroWitness)?;
            let least = basis.leads.best(&Monomial::load(lead), |_| Ok(true))?;
            let least =
                domain.normal(&basis.leads.terms[least.ok_or(Fault::Unknown)?].coefficient)?;
            let ratio = domain.divide(&least, &domain.load(&lead.coefficient)?)?.0;
            let bytes = ratio.bytes();
            if ratios.insert(ratio.constant) {
                charge.add(bytes)?;
            }
        }
        let ratios: Vec<_> = ratios.into_iter().map(Number::integer).collect();
        for ratio in &ratios {
            ensure(primes_among(domain, ratio, &listed)?, Fault::PrimeMissing)?;
        }
        (listed.iter().enumerate()).try_for_each(|(at, number)| {
            ensure(
                primes_among(domain, number, &ratios)?,
                Fault::PrimeAdded(at),
            )
        })
    }
}

/// The elements of the reduced bases of all the I : N.
fn quotients(pass: &mut Pass, claim: &Primes) -> Result<Vec<Polynomial>> {
    let (ideal, order) = (
        Vec::from_iter(claim.basis.basis.polynomials()),
        &claim.basis.order,
    );
    let mut elements = Vec::new();
    for (at, (n, evidence)) in claim.quotients.iter().enumerate() {
        let by = [constant(pass.problem(), n.clone())];
        elements.extend(quotient(pass, order, &ideal, &by, (at, evidence))?);
    }
    Ok(elements)
}

/// By the tests that the p of `GF(p)` must pass.
fn is_prime(p: &Integer, budget: &Budget) -> Result<bool> {
    let outcome = crate::kernel::prime::check(&p.into(), budget)
        .and_then(|()| rings::test_assumed_prime(&Ring::PrimeField(p.clone()), budget));
    match outcome {
        Ok(()) => Ok(true),
        Err(Stop::Rejected(..)) => Ok(false),
        Err(Stop::Limit(_)) => Err(Stop::Limit("a listed prime has more than 8192 bits")),
        Err(stop) => Err(stop),
    }
}
