//! The claims `intersection`, `quotient` and `saturation`: the stated basis is the one that the
//! derived problems of the route give.

use grobcert_certificates::sparse::{Derived, Operation, Polynomial, Route, Term};

use super::basis;
use super::derived::{Deriving, Pass, Reduced, constant, extended};
use super::quotient::quotient;
use crate::fault::{Fault, Origin};
use crate::kernel::context::{Context, Obligations};
use crate::kernel::shape::Shape;
use crate::kernel::{Result, ensure};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Intersection,
    Quotient,
    Saturation,
}

impl Obligations for Deriving<'_, (Kind, &Operation)> {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        let (kind, claim) = self.0;
        if kind != Kind::Intersection {
            shape.only_ideals()?;
        }
        shape.stated(claim.other.iter().chain(&claim.basis))?;
        if let Some(start) = &claim.start {
            basis::shape_ordered(start, shape)?;
        }
        let fits = match &claim.route {
            Route::Elimination(_) => kind != Kind::Quotient,
            Route::Quotients(chain) if kind == Kind::Quotient => chain.len() == 1,
            Route::Quotients(chain) => kind == Kind::Saturation && !chain.is_empty(),
            _ => false,
        };
        ensure(fits, Fault::Route)?;
        follow(&mut Pass::Form(shape, self.1), kind, claim).map(drop)
    }

    fn check(&self, context: &Context) -> Result<()> {
        let (kind, claim) = self.0;
        if let Some(start) = &claim.start {
            basis::check_ordered(start, context)?;
        }
        let (result, is_final) = follow(&mut Pass::Truth(context), kind, claim)?;
        ensure(is_final, Fault::Unfinished)?;
        ensure(result == claim.basis, Fault::Result)
    }
}

/// The reduced basis at the end of the route, and whether the route goes far enough.
fn follow(pass: &mut Pass, kind: Kind, claim: &Operation) -> Result<(Vec<Polynomial>, bool)> {
    let (problem, other) = (pass.problem(), &claim.other[..]);
    let start: Vec<_> = match &claim.start {
        Some(start) => start.basis.polynomials().collect(),
        None => problem.generators.iter().collect(),
    };
    let chain = match &claim.route {
        Route::Elimination(evidence) => {
            return Ok((eliminate(pass, kind, &start, other, evidence)?, true));
        }
        Route::Quotients(chain) => chain,
        _ => return Err(Fault::Unknown.into()),
    };
    let (mut result, mut is_stable) = (Vec::new(), false);
    for (at, evidence) in chain.iter().enumerate() {
        let before = std::mem::take(&mut result);
        let ideal = match at {
            0 => start.clone(),
            _ => before.iter().collect(),
        };
        result = quotient(pass, &problem.order, &ideal, other, (at, evidence))?;
        is_stable = result.iter().eq(ideal);
    }
    Ok((result, kind == Kind::Quotient || is_stable))
}

/// I ∩ J is the part of t·I + (1 + t)·J without t, and I : J^∞ that of I + (1 + Σ tᵢ·fᵢ).
fn eliminate(
    pass: &mut Pass,
    kind: Kind,
    ideal: &[&Polynomial],
    other: &[Polynomial],
    evidence: &Derived,
) -> Result<Vec<Polynomial>> {
    let (problem, intersects) = (pass.problem(), kind == Kind::Intersection);
    let new = if intersects { 1 } else { other.len() };
    let mut derived = pass.derive(new, extended(&problem.order, new), problem.module)?;
    if intersects {
        (ideal.iter()).try_for_each(|&g| derived.push([(g, Some(0))]))?;
        (other.iter()).try_for_each(|f| derived.push([(f, None), (f, Some(0))]))?;
    } else {
        (ideal.iter()).try_for_each(|&g| derived.push([(g, None)]))?;
        let one = constant(problem, 1.into());
        derived.push(other.iter().zip((0..).map(Some)).chain([(&one, None)]))?;
    }
    let basis = Reduced(&evidence.basis, new);
    pass.visit(Origin::Elimination, &derived, &evidence.steps, &[&basis])?;

    let old = problem.vars.len();
    let dropped = Vec::from_iter(old..old + new);
    let renumber = |(v, e): (u32, u32)| (if v < old as u32 { v } else { v - new as u32 }, e);
    let stated = |term: &Term| Term {
        coefficient: term.coefficient.clone(),
        monomial: term.monomial.factors().map(renumber).collect(),
    };
    let kept = (evidence.basis.polynomials()).filter(|g| g.is_free_of(&dropped));
    Ok((kept.map(|g| Polynomial(g.0.iter().map(stated).collect()))).collect())
}
