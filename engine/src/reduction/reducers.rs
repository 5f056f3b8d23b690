//! A growing set of reducers, and reduction by it.

use std::cmp::Ordering;

use grobcert_certificates::{ModuleOrder, Row};

use super::choices::Lookup;
use super::division::{Division, Pause};
use super::divisors::{Divisors, NO_LEVEL, Reducer, View};
use super::pipeline::Pipeline;
use crate::Error;
use crate::element::{Element, Multiple};
use crate::monomial::{Monomial, Monomials};
use crate::polynomial::Polynomial;
use crate::ring::Domain;
use crate::signature::{Signature, SignatureOrder};
use crate::steps::Summand;
use crate::sum::Addend;
use crate::workspace::Workspace;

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
    pub(crate) fn new(order: SignatureOrder) -> Self {
        Self {
            divisors: Divisors::new(order),
            pipeline: Pipeline::default(),
            highest: None,
            level: 0,
        }
    }

    /// Reducers without signatures.
    pub(crate) fn plain<'a>(
        monomials: &Monomials,
        elements: impl IntoIterator<Item = &'a Element<R>>,
    ) -> Self {
        let mut reducers = Self::new(SignatureOrder(ModuleOrder::Top));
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
        ws: &Workspace<R>,
        m: Monomial,
        bound: Option<Signature>,
    ) -> R::Element {
        let view = self.glance(&ws.monomials, bound);
        self.divisors.gcd_at((&ws.ring, &ws.monomials), m, &view)
    }

    /// The divisor of m whose leading coefficient divides those of all the others, if there is one.
    pub(crate) fn strong_at(&mut self, ws: &Workspace<R>, m: Monomial) -> Option<&Element<R>> {
        let view = self.glance(&ws.monomials, None);
        match self.divisors.lookup((&ws.ring, &ws.monomials), m, &view) {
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
        let mut division = match self.redeem(ws, multiples, how, &view)? {
            Some(division) => division,
            None => Box::new(Division::new(&*ws.ring, multiples, view)),
        };
        (division.tail_only, division.canonical) = (how.tail_only, how.canonical);
        self.find_lead(ws, &mut division)?;
        let (element, unit) = self.pipeline.conclude((ws, &mut self.divisors), division)?;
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
        let (f, view) = (ws.once(&Element::new(f, 0)), self.view(&ws.monomials, None));
        let mut division = Division::new(&*ws.ring, &[f], view);
        division.canonical = true;
        self.find_lead(ws, &mut division)?;
        (self.pipeline).advance(&mut ws.desk(&mut self.divisors), &mut division)?;
        ws.charge(&division.cost)?;
        // The first is f, which has no row.
        summands.extend(division.sheet.summands.into_iter().skip(1));
        Ok(division.sheet.remainder)
    }

    /// Goes on as far as the leading term, or to zero. G-polynomials are made as they are needed
    /// for that; they only reduce, and form no pairs.
    fn find_lead(
        &mut self,
        ws: &mut Workspace<R>,
        division: &mut Division<R>,
    ) -> Result<(), Error> {
        while division.sheet.remainder.is_zero() {
            let pause = (self.pipeline).advance(&mut ws.desk(&mut self.divisors), division)?;
            let Pause::Wants(low, high) = pause else {
                break;
            };
            let [low, high] = [low, high].map(|k| &self.divisors.reducers[k as usize]);
            let multiples = ws.g_polynomial(&low.element, &high.element);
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

    /// Whether another thread could start on a reduction that is not due yet.
    pub(crate) fn wants_forecast(&self, ws: &Workspace<R>) -> bool {
        self.pipeline.wants_forecast(ws)
    }

    /// Says that the regular reduction of these multiples is likely to be asked for.
    pub(crate) fn forecast(
        &mut self,
        ws: &mut Workspace<R>,
        multiples: Vec<Multiple<R>>,
        signature: Signature,
    ) {
        let view = self.glance(&ws.monomials, Some(signature));
        let division = Box::new(Division::new(&*ws.ring, &multiples, view));
        (self.pipeline).forecast((ws, &self.divisors), (signature, multiples), division);
    }

    /// A forecast of this reduction, if it has gone just as it would with the reducers of today.
    fn redeem(
        &mut self,
        ws: &mut Workspace<R>,
        multiples: &[Multiple<R>],
        how: Reduction,
        view: &View,
    ) -> Result<Option<Box<Division<R>>>, Error> {
        let Some(signature) = how.bound.filter(|_| !how.tail_only && !how.canonical) else {
            return Ok(None);
        };
        let desk = &mut ws.desk(&mut self.divisors);
        let Some(mut division) = self.pipeline.redeem(desk, signature, multiples)? else {
            return Ok(None);
        };
        let (ring, monomials) = (&*ws.ring, &ws.monomials);
        let newer = &self.divisors.reducers[division.view.reducers as usize..];
        let leads: Vec<Monomial> = newer.iter().map(|new| new.element.lm()).collect();
        let stands = |(m, lookup): (Monomial, Lookup)| {
            !leads.iter().any(|&lead| monomials.divides(lead, m))
                || self.divisors.lookup((ring, monomials), m, view) == lookup
        };
        division.view = *view;
        let valid = division.trail.take().into_iter().flatten().all(stands);
        if !valid {
            division.abandon(&mut ws.desk(&mut self.divisors));
            return Ok(None);
        }
        Ok(Some(division))
    }
}

impl<R: Domain> Workspace<R> {
    /// The combination of f and g whose leading term is gcd(lc f, lc g)·lcm(lm f, lm g).
    pub(crate) fn g_polynomial(&mut self, f: &Element<R>, g: &Element<R>) -> [Multiple<R>; 2] {
        let lcm = self.monomials.lcm(f.lm(), g.lm());
        let (u, v) = self.ring.bezout(f.lc(), g.lc());
        [self.lifted(u, f, lcm), self.lifted(v, g, lcm)]
    }
}
