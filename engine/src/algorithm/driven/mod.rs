//! Traverso's Hilbert-driven change of order, for an ideal of any dimension over a field.
//!
//! A graded basis gives the Hilbert series of the homogenised ideal, which is the same in every
//! order. So Buchberger's algorithm on that ideal knows how many leading monomials each degree lacks,
//! and leaves the other pairs alone once it has them. The homogenising variable is never written:
//! a multiple may reduce a term if its degree is at most the present one.

mod columns;
mod exponents;
mod guide;
mod hilbert;
mod plan;

use super::change::{Change, Progress};
use super::finish::reduced_basis;
use crate::Error;
use crate::budget::Cost;
use crate::element::Element;
use crate::monomial::Monomial;
use crate::polynomial::Polynomial;
use crate::reduction::Reducers;
use crate::steps::Summand;
use crate::sum::{Domain, Sum};
use crate::workspace::Workspace;
use columns::Columns;
use guide::Guide;
use plan::{Candidate, Plan};

pub(super) struct Driven<R: Domain> {
    /// The old basis, sorted in the new order.
    old: Vec<Element<R>>,
    /// Monic, by degree.
    elements: Vec<Element<R>>,
    plan: Plan,
    columns: Columns,
    guide: Option<Guide>,
    /// The present degree, the position of its first element, and how many it lacks.
    degree: u64,
    first: usize,
    missing: usize,
    /// What is left to try in this degree, the next one last, and what the guide has passed over.
    candidates: Vec<Candidate>,
    passed: Vec<Candidate>,
    sum: Sum<R>,
}

impl<R: Domain> Change<R> for Driven<R> {
    fn advance(&mut self, ws: &mut Workspace<R>) -> Result<Progress<R>, Error> {
        let held = self.columns.bytes();
        if self.missing > 0 {
            self.try_next(ws)?;
            if self.missing == 0 {
                self.close_degree(ws)?;
            }
        } else if let Some(work) = self.plan.excess.advance() {
            ws.spend(work)?;
        } else if let Some((degree, missing)) = self.plan.excess.lowest() {
            // The evidence has no room for more.
            if degree > u32::MAX.into() {
                return Ok(Progress::Abandoned);
            }
            (self.degree, self.first) = (degree, self.elements.len());
            self.missing = missing as usize;
            self.columns.open(degree);
            self.candidates = self.plan.candidates(&mut ws.monomials, degree);
            self.passed.clear();
            ws.stats.pairs += self.candidates.len() as u64;
        } else {
            let mut reducers = Reducers::plain(&ws.monomials, &self.elements);
            let witnesses = self.elements.iter().map(|g| g.row).collect();
            let basis = reduced_basis(ws, &mut reducers)?;
            return Ok(Progress::Finished(basis, witnesses));
        }
        ws.budget.bytes = ws.budget.bytes + self.columns.bytes() - held;
        ws.spend(std::mem::take(&mut self.columns.work))?;
        Ok(Progress::Unfinished)
    }
}

impl<R: Domain> Driven<R> {
    /// From the reduced basis in a graded order. The workspace has the new order.
    pub(super) fn new(ws: &mut Workspace<R>, old: &[Element<R>]) -> Self {
        let leads: Vec<_> = old.iter().map(Element::lm).collect();
        Self {
            old: old.iter().map(|g| ws.sorted(g)).collect(),
            elements: Vec::new(),
            plan: Plan::new(&ws.monomials, &leads),
            columns: Columns::default(),
            guide: Guide::new(&*ws.ring),
            degree: 0,
            first: 0,
            missing: 0,
            candidates: Vec::new(),
            passed: Vec::new(),
            sum: Sum::default(),
        }
    }

    fn try_next(&mut self, ws: &mut Workspace<R>) -> Result<(), Error> {
        if self.candidates.is_empty() {
            // The prime has hidden an element.
            (self.candidates, self.guide) = (std::mem::take(&mut self.passed), None);
        }
        let candidate = (self.candidates.pop()).expect("the candidates span the degree");
        let one = ws.ring.one();
        let multiples = match candidate {
            Candidate::Old(k) => vec![(one, self.old[k].lm(), self.old[k].clone())],
            Candidate::Pair(pair, lcm) => {
                let context = (&mut ws.monomials, &mut ws.budget);
                if let Some(guide) = &mut self.guide
                    && self.candidates.len() >= self.missing
                    && guide.vanishes(context, &mut self.columns, (pair, lcm))?
                {
                    self.passed.push(candidate);
                    return Ok(());
                }
                let [f, g] = pair.map(|k| self.elements[k].clone());
                vec![(ws.ring.neg(&one), lcm, g), (one, lcm, f)]
            }
        };
        ws.stats.reductions += 1;
        match self.divide(ws, multiples, false)? {
            Some(g) => {
                self.missing -= 1;
                self.set(ws, self.elements.len(), g);
            }
            None => ws.stats.zero_reductions += 1,
        }
        Ok(())
    }

