//! A growing set of reducers, and reduction by it.

use std::cmp::Ordering;

use grobcert_certificates::{ModuleOrder, Row};

use super::choices::Lookup;
use super::division::{Pause, Reduction};
use super::divisors::{Divisors, NO_LEVEL, Reducer, View};
use super::parallel::{Division, Pipeline};
use crate::Error;
use crate::element::{Element, Multiple};
use crate::monomial::{Monomial, Monomials};
use crate::polynomial::Polynomial;
use crate::signature::{Signature, SignatureOrder};
use crate::steps::Summand;
use crate::sum::{Addend, Domain};
use crate::workspace::Workspace;

pub(crate) struct Reduced<R: Domain> {
    /// Zero, or with its leading coefficient in unit normal form. Its value and its step are there
    /// once the reducers have settled it.
    pub(crate) element: Element<R>,
    /// The unit that it was multiplied by for that. The signature's coefficient takes it too.
    pub(crate) unit: R::Element,
}

/// Elements with leading coefficients in unit normal form.
pub(crate) struct Reducers<R: Domain> {
    divisors: Divisors<R>,
    pipeline: Pipeline<R>,
    /// The highest bound so far, which nearly always is the present one, and its number.
    highest: Option<Signature>,
    level: u32,
}

impl<R: Domain> Reducers<R> {
    pub(crate) fn new(order: SignatureOrder, threads: usize) -> Self {
        Self {
            divisors: Divisors::new(order),
            pipeline: Pipeline::new(threads),
            highest: None,
            level: 0,
        }
    }

