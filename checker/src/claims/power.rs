//! The claim `member` with a power above 1. A false power can be far too large to multiply out, so
//! its leading term is tried first. That can only reject: the proof is still the core's.

use grobcert_certificates::sparse::Member;
use num_bigint::BigInt;

use crate::cover::leading_term;
use crate::fault::Fault;
use crate::kernel::context::{Context, Obligations};
use crate::kernel::domain::Number;
use crate::kernel::monomial::Monomial;
use crate::kernel::shape::Shape;
use crate::kernel::{Result, ensure};

pub(super) struct Power<'a>(pub &'a Member);

impl Obligations for Power<'_> {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        self.0.shape(shape)
    }

    fn check(&self, context: &Context) -> Result<()> {
        ensure(may_hold(self.0, context)?, Fault::Value(self.0.row))?;
        self.0.check(context)
    }
}

/// Over a domain, the leading term of multiple·f^k is multiple·(lt f)^k.
fn may_hold(claim: &Member, context: &Context) -> Result<bool> {
    let (Some(lead), None) = (claim.polynomial.0.first(), &context.n) else {
        return Ok(true);
    };
    let (space, k) = (context.space, u64::from(claim.power));
    let Some(found) = leading_term(space, &context.order, context.values.get(claim.row)?)? else {
        return Ok(false);
    };
    let base = Monomial::load(lead).factors.into_iter();
    if !base.map(|[v, e]| [v, k * e]).eq(found.monomial.factors) {
        return Ok(false);
    }
    let c = space.domain.load(&lead.coefficient)?;
    let is_in_t = space.relation.is_none() && !c.higher.is_empty();
    if is_in_t {
        let degree = k.saturating_mul(c.higher.len() as u64);
        return Ok(degree <= found.coefficient.higher.len() as u64);
    }
    // c^k is the quotient of the other two, and so has no more bits than they have together.
    let multiple = (claim.multiple.as_ref()).map_or(Ok(Number::ONE), |m| space.domain.load(m))?;
    let most = bits(&found.coefficient) + bits(&multiple) + 1;
    Ok(space.scalars.modulus.is_some() || k.saturating_mul(bits(&c) - 1) <= most)
}

/// Of the longest integer in the number.
fn bits(number: &Number) -> u64 {
    let parts = number.parts().map(BigInt::bits);
    parts.fold(number.denominator.bits(), u64::max)
}
