//! A basis over a field that was converted from one in grevlex. Its elements lie in the ideal, and
//! counting monomials shows that they have all its leading monomials.

use std::collections::BTreeSet;

use grobcert_certificates::sparse::{Basis, Converted, Evidence, OrderedBasis};
use grobcert_certificates::{Block, Ring, Row};

use crate::cover::leading_term;
use crate::fault::Fault;
use crate::kernel::context::Context;
use crate::kernel::monomial::Monomial;
use crate::kernel::order::Order;
use crate::kernel::reducers::Reducers;
use crate::kernel::shape::Shape;
use crate::kernel::{Result, each, ensure};
use crate::monomials;

pub(super) fn shape(evidence: &Converted, shape: &mut Shape) -> Result<()> {
    shape.only_ideals()?;
    let is_field = matches!(shape.problem.ring, Ring::Rationals | Ring::PrimeField(_));
    ensure(is_field, Fault::NotOverField)?;
    shape.rows(&evidence.witnesses)
}

/// The basis that the evidence starts from, which has to be checked like any other.
pub(super) fn start(evidence: &Converted, variables: usize) -> OrderedBasis {
    OrderedBasis {
        order: grobcert_certificates::Order(vec![Block::Grevlex(variables)]),
        basis: Basis {
            elements: evidence.start.clone(),
            reduced: false,
            evidence: (evidence.cover.clone()).map_or(Evidence::Pairs, Evidence::Cover),
        },
    }
}

/// All that is claimed, but for having every leading monomial.
pub(super) fn members<'a>(
    claimed: &Basis,
    context: &Context<'a>,
    order: Order,
) -> Result<Reducers<'a>> {
    let elements = &claimed.elements;
    each(elements.len(), &|k| context.element(&elements[k]))?;
    let basis = Reducers::new(context.space, order, claimed.polynomials(), None)?;
    if claimed.reduced {
        basis.check_reduced(elements)?;
    }
    Ok(basis)
}

/// The members `basis` have all leading monomials of the ideal whose grevlex basis is `start`.
pub(super) fn is_complete<'a>(
    context: &Context,
    start: &Reducers<'a>,
    basis: &Reducers<'a>,
    witnesses: &[Row],
) -> Result<()> {
    let (variables, budget) = (context.problem.vars.len(), context.space.scalars.budget);
    let [old, new] =
        [start, basis].map(|b| Vec::from_iter(b.leads.terms.iter().map(|t| &t.monomial)));
    if witnesses.is_empty() {
        // These monomials are leading ones of the ideal, so then those of `start` are enough too.
        let is_finite = monomials::unbounded(&new, variables).is_none();
        ensure(is_finite, Fault::InfiniteCount)?;
        let count = |leads| monomials::count(leads, variables, budget);
        return ensure(count(&old)? == count(&new)?, Fault::CountDiffers);
    }
    let (mut homogenised, charge) = (Vec::new(), budget.charge());
    for &row in BTreeSet::from_iter(witnesses) {
        budget.poll()?;
        let lead = homogenised_lead(context, start, basis, row)?;
        charge.add(size_of::<Monomial>() + size_of_val(&lead.factors[..]))?;
        homogenised.push(lead);
    }
    let numerator = |leads| monomials::numerator(leads, budget);
    let homogenised = Vec::from_iter(&homogenised);
    ensure(
        numerator(&old)? == numerator(&homogenised)?,
        Fault::SeriesDiffers,
    )
}

/// The leading monomial of a witness, which the basis must divide, times the power of one more
/// variable that gives it the degree of the witness.
fn homogenised_lead(
    context: &Context,
    start: &Reducers,
    basis: &Reducers,
    row: Row,
) -> Result<Monomial> {
    let value = context.values.get(row)?;
    let lead_in = |order| -> Result<_> {
        Ok(leading_term(context.space, order, value)?.ok_or(Fault::ZeroWitness)?)
    };
    let (lead, highest) = (lead_in(&basis.order)?, lead_in(&start.order)?);
    ensure(
        basis.leads.divisor(&lead)?.is_some(),
        Fault::WitnessNotLed(row),
    )?;
    let degree = |m: &Monomial| m.factors.iter().map(|f| u128::from(f[1])).sum::<u128>();
    // The sums of degrees in a Hilbert numerator must fit a word.
    let total = u32::try_from(degree(&highest.monomial)).map_err(|_| Fault::WitnessDegree(row))?;
    let ecart = u64::from(total) - degree(&lead.monomial) as u64;
    let padding = (ecart > 0).then_some([context.problem.vars.len() as u64, ecart]);
    let factors = lead.monomial.factors.iter().copied().chain(padding);
    Ok(Monomial::new(factors.collect()))
}
