//! Questions about the primes of non-zero numbers, answered by gcds without factoring.

use crate::kernel::Result;
use crate::kernel::domain::{Domain, Number};

/// The largest divisor of a that is coprime to b, in unit normal form.
fn coprime_part(domain: &dyn Domain, a: &Number, b: &Number) -> Result<Number> {
    let (mut rest, mut common) = (a.clone(), domain.gcd(a, b)?);
    loop {
        domain.scalars().budget.poll()?;
        if common == Number::ONE {
            return domain.normal(&rest);
        }
        rest = domain.divide(&rest, &common)?.0;
        common = domain.gcd(&rest, &domain.mul(&common, &common)?)?;
    }
}

/// Whether each prime of a divides one of the numbers.
pub(super) fn primes_among(domain: &dyn Domain, a: &Number, numbers: &[Number]) -> Result<bool> {
    let mut rest = domain.normal(a)?;
    for number in numbers {
        if rest != Number::ONE {
            rest = coprime_part(domain, &rest, number)?;
        }
    }
    Ok(rest == Number::ONE)
}

/// Coprime non-units that between them have all primes of the numbers. The primes of one of them
/// all divide the same numbers.
pub(super) fn base<'n>(
    domain: &dyn Domain,
    numbers: impl Iterator<Item = &'n Number>,
) -> Result<Vec<Number>> {
    let mut base = Vec::new();
    for number in numbers {
        let mut rest = domain.normal(number)?;
        for old in std::mem::take(&mut base) {
            base.push(domain.gcd(&old, number)?);
            base.push(coprime_part(domain, &old, number)?);
            rest = coprime_part(domain, &rest, &old)?;
        }
        base.push(rest);
        base.retain(|part| *part != Number::ONE);
    }
    Ok(base)
}
