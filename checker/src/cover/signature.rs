//! The signatures of rows, derived from the steps.

use std::cmp::Ordering;

use grobcert_certificates::sparse::{Cover, Step};
use grobcert_certificates::{ModuleOrder, Row};
use rayon::prelude::*;

use crate::budget::Charge;
use crate::fault::{Fault, Stop};
use crate::kernel::Result;
use crate::kernel::context::Context;
use crate::kernel::domain::{Domain, Number};
use crate::kernel::leads::Term;
use crate::kernel::monomial::{EXPONENT_BITS, Factor, Monomial, factors, merge};
use crate::kernel::order::Order;
use crate::kernel::poly::{Poly, join};
use crate::kernel::space::Space;

/// A row's vector is c·m·eᵢ plus smaller module monomials; c may be 0. The term holds c·m·wᵢ, where
/// the weight wᵢ is the leading monomial of root i in the Schreyer order and 1 in the others.
#[derive(Clone)]
pub(super) struct Signature {
    pub index: usize,
    pub term: Term,
}

/// What is known of a row as a vector over the roots.
#[derive(Clone)]
pub(super) enum Vector {
    Unknown,
    Zero,
    Bounded(Signature),
}

/// A row, a monomial, and a coefficient that is asked for only if it matters.
type Multiple<'a> = (Row, &'a [Factor], &'a dyn Fn() -> Result<Number>);

pub(super) struct Signatures<'a> {
    domain: &'a dyn Domain,
    order: &'a Order,
    position_first: bool,
    /// For each row.
    pub vectors: Vec<Vector>,
    /// For each row whose value was kept and is not zero.
    pub leads: Vec<Option<Term>>,
    /// The signatures of the roots.
    pub units: Vec<Term>,
    charge: Charge<'a>,
}

pub(crate) fn leading_term(space: &Space, order: &Order, poly: &Poly) -> Result<Option<Term>> {
    let (mut best, mut parts) = (None::<Monomial>, Vec::new());
    for (words, integer) in poly.terms(&space.layout) {
        let (power, monomial) = space.unpack(words);
        match best
            .as_ref()
            .map(|best| order.compare(&monomial.factors, &best.factors))
        {
            Some(Ordering::Less) => {}
            Some(Ordering::Equal) => parts.push((power, join(integer))),
            _ => (best, parts) = (Some(monomial), vec![(power, join(integer))]),
        }
    }
    let coefficient = space.domain.gather(parts, &poly.denominator)?;
    Ok(best.map(|monomial| Term {
        coefficient,
        monomial,
    }))
}

/// A term that is kept, and a copy of it.
fn bytes(term: &Term) -> usize {
    2 * (term.coefficient.bytes() + 16 * term.monomial.factors.capacity())
}

impl<'a> Signatures<'a> {
    /// The context must hold the values of the roots and of the operands of all Koszul steps.
    pub fn new(context: &'a Context, order: &'a Order, cover: &Cover) -> Result<Self> {
        let (space, values) = (context.space, &context.values.polys);
        let (budget, charge) = (space.scalars.budget, space.scalars.budget.charge());
        let (position_first, weighted) = match cover.module_order {
            ModuleOrder::Schreyer => (false, true),
            ModuleOrder::Pot => (true, false),
            ModuleOrder::Top => (false, false),
            _ => return Err(Fault::Unknown.into()),
        };
        charge.add(values.len() * 2 * size_of::<Vector>())?;
        let leads = values.par_iter().map(|poly| {
            let Some(poly) = poly else { return Ok(None) };
            let lead = leading_term(space, order, poly)?;
            charge.add(lead.iter().map(bytes).sum())?;
            budget.poll().map(|()| lead)
        });
        let mut all = Self {
            domain: space.domain,
            order,
            position_first,
            vectors: vec![Vector::Unknown; values.len()],
            leads: leads.collect::<Result<_>>()?,
            units: Vec::new(),
            charge,
        };
        for (index, &row) in cover.roots.iter().enumerate() {
            let weight = all.leads[row].as_ref().filter(|_| weighted);
            let term = Term {
                coefficient: Number::ONE,
                monomial: weight.map(|lead| lead.monomial.clone()).unwrap_or_default(),
            };
            all.units.push(term.clone());
            all.vectors[row] = Vector::Bounded(Signature { index, term });
        }
        for (row, step) in (context.problem.first_rows()..).zip(context.steps) {
            budget.report("signatures", row, values.len())?;
            if matches!(all.vectors[row], Vector::Unknown) {
                all.vectors[row] = all.derive(step)?;
            }
            if let Vector::Bounded(signature) = &all.vectors[row] {
                all.charge.add(bytes(&signature.term))?;
            }
        }
        Ok(all)
    }

