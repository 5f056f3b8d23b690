//! The claim `no_multiple`: some multiple leaves a remainder that no integer makes reducible.

use grobcert_certificates::Ring;
use grobcert_certificates::sparse::NoMultiple;

use super::not_member::{congruent, shape_of_division};
use crate::fault::Fault;
use crate::kernel::context::{Context, Obligations};
use crate::kernel::monomial::Monomial;
use crate::kernel::shape::Shape;
use crate::kernel::{Result, ensure};

impl Obligations for NoMultiple {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        shape.coefficient(&self.multiple, true)?;
        shape_of_division(shape, [&self.polynomial, &self.remainder], self.row)?;
        ensure(shape.problem.ring == Ring::Integers, Fault::NotOverIntegers)
    }

    fn check(&self, context: &Context) -> Result<()> {
        let basis = context.basis.get().ok_or(Fault::NoBasis)?;
        let lead = Monomial::load(self.remainder.0.first().ok_or(Fault::ZeroWitness)?);
        ensure(
            basis.leads.best(&lead, |_| Ok(true))?.is_none(),
            Fault::Reducible,
        )?;
        let multiple = context.space.domain.load(&self.multiple)?;
        congruent(
            context,
            &multiple,
            [&self.polynomial, &self.remainder],
            self.row,
        )
    }
}
