//! A polynomial under construction: multiples are added in place, and terms leave from the top.

mod accumulator;
mod addend;
mod agenda;
mod cells;
mod crew;
mod denominator;
mod digits;
mod kernel;
mod limbs;
mod powers;
mod residues;
#[cfg(test)]
mod tests;

use std::sync::Arc;

pub(crate) use accumulator::{Accumulator, Plain};
pub(crate) use addend::Addend;
pub(crate) use crew::Crew;
pub(crate) use denominator::CommonDenominator;
pub(crate) use limbs::Limbs;
pub(crate) use powers::Powers;
pub(crate) use residues::{LongResidues, WordResidues};

use crate::monomial::{Monomial, Monomials};
use crate::ring::Domain;
use agenda::Agenda;
use cells::Cells;
use crew::Job;

/// How many terms are fetched from the other threads at a time.
const PANEL: usize = 64;

pub(crate) struct Sum<R: Domain> {
    cells: Cells<R>,
    /// The monomials that have a cell and are not in the panel.
    agenda: Agenda,
    crew: Arc<Crew<R>>,
    /// While the crew works for this sum: it gets only terms below this monomial.
    border: Option<Monomial>,
    /// Monomials from the border up, ascending, with what the crew had added at them.
    panel: Vec<(Monomial, R::Element)>,
}

impl<R: Domain> Sum<R> {
    pub(crate) fn new(crew: Arc<Crew<R>>) -> Self {
        Self {
            cells: Cells::default(),
            agenda: Agenda::default(),
            crew,
            border: None,
            panel: Vec::new(),
        }
    }

    /// Adds `factor` times the polynomial with the coefficients of `addend` at the monomials `targets`.
    pub(crate) fn add(
        &mut self,
        ring: &R,
        monomials: &Monomials,
        factor: &R::Element,
        addend: &Addend<R>,
        targets: &[Monomial],
    ) {
        self.cells.admit(monomials.len());
        self.cells
            .add(ring, factor, addend, 0..addend.len(), targets);
        self.queue_opened(monomials);
    }

    /// Adds `factor` times the tail of `addend` at the monomials `targets`, which descend. The lower
    /// terms of a long one go to the crew.
    pub(crate) fn add_tail(
        &mut self,
        ring: &R,
        monomials: &Monomials,
        factor: &R::Element,
        addend: &Arc<Addend<R>>,
        targets: &Arc<[Monomial]>,
    ) {
        let mut near = targets.len();
        if near > 0
            && self
                .crew
                .wants((ring.words(factor) * addend.words()) as u64)
        {
            if self.border.is_none() && self.crew.hire() {
                self.border = Some(targets[0]);
            }
            if let Some(border) = self.border {
                near = targets.partition_point(|&m| monomials.cmp(m, border).is_ge());
            }
        }
        if near < targets.len() {
            let (addend, targets) = (Arc::clone(addend), Arc::clone(targets));
            self.crew.submit(Job {
                factor: factor.clone(),
                addend,
                targets,
                near,
                monomials: monomials.len(),
            });
        }
        self.cells.admit(monomials.len());
        self.cells
            .add(ring, factor, addend, 1..1 + near, &targets[..near]);
        self.queue_opened(monomials);
    }

    /// Removes the leading term.
    #[inline]
    pub(crate) fn pop(
        &mut self,
        ring: &R,
        monomials: &Monomials,
    ) -> Option<(Monomial, R::Element)> {
        loop {
            let Some((m, theirs)) = self.next(ring, monomials) else {
                self.cells.reset();
                return None;
            };
            let ours = self
                .cells
                .take(ring, m)
                .expect("a queued monomial has a cell");
            let coefficient = match theirs {
                Some(theirs) if !ring.is_zero(&theirs) => ring.add(&ours, &theirs),
                _ => ours,
            };
            if !ring.is_zero(&coefficient) {
                return Some((m, coefficient));
            }
        }
    }

    /// Removes the largest monomial from the agenda or the panel.
    #[inline(always)]
    fn next(&mut self, ring: &R, monomials: &Monomials) -> Option<(Monomial, Option<R::Element>)> {
        while let Some(border) = self.border {
            let top = self.agenda.peek(monomials);
            let floor = self.panel.last().map_or(border, |&(m, _)| m);
            if top.is_some_and(|top| monomials.cmp(top, floor).is_ge()) {
                break;
            } else if let Some((m, theirs)) = self.panel.pop() {
                return Some((m, Some(theirs)));
            }
            self.lower_border(ring, monomials);
        }
        Some((self.agenda.pop(monomials)?, None))
    }

    #[inline]
    fn queue_opened(&mut self, monomials: &Monomials) {
        self.agenda.extend(monomials, &self.cells.opened);
        self.cells.opened.clear();
    }

    /// Waits for the crew and fetches the next few terms from it, or lets it go if there are none.
    #[inline(never)]
    fn lower_border(&mut self, ring: &R, monomials: &Monomials) {
        let crew = Arc::clone(&self.crew);
        let mut lanes = crew.finish_jobs(&mut self.cells);
        self.cells.admit(monomials.len());
        for m in lanes.iter_mut().flat_map(|lane| lane.opened.drain(..)) {
            self.cells.touch(ring, m);
        }
        self.queue_opened(monomials);
        let next = std::iter::from_fn(|| self.agenda.pop(monomials));
        self.panel.extend(next.take(PANEL).map(|m| {
            let parts = lanes.iter_mut().filter_map(|lane| lane.take(ring, m));
            let theirs = parts.reduce(|a, b| ring.add(&a, &b));
            (m, theirs.unwrap_or_else(|| ring.zero()))
        }));
        self.panel.reverse();
        self.border = self.panel.first().map(|&(m, _)| m);
        if self.border.is_none() {
            lanes.iter_mut().for_each(|lane| lane.reset());
            crew.dismiss();
        }
    }
}
