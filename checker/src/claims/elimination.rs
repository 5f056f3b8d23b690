//! The claim `elimination`: a basis in the order that puts the dropped variables first.

use grobcert_certificates::sparse::Elimination;

use super::basis;
use crate::fault::Fault;
use crate::kernel::context::{Context, Obligations};
use crate::kernel::order::Order;
use crate::kernel::shape::Shape;
use crate::kernel::{Result, ensure};

impl Obligations for Elimination {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        let variables = shape.problem.vars.len();
        ensure(
            self.drop
                .iter()
                .chain([&variables])
                .is_sorted_by(|a, b| a < b),
            Fault::Drop,
        )?;
        let order = Order::on(shape.problem, &self.drop, &shape.problem.order)?;
        basis::shape_in(&self.basis, shape, Some(&order))
    }

    fn check(&self, context: &Context) -> Result<()> {
        let problem = context.problem;
        let order = Order::on(problem, &self.drop, &problem.order)?;
        basis::check_in(&self.basis, context, order).map(drop)
    }
}
