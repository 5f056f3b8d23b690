//! An index of the reducers: for each monomial, which of them to use.

use std::cmp::Ordering;
use std::ops::Range;

use super::choices::{Choice, Choices, Lookup, Standings};
use super::shifts::{Place, Shifts};
use crate::element::Element;
use crate::monomial::{LeadIndex, Mask, Monomial, Monomials, Screened};
use crate::signature::{Ratio, Signature, SignatureOrder};
use crate::sorting::Ranking;
use crate::sum::{Addend, Domain};

/// An element whose leading coefficient is in unit normal form.
pub(super) struct Reducer<R: Domain> {
    pub(super) element: Element<R>,
    /// An upper bound of the signature; `None` for a reducer that is always allowed.
    pub(super) signature: Option<Signature>,
}

impl<R: Domain> Clone for Reducer<R> {
    fn clone(&self) -> Self {
        Self {
            element: self.element.clone(),
            signature: self.signature,
        }
    }
}

/// Which multiples of the reducers a reduction may use. A lookup depends on nothing else, so it is
/// the same on any thread and at any time.
#[derive(Clone, Copy, Debug)]
pub(super) struct View {
    /// Only the first so many reducers.
    pub(super) reducers: u32,
    /// Only multiples with signatures below this.
    pub(super) bound: Option<Signature>,
    /// The highest bounds so far are numbered as levels. This bound is at least that of the level
    /// `from`, and at most that of the level `to`.
    pub(super) from: u32,
    pub(super) to: u32,
}

pub(super) const NO_LEVEL: u32 = u32::MAX;

const NO_COLUMN: u32 = u32::MAX;

/// Up to so many reducers, their masks are screened faster than an index is searched.
const MOST_SCREENED: usize = 64;
/// Up to so many, they are tried one by one first.
const FEW: usize = 12;

/// A multiple of a reducer.
pub(super) struct Shifted<'a, R: Domain> {
    pub(super) value: &'a Addend<R>,
    pub(super) multiplier: Monomial,
    pub(super) tail: &'a [Monomial],
}

#[derive(Clone, Copy)]
struct Cached {
    reducer: u32,
    multiplier: Monomial,
    tail: Place,
}

/// What is known about one monomial.
struct Column<R: Domain> {
    /// How many reducers have been looked at.
    seen: u32,
    /// A level from which on all the choices are allowed.
    open_from: u32,
    choices: Choices<R>,
    shifted: Option<Cached>,
}

pub(super) struct Divisors<R: Domain> {
    pub(super) order: SignatureOrder,
    pub(super) reducers: Vec<Reducer<R>>,
    pub(super) standings: Standings<R>,
    /// For each bit of a mask, the set of reducers whose leading monomials have it, 64 to a word.
    with_bit: Vec<[u64; Mask::BITS]>,
    screened: Vec<Screened>,
    /// The leading monomials again, if there are many variables.
    leads: LeadIndex,
    /// In the order in which monomials were first looked up, and the place of each.
    columns: Vec<Column<R>>,
    column_of: Vec<u32>,
    shifts: Shifts,
}

#[inline(always)]
fn may_divide(leads: &[Screened], mask: Mask) -> bool {
    leads.iter().any(|lead| lead.mask().may_divide(mask))
}

impl<R: Domain> Divisors<R> {
    pub(super) fn new(order: SignatureOrder) -> Self {
        Self {
            order,
            reducers: Vec::new(),
            standings: Standings {
                lcs: Vec::new(),
                ranks: Ranking::default(),
            },
            with_bit: Vec::new(),
            screened: Vec::new(),
            leads: LeadIndex::default(),
            columns: Vec::new(),
            column_of: Vec::new(),
            shifts: Shifts::default(),
        }
    }

    pub(super) fn insert(&mut self, monomials: &Monomials, reducer: Reducer<R>) {
        let (new, lead) = (self.reducers.len(), reducer.element.lm());
        let mut ranks = std::mem::take(&mut self.standings.ranks);
        let is_lower = |old: usize| match reducer.signature {
            Some(signature) => self.below(monomials, old as u32, Ratio { signature, lead }),
            None => self.reducers[old].signature.is_none(),
        };
        ranks.push(&|old| {
            if is_lower(old) {
                Ordering::Less
            } else {
                Ordering::Greater
            }
        });
        self.standings.ranks = ranks;
        self.screened.push(Screened::new(monomials, lead));
        self.with_bit.resize(new / 64 + 1, [0; Mask::BITS]);
        monomials
            .mask(lead)
            .bits()
            .for_each(|bit| self.with_bit[new / 64][bit] |= 1 << (new % 64));
        if monomials.has_many_variables() {
            self.leads.push(monomials, lead);
        }
        self.standings.lcs.push(reducer.element.lc().clone());
        self.reducers.push(reducer);
    }

