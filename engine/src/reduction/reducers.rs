//! The reducers, and for each monomial which of them to use.

use std::sync::Arc;

use grobcert_certificates::ModuleOrder;
use smallvec::SmallVec;

use crate::monomial::{Mask, Monomial, Monomials};
use crate::ring::Domain;
use crate::signature::{Ratio, Signature, SignatureOrder};
use crate::steps::Element;
use crate::workspace::Workspace;

/// The most monomials kept in cached multiples.
const CACHE_LIMIT: usize = 1 << 26;

pub(super) struct Reducer<R: Domain> {
    pub(super) element: Element<R>,
    /// With an upper bound of the signature; `None` for a reducer that is always allowed.
    pub(super) ratio: Option<Ratio>,
    /// The leading coefficient and the size, close at hand.
    lc: R::Element,
    words: usize,
}

/// A divisor that improves on all divisors with smaller ratios.
struct Choice<R: Domain> {
    reducer: u32,
    /// The gcd of the leading coefficients up to here, if the reducer's own is not that.
    gcd: Option<Box<R::Element>>,
}

type Choices<R> = SmallVec<[Choice<R>; 1]>;

/// The tail of a reducer's multiple.
pub(super) struct Shifted {
    reducer: u32,
    pub(super) multiplier: Monomial,
    pub(super) tail: Arc<[Monomial]>,
}

/// What is known about one monomial.
struct Column<R: Domain> {
    /// How many reducers have been looked at.
    seen: u32,
    /// Whether some bound has allowed all the choices. Then the highest bound so far does.
    all_allowed: bool,
    /// By ascending ratio, so that a bound on the signature allows a prefix, of which the last is best.
    choices: Choices<R>,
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
    leads: Vec<Monomial>,
    /// For each bit of a mask, the set of reducers whose leading monomials have it, 64 to a word.
    with_bit: Vec<[u64; Mask::BITS]>,
    /// The reducers by ascending ratio, among equals the newest first; and the place of each.
    ascending: Vec<u32>,
    ranks: Vec<u32>,
    columns: Vec<Column<R>>,
    cached: usize,
    /// The highest bound so far, which nearly always is the present one.
    highest: Option<Signature>,
    /// How many reductions of G-polynomials are under way, one inside the other.
    pub(super) depth: usize,
}

