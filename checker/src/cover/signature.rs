//! The signatures of rows, derived from the steps.

use std::cmp::Ordering;

use grobcert_certificates::sparse::{Cover, Step};
use grobcert_certificates::{Coefficient, ModuleOrder, Row};
use rayon::prelude::*;

use crate::budget::Charge;
use crate::fault::{Fault, Stop};
use crate::kernel::Result;
use crate::kernel::context::Context;
use crate::kernel::domain::{Domain, Number};
use crate::kernel::leads::Term;
use crate::kernel::monomial::{EXPONENT_BITS, Factor, Monomial, load, merge};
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

/// The coefficient by which a step multiplies a row. It is read only if it matters.
enum Multiplier<'a> {
    Stated(&'a Coefficient),
    /// That of a leading term, and whether it is negated.
    Leading(&'a Number, bool),
}

/// The largest module monomial of a sum so far, at first the least of all, and the products that
/// make up its coefficient.
#[derive(Default)]
struct Top<'a> {
    index: usize,
    monomial: Vec<Factor>,
    parts: Vec<(Multiplier<'a>, &'a Number)>,
    buffer: Vec<Factor>,
}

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
    let (mut best, mut other, mut parts) = (Vec::new(), Vec::new(), Vec::new());
    for (words, integer) in poly.terms(&space.layout) {
        let power = space.unpack(words, &mut other);
        match order.compare(&other, &best) {
            Ordering::Less => continue,
            Ordering::Equal => {}
            Ordering::Greater => {
                std::mem::swap(&mut best, &mut other);
                parts.clear();
            }
        }
        parts.push((power, integer));
    }
    let parts = parts.iter().map(|(power, integer)| (*power, join(integer)));
    let coefficient = space.domain.gather(parts.collect(), &poly.denominator)?;
    Ok((!poly.is_zero()).then(|| Term {
        coefficient,
        monomial: Monomial::new(best.to_vec()),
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

    /// The largest of the terms that the summands give, with the sum of their coefficients.
    fn derive(&self, step: &Step) -> Result<Vector> {
        if (step.operands()).any(|row| matches!(self.vectors[row], Vector::Unknown)) {
            return Ok(Vector::Unknown);
        }
        let mut top = Top::default();
        match *step {
            Step::Sum(ref summands) => {
                let (mut by, mut largest) = (Vec::new(), Vec::new());
                for (row, multiplier) in summands {
                    self.domain.scalars().budget.poll()?;
                    largest.clear();
                    for term in &multiplier.0 {
                        load(term, &mut by);
                        // A monomial below another of the same multiplier cannot matter.
                        if self.order.compare(&by, &largest).is_ge() {
                            self.offer(&mut top, *row, &by, Multiplier::Stated(&term.coefficient));
                            std::mem::swap(&mut by, &mut largest);
                        }
                    }
                }
            }
            Step::Koszul(a, b) => {
                for (row, other, negated) in [(a, b, false), (b, a, true)] {
                    if let Some(lead) = &self.leads[other] {
                        let multiplier = Multiplier::Leading(&lead.coefficient, negated);
                        self.offer(&mut top, row, &lead.monomial.factors, multiplier);
                    }
                }
            }
            _ => return Err(Fault::Unknown.into()),
        }
        if top.parts.is_empty() {
            return Ok(Vector::Zero);
        }
        if top.monomial.iter().any(|f| f[1] >> EXPONENT_BITS != 0) {
            return Err(Stop::Overflow);
        }
        let mut coefficient = Number::ZERO;
        for (multiplier, signature) in top.parts {
            self.domain.scalars().budget.poll()?;
            let multiplier = match multiplier {
                Multiplier::Stated(coefficient) => self.domain.load(coefficient)?,
                Multiplier::Leading(coefficient, true) => self.domain.negate(coefficient)?,
                Multiplier::Leading(coefficient, false) => coefficient.clone(),
            };
            coefficient = self.domain.mul_add(&multiplier, signature, &coefficient)?;
        }
        let monomial = Monomial::new(top.monomial.to_vec());
        Ok(Vector::Bounded(Signature {
            index: top.index,
            term: Term {
                coefficient,
                monomial,
            },
        }))
    }

    /// Notes a term times a row, unless its signature is below the largest so far.
    fn offer<'s>(&'s self, top: &mut Top<'s>, row: Row, by: &[Factor], multiplier: Multiplier<'s>) {
        let Vector::Bounded(Signature { index, term }) = &self.vectors[row] else {
            return;
        };
        let product = &mut top.buffer;
        product.clear();
        merge(
            by,
            &term.monomial.factors,
            |a, b| a + b,
            |factor| product.push(factor),
        );
        match self.compare((*index, product), (top.index, &top.monomial)) {
            Ordering::Less => return,
            Ordering::Equal => {}
            Ordering::Greater => {
                std::mem::swap(&mut top.monomial, product);
                top.index = *index;
                top.parts.clear();
            }
        }
        top.parts.push((multiplier, &term.coefficient));
    }
}