    /// The gcd of the leading coefficients of the allowed divisors of m; zero if there is none. The
    /// view has all reducers.
    pub(super) fn gcd_at(
        &mut self,
        (ring, monomials): (&R, &Monomials),
        m: Monomial,
        view: &View,
    ) -> R::Element {
        let (at, allowed) = self.allowed(ring, monomials, m, view);
        let last = self.columns[at].choices[..allowed].last();
        last.map_or_else(|| ring.zero(), |choice| self.standings.gcd(choice).clone())
    }

    #[inline(always)]
    pub(super) fn lookup(
        &mut self,
        (ring, monomials): (&R, &Monomials),
        m: Monomial,
        view: &View,
    ) -> Lookup {
        // Mostly there are at most a few new reducers, none of which divides, and all are allowed.
        if let Some(&at) = self.column_of.get(m.index())
            && let Some(column) = self.columns.get_mut(at as usize)
            && column.open_from <= view.from
            && let Some(new) = (self.screened).get(column.seen as usize..view.reducers as usize)
            && (new.is_empty() || new.len() <= FEW && !may_divide(new, monomials.mask(m)))
        {
            column.seen = view.reducers;
            return Lookup::among(&column.choices);
        }
        self.lookup_in_full(ring, monomials, m, view)
    }

    #[inline(never)]
    fn lookup_in_full(
        &mut self,
        ring: &R,
        monomials: &Monomials,
        m: Monomial,
        view: &View,
    ) -> Lookup {
        let (at, allowed) = self.allowed(ring, monomials, m, view);
        let column = &self.columns[at];
        let choices = &column.choices[..allowed];
        // A reducer beyond the view has left no trace among the allowed choices, unless it is one.
        if column.seen > view.reducers && choices.iter().any(|c| c.reducer >= view.reducers) {
            return self.lookup_afresh(ring, monomials, m, view);
        }
        Lookup::among(choices)
    }

    #[cold]
    fn lookup_afresh(&self, ring: &R, monomials: &Monomials, m: Monomial, view: &View) -> Lookup {
        let mut choices = Choices::new();
        self.offer_divisors(ring, monomials, m, 0..view.reducers as usize, &mut choices);
        Lookup::among(&choices[..self.count_below(monomials, &choices, m, view.bound)])
    }

    /// A reducer, and its multiple with leading monomial m unless its value is not known yet.
    /// The monomial has been looked up.
    #[inline(always)]
    pub(super) fn shifted(
        &mut self,
        monomials: &mut Monomials,
        reducer: u32,
        m: Monomial,
    ) -> (&Element<R>, Option<Shifted<'_, R>>) {
        let at = self.column_of[m.index()] as usize;
        let cached = match self.columns[at].shifted {
            Some(known) if known.reducer == reducer => Some(known),
            _ => self.shift(monomials, reducer, m, at),
        };
        let element = &self.reducers[reducer as usize].element;
        let shifted = cached
            .zip(element.finished())
            .map(|(cached, value)| Shifted {
                value,
                multiplier: cached.multiplier,
                tail: self.shifts.get(cached.tail, value.len() - 1),
            });
        (element, shifted)
    }

    #[inline(never)]
    fn shift(
        &mut self,
        monomials: &mut Monomials,
        reducer: u32,
        m: Monomial,
        at: usize,
    ) -> Option<Cached> {
        if self.shifts.is_full() {
            self.forget_multiples();
        }
        let element = &self.reducers[reducer as usize].element;
        self.columns[at].shifted = element.finished().map(|value| {
            monomials.catch_up();
            let multiplier = monomials.div(m, element.lm());
            Cached {
                reducer,
                multiplier,
                tail: self
                    .shifts
                    .store(monomials, multiplier, &value.monomials[1..]),
            }
        });
        self.columns[at].shifted
    }

