//! The claim `hilbert`: the series of the monomials that no leading monomial of a basis divides.

use grobcert_certificates::sparse::Hilbert;
use grobcert_certificates::{Block, Order, Ring};
use num_bigint::BigInt;

use super::basis;
use crate::fault::Fault;
use crate::kernel::context::{Context, Obligations};
use crate::kernel::shape::Shape;
use crate::kernel::{Result, ensure};
use crate::monomials;

/// Whether the order compares the total degree first.
fn is_graded(order: &Order) -> bool {
    let mut blocks = order.0.iter().filter(|block| block.variables() > 0);
    let first = blocks.next().is_none_or(|block| match block {
        Block::Grevlex(_) | Block::Deglex(_) | Block::Lex(1) => true,
        Block::Weights(weights) => weights.iter().all(|weight| *weight == weights[0]),
        _ => false,
    });
    first && blocks.next().is_none()
}

impl Obligations for Hilbert {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        shape.only_ideals()?;
        let is_field = matches!(shape.problem.ring, Ring::Rationals | Ring::PrimeField(_));
        ensure(is_field, Fault::NotOverField)?;
        ensure(is_graded(&shape.problem.order), Fault::NotGraded)?;
        shape.survey.size += self.numerator.len() as u64;
        basis::shape_in(&self.basis, shape, None)
    }

    fn check(&self, context: &Context) -> Result<()> {
        let basis = basis::check_in(&self.basis, context, context.order.clone())?;
        let leads: Vec<_> = basis.leads.terms.iter().map(|t| &t.monomial).collect();
        let (variables, budget) = (context.problem.vars.len(), context.space.scalars.budget);
        let (numerator, pole) = monomials::series(&leads, variables, budget)?;
        let found = pole.map_or(-1, |dimension| dimension as i64);
        ensure(self.dimension == found, Fault::Dimension(found))?;
        let stated: Vec<_> = self.numerator.iter().map(BigInt::from).collect();
        ensure(stated == numerator, Fault::Numerator)?;
        let degree: BigInt = numerator.iter().sum();
        ensure(BigInt::from(&self.degree) == degree, Fault::Degree)
    }
}
