//! Euclidean reduction of every term, from the top down. It can pause, and go on in another thread.

use super::choices::Lookup;
use super::divisors::{Divisors, View};
use super::feeds::Feeds;
use super::sheet::Sheet;
use crate::Error;
use crate::budget::{Budget, Cost};
use crate::element::{Element, Multiple};
use crate::monomial::{Monomial, Monomials};
use crate::ring::Domain;
use crate::steps::Summand;
use crate::sum::Addend;

/// The work between two pauses. A thread that follows another is behind by at least this.
const QUANTUM: u64 = if super::MINIATURE { 400 } else { 40_000 };

/// What each thread has of its own.
pub(super) struct Desk<'a, R: Domain> {
    pub(super) ring: &'a R,
    pub(super) monomials: &'a mut Monomials,
    pub(super) divisors: &'a mut Divisors<R>,
    pub(super) sheets: &'a mut Vec<Sheet<R>>,
    pub(super) budget: &'a Budget,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pause {
    /// It has done a quantum of work.
    Rested,
    /// It needs more of a tail that is being reduced.
    Starved,
    /// It needs the G-polynomial of these reducers, and the view that has it.
    Wants(u32, u32),
    /// It has just found the leading term.
    Lead,
    Done,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// It gets its sheet from the thread that starts it, and leaves it to the one that ends it.
    Fresh,
    Started,
    Ended,
}

/// The element that a division is making, and the unit that its terms and summands are multiplied by.
struct Product<R: Domain> {
    element: Element<R>,
    unit: R::Element,
    /// How many terms have been multiplied.
    scaled: usize,
}

pub(super) struct Division<R: Domain> {
    pub(super) view: View,
    /// Leaves the leading term as it is.
    pub(super) tail_only: bool,
    /// Takes the remainders of the unique form rather than the least ones.
    pub(super) canonical: bool,
    /// If kept, every lookup that has been acted on.
    pub(super) trail: Option<Vec<(Monomial, Lookup)>>,
    stage: Stage,
    pub(super) sheet: Sheet<R>,
    feeds: Feeds<R>,
    /// The term that waits for a G-polynomial.
    held: Option<(Monomial, R::Element)>,
    /// The last monomial that was taken from the sum.
    frontier: Monomial,
    pub(super) cost: Cost,
    product: Option<Product<R>>,
}

impl<R: Domain> Division<R> {
    /// The division of the sum of the multiples.
    pub(super) fn new(ring: &R, multiples: &[Multiple<R>], view: View) -> Self {
        let mut division = Self {
            view,
            tail_only: false,
            canonical: false,
            trail: None,
            stage: Stage::Fresh,
            sheet: Sheet::default(),
            feeds: Feeds::default(),
            held: None,
            frontier: Monomial::ONE,
            cost: Cost::default(),
            product: None,
        };
        for multiple in multiples.iter().filter(|f| !ring.is_zero(&f.coefficient)) {
            let term = || (multiple.coefficient.clone(), multiple.monomial);
            division.feeds.push(term(), &multiple.element, 0);
            division.record(ring, term(), multiple.element.row);
        }
        division
    }

    /// Once the leading term is found: the element that the remainder will become, with that term's
    /// coefficient in unit normal form, and the unit for that.
    pub(super) fn promise(&mut self, ring: &R, row: usize) -> (Element<R>, R::Element) {
        let lead = self.sheet.remainder.terms().next();
        let unit = lead.map_or_else(|| ring.one(), |(_, lc)| ring.normalizing_unit(lc));
        let element = Element::pending(lead.map(|(m, lc)| (m, ring.mul(lc, &unit))), row);
        self.trail = None;
        self.product = Some(Product {
            element: element.clone(),
            unit: unit.clone(),
            scaled: 0,
        });
        (element, unit)
    }

    /// Lets other threads read the promised element as far as it is known.
    pub(super) fn publish(&mut self, ring: &R) {
        self.scale_terms(ring);
        if let Some(product) = &self.product {
            product
                .element
                .publish(&self.sheet.remainder, self.frontier);
        }
    }

    pub(super) fn is_fresh(&self) -> bool {
        self.stage == Stage::Fresh
    }

    pub(super) fn resume(&mut self, desk: &mut Desk<'_, R>) -> Result<Pause, Error> {
        if self.is_fresh() {
            let mut sheet = desk.sheets.pop().unwrap_or_default();
            sheet.sum.renew(desk.monomials);
            sheet.summands.append(&mut self.sheet.summands);
            (self.sheet, self.stage) = (sheet, Stage::Started);
        }
        let pause = self.divide(desk);
        desk.budget.poll(&self.cost, desk.monomials)?;
        if pause == Pause::Done {
            if std::mem::replace(&mut self.stage, Stage::Ended) == Stage::Started {
                desk.sheets.push(self.sheet.vacate());
            }
            self.deliver(desk.ring);
        }
        Ok(pause)
    }

