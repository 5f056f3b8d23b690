//! The signatures of rows, derived from the steps.

use std::cmp::Ordering;

use grobcert_certificates::sparse::{Cover, Step};
use grobcert_certificates::{Coefficient, ModuleOrder, Row};

use crate::budget::Charge;
use crate::fault::{Fault, Stop};
use crate::kernel::Result;
use crate::kernel::context::Context;
use crate::kernel::domain::{Domain, Number};
use crate::kernel::leads::Term;
use crate::kernel::monomial::{EXPONENT_BITS, Factor, Monomial, factors, load, merge};
use crate::kernel::order::{Key, Order};
use crate::kernel::poly::{Poly, join};
use crate::kernel::space::Space;
use crate::threads;

/// A row's vector is c·m·eᵢ plus smaller module monomials; c may be 0. The term holds c·m·wᵢ, where
/// the weight wᵢ is the leading monomial of root i in the Schreyer order and 1 in the others.
#[derive(Clone)]
pub(super) struct Signature {
    pub index: usize,
    pub term: Term,
    /// That of the monomial.
    pub key: Key,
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
    key: Key,
    parts: Vec<(Multiplier<'a>, &'a Number)>,
    buffer: Vec<Factor>,
}

pub(super) struct Signatures<'a> {
    domain: &'a dyn Domain,
    order: &'a Order,
    position_first: bool,
    /// For each row.
    pub vectors: Vec<Vector>,
    /// For the roots, G and the operands of Koszul steps, unless their values are zero.
    pub leads: Vec<Option<Term>>,
    /// The signatures of the roots.
    pub units: Vec<Term>,
    charge: Charge<'a>,
}

pub(crate) fn leading_term(space: &Space, order: &Order, poly: &Poly) -> Result<Option<Term>> {
    let (mut best, mut other, mut parts) = (Vec::new(), Vec::new(), Vec::new());
    let mut best_key = Key::default();
    for (words, integer) in poly.terms(&space.layout) {
        let key = (space.layout.fields(words)).map_or(Key::default(), |all| order.key(all));
        if key.compare(best_key).is_lt() {
            continue;
        }
        let power = space.unpack(words, &mut other);
        match order.compare(&other, &best) {
            Ordering::Less => continue,
            Ordering::Equal => {}
            Ordering::Greater => {
                std::mem::swap(&mut best, &mut other);
                best_key = key;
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
        let mut is_wanted = vec![false; values.len()];
        let koszul = (context.steps.iter()).filter(|step| matches!(step, Step::Koszul(..)));
        let named = cover.roots.iter().chain(&cover.elements).copied();
        for row in named.chain(koszul.flat_map(Step::operands)) {
            is_wanted[row] = true;
        }
        let leads = threads::map(values.len(), &|row| {
            let (Some(poly), true) = (&values[row], is_wanted[row]) else {
                return Ok(None);
            };
            let lead = leading_term(space, order, poly)?;
            charge.add(lead.iter().map(bytes).sum())?;
            budget.poll().map(|()| lead)
        });
        let mut all = Self {
            domain: space.domain,
            order,
            position_first,
            vectors: vec![Vector::Unknown; values.len()],
            leads: leads?,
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
            let key = order.key(term.monomial.factors.iter().copied());
            all.vectors[row] = Vector::Bounded(Signature { index, term, key });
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

    /// What the module order says before it looks at the monomials.
    pub fn by_position(&self, a: usize, b: usize) -> Ordering {
        match self.position_first {
            true => a.cmp(&b),
            false => Ordering::Equal,
        }
    }

    /// The module order, on monomials with the index of their unit vector.
    pub fn compare(&self, a: (usize, &[Factor]), b: (usize, &[Factor])) -> Ordering {
        self.by_position(a.0, b.0)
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
                    let Vector::Bounded(own) = &self.vectors[*row] else {
                        continue;
                    };
                    largest.clear();
                    for term in &multiplier.0 {
                        let key = self.order.key(factors(&term.monomial)).times(own.key);
                        let quickly = self.by_position(own.index, top.index);
                        if quickly.then(key.compare(top.key)).is_lt() {
                            continue;
                        }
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
            key: top.key,
            term: Term {
                coefficient,
                monomial,
            },
        }))
    }

    /// Notes a term times a row, unless its signature is below the largest so far.
    fn offer<'s>(&'s self, top: &mut Top<'s>, row: Row, by: &[Factor], multiplier: Multiplier<'s>) {
        let Vector::Bounded(Signature { index, term, .. }) = &self.vectors[row] else {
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
                top.key = self.order.key(top.monomial.iter().copied());
                top.parts.clear();
            }
        }
        top.parts.push((multiplier, &term.coefficient));
    }
}
