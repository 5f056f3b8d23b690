//! The claim `not_member`: a polynomial has a normal form that is not zero.

use grobcert_certificates::Row;
use grobcert_certificates::sparse::{NotMember, Polynomial};

use crate::fault::Fault;
use crate::kernel::context::{Context, Obligations};
use crate::kernel::domain::Number;
use crate::kernel::shape::Shape;
use crate::kernel::{Result, ensure};

impl Obligations for NotMember {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        shape_of_division(shape, [&self.polynomial, &self.normal_form], self.row)
    }

    fn check(&self, context: &Context) -> Result<()> {
        outside(context, [&self.polynomial, &self.normal_form], self.row)
    }
}

/// A polynomial, what is left of it, and perhaps a row for the difference.
pub(super) fn shape_of_division(
    shape: &mut Shape,
    pair: [&Polynomial; 2],
    row: Option<Row>,
) -> Result<()> {
    shape.stated(pair)?;
    shape.rows(&row)?;
    ensure(shape.basis.is_some(), Fault::NoBasis)
}

/// The second polynomial is the normal form of the first, and is not zero.
pub(super) fn outside(
    context: &Context,
    [f, form]: [&Polynomial; 2],
    row: Option<Row>,
) -> Result<()> {
    let basis = context.basis.get().ok_or(Fault::NoBasis)?;
    ensure(!form.0.is_empty(), Fault::ZeroWitness)?;
    let reducible = basis.first_reducible([&form.0[..]].into_iter())?;
    ensure(reducible.is_none(), Fault::Reducible)?;
    congruent(context, &Number::ONE, [f, form], row)
}

/// factor·a − b lies in the ideal: it is the value of the row, or else it reduces to zero.
pub(super) fn congruent(
    context: &Context,
    factor: &Number,
    [a, b]: [&Polynomial; 2],
    row: Option<Row>,
) -> Result<()> {
    let space = context.space;
    let (factor, minus) = (space.constant(factor)?, space.integer(-1)?);
    let (a, b) = (space.load(&a.0)?, space.load(&b.0)?);
    let difference = [(&factor, &a), (&minus, &b)];
    let holds = match row {
        Some(row) => context
            .stated
            .equal(&space.sum(&difference)?, context.values.get(row)?)?,
        None => context
            .basis
            .get()
            .ok_or(Fault::NoBasis)?
            .reduce_to_zero(&difference)?,
    };
    ensure(holds, Fault::NotCongruent)
}