    /// Reducers without signatures.
    pub(crate) fn plain<'a>(
        monomials: &Monomials,
        elements: impl IntoIterator<Item = &'a Element<R>>,
    ) -> Self {
        let mut reducers = Self::new(SignatureOrder::new(ModuleOrder::Top), 1);
        for element in elements {
            reducers.insert(monomials, element.clone(), None);
        }
        reducers
    }

    pub(crate) fn elements(&self) -> impl Iterator<Item = &Element<R>> {
        (self.divisors.reducers.iter()).map(|reducer| &reducer.element)
    }

    pub(crate) fn insert(
        &mut self,
        monomials: &Monomials,
        element: Element<R>,
        signature: Option<Signature>,
    ) {
        let reducer = Reducer { element, signature };
        self.pipeline.announce(&reducer);
        self.divisors.insert(monomials, reducer);
    }

    /// Completes every element that has been returned.
    pub(crate) fn settle(&mut self, ws: &mut Workspace<R>) -> Result<(), Error> {
        self.pipeline.settle(ws, &mut self.divisors)
    }

    /// Elements are settled in the order in which they were made, at the latest once a few more follow.
    pub(crate) fn is_settled(&self, row: Row) -> bool {
        self.pipeline.is_settled(row)
    }

    /// The view for the present reduction, whose bound may open a level.
    fn view(&mut self, monomials: &Monomials, bound: Option<Signature>) -> View {
        if bound.is_some()
            && self.glance(monomials, bound).to == NO_LEVEL
            && self.level + 1 < NO_LEVEL
        {
            (self.highest, self.level) = (bound, self.level + 1);
        }
        self.glance(monomials, bound)
    }

    fn glance(&self, monomials: &Monomials, bound: Option<Signature>) -> View {
        let order = self.divisors.order;
        let against = |bound| {
            self.highest
                .map(|highest| order.cmp(monomials, bound, highest))
        };
        let (from, to) = match bound.map(against) {
            None => (NO_LEVEL, NO_LEVEL),
            Some(Some(Ordering::Less)) => (0, self.level),
            Some(Some(Ordering::Equal)) => (self.level, self.level),
            Some(_) => (self.level, NO_LEVEL),
        };
        View {
            reducers: self.divisors.reducers.len() as u32,
            bound,
            from,
            to,
        }
    }

    /// The gcd of the leading coefficients of the divisors of m whose multiples there have
    /// signatures below `bound`; zero if there is none.
    pub(crate) fn gcd_at(
        &mut self,
        ring: &R,
        monomials: &Monomials,
        m: Monomial,
        bound: Option<Signature>,
    ) -> R::Element {
        let view = self.glance(monomials, bound);
        self.divisors.gcd_at((ring, monomials), m, &view)
    }

    /// The divisor of m whose leading coefficient divides those of all the others, if there is one.
    pub(crate) fn strong_at(
        &mut self,
        ring: &R,
        monomials: &Monomials,
        m: Monomial,
    ) -> Option<&Element<R>> {
        let view = self.glance(monomials, None);
        match self.divisors.lookup((ring, monomials), m, &view) {
            Lookup::Best(reducer) => Some(&self.divisors.reducers[reducer as usize].element),
            _ => None,
        }
    }

    /// Reduces a sum of multiples and records the result's step. The leading term is reduced in
    /// full, and so is the tail if the reducers are a strong basis below it.
    pub(crate) fn reduce(
        &mut self,
        ws: &mut Workspace<R>,
        multiples: &[Multiple<R>],
        how: Reduction,
    ) -> Result<Reduced<R>, Error> {
        let view = self.view(&ws.monomials, how.bound);
        let mut division = (self.pipeline).begin(ws, &mut self.divisors, multiples, how, view)?;
        self.find_lead(ws, &mut division)?;
        let (element, unit) = self.pipeline.conclude(ws, &mut self.divisors, division)?;
        Ok(Reduced { element, unit })
    }

    /// What is left of f after adding multiples of the reducers, which go to `summands`. It has
    /// canonical remainders.
    pub(crate) fn remainder(
        &mut self,
        ws: &mut Workspace<R>,
        f: Addend<R>,
        summands: &mut Vec<Summand<R>>,
    ) -> Result<Polynomial<R>, Error> {
        let (f, view) = (
            Element::new(f, 0).once(&ws.ring),
            self.view(&ws.monomials, None),
        );
        let how = Reduction {
            canonical: true,
            ..Reduction::default()
        };
        let mut division = (self.pipeline).begin(ws, &mut self.divisors, &[f], how, view)?;
        self.find_lead(ws, &mut division)?;
        (self.pipeline).advance(ws, &mut self.divisors, &mut division)?;
        ws.charge(&division.cost)?;
        // The first is f, which has no row.
        summands.extend(division.buffers.summands.into_iter().skip(1));
        Ok(division.buffers.remainder)
    }

    /// Goes on as far as the leading term, or to zero. G-polynomials are made as they are needed
    /// for that; they only reduce, and form no pairs.
    fn find_lead(
        &mut self,
        ws: &mut Workspace<R>,
        division: &mut Division<R>,
    ) -> Result<(), Error> {
        while division.buffers.remainder.is_zero() {
            let pause = (self.pipeline).advance(ws, &mut self.divisors, division)?;
            let Pause::Wants(low, high) = pause else {
                break;
            };
            let [low, high] = [low, high].map(|k| &self.divisors.reducers[k as usize]);
            let multiples = g_polynomial(&*ws.ring, &mut ws.monomials, &low.element, &high.element);
            let bound = (high.signature).map(|s| s.times(multiples[1].monomial, &mut ws.monomials));
            let how = Reduction {
                bound,
                tail_only: true,
                canonical: false,
            };
            let reduced = self.reduce(ws, &multiples, how)?;
            self.insert(&ws.monomials, reduced.element, bound);
            division.view.reducers = self.divisors.reducers.len() as u32;
        }
        Ok(())
    }

    /// Whether a [`Self::hint`] would be of use now.
    pub(crate) fn wants_hint(&self, ws: &Workspace<R>) -> bool {
        self.pipeline.wants_forecast(ws)
    }

    /// Says that the regular reduction of these multiples is likely to be asked for. This changes
    /// nothing but the time that it then takes.
    pub(crate) fn hint(
        &mut self,
        ws: &mut Workspace<R>,
        multiples: Vec<Multiple<R>>,
        signature: Signature,
    ) {
        let view = self.glance(&ws.monomials, Some(signature));
        (self.pipeline).forecast(ws, &self.divisors, multiples, signature, view);
    }
}

/// The combination of f and g whose leading term is gcd(lc f, lc g)·lcm(lm f, lm g).
fn g_polynomial<R: Domain>(
    ring: &R,
    monomials: &mut Monomials,
    f: &Element<R>,
    g: &Element<R>,
) -> [Multiple<R>; 2] {
    let lcm = monomials.lcm(f.lm(), g.lm());
    let (u, v) = ring.bezout(f.lc(), g.lc());
    [f.lifted(monomials, u, lcm), g.lifted(monomials, v, lcm)]
}