    fn set(&mut self, ws: &Workspace<R>, k: usize, g: Element<R>) {
        let value = g.value();
        (self.columns).set(&ws.monomials, k, &value.monomials, value.words());
        if k == self.elements.len() {
            self.guide = self.guide.take().and_then(|guide| guide.push(value));
            self.elements.push(g);
        } else {
            self.elements[k] = g;
        }
    }

    /// Reduces the elements of this degree by each other, which makes their coefficients short, and
    /// forms their pairs.
    fn close_degree(&mut self, ws: &mut Workspace<R>) -> Result<(), Error> {
        for k in (self.first..self.elements.len()).rev().skip(1) {
            let g = self.elements[k].clone();
            let mut tail = g.value().monomials[1..].iter();
            if tail.any(|&m| self.columns.find(&mut ws.monomials, m).is_some())
                && let Some(g) = self.divide(ws, vec![(ws.ring.one(), g.lm(), g)], true)?
            {
                self.set(ws, k, g);
            }
        }
        (self.guide.iter_mut()).for_each(|guide| guide.truncate(self.first));
        for g in &self.elements[self.first..] {
            self.guide = self.guide.take().and_then(|guide| guide.push(g.value()));
            let work = self.plan.push(&ws.monomials, g.lm(), self.degree);
            ws.spend(work + 10 * g.value().words())?;
        }
        Ok(())
    }

    /// The monic remainder, unless it is zero, of a sum of multiples. Each is given by a coefficient
    /// and its leading monomial.
    fn divide(
        &mut self,
        ws: &mut Workspace<R>,
        multiples: Vec<(R::Element, Monomial, Element<R>)>,
        tail_only: bool,
    ) -> Result<Option<Element<R>>, Error> {
        let (ring, monomials) = (&*ws.ring, &mut ws.monomials);
        let (mut cost, mut summands) = (Cost::default(), Vec::new());
        let (mut remainder, mut unit) = (Polynomial::default(), None);
        self.sum.renew(monomials);
        for (c, lead, g) in multiples {
            let multiplier = monomials.div(lead, g.lm());
            cost.count_multiple(ring, &c, g.value());
            (self.sum).add_multiple(ring, monomials, (&c, multiplier), (g.value(), 0));
            summands.push(Summand::new(c, multiplier, g.row));
        }
        while let Some((m, c)) = self.sum.pop(ring, monomials) {
            if ring.is_zero(&c) {
                continue;
            }
            cost.count_term(ring, &c);
            let stays = tail_only && remainder.is_zero();
            if let Some(shifted) = self.columns.find(monomials, m).filter(|_| !stays) {
                let (g, factor) = (&self.elements[shifted.element], ring.negated(c));
                cost.count_multiple(ring, &factor, g.value());
                (self.sum).add(ring, monomials, &factor, (g.value(), 1), &shifted.tail);
                let summand = Summand::new(factor, shifted.multiplier, g.row);
                cost.bytes += summand.bytes(ring);
                summands.push(summand);
                ws.budget.poll(&cost, monomials)?;
            } else if remainder.is_zero() && !ring.is_one(&c) {
                let inverse = ring.normalizing_unit(&c);
                if self.sum.scale(ring, &inverse) {
                    ring.scale_all(
                        &mut summands.iter_mut().map(|s| &mut s.coefficient),
                        &inverse,
                    );
                    remainder.push(m, ring.one());
                } else {
                    unit = Some(inverse);
                    remainder.push(m, c);
                }
            } else {
                remainder.push(m, c);
            }
        }
        if remainder.is_zero() {
            return ws.charge(&Cost { bytes: 0, ..cost }).map(|()| None);
        }
        if let Some(unit) = unit {
            let factors = summands.iter_mut().map(|s| &mut s.coefficient);
            ring.scale_all(&mut factors.chain(&mut remainder.coefficients), &unit);
        }
        ws.charge(&cost)?;
        let row = ws.record(summands);
        Ok(Some(ws.element(remainder, row)))
    }
}