    /// Gives up, and leaves the sheet to this thread.
    pub(super) fn abandon(mut self, desk: &mut Desk<'_, R>) {
        if self.stage == Stage::Started {
            desk.monomials.catch_up();
            while self.sheet.sum.pop(desk.ring, desk.monomials).is_some() {}
            desk.sheets.push(self.sheet.vacate());
        }
    }

    fn divide(&mut self, desk: &mut Desk<'_, R>) -> Pause {
        let (ring, end) = (desk.ring, self.cost.work + QUANTUM);
        while self.cost.work < end {
            let (m, mut coefficient) = if let Some(term) = self.held.take() {
                term
            } else if !self.feeds.is_empty()
                && !(self.feeds).supply((ring, desk.monomials), &mut self.sheet.sum, &mut self.cost)
            {
                return Pause::Starved;
            } else if let Some(term) = self.sheet.sum.pop(ring, desk.monomials) {
                term
            } else {
                return Pause::Done;
            };
            self.frontier = m;
            if ring.is_zero(&coefficient) {
                continue;
            }
            let leading = self.sheet.remainder.is_zero();
            let lookup = match leading && self.tail_only {
                true => Lookup::Irreducible,
                false => desk.divisors.lookup((ring, desk.monomials), m, &self.view),
            };
            let reducer = match lookup {
                Lookup::Irreducible => None,
                Lookup::Best(reducer) => Some(reducer),
                Lookup::Incomplete(low, high) if leading => {
                    self.held = Some((m, coefficient));
                    return Pause::Wants(low, high);
                }
                // A tail need not be reduced in full, and so never has to change the reducers.
                Lookup::Incomplete(low, high) => {
                    let lc = |&reducer: &u32| &desk.divisors.standings.lcs[reducer as usize];
                    Some(std::cmp::min_by(low, high, |a, b| {
                        ring.compare_size(lc(a), lc(b))
                    }))
                }
            };
            if let Some(trail) = &mut self.trail {
                trail.push((m, lookup));
            }
            self.cost.work += 100 + 10 * ring.words(&coefficient) as u64;
            if let Some(reducer) = reducer {
                coefficient = self.subtract(desk, reducer, (m, coefficient));
                if ring.is_zero(&coefficient) {
                    continue;
                }
            }
            self.sheet.remainder.push(m, coefficient);
            if leading {
                return Pause::Lead;
            }
        }
        Pause::Rested
    }

    /// Divides a term by a reducer, and returns the remainder of its coefficient.
    #[inline(always)]
    fn subtract(
        &mut self,
        desk: &mut Desk<'_, R>,
        reducer: u32,
        (m, coefficient): (Monomial, R::Element),
    ) -> R::Element {
        let (ring, lc) = (desk.ring, &desk.divisors.standings.lcs[reducer as usize]);
        let (quotient, rest) = if ring.is_one(lc) {
            (coefficient, ring.zero())
        } else {
            self.cost.work += (ring.words(lc) * ring.words(&coefficient)) as u64;
            match self.canonical {
                true => ring.div_rem(&coefficient, lc),
                false => ring.least_div_rem(&coefficient, lc),
            }
        };
        if ring.is_zero(&quotient) {
            return rest;
        }
        let factor = ring.negated(quotient);
        let (element, shifted) = desk.divisors.shifted(desk.monomials, reducer, m);
        let multiplier = if let Some(shifted) = shifted {
            self.cost.count_multiple(ring, &factor, shifted.value);
            (self.sheet.sum).add(
                ring,
                desk.monomials,
                &factor,
                (shifted.value, 1),
                shifted.tail,
            );
            shifted.multiplier
        } else {
            let multiplier = desk.monomials.div(m, element.lm());
            self.feeds.push((factor.clone(), multiplier), element, 1);
            multiplier
        };
        self.record(ring, (factor, multiplier), element.row);
        rest
    }

    #[inline(always)]
    fn record(&mut self, ring: &R, (coefficient, monomial): (R::Element, Monomial), row: usize) {
        let summand = Summand::new(coefficient, monomial, row);
        self.cost.bytes += summand.bytes(ring);
        self.sheet.summands.push(summand);
    }

    fn scale_terms(&mut self, ring: &R) {
        if let Some(Product { unit, scaled, .. }) = &mut self.product
            && !ring.is_one(unit)
        {
            let terms = &mut self.sheet.remainder.coefficients;
            terms[*scaled..]
                .iter_mut()
                .for_each(|c| ring.scale(c, unit));
            *scaled = terms.len();
        }
    }

    /// Completes the promised element, if there is one.
    fn deliver(&mut self, ring: &R) {
        self.scale_terms(ring);
        let Some(Product { element, unit, .. }) = self.product.take() else {
            return;
        };
        let value = Addend::new(ring, std::mem::take(&mut self.sheet.remainder));
        self.cost.bytes += value.bytes();
        element.complete(value);
        if !ring.is_one(&unit) {
            let factors = self.sheet.summands.iter_mut().map(|s| &mut s.coefficient);
            factors.for_each(|c| ring.scale(c, &unit));
        }
    }
}
