//! The claims `equal`, by identities alone, and `not_equal`, by a normal form that is not zero.

use grobcert_certificates::Row;
use grobcert_certificates::sparse::{Difference, Equal, NotEqual, NotMember, Polynomial};

use super::derived::{Deriving, Pass};
use crate::fault::{Fault, Origin};
use crate::kernel::context::{Context, Obligations};
use crate::kernel::shape::Shape;
use crate::kernel::{Result, each, ensure};

/// Each polynomial is the value of its row.
struct Members<'a>(&'a [Polynomial], &'a [Row]);

impl Obligations for Members<'_> {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        ensure(self.0.len() == self.1.len(), Fault::RowCount)?;
        shape.stated(self.0)?;
        shape.rows(self.1)
    }

    fn check(&self, context: &Context) -> Result<()> {
        each(self.0.len(), &|k| {
            context.space.scalars.budget.poll()?;
            context.is_value(&context.space.load(&self.0[k].0)?, self.1[k])
        })
    }
}

impl Obligations for Deriving<'_, &Equal> {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        Members(&self.0.other, &self.0.rows).shape(shape)?;
        within_other(&mut Pass::Form(shape, self.1), self.0)
    }

    fn check(&self, context: &Context) -> Result<()> {
        Members(&self.0.other, &self.0.rows).check(context)?;
        within_other(&mut Pass::Truth(context), self.0)
    }
}

/// I ⊆ J.
fn within_other(pass: &mut Pass, claim: &Equal) -> Result<()> {
    let problem = pass.problem();
    let mut derived = pass.derive(0, problem.order.clone(), problem.module)?;
    (claim.other.iter()).try_for_each(|f| derived.push([(f, None)]))?;
    let members = Members(&problem.generators, &claim.other_rows);
    pass.visit(Origin::Other, &derived, &claim.other_steps, &[&members])
}

impl Obligations for Deriving<'_, &NotEqual> {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        shape.stated(&self.0.other)?;
        differ(&mut Pass::Form(shape, self.1), self.0)
    }

    fn check(&self, context: &Context) -> Result<()> {
        differ(&mut Pass::Truth(context), self.0)
    }
}

/// The claim `not_member` holds for the generator and the ideal that lacks it.
fn differ(pass: &mut Pass, claim: &NotEqual) -> Result<()> {
    let problem = pass.problem();
    let (has, lacks, origin) = match claim.difference {
        Difference::OnlyInProblem => (&problem.generators, &claim.other, Origin::Other),
        Difference::OnlyInOther => (&claim.other, &problem.generators, Origin::Stated),
    };
    ensure(claim.index < has.len(), Fault::NoSuchGenerator(claim.index))?;
    let mut derived = pass.derive(0, claim.basis.order.clone(), problem.module)?;
    lacks.iter().try_for_each(|f| derived.push([(f, None)]))?;
    let outside = NotMember {
        polynomial: derived.sum([(&has[claim.index], None)])?,
        normal_form: claim.normal_form.clone(),
        row: claim.row,
    };
    let claims: [&dyn Obligations; 2] = [&claim.basis.basis, &outside];
    pass.visit(origin, &derived, &claim.steps, &claims)
}