impl<R: Domain> Reducers<R> {
    pub(crate) fn new(order: SignatureOrder) -> Self {
        Self {
            order,
            reducers: Vec::new(),
            leads: Vec::new(),
            with_bit: Vec::new(),
            ascending: Vec::new(),
            ranks: Vec::new(),
            columns: Vec::new(),
            cached: 0,
            highest: None,
            depth: 0,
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
        self.reducers.iter().map(|reducer| &reducer.element)
    }

    pub(crate) fn insert(
        &mut self,
        monomials: &Monomials,
        element: Element<R>,
        signature: Option<Signature>,
    ) {
        let (new, lead) = (self.reducers.len(), element.lm());
        let ratio = signature.map(|signature| Ratio { signature, lead });
        let rank = ratio.map_or(0, |ratio| {
            self.ascending
                .partition_point(|&old| self.below(monomials, old, ratio))
        });
        self.ascending.insert(rank, new as u32);
        self.ranks
            .iter_mut()
            .for_each(|old| *old += u32::from(*old >= rank as u32));
        self.ranks.push(rank as u32);
        self.with_bit.resize(new / 64 + 1, [0; Mask::BITS]);
        monomials
            .mask(lead)
            .bits()
            .for_each(|bit| self.with_bit[new / 64][bit] |= 1 << (new % 64));
        self.leads.push(lead);
        self.reducers.push(Reducer {
            lc: element.lc().clone(),
            words: element.value.words(),
            element,
            ratio,
        });
    }

    /// The gcd of the leading coefficients of the divisors of m whose multiples there have
    /// signatures below `bound`; zero if there is none.
    pub(crate) fn gcd_at(
        &mut self,
        ws: &mut Workspace<R>,
        m: Monomial,
        bound: Option<Signature>,
    ) -> R::Element {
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

    #[inline]
    pub(super) fn lookup(
        &mut self,
        ws: &mut Workspace<R>,
        m: Monomial,
        bound: Option<Signature>,
    ) -> Lookup {
        let allowed = self.allowed(ws, m, bound);
        let choices = &self.columns[m.index()].choices[..allowed];
        let reducer = |k: usize| choices[k].reducer as usize;
        match choices.iter().rposition(|choice| choice.gcd.is_none()) {
            None => Lookup::Irreducible,
            Some(k) if k + 1 == allowed => Lookup::Best(reducer(k)),
            Some(k) => Lookup::Incomplete(reducer(k), reducer(k + 1)),
        }
    }

    #[inline]
    pub(super) fn lc(&self, reducer: usize) -> &R::Element {
        &self.reducers[reducer].lc
    }

    /// A reducer and its multiple with leading monomial m, which has been looked up.
    pub(super) fn shifted(
        &mut self,
        ws: &mut Workspace<R>,
        reducer: usize,
        m: Monomial,
    ) -> (&Element<R>, &Shifted) {
        if self.cached > CACHE_LIMIT {
            self.columns
                .iter_mut()
                .for_each(|column| column.shifted = None);
            self.cached = 0;
        }
        let element = &self.reducers[reducer].element;
        let slot = &mut self.columns[m.index()].shifted;
        if let Some(stale) = slot.take_if(|shifted| shifted.reducer as usize != reducer) {
            self.cached -= stale.tail.len();
        }
        let shifted = slot.get_or_insert_with(|| {
            let multiplier = ws.monomials.div(m, element.lm());
            let tail = ws
                .monomials
                .mul_all(multiplier, &element.value.monomials[1..]);
            self.cached += tail.len();
            ws.budget.work += 200 + 10 * tail.len() as u64;
            Shifted {
                reducer: reducer as u32,
                multiplier,
                tail,
            }
        });
        (element, shifted)
    }

    /// How many of the choices at m the bound allows.
    #[inline]
    fn allowed(&mut self, ws: &mut Workspace<R>, m: Monomial, bound: Option<Signature>) -> usize {
        if self
            .columns
            .get(m.index())
            .is_none_or(|column| (column.seen as usize) < self.leads.len())
        {
            self.update(ws, m);
        }
        let column = &self.columns[m.index()];
        let count = column.choices.len();
        let Some(signature) = bound.filter(|_| count > 0) else {
            return count;
        };
        if self.highest == bound {
            if column.all_allowed {
                return count;
            }
        } else if self
            .highest
            .is_none_or(|highest| self.order.cmp(&ws.monomials, highest, signature).is_lt())
        {
            self.highest = bound;
        }
        let below = |choice: &Choice<R>| {
            self.below(&ws.monomials, choice.reducer, Ratio { signature, lead: m })
        };
        let allowed = column
            .choices
            .iter()
            .rposition(below)
            .map_or(0, |last| last + 1);
        self.columns[m.index()].all_allowed |= allowed == count;
        allowed
    }

    /// Offers m the reducers that it has not seen.
    #[inline(never)]
    fn update(&mut self, ws: &mut Workspace<R>, m: Monomial) {
        if self.columns.len() <= m.index() {
            self.columns.resize_with(ws.monomials.len(), || Column {
                seen: 0,
                all_allowed: false,
                choices: Choices::new(),
                shifted: None,
            });
        }
        let (column, count) = (&mut self.columns[m.index()], self.leads.len());
        let seen = std::mem::replace(&mut column.seen, count as u32) as usize;
        let mut choices = std::mem::take(&mut column.choices);
        let ceiling = ws.monomials.ceiling(m);
        for (block, with_bit) in self.with_bit.iter().enumerate().skip(seen / 64) {
            let (start, end) = (seen.max(64 * block), count.min(64 * block + 64));
            let too_large = ceiling.bits().fold(0, |set, bit| set | with_bit[bit]);
            let mut candidates = u64::MAX >> (64 - (end - start)) << (start % 64) & !too_large;
            ws.budget.work += 20;
            while candidates != 0 {
                let reducer = 64 * block + candidates.trailing_zeros() as usize;
                candidates &= candidates - 1;
                if ws.monomials.divides(self.leads[reducer], m) {
                    ws.budget.work += 20;
                    self.columns[m.index()].all_allowed = false;
                    self.offer(&ws.ring, &mut choices, reducer as u32);
                }
            }
        }
        self.columns[m.index()].choices = choices;
    }

    fn offer(&self, ring: &R, choices: &mut Choices<R>, reducer: u32) {
        let rank = |reducer: u32| self.ranks[reducer as usize];
        let at = choices
            .iter()
            .rposition(|choice| rank(choice.reducer) < rank(reducer))
            .map_or(0, |k| k + 1);
        let Some(choice) = self.improvement(ring, choices[..at].last(), reducer) else {
            return;
        };
        // The choices after it stay only if they still improve.
        choices.insert(at, choice);
        let mut kept = at + 1;
        for later in at + 1..choices.len() {
            if let Some(choice) =
                self.improvement(ring, Some(&choices[kept - 1]), choices[later].reducer)
            {
                choices[kept] = choice;
                kept += 1;
            }
        }
        choices.truncate(kept);
    }

    /// The choice of this reducer after `previous`, if it is better: by the gcd, then by its size.
    #[inline]
    fn improvement(
        &self,
        ring: &R,
        previous: Option<&Choice<R>>,
        reducer: u32,
    ) -> Option<Choice<R>> {
        let Some(previous) = previous else {
            return Some(Choice { reducer, gcd: None });
        };
        let (Reducer { lc, words, .. }, gcd) =
            (&self.reducers[reducer as usize], self.gcd(previous));
        let gcd = if lc == gcd {
            (previous.gcd.is_some() || *words < self.reducers[previous.reducer as usize].words)
                .then_some(None)?
        } else if ring.divides(gcd, lc) {
            return None;
        } else {
            (!ring.divides(lc, gcd)).then(|| Box::new(ring.gcd(gcd, lc)))
        };
        Some(Choice { reducer, gcd })
    }

    #[inline]
    fn gcd<'a>(&'a self, choice: &'a Choice<R>) -> &'a R::Element {
        choice
            .gcd
            .as_deref()
            .unwrap_or(self.lc(choice.reducer as usize))
    }

    #[inline]
    fn below(&self, monomials: &Monomials, reducer: u32, bound: Ratio) -> bool {
        self.reducers[reducer as usize]
            .ratio
            .is_none_or(|ratio| self.order.cmp_ratios(monomials, ratio, bound).is_lt())
    }
}
