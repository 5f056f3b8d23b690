//! Euclidean reduction of every term, from the top down. It can pause and be resumed.

use std::mem::replace;

use super::buffers::Buffers;
use super::choices::Lookup;
use super::divisors::{Divisors, View};
use crate::Error;
use crate::budget::{Budget, Cost};
use crate::element::{Element, Multiple};
use crate::modulus::Modulus;
use crate::monomial::{Monomial, Monomials};
use crate::polynomial::Polynomial;
use crate::signature::Signature;
use crate::steps::Summand;
use crate::sum::{Addend, Domain, Sum};

/// The work between two pauses. A division that follows another is behind by at least this.
const QUANTUM: u64 = if super::MINIATURE { 400 } else { 40_000 };

/// Which reduction to make.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reduction {
    /// Regular s-reduction: only multiples with signatures below this one are subtracted.
    pub(crate) bound: Option<Signature>,
    /// Leaves the leading term as it is.
    pub(crate) tail_only: bool,
    /// Takes the remainders of the unique form rather than the least ones.
    pub(crate) canonical: bool,
}

impl Reduction {
    pub(crate) fn regular(signature: Signature) -> Self {
        Self {
            bound: Some(signature),
            ..Self::default()
        }
    }
}

/// Holds the multiples that a division has yet to add to its sum: those that it starts from, and those
/// of elements whose values are not known yet.
pub(super) trait Backlog<R: Domain> {
    fn is_empty(&self) -> bool;

    /// Takes on a multiple, but for so many of its first terms.
    fn push(&mut self, multiple: Multiple<R>, skipped: usize);

    /// Multiplies what it has yet to add by a unit.
    fn scale(&mut self, ring: &R, unit: &R::Element);

    /// Adds to the sum until its highest term is final. Returns false if that has to wait.
    fn supply(
        &mut self,
        ring: &R,
        monomials: &mut Monomials,
        sum: &mut Sum<R>,
        cost: &mut Cost,
    ) -> bool;
}

/// What a division borrows from whoever resumes it.
pub(super) struct Context<'a, R: Domain> {
    pub(super) ring: &'a R,
    pub(super) monomials: &'a mut Monomials,
    pub(super) divisors: &'a mut Divisors<R>,
    pub(super) spare: &'a mut Vec<Buffers<R>>,
    pub(super) budget: &'a Budget,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pause {
    /// It has done a quantum of work.
    Rested,
    /// Its backlog has to wait.
    Starved,
    /// It needs the G-polynomial of these reducers, and the view that has it.
    Wants(u32, u32),
    /// It has just found the leading term.
    Lead,
    Done,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    /// It takes its buffers from the context where it starts, and leaves them to that where it ends.
    Fresh,
    Started,
    Ended,
}

/// The element that a division is making, and the unit that its terms and summands are multiplied by.
struct Product<R: Domain> {
    element: Element<R>,
    unit: R::Element,
    /// Whether it is a unit only modulo n. Then the summands stay, and the rescaling is a second step.
    modular: bool,
    /// How many terms have been multiplied.
    scaled: usize,
}

pub(super) struct Division<R: Domain, B> {
    pub(super) view: View,
    pub(super) how: Reduction,
    pub(super) modulus: Option<Modulus<R>>,
    /// The multiples of n that the second step adds, if there is one, and last the unit times the first.
    pub(super) rescaling: Vec<Summand<R>>,
    /// If kept, every lookup that has been acted on.
    pub(super) trail: Option<Vec<(Monomial, Lookup)>>,
    stage: Stage,
    pub(super) buffers: Buffers<R>,
    backlog: B,
    /// The term that waits for a G-polynomial.
    held: Option<(Monomial, R::Element)>,
    /// The last monomial that was taken from the sum.
    frontier: Monomial,
    pub(super) cost: Cost,
    product: Option<Product<R>>,
}

impl<R: Domain, B: Backlog<R>> Division<R, B> {
    /// The division of the sum of the multiples.
    pub(super) fn new(
        ring: &R,
        multiples: &[Multiple<R>],
        how: Reduction,
        view: View,
        backlog: B,
    ) -> Self {
        let mut division = Self {
            view,
            how,
            modulus: None,
            rescaling: Vec::new(),
            trail: None,
            stage: Stage::Fresh,
            buffers: Buffers::default(),
            backlog,
            held: None,
            frontier: Monomial::ONE,
            cost: Cost::default(),
            product: None,
        };
        for multiple in multiples.iter().filter(|f| !ring.is_zero(&f.coefficient)) {
            let term = (multiple.coefficient.clone(), multiple.monomial);
            division.backlog.push(multiple.clone(), 0);
            division.record(ring, term, multiple.element.row);
        }
        division
    }

