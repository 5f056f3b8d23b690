//! The domain and the polynomial ring for each ring of coefficients.

mod lucas;
mod symbolic;

use grobcert_certificates::{Integer, Ring};

use crate::budget::Budget;
use crate::fault::Fault;
use crate::kernel::domain::Domain;
use crate::kernel::layout::Layout;
use crate::kernel::scalars::Scalars;
use crate::kernel::space::Space;
use crate::kernel::{Result, ensure, prime};
use symbolic::Symbolic;

pub(crate) fn domain<'a>(ring: &Ring, budget: &'a Budget<'a>) -> Result<Box<dyn Domain + 'a>> {
    let scalars = Scalars::of(ring, budget)?;
    Ok(match ring.symbol() {
        None => Box::new(scalars),
        Some(_) => Box::new(Symbolic(scalars)),
    })
}

/// The polynomials in so many variables, with at least so many bits for a packed exponent.
pub(crate) fn space<'a>(
    ring: &Ring,
    domain: &'a dyn Domain,
    variables: usize,
    bits: usize,
) -> Space<'a> {
    Space {
        domain,
        scalars: domain.scalars().clone(),
        variables,
        layout: Layout::new(variables + usize::from(ring.symbol().is_some()), bits),
        relation: (*ring == Ring::GaussianIntegers).then_some(symbolic::without_i_squared),
    }
}

/// The p of the ring, if the primality test is not a proof at its size.
pub(crate) fn assumed_prime(ring: &Ring) -> Option<&Integer> {
    match ring {
        Ring::PrimeField(p) | Ring::PrimeFieldPolynomials(p, _) => {
            Some(p).filter(|p| p.bits() > prime::PROVED_BITS)
        }
        _ => None,
    }
}

/// Composites can be built to pass any fixed bases. None is known to pass this test as well.
pub(crate) fn test_assumed_prime(ring: &Ring, budget: &Budget) -> Result<()> {
    match assumed_prime(ring) {
        Some(p) => ensure(
            lucas::is_strong_probable_prime(&p.into(), budget)?,
            Fault::Modulus,
        ),
        None => Ok(()),
    }
}
