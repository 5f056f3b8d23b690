//! The reducers, and for each monomial which of them to use.

use std::cmp::Ordering;

use crate::monomial::{Mask, Monomial, Monomials};
use crate::ring::Domain;
use crate::signature::{Ratio, Signature, SignatureOrder};
use crate::steps::Element;
use crate::workspace::Workspace;

/// The most monomials kept in cached multiples.
const CACHE_LIMIT: usize = 1 << 26;

pub(super) struct Reducer<R: Domain> {
    pub(super) element: Element<R>,
    /// An upper bound of the signature; `None` for a reducer that is always allowed.
    pub(super) ratio: Option<Ratio>,
}

/// A divisor that improves on all divisors with smaller ratios.
struct Choice<R: Domain> {
    reducer: u32,
    /// The gcd of the leading coefficients up to here, if the reducer's own is not that.
    gcd: Option<R::Element>,
}

/// The tail of a reducer's multiple.
pub(super) struct Shifted {
    reducer: u32,
    pub(super) multiplier: Monomial,
    pub(super) tail: Box<[Monomial]>,
}

/// What is known about one monomial.
struct Column<R: Domain> {
    /// How many reducers have been looked at.
    seen: u32,
    /// By ascending ratio, so that a bound on the signature allows a prefix, of which the last is best.
    choices: Vec<Choice<R>>,
    shifted: Option<Shifted>,
}

pub(super) enum Lookup {
    Irreducible,
    /// This reducer's leading coefficient divides those of all allowed divisors.
    Best(usize),
    /// No reducer is best until the G-polynomial of these two joins them. The second has the
    /// larger ratio.
    Incomplete(usize, usize),
}

/// Elements with leading coefficients in unit normal form.
pub(crate) struct Reducers<R: Domain> {
    order: SignatureOrder,
    pub(super) reducers: Vec<Reducer<R>>,
    leads: Vec<(Mask, Monomial)>,
    columns: Vec<Column<R>>,
    cached: usize,
    /// How many reductions of G-polynomials are under way, one inside the other.
    pub(super) depth: usize,
}

impl<R: Domain> Reducers<R> {
    pub(crate) fn new(order: SignatureOrder) -> Self {
        Self { order, reducers: Vec::new(), leads: Vec::new(), columns: Vec::new(), cached: 0, depth: 0 }
    }

