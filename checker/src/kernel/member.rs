//! The claim `member`: an identity, multiplied out.

use grobcert_certificates::sparse::Member;

use super::context::{Context, Obligations};
use super::shape::Shape;
use super::{Result, ensure};
use crate::fault::Fault;

impl Obligations for Member {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        ensure(self.power > 0, Fault::ZeroPower)?;
        if self.power > 1 {
            shape.only_ideals()?;
        }
        if let Some(multiple) = &self.multiple {
            shape.coefficient(multiple, true)?;
        }
        shape.rows([&self.row])?;
        shape.vectors(self.cofactors.as_slice())?;
        shape.stated([&self.polynomial])
    }

    fn check(&self, context: &Context) -> Result<()> {
        let space = &context.stated;
        let mut target = space.power(&self.polynomial, self.power)?;
        if let Some(multiple) = &self.multiple {
            target = space.sum(&[(&space.constant(&space.domain.load(multiple)?)?, &target)])?;
        }
        context.is_value(&target, self.row)?;
        match &self.cofactors {
            Some(vector) => ensure(
                context.multiplies_out(vector, &target)?,
                Fault::Cofactors(0),
            ),
            None => Ok(()),
        }
    }
}
