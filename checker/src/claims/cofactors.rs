//! The claim `cofactors`: each element of the basis is a stated combination of the generators.

use grobcert_certificates::sparse::{Claim, Polynomial};

use crate::fault::Fault;
use crate::kernel::context::{Context, Obligations};
use crate::kernel::shape::Shape;
use crate::kernel::{Result, each, ensure};

/// The vectors, and all the claims, among which is the basis.
pub(super) struct Cofactors<'a>(pub &'a [Vec<Polynomial>], pub &'a [Claim]);

impl Obligations for Cofactors<'_> {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        shape.vectors(self.0)?;
        ensure(
            shape.basis.ok_or(Fault::NoBasis)? == self.0.len(),
            Fault::VectorCount,
        )
    }

    fn check(&self, context: &Context) -> Result<()> {
        let basis = self.1.iter().find_map(|claim| match claim {
            Claim::Basis(basis) => Some(basis),
            _ => None,
        });
        let elements = &basis.ok_or(Fault::NoBasis)?.elements;
        each(elements.len(), &|k| {
            let element = context.space.load(&elements[k].polynomial.0)?;
            ensure(
                context.multiplies_out(&self.0[k], &element)?,
                Fault::Cofactors(k),
            )
        })
    }
}
