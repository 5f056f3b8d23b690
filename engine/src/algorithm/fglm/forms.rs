//! Normal forms of monomials by the old basis, without division.
//!
//! If m has the normal form Σ c·b, then x·m has Σ c·NF(x·b). Each x·b is standard or on the border,
//! and below x·m in the old order.

use grobcert_certificates::Row;
use rustc_hash::FxHashMap;

use super::staircase::Product;
use crate::Error;
use crate::budget::Cost;
use crate::element::Element;
use crate::monomial::{LeadIndex, Monomial, Monomials};
use crate::polynomial::Polynomial;
use crate::steps::Summand;
use crate::sum::{Addend, Domain, Sum};
use crate::workspace::Workspace;

pub(super) struct Form<R: Domain> {
    pub(super) value: Addend<R>,
    /// The row of the monomial minus its normal form, unless that is zero.
    row: Option<Row>,
}

pub(super) struct Forms<R: Domain> {
    known: FxHashMap<Monomial, Form<R>>,
    leads: LeadIndex,
    /// Products whose forms are needed for those before them.
    wanted: Vec<Product>,
    sum: Sum<R>,
}

/// A border monomial that leads no element, as a variable times another border monomial.
fn split(monomials: &mut Monomials, leads: &LeadIndex, m: Monomial) -> Product {
    let factors: Vec<_> = monomials.factors(m).collect();
    let product = factors.iter().rev().find_map(|&(v, _)| {
        let variable = monomials.intern_factors([(v, 1)]);
        let earlier = monomials.div(m, variable);
        (!leads.divisors(monomials, earlier).is_empty()).then_some(Product {
            monomial: m,
            variable,
            earlier,
        })
    });
    product.expect("a leading monomial is a proper divisor")
}

impl<R: Domain> Forms<R> {
    /// The basis is reduced and monic.
    pub(super) fn new(ws: &Workspace<R>, basis: &[Element<R>]) -> Self {
        let (mut known, mut leads) = (FxHashMap::default(), LeadIndex::default());
        for g in basis {
            let mut tail = Polynomial::default();
            for (m, c) in g.value().terms().skip(1) {
                tail.push(m, ws.ring.neg(c));
            }
            let value = Addend::new(&*ws.ring, tail.sorted(&ws.monomials));
            let row = Some(g.row);
            known.insert(g.lm(), Form { value, row });
            leads.push(&ws.monomials, g.lm());
        }
        Self {
            known,
            leads,
            wanted: Vec::new(),
            sum: Sum::default(),
        }
    }

    pub(super) fn row(&self, known: Monomial) -> Option<Row> {
        self.known[&known].row
    }

    /// Returns the form of the goal, or takes a step towards it.
    pub(super) fn approach(
        &mut self,
        ws: &mut Workspace<R>,
        goal: Product,
    ) -> Result<Option<&Form<R>>, Error> {
        if self.is_known(ws, goal.monomial) {
            self.wanted.clear();
            return Ok(self.known.get(&goal.monomial));
        }
        let next = self.wanted.pop().unwrap_or(goal);
        if self.known.contains_key(&next.monomial) {
            return Ok(None);
        }
        let mut needed = Vec::new();
        match self.known.get(&next.earlier) {
            Some(form) => (ws.monomials).mul_all(next.variable, &form.value.monomials, &mut needed),
            None => needed.push(next.earlier),
        }
        ws.spend(100 + 20 * needed.len())?;
        let mut missing = needed.clone();
        missing.retain(|&m| !self.is_known(ws, m));
        if missing.is_empty() {
            self.multiply(ws, next, &needed)?;
        } else {
            self.wanted.push(next);
            let products = missing.into_iter();
            (self.wanted).extend(products.map(|m| split(&mut ws.monomials, &self.leads, m)));
        }
        Ok(None)
    }

    /// A standard monomial becomes known here.
    fn is_known(&mut self, ws: &Workspace<R>, m: Monomial) -> bool {
        if self.known.contains_key(&m) {
            return true;
        }
        let is_standard = self.leads.divisors(&ws.monomials, m).is_empty();
        if is_standard {
            let mut itself = Polynomial::default();
            itself.push(m, ws.ring.one());
            let value = Addend::new(&*ws.ring, itself);
            self.known.insert(m, Form { value, row: None });
        }
        is_standard
    }

    /// Finds the form of a product. `shifted` are the x·b, whose forms are known.
    fn multiply(
        &mut self,
        ws: &mut Workspace<R>,
        product: Product,
        shifted: &[Monomial],
    ) -> Result<(), Error> {
        let (ring, earlier) = (&*ws.ring, &self.known[&product.earlier]);
        let lifted = |row| Summand::new(ring.one(), product.variable, row);
        let mut summands = Vec::from_iter(earlier.row.map(lifted));
        let mut cost = Cost::default();
        self.sum.renew(&mut ws.monomials);
        for (m, c) in shifted.iter().zip(&earlier.value.coefficients) {
            let Form { value, row } = &self.known[m];
            cost.count_multiple(ring, c, value);
            ws.budget.poll(&cost, &ws.monomials)?;
            (self.sum).add(ring, &ws.monomials, c, (value, 0), &value.monomials);
            summands.extend(row.map(|row| Summand::new(c.clone(), Monomial::ONE, row)));
        }
        let value = Addend::new(ring, self.sum.drain(ring, &ws.monomials));
        cost.work += Cost::of_draining(value.len());
        cost.bytes = value.bytes() + summands.iter().map(|s| s.bytes(ring)).sum::<usize>();
        let row = Some(ws.record(summands));
        self.known.insert(product.monomial, Form { value, row });
        ws.charge(&cost)
    }
}