    /// Reducers without signatures.
    pub(crate) fn plain<'a>(monomials: &Monomials, elements: impl IntoIterator<Item = &'a Element<R>>) -> Self {
        let mut reducers = Self::new(SignatureOrder(grobcert_certificates::ModuleOrder::Top));
        for element in elements {
            reducers.insert(monomials, element.clone(), None);
        }
        reducers
    }

    pub(crate) fn elements(&self) -> impl Iterator<Item = &Element<R>> {
        self.reducers.iter().map(|reducer| &reducer.element)
    }

    pub(crate) fn insert(&mut self, monomials: &Monomials, element: Element<R>, signature: Option<Signature>) {
        let lead = element.lm();
        self.leads.push((monomials.mask(lead), lead));
        self.reducers.push(Reducer { element, ratio: signature.map(|signature| Ratio { signature, lead }) });
    }

    /// The gcd of the leading coefficients of the divisors of m whose multiples there have
    /// signatures below `bound`; zero if there is none.
    pub(crate) fn gcd_at(&mut self, ws: &mut Workspace<R>, m: Monomial, bound: Option<Signature>) -> R::Element {
        let allowed = self.allowed(ws, m, bound);
        let last = self.columns[m.index()].choices[..allowed].last();
        last.map_or_else(|| ws.ring.zero(), |choice| self.gcd(choice).clone())
    }

    /// The divisor of m whose leading coefficient divides those of all the others, if there is one.
    pub(crate) fn strong_at(&mut self, ws: &mut Workspace<R>, m: Monomial) -> Option<&Element<R>> {
        match self.lookup(ws, m, None) {
            Lookup::Best(reducer) => Some(&self.reducers[reducer].element),
            _ => None,
        }
    }

    pub(super) fn lookup(&mut self, ws: &mut Workspace<R>, m: Monomial, bound: Option<Signature>) -> Lookup {
        let allowed = self.allowed(ws, m, bound);
        let choices = &self.columns[m.index()].choices[..allowed];
        let reducer = |k: usize| choices[k].reducer as usize;
        match choices.iter().rposition(|choice| choice.gcd.is_none()) {
            None => Lookup::Irreducible,
            Some(k) if k + 1 == allowed => Lookup::Best(reducer(k)),
            Some(k) => Lookup::Incomplete(reducer(k), reducer(k + 1)),
        }
    }

    /// A reducer and its multiple with leading monomial m, which has been looked up.
    pub(super) fn shifted(&mut self, ws: &mut Workspace<R>, reducer: usize, m: Monomial) -> (&Element<R>, &Shifted) {
        if self.cached > CACHE_LIMIT {
            self.columns.iter_mut().for_each(|column| column.shifted = None);
            self.cached = 0;
        }
        let element = &self.reducers[reducer].element;
        let slot = &mut self.columns[m.index()].shifted;
        if let Some(stale) = slot.take_if(|shifted| shifted.reducer as usize != reducer) {
            self.cached -= stale.tail.len();
        }
        let shifted = slot.get_or_insert_with(|| {
            let multiplier = ws.monomials.div(m, element.lm());
            let tail = &element.value.monomials[1..];
            self.cached += tail.len();
            ws.budget.work += 10 * tail.len() as u64;
            let tail = tail.iter().map(|&m| ws.monomials.mul(multiplier, m)).collect();
            Shifted { reducer: reducer as u32, multiplier, tail }
        });
        (element, shifted)
    }

    /// How many of the choices at m the bound allows.
    fn allowed(&mut self, ws: &mut Workspace<R>, m: Monomial, bound: Option<Signature>) -> usize {
        if self.columns.len() <= m.index() {
            let empty = || Column { seen: 0, choices: Vec::new(), shifted: None };
            self.columns.resize_with(ws.monomials.len(), empty);
        }
        if (self.columns[m.index()].seen as usize) < self.leads.len() {
            self.update(ws, m);
        }
        let choices = &self.columns[m.index()].choices;
        let Some(signature) = bound else {
            return choices.len();
        };
        let bound = Some(Ratio { signature, lead: m });
        let below = |choice: &Choice<R>| self.cmp(&ws.monomials, self.ratio(choice.reducer), bound).is_lt();
        choices.iter().rposition(below).map_or(0, |last| last + 1)
    }

    fn update(&mut self, ws: &mut Workspace<R>, m: Monomial) {
        let column = &mut self.columns[m.index()];
        let seen = std::mem::replace(&mut column.seen, self.leads.len() as u32);
        let mut choices = std::mem::take(&mut column.choices);
        let mask = ws.monomials.mask(m);
        ws.budget.work += (self.leads.len() - seen as usize) as u64;
        for (reducer, &(lead_mask, lead)) in (seen..).zip(&self.leads[seen as usize..]) {
            if !lead_mask.may_divide(mask) || !ws.monomials.divides(lead, m) {
                continue;
            }
            ws.budget.work += 40;
            let ratio = self.ratio(reducer);
            let at = choices.partition_point(|c| self.cmp(&ws.monomials, self.ratio(c.reducer), ratio).is_lt());
            if let Some(choice) = self.improvement(&ws.ring, choices[..at].last(), reducer) {
                let later = choices.split_off(at);
                choices.push(choice);
                for Choice { reducer, .. } in later {
                    choices.extend(self.improvement(&ws.ring, choices.last(), reducer));
                }
            }
        }
        self.columns[m.index()].choices = choices;
    }

    /// The choice of this reducer after `previous`, if it is better.
    fn improvement(&self, ring: &R, previous: Option<&Choice<R>>, reducer: u32) -> Option<Choice<R>> {
        let Some(previous) = previous else {
            return Some(Choice { reducer, gcd: None });
        };
        let (element, gcd) = (&self.reducers[reducer as usize].element, self.gcd(previous));
        let gcd = if element.lc() == gcd {
            let rival = &self.reducers[previous.reducer as usize].element;
            let better = match crate::knob("PREF", 0) {
                0 => element.value.words() < rival.value.words(),
                1 => reducer > previous.reducer,
                2 => false,
                3 => true,
                _ => element.value.len() < rival.value.len(),
            };
            (previous.gcd.is_some() || better).then_some(None)?
        } else if ring.divides(gcd, element.lc()) {
            return None;
        } else {
            (!ring.divides(element.lc(), gcd)).then(|| ring.gcd(gcd, element.lc()))
        };
        Some(Choice { reducer, gcd })
    }

    fn gcd<'a>(&'a self, choice: &'a Choice<R>) -> &'a R::Element {
        choice.gcd.as_ref().unwrap_or_else(|| self.reducers[choice.reducer as usize].element.lc())
    }

    #[inline]
    fn ratio(&self, reducer: u32) -> Option<Ratio> {
        self.reducers[reducer as usize].ratio
    }

    #[inline]
    fn cmp(&self, monomials: &Monomials, a: Option<Ratio>, b: Option<Ratio>) -> Ordering {
        match (a, b) {
            (Some(a), Some(b)) => self.order.cmp_ratios(monomials, a, b),
            _ => a.is_some().cmp(&b.is_some()),
        }
    }
}
