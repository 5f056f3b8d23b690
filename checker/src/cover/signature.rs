//! The signatures of rows, derived from the steps.

use std::cmp::Ordering;

use grobcert_certificates::sparse::{Cover, Polynomial, Step};
use grobcert_certificates::{ModuleOrder, Row};
use rayon::prelude::*;

use crate::budget::Charge;
use crate::fault::{Fault, Stop};
use crate::kernel::Result;
use crate::kernel::context::Context;
use crate::kernel::digits;
use crate::kernel::domain::{Domain, Number};
use crate::kernel::leads::Term;
use crate::kernel::monomial::{EXPONENT_BITS, Monomial, factors};
use crate::kernel::order::Order;
use crate::kernel::poly::Poly;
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
    for (words, integer) in poly.terms() {
        let (power, monomial) = space.unpack(words);
        match best
            .as_ref()
            .map(|best| order.compare(&monomial.factors, &best.factors))
        {
            Some(Ordering::Less) => {}
            Some(Ordering::Equal) => parts.push((power, digits::join(integer))),
            _ => (best, parts) = (Some(monomial), vec![(power, digits::join(integer))]),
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
        let certificate = context.certificate;
        for (row, step) in (certificate.problem.first_rows()..).zip(&certificate.steps) {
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
    pub fn compare(&self, a: (usize, &Monomial), b: (usize, &Monomial)) -> Ordering {
        let position = if self.position_first {
            a.0.cmp(&b.0)
        } else {
            Ordering::Equal
        };
        position
            .then_with(|| self.order.compare(&a.1.factors, &b.1.factors))
            .then(a.0.cmp(&b.0))
    }

    fn derive(&self, step: &Step) -> Result<Vector> {
        if (step.operands()).any(|row| matches!(self.vectors[row], Vector::Unknown)) {
            return Ok(Vector::Unknown);
        }
        let mut sum = Vector::Zero;
        match *step {
            Step::Sum(ref summands) => {
                for (row, multiplier) in summands {
                    self.add_multiple(&mut sum, *row, multiplier)?;
                }
            }
            Step::Koszul(a, b) => {
                if let Some(lead) = &self.leads[b] {
                    self.add(&mut sum, a, &lead.monomial, || Ok(lead.coefficient.clone()))?;
                }
                if let Some(lead) = &self.leads[a] {
                    self.add(&mut sum, b, &lead.monomial, || {
                        self.domain.negate(&lead.coefficient)
                    })?;
                }
            }
            _ => return Err(Fault::Unknown.into()),
        }
        Ok(sum)
    }

    /// Only the largest monomial of a multiplier matters, but it may come several times.
    fn add_multiple(&self, sum: &mut Vector, row: Row, multiplier: &Polynomial) -> Result<()> {
        self.domain.scalars().budget.poll()?;
        let (mut top, mut top_factors, mut other) = (None, Vec::new(), Vec::new());
        for term in &multiplier.0 {
            other.clear();
            other.extend(factors(&term.monomial));
            if top.is_none() || self.order.compare(&other, &top_factors).is_gt() {
                top = Some(&term.monomial);
                std::mem::swap(&mut top_factors, &mut other);
            }
        }
        let monomial = Monomial::new(top_factors);
        for term in multiplier
            .0
            .iter()
            .filter(|term| Some(&term.monomial) == top)
        {
            self.add(sum, row, &monomial, || self.domain.load(&term.coefficient))?;
        }
        Ok(())
    }

    /// Adds coefficient·monomial·row to `sum`. The coefficient is asked for only if it matters.
    fn add(
        &self,
        sum: &mut Vector,
        row: Row,
        monomial: &Monomial,
        coefficient: impl Fn() -> Result<Number>,
    ) -> Result<()> {
        let Vector::Bounded(Signature { index, term }) = &self.vectors[row] else {
            return Ok(());
        };
        let (monomial, mut so_far) = (monomial.times(&term.monomial), &Number::ZERO);
        if let Vector::Bounded(top) = &*sum {
            match self.compare((*index, &monomial), (top.index, &top.term.monomial)) {
                Ordering::Less => return Ok(()),
                Ordering::Equal => so_far = &top.term.coefficient,
                Ordering::Greater => {}
            }
        }
        if monomial.factors.iter().any(|f| f[1] >> EXPONENT_BITS != 0) {
            return Err(Stop::Overflow);
        }
        let coefficient = (self.domain).mul_add(&coefficient()?, &term.coefficient, so_far)?;
        let (index, term) = (
            *index,
            Term {
                coefficient,
                monomial,
            },
        );
        *sum = Vector::Bounded(Signature { index, term });
        Ok(())
    }
}
