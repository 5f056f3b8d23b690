//! The claim `no_power`. If a power of f were in the ideal, any ideal that holds it and 1 − y·f
//! would hold 1.

use grobcert_certificates as model;
use grobcert_certificates::sparse::NoPower;

use crate::fault::Fault;
use crate::kernel::context::{Context, Obligations};
use crate::kernel::domain::Number;
use crate::kernel::layout::Layout;
use crate::kernel::monomial::Monomial;
use crate::kernel::order::Order;
use crate::kernel::reducers::Reducers;
use crate::kernel::shape::Shape;
use crate::kernel::{Result, ensure};
use crate::rings;

fn grevlex(variables: usize) -> Result<Order> {
    Order::new(&[], &model::Order::grevlex(variables), variables)
}

impl Obligations for NoPower {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        shape.only_ideals()?;
        let variables = shape.problem.vars.len() + 1;
        shape.stated_in(&self.witness, Some(&grevlex(variables)?), variables)?;
        shape.stated([&self.polynomial])
    }

    fn check(&self, context: &Context) -> Result<()> {
        let (ring, y) = (&context.problem.ring, context.space.variables);
        let bits = match context.space.layout {
            Layout::Packed { largest, .. } => largest.ilog2() as usize + 2,
            Layout::Listed => 64,
        };
        let space = rings::space(ring, context.space.domain, y + 1, bits);
        let basis = Reducers::new(
            &space,
            grevlex(y + 1)?,
            self.witness.iter(),
            context.n.as_ref(),
        )?;
        basis.check_g_polynomials()?;
        context.generators_reduce(&basis, &[])?;
        basis.check_pairs(context.method)?;
        let y = space.term(&Number::ONE, &Monomial::new(vec![[y as u64, 1]]))?;
        let (f, one) = (space.load(&self.polynomial.0)?, space.integer(1)?);
        ensure(
            basis.reduce_to_zero(&[(&y, &f), (&space.integer(-1)?, &one)])?,
            Fault::NoInverse,
        )?;
        ensure(!basis.reduce_to_zero(&[(&one, &one)])?, Fault::UnitIdeal)
    }
}