    /// Once the leading term is found: the element that the remainder will become, with that term's
    /// coefficient in unit normal form, and the unit for that. Its steps are to start at `row`.
    pub(super) fn promise(&mut self, ring: &R, row: usize) -> (Element<R>, R::Element) {
        let lead = self.buffers.remainder.terms().next();
        let modular = (self.modulus.as_ref().zip(lead)).and_then(|(n, (m, lc))| {
            let unit = n.normalizing_unit(ring, lc)?;
            Some(((m, n.residue(ring, &ring.mul(lc, &unit))), unit))
        });
        let (element, unit, modular) = if let Some((lead, unit)) = modular {
            (Element::pending(Some(lead), row + 1), unit, true)
        } else {
            let unit = lead.map_or_else(|| ring.one(), |(_, lc)| ring.normalizing_unit(lc));
            let lead = lead.map(|(m, lc)| (m, ring.mul(lc, &unit)));
            (Element::pending(lead, row), unit, false)
        };
        self.trail = None;
        let is_scaled = !modular && !ring.is_one(&unit) && self.scale_at_once(ring, &unit);
        self.product = Some(Product {
            element: element.clone(),
            unit: if is_scaled { ring.one() } else { unit.clone() },
            modular,
            scaled: 0,
        });
        (element, unit)
    }

    /// Multiplies the whole division by the unit, if the sum gains by that.
    fn scale_at_once(&mut self, ring: &R, unit: &R::Element) -> bool {
        let is_scaled = self.buffers.sum.scale(ring, unit);
        if is_scaled {
            self.backlog.scale(ring, unit);
            let terms = &mut self.buffers.remainder.coefficients;
            terms.iter_mut().for_each(|c| ring.scale(c, unit));
            let summands = self.buffers.summands.iter_mut();
            ring.scale_all(&mut summands.map(|s| &mut s.coefficient), unit);
        }
        is_scaled
    }

    /// The terms of the promised element so far, and the monomial that all further ones lie below.
    pub(super) fn progress(&mut self, ring: &R) -> (&Polynomial<R>, Monomial) {
        self.scale_terms(ring);
        (&self.buffers.remainder, self.frontier)
    }

    pub(super) fn is_fresh(&self) -> bool {
        self.stage == Stage::Fresh
    }

    pub(super) fn resume(&mut self, context: &mut Context<'_, R>) -> Result<Pause, Error> {
        if self.is_fresh() {
            let mut buffers = context.spare.pop().unwrap_or_default();
            buffers.sum.renew(context.monomials);
            buffers.summands.append(&mut self.buffers.summands);
            (self.buffers, self.stage) = (buffers, Stage::Started);
        }
        let pause = self.divide(context);
        context.budget.poll(&self.cost, context.monomials)?;
        if pause == Pause::Done {
            if replace(&mut self.stage, Stage::Ended) == Stage::Started {
                context.spare.push(self.buffers.vacate());
            }
            self.deliver(context.ring);
        }
        Ok(pause)
    }

    /// Gives up, and leaves the buffers to this context.
    pub(super) fn abandon(mut self, context: &mut Context<'_, R>) {
        if self.stage == Stage::Started {
            context.monomials.catch_up();
            while self
                .buffers
                .sum
                .pop(context.ring, context.monomials)
                .is_some()
            {}
            context.spare.push(self.buffers.vacate());
        }
    }

