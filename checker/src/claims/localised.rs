//! The claim `localised`: membership in I : h^∞. A yes is an identity. A no holds in an ideal that
//! contains I and makes h invertible, and so contains I : h^∞.

use grobcert_certificates::Order;
use grobcert_certificates::sparse::{
    Localised, LocalisedAnswer as Answer, Member, NoMultiple, NotMember, Polynomial,
};

use super::derived::{Deriving, Pass, constant};
use crate::fault::{Fault, Origin};
use crate::kernel::context::{Context, Obligations};
use crate::kernel::shape::Shape;
use crate::kernel::{Result, ensure};

impl Obligations for Deriving<'_, &Localised> {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        shape.only_ideals()?;
        shape.stated(self.0.nonzero.iter().chain([self.0.polynomial()]))?;
        match &self.0.answer {
            Answer::Member(_, member) => member.shape(shape),
            _ => refute(&mut Pass::Form(shape, self.1), self.0),
        }
    }

    fn check(&self, context: &Context) -> Result<()> {
        match &self.0.answer {
            Answer::Member(exponent, member) => {
                identity(context, &self.0.nonzero, *exponent, member)
            }
            _ => refute(&mut Pass::Truth(context), self.0),
        }
    }
}

/// multiple·polynomial^power·h^exponent is the value of the row, and of the cofactors.
fn identity(
    context: &Context,
    nonzero: &[Polynomial],
    exponent: u32,
    claim: &Member,
) -> Result<()> {
    let space = &context.stated;
    let mut target = space.power(&claim.polynomial, claim.power)?;
    if let Some(multiple) = &claim.multiple {
        target = space.sum(&[(&space.constant(&space.domain.load(multiple)?)?, &target)])?;
    }
    for factor in nonzero {
        target = space.sum(&[(&space.power(factor, exponent)?, &target)])?;
    }
    context.is_value(&target, claim.row)?;
    (claim.cofactors.iter()).try_for_each(|vector| {
        ensure(
            context.multiplies_out(vector, &target)?,
            Fault::Cofactors(0),
        )
    })
}

fn refute(pass: &mut Pass, claim: &Localised) -> Result<()> {
    let (problem, f) = (pass.problem(), claim.polynomial());
    let mut inverted: Vec<_> = claim.nonzero.iter().collect();
    inverted.extend(matches!(claim.answer, Answer::NoPower(..)).then_some(f));
    let order = Order::grevlex(problem.vars.len() + inverted.len());
    let mut derived = pass.derive(inverted.len(), order, None)?;
    (problem.generators.iter()).try_for_each(|g| derived.push([(g, None)]))?;
    let one = constant(problem, 1.into());
    for (y, factor) in inverted.into_iter().enumerate() {
        derived.push([(&one, None), (factor, Some(y))])?;
    }
    let polynomial = derived.sum([(f, None)])?;
    let (evidence, no): (_, &dyn Obligations) = match &claim.answer {
        Answer::NotMember(evidence, no) => (
            evidence,
            &NotMember {
                polynomial,
                ..no.clone()
            },
        ),
        Answer::NoMultiple(evidence, no) => (
            evidence,
            &NoMultiple {
                polynomial,
                ..no.clone()
            },
        ),
        Answer::NoPower(evidence, _) => (evidence, &Proper),
        _ => return Err(Fault::Unknown.into()),
    };
    pass.visit(
        Origin::Localisation,
        &derived,
        &evidence.steps,
        &[&evidence.basis, no],
    )
}

/// The ideal does not hold 1. Rests on the basis claim.
struct Proper;

impl Obligations for Proper {
    fn shape(&self, _: &mut Shape) -> Result<()> {
        Ok(())
    }

    fn check(&self, context: &Context) -> Result<()> {
        let basis = context.basis.get().ok_or(Fault::NoBasis)?;
        let one = context.space.integer(1)?;
        ensure(!basis.reduce_to_zero(&[(&one, &one)])?, Fault::UnitIdeal)
    }
}
