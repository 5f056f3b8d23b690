//! The claim `dimension`. The quotient by the leading terms has the same dimension, and that is the
//! largest over the primes of the coefficient ring, zero included.

use grobcert_certificates::sparse::Dimension;

use super::{basis, coprime};
use crate::fault::Fault;
use crate::kernel::context::{Context, Obligations};
use crate::kernel::domain::Number;
use crate::kernel::shape::Shape;
use crate::kernel::{Result, ensure};
use crate::monomials;

impl Obligations for Dimension {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        shape.only_ideals()?;
        basis::shape_ordered(&self.basis, shape).map(drop)
    }

    fn check(&self, context: &Context) -> Result<()> {
        let basis = basis::check_ordered(&self.basis, context)?;
        let (problem, domain, leads) = (context.problem, context.space.domain, &basis.leads.terms);
        let (variables, budget) = (problem.vars.len(), domain.scalars().budget);
        let is_field = domain.scalars().is_field && problem.ring.symbol().is_none();

        let all: Vec<_> = leads.iter().map(|lead| &lead.monomial).collect();
        let generic = monomials::dimension(&all, variables, budget)?;
        let mut found = generic.map(|dimension| dimension + usize::from(!is_field));
        for part in coprime::base(domain, leads.iter().map(|lead| &lead.coefficient))? {
            // Modulo a prime of this part, the other leading terms vanish.
            let mut left = Vec::new();
            for lead in leads {
                budget.poll()?;
                if domain.gcd(&lead.coefficient, &part)? == Number::ONE {
                    left.push(&lead.monomial);
                }
            }
            found = found.max(monomials::dimension(&left, variables, budget)?);
        }
        let found = found.map_or(-1, |dimension| dimension as i64);
        ensure(self.dimension == found, Fault::Dimension(found))
    }
}
