//! The claim `basis`, by pairs, by the cover theorem or by a change of order.

use grobcert_certificates::sparse::{Basis, Cover, Evidence, OrderedBasis};

use super::converted;
use crate::cover;
use crate::fault::{Fault, Stop};
use crate::kernel::context::{Context, Obligations};
use crate::kernel::domain::Number;
use crate::kernel::order::Order;
use crate::kernel::reducers::Reducers;
use crate::kernel::shape::Shape;
use crate::kernel::{Result, ensure};
use crate::options::Method;

impl Obligations for Basis {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        ensure(
            shape.basis.replace(self.elements.len()).is_none(),
            Fault::SecondBasis,
        )?;
        shape_in(self, shape, None)
    }

    fn check(&self, context: &Context) -> Result<()> {
        let basis = check_in(self, context, context.order.clone())?;
        context.basis.get_or_init(|| basis);
        Ok(())
    }
}

pub(super) fn shape_in(claimed: &Basis, shape: &mut Shape, order: Option<&Order>) -> Result<()> {
    shape.elements(claimed, order)?;
    match &claimed.evidence {
        Evidence::Cover(evidence) => cover::shape(evidence, shape),
        Evidence::Converted(evidence) => {
            converted::shape(evidence, shape)?;
            let start = converted::start(evidence, shape.problem.vars.len());
            shape_ordered(&start, shape).map(drop)
        }
        _ => Ok(()),
    }
}

pub(super) fn check_in<'a>(
    claimed: &Basis,
    context: &Context<'a>,
    order: Order,
) -> Result<Reducers<'a>> {
    let (method, evidence) = (context.method, &claimed.evidence);
    ensure(
        method != Method::Cover || *evidence != Evidence::Absent,
        Fault::NoEvidence,
    )?;
    if let Evidence::Converted(evidence) = evidence {
        let start = converted::start(evidence, context.problem.vars.len());
        let start = check_ordered(&start, context)?;
        let basis = match method {
            Method::Cover => converted::members(claimed, context, order)?,
            _ => context.basis(claimed, order, &[], |basis| basis.check_pairs(method))?,
        };
        converted::is_complete(context, &start, &basis, &evidence.witnesses)?;
        return Ok(basis);
    }
    let roots = match evidence {
        Evidence::Cover(evidence) if method == Method::Cover => &evidence.roots[..],
        _ => &[],
    };
    context.basis(claimed, order, roots, |basis| {
        let Evidence::Cover(evidence) = evidence else {
            return basis.check_pairs(method);
        };
        if method != Method::Cover {
            basis.check_pairs(method)?;
        }
        // The other methods do not need the evidence, but false evidence is never let through.
        let outcome = covered(context, claimed, basis, evidence);
        // A generator that does not reduce is the plainer reason, and the same under every method.
        if let Err(Stop::Rejected(..)) = outcome {
            context.generators_reduce(basis, &[])?;
        }
        outcome
    })
}

/// A basis that is mere evidence: no later claim rests on it.
pub(super) fn shape_ordered(claimed: &OrderedBasis, shape: &mut Shape) -> Result<Order> {
    let order = Order::on(shape.problem, &[], &claimed.order)?;
    shape_in(&claimed.basis, shape, Some(&order))?;
    Ok(order)
}

pub(super) fn check_ordered<'a>(
    claimed: &OrderedBasis,
    context: &Context<'a>,
) -> Result<Reducers<'a>> {
    let order = Order::on(context.problem, &[], &claimed.order)?;
    check_in(&claimed.basis, context, order)
}

/// The basis lies in the ideal of the roots, and has all the leading terms of that ideal.
fn covered(context: &Context, claimed: &Basis, basis: &Reducers, evidence: &Cover) -> Result<()> {
    let rows: Vec<_> = claimed.elements.iter().map(|element| element.row).collect();
    let (domain, mut constant) = (context.space.domain, Number::ZERO);
    for (row, lead) in cover::check(context, &basis.order, evidence, &rows)? {
        ensure(
            basis.leads.divisor(&lead)?.is_some(),
            Fault::LeadingTermMissing(row),
        )?;
        if lead.monomial.factors.is_empty() {
            constant = domain.gcd(&constant, &lead.coefficient)?;
        }
    }
    // The basis holds n and equals its rows modulo n, so n too must come from the roots. A module
    // has no constants, and its rows of n must be roots themselves.
    let (n, problem) = (context.n.clone().unwrap_or(Number::ZERO), context.problem);
    let moduli = problem.generators.len()..problem.first_rows();
    let as_roots = evidence.roots.iter().filter(|row| moduli.contains(row));
    ensure(
        as_roots.count() == moduli.len() || domain.divides(&constant, &n)?,
        Fault::ModulusNotCovered,
    )
}