    fn divide(&mut self, context: &mut Context<'_, R>) -> Pause {
        let (ring, end) = (context.ring, self.cost.work + QUANTUM);
        // They change in place, since a coefficient that has just been made is slow to copy.
        let (mut coefficient, mut factor) = (ring.zero(), ring.zero());
        while self.cost.work < end {
            let (m, is_there) = if self.held.is_some() {
                let m;
                (m, coefficient) = self.held.take().expect("a term is held");
                (m, true)
            } else if !self.backlog.is_empty()
                && !self.backlog.supply(
                    ring,
                    context.monomials,
                    &mut self.buffers.sum,
                    &mut self.cost,
                )
            {
                return Pause::Starved;
            } else if let Some(term) =
                self.buffers
                    .sum
                    .pop_into(ring, context.monomials, &mut coefficient)
            {
                term
            } else {
                return Pause::Done;
            };
            self.frontier = m;
            if !is_there {
                continue;
            }
            let leading = self.buffers.remainder.is_zero();
            // A leading constant is left to the reducers, since it may be n itself.
            if let Some(n) = &self.modulus
                && !(leading && (self.how.tail_only || m == Monomial::ONE))
            {
                self.cost.work += 30;
                self.cost.bytes +=
                    n.reduce(ring, (m, &mut coefficient), &mut self.buffers.summands);
                if ring.is_zero(&coefficient) {
                    continue;
                }
            }
            let lookup = match leading && self.how.tail_only {
                true => Lookup::Irreducible,
                false => context
                    .divisors
                    .lookup((ring, context.monomials), m, &self.view),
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
                    let lc = |&reducer: &u32| &context.divisors.standings.lcs[reducer as usize];
                    Some(std::cmp::min_by(low, high, |a, b| {
                        ring.compare_size(lc(a), lc(b))
                    }))
                }
            };
            if let Some(trail) = &mut self.trail {
                trail.push((m, lookup));
            }
            self.cost.count_term(ring, &coefficient);
            if let Some(reducer) = reducer {
                self.subtract(context, reducer, m, [&mut coefficient, &mut factor]);
                if ring.is_zero(&coefficient) {
                    continue;
                }
            }
            self.buffers
                .remainder
                .push(m, replace(&mut coefficient, ring.zero()));
            if leading {
                return Pause::Lead;
            }
        }
        Pause::Rested
    }

    /// Divides a term by a reducer, and leaves the remainder of its coefficient. `factor` only lends
    /// its place.
    #[inline(always)]
    fn subtract(
        &mut self,
        context: &mut Context<'_, R>,
        reducer: u32,
        m: Monomial,
        [coefficient, factor]: [&mut R::Element; 2],
    ) {
        let (ring, lc) = (
            context.ring,
            &context.divisors.standings.lcs[reducer as usize],
        );
        if !ring.is_one(lc) {
            self.cost.work += (ring.words(lc) * ring.words(coefficient)) as u64;
        }
        ring.eliminate([coefficient, factor], lc, self.how.canonical);
        if ring.is_zero(factor) {
            return;
        }
        let (element, shifted) = context.divisors.shifted(context.monomials, reducer, m);
        let multiplier = if let Some(shifted) = shifted {
            self.cost.count_multiple(ring, factor, shifted.value);
            (self.buffers.sum).add(
                ring,
                context.monomials,
                factor,
                (shifted.value, 1),
                shifted.tail,
            );
            shifted.multiplier
        } else {
            let multiplier = context.monomials.div(m, element.lm());
            let multiple = Multiple {
                coefficient: factor.clone(),
                monomial: multiplier,
                element: element.clone(),
            };
            self.backlog.push(multiple, 1);
            multiplier
        };
        self.record(
            ring,
            (replace(factor, ring.zero()), multiplier),
            element.row,
        );
    }

    #[inline(always)]
    fn record(&mut self, ring: &R, (coefficient, monomial): (R::Element, Monomial), row: usize) {
        let summand = Summand::new(coefficient, monomial, row);
        self.cost.bytes += summand.bytes(ring);
        self.buffers.summands.push(summand);
    }

    fn scale_terms(&mut self, ring: &R) {
        let Some(product) = &mut self.product else {
            return;
        };
        let (f, unit) = (&mut self.buffers.remainder, &product.unit);
        let first = replace(&mut product.scaled, f.len());
        if let Some(n) = self.modulus.as_ref().filter(|_| product.modular) {
            self.cost.bytes += n.scale(ring, (f, first), unit, &mut self.rescaling);
        } else if !ring.is_one(unit) {
            let terms = &mut f.coefficients[first..];
            terms.iter_mut().for_each(|c| ring.scale(c, unit));
        }
    }

    /// Completes the promised element, if there is one.
    fn deliver(&mut self, ring: &R) {
        self.scale_terms(ring);
        let Some(Product {
            element,
            unit,
            modular,
            ..
        }) = self.product.take()
        else {
            return;
        };
        let value = Addend::new(ring, std::mem::take(&mut self.buffers.remainder));
        self.cost.bytes += value.bytes();
        element.complete(value);
        if modular {
            self.rescaling
                .push(Summand::new(unit, Monomial::ONE, element.row - 1));
        } else if !ring.is_one(&unit) {
            let factors = self.buffers.summands.iter_mut().map(|s| &mut s.coefficient);
            factors.for_each(|c| ring.scale(c, &unit));
        }
    }
}