    /// The module order, on monomials with the index of their unit vector.
    pub fn compare(&self, a: (usize, &[Factor]), b: (usize, &[Factor])) -> Ordering {
        let position = if self.position_first {
            a.0.cmp(&b.0)
        } else {
            Ordering::Equal
        };
        position
            .then_with(|| self.order.compare(a.1, b.1))
            .then(a.0.cmp(&b.0))
    }

    fn derive(&self, step: &Step) -> Result<Vector> {
        if (step.operands()).any(|row| matches!(self.vectors[row], Vector::Unknown)) {
            return Ok(Vector::Unknown);
        }
        let (mut sum, mut product) = (Vector::Zero, Vec::new());
        match *step {
            Step::Sum(ref summands) => {
                let (mut top, mut other) = (Vec::new(), Vec::new());
                for (row, multiplier) in summands {
                    self.domain.scalars().budget.poll()?;
                    // Only the largest monomial of a multiplier matters, but it may come several times.
                    let mut largest = None;
                    for term in &multiplier.0 {
                        other.clear();
                        other.extend(factors(&term.monomial));
                        if largest.is_none() || self.order.compare(&other, &top).is_gt() {
                            largest = Some(&term.monomial);
                            std::mem::swap(&mut top, &mut other);
                        }
                    }
                    for term in multiplier
                        .0
                        .iter()
                        .filter(|term| Some(&term.monomial) == largest)
                    {
                        let coefficient = || self.domain.load(&term.coefficient);
                        self.add(&mut sum, (*row, &top, &coefficient), &mut product)?;
                    }
                }
            }
            Step::Koszul(a, b) => {
                if let Some(lead) = &self.leads[b] {
                    let coefficient = || Ok(lead.coefficient.clone());
                    self.add(
                        &mut sum,
                        (a, &lead.monomial.factors, &coefficient),
                        &mut product,
                    )?;
                }
                if let Some(lead) = &self.leads[a] {
                    let coefficient = || self.domain.negate(&lead.coefficient);
                    self.add(
                        &mut sum,
                        (b, &lead.monomial.factors, &coefficient),
                        &mut product,
                    )?;
                }
            }
            _ => return Err(Fault::Unknown.into()),
        }
        Ok(sum)
    }

    /// Adds a multiple of a row to `sum`. `product` is only a buffer.
    fn add(
        &self,
        sum: &mut Vector,
        (row, by, coefficient): Multiple,
        product: &mut Vec<Factor>,
    ) -> Result<()> {
        let Vector::Bounded(Signature { index, term }) = &self.vectors[row] else {
            return Ok(());
        };
        product.clear();
        merge(
            by,
            &term.monomial.factors,
            |a, b| a + b,
            |factor| product.push(factor),
        );
        let so_far = match &*sum {
            Vector::Bounded(top) => {
                match self.compare((*index, product), (top.index, &top.term.monomial.factors)) {
                    Ordering::Less => return Ok(()),
                    Ordering::Equal => top.term.coefficient.clone(),
                    Ordering::Greater => Number::ZERO,
                }
            }
            _ => Number::ZERO,
        };
        if product.iter().any(|f| f[1] >> EXPONENT_BITS != 0) {
            return Err(Stop::Overflow);
        }
        let term = Term {
            coefficient: (self.domain).mul_add(&coefficient()?, &term.coefficient, &so_far)?,
            monomial: Monomial::new(product.clone()),
        };
        *sum = Vector::Bounded(Signature {
            index: *index,
            term,
        });
        Ok(())
    }
}
