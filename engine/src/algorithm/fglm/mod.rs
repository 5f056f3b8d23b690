//! The change of order of Faugère, Gianni, Lazard and Mora, for a zero-dimensional ideal over a field.
//!
//! Monomials are visited in the new order, ascending. One whose old normal form is a combination of
//! those of the earlier standard monomials leads an element of the new basis. Any other is standard.

mod echelon;
mod forms;
mod garner;
mod modular;
mod reconstruction;
mod relations;
mod staircase;

use std::any::Any;

use super::change::{Change, Progress};
use crate::Error;
use crate::element::Element;
use crate::monomial::Monomial;
use crate::polynomial::Polynomial;
use crate::ring::{PrimeField, Rationals, WordField};
use crate::steps::Summand;
use crate::sum::Domain;
use crate::workspace::Workspace;
use echelon::Echelon;
use forms::Forms;
use modular::Modular;
use relations::{Relations, Solved};
use staircase::Staircase;

pub(super) struct Fglm<R: Domain> {
    forms: Forms<R>,
    staircase: Staircase,
    relations: Box<dyn Relations<R>>,
    /// The elements so far, one for each of the first leading monomials.
    basis: Vec<Element<R>>,
}

/// The linear algebra for this ring, if it is a field.
fn linear_algebra<R: Domain>(ring: &R) -> Option<Box<dyn Relations<R>>> {
    fn erased<F: Domain>(relations: impl Relations<F> + 'static) -> Box<dyn Any> {
        Box::new(Box::new(relations) as Box<dyn Relations<F>>)
    }
    let ring: &dyn Any = ring;
    let relations = if ring.is::<Rationals>() {
        erased(Modular::new())
    } else if let Some(field) = ring.downcast_ref::<WordField>() {
        erased(Echelon::new(*field))
    } else {
        erased(Echelon::new(ring.downcast_ref::<PrimeField>()?.clone()))
    };
    relations.downcast().ok().map(|relations| *relations)
}

impl<R: Domain> Fglm<R> {
    /// From the reduced basis in another order, if the ring is a field and the quotient is finite.
    /// The workspace has the new order.
    pub(super) fn new(ws: &mut Workspace<R>, old: &[Element<R>]) -> Option<Self> {
        let relations = linear_algebra(&*ws.ring)?;
        let leads: Vec<_> = old.iter().map(Element::lm).collect();
        staircase::is_finite(&ws.monomials, &leads).then(|| Self {
            forms: Forms::new(ws, old),
            staircase: Staircase::new(),
            relations,
            basis: Vec::new(),
        })
    }

    /// The normal forms of its terms cancel, so the same combination of their rows gives it.
    fn element(
        &self,
        ws: &mut Workspace<R>,
        lead: Monomial,
        relation: Vec<R::Element>,
    ) -> Element<R> {
        let mut g = Polynomial::<R>::default();
        g.push(lead, ws.ring.one());
        for (k, c) in relation.into_iter().enumerate().rev() {
            if !ws.ring.is_zero(&c) {
                g.push(self.staircase.standard[k], c);
            }
        }
        let summand = |(m, c): (Monomial, &R::Element)| {
            Some(Summand::new(c.clone(), Monomial::ONE, self.forms.row(m)?))
        };
        let summands: Vec<Summand<R>> = g.terms().filter_map(summand).collect();
        ws.budget.bytes += summands.iter().map(|s| s.bytes(&ws.ring)).sum::<usize>();
        let row = ws.record(summands);
        ws.element(g, row)
    }
}

impl<R: Domain> Change<R> for Fglm<R> {
    fn advance(&mut self, ws: &mut Workspace<R>) -> Result<Progress<R>, Error> {
        if let Some(visit) = self.staircase.peek() {
            if let Some(form) = self.forms.approach(ws, visit)? {
                let is_standard = self.relations.push(&form.value);
                self.staircase.decide(&mut ws.monomials, is_standard);
            }
        } else if let Some(&lead) = self.staircase.leads.get(self.basis.len()) {
            match self.relations.solve() {
                Solved::NotYet => {}
                Solved::Never => return Ok(Progress::Abandoned),
                Solved::Next(relation) => {
                    let g = self.element(ws, lead, relation);
                    self.basis.push(g);
                }
            }
        } else {
            return Ok(Progress::Finished(
                std::mem::take(&mut self.basis),
                Vec::new(),
            ));
        }
        ws.charge(&self.relations.take_cost())?;
        Ok(Progress::Unfinished)
    }
}