    pub(super) fn forget_multiples(&mut self) {
        self.columns
            .iter_mut()
            .for_each(|column| column.shifted = None);
        self.shifts = Shifts::default();
    }

    /// The column of m, and how many of its choices the bound allows.
    fn allowed(
        &mut self,
        ring: &R,
        monomials: &Monomials,
        m: Monomial,
        view: &View,
    ) -> (usize, usize) {
        let at = match self.column_of.get(m.index()) {
            Some(&at) if at != NO_COLUMN => at as usize,
            _ => self.add_column(monomials, m),
        };
        if self.columns[at].seen < view.reducers {
            self.update(ring, monomials, m, at);
        }
        let column = &self.columns[at];
        let count = column.choices.len();
        if column.open_from <= view.from {
            return (at, count);
        }
        let allowed = self.count_below(monomials, &column.choices, m, view.bound);
        if allowed == count {
            self.columns[at].open_from = column.open_from.min(view.to);
        }
        (at, allowed)
    }

    #[inline(never)]
    fn count_below(
        &self,
        monomials: &Monomials,
        choices: &[Choice<R>],
        lead: Monomial,
        bound: Option<Signature>,
    ) -> usize {
        let Some(signature) = bound else {
            return choices.len();
        };
        let below =
            |choice: &Choice<R>| self.below(monomials, choice.reducer, Ratio { signature, lead });
        choices.iter().rposition(below).map_or(0, |last| last + 1)
    }

    #[inline(never)]
    fn add_column(&mut self, monomials: &Monomials, m: Monomial) -> usize {
        self.column_of.resize(monomials.len(), NO_COLUMN);
        self.column_of[m.index()] = self.columns.len() as u32;
        self.columns.push(Column {
            seen: 0,
            open_from: 0,
            choices: Choices::new(),
            shifted: None,
        });
        self.columns.len() - 1
    }

    /// Offers m the reducers that it has not seen.
    #[inline(always)]
    fn update(&mut self, ring: &R, monomials: &Monomials, m: Monomial, at: usize) {
        let (column, count) = (&mut self.columns[at], self.reducers.len());
        let seen = std::mem::replace(&mut column.seen, count as u32) as usize;
        let mut choices = std::mem::take(&mut column.choices);
        self.offer_divisors(ring, monomials, m, seen..count, &mut choices);
        let column = &mut self.columns[at];
        if choices.iter().any(|choice| choice.reducer as usize >= seen) {
            column.open_from = NO_LEVEL;
        }
        column.choices = choices;
    }

    #[inline(always)]
    fn offer_divisors(
        &self,
        ring: &R,
        monomials: &Monomials,
        m: Monomial,
        reducers: Range<usize>,
        choices: &mut Choices<R>,
    ) {
        if monomials.has_many_variables() && reducers.len() > MOST_SCREENED {
            let first = reducers.start as u32;
            return self
                .leads
                .visit_divisors(monomials, m, first, &mut |reducer| {
                    if (reducer as usize) < reducers.end {
                        self.standings.offer(ring, choices, reducer);
                    }
                });
        }
        let (mask, ceiling) = (monomials.mask(m), monomials.ceiling(m));
        for block in reducers.start / 64..reducers.end.div_ceil(64) {
            let start = reducers.start.max(64 * block);
            let end = reducers.end.min(64 * block + 64);
            let with_bit = &self.with_bit[block];
            let too_large = ceiling.bits().fold(0, |set, bit| set | with_bit[bit]);
            let mut candidates = u64::MAX >> (64 - (end - start)) << (start % 64) & !too_large;
            while candidates != 0 {
                let reducer = 64 * block + candidates.trailing_zeros() as usize;
                candidates &= candidates - 1;
                if self.screened[reducer].divides(monomials, m, mask) {
                    self.standings.offer(ring, choices, reducer as u32);
                }
            }
        }
    }

    #[inline]
    fn below(&self, monomials: &Monomials, reducer: u32, bound: Ratio) -> bool {
        let Reducer { element, signature } = &self.reducers[reducer as usize];
        signature.is_none_or(|signature| {
            let lead = element.lm();
            let ratio = Ratio { signature, lead };
            self.order.cmp_ratios(monomials, ratio, bound).is_lt()
        })
    }
}
