//! `weak` with restarts.
//!
//! An element of low degree that turns up at a high signature may reduce next to nothing, so others
//! keep being found that it would have made needless. When most of the basis is such, the algorithm
//! starts again with the interreduced basis as its roots, where their signatures are as low as can be.
//! The last run alone is the evidence for the cover theorem.

use rustc_hash::FxHashSet;

use super::finish::interreduced;
use super::weak::Weak;
use super::{SignatureAlgorithm, SignatureBasis};
use crate::element::Element;
use crate::monomial::{LeadIndex, Monomials};
use crate::sorting;
use crate::sum::Domain;
use crate::workspace::Workspace;
use crate::{Error, Options};

/// A basis of at most this many elements is not worth a restart.
const FEWEST: usize = 16;
/// A restart comes when the minimal elements hold no more than this share of all terms.
const PERCENT: usize = 45;
/// The share for a costly restart. A restart makes many reductions to zero, which are dear while
/// coefficients are swollen; and the first one forfeits the generators' syzygies, which is dear late
/// and in a regular run.
const COSTLY_PERCENT: usize = 12;
/// The work, about a thirtieth of a second's, after which it is late.
const EARLY: u64 = 1 << 25;
/// The words per coefficient above which they are swollen.
const SWOLLEN: usize = 4;
/// A run is like one on a regular sequence while no degree has fallen and there are so many elements
/// for each reduction to zero. Then the generators' syzygies are doing all the work.
const REGULAR: usize = 4;
/// A run that seems to be near its end may go on until its work has grown by this factor.
const GRACE: u64 = 3;

pub(super) struct Restarting<R: Domain> {
    options: Options,
    weak: Weak<R>,
    generators: Vec<Element<R>>,
    /// How many of the roots, the first ones, were found by earlier runs.
    found: usize,
    /// The leading monomials of the roots, with 1 for a root that is zero.
    root_leads: LeadIndex,
    /// For each element, whether no other's leading term divides its own.
    minimal: Vec<bool>,
    /// How many elements are settled, and their terms.
    settled: usize,
    terms: usize,
    /// The terms and the words of those of them that are minimal.
    useful: (usize, usize),
    /// Whether a leading term has been found that the roots' do not account for. Without one a
    /// restart would repeat itself; with one it enlarges an ideal, so restarts end.
    progressed: bool,
    /// Whether a minimal element has had a lower degree than its signature.
    has_fallen: bool,
    wasteful: bool,
    /// The work before this run, once it has begun.
    before: Option<u64>,
    put_off: Option<Look>,
}

/// The next look at a restart that has been put off.
struct Look {
    /// The run's work at which the restart comes in any case.
    deadline: u64,
    /// The number of elements at which to look, and the backlog that is then too large.
    due: usize,
    most: usize,
}

impl<R: Domain> SignatureAlgorithm<R> for Restarting<R> {
    fn advance(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
    ) -> Result<bool, Error> {
        if self.wasteful {
            self.restart(ws, basis)?;
        }
        self.before.get_or_insert(ws.budget.work);
        let known = basis.elements.len();
        let more = self.weak.advance(ws, basis)?;
        for new in known..basis.elements.len() {
            self.note(ws, basis, new);
        }
        self.wasteful = basis.elements.len() > known && self.is_wasteful(ws, basis);
        Ok(more)
    }
}

impl<R: Domain> Restarting<R> {
    pub(super) fn new(options: &Options, monomials: &Monomials, basis: &SignatureBasis<R>) -> Self {
        let mut root_leads = LeadIndex::default();
        for f in &basis.roots {
            root_leads.push(monomials, f.lm());
        }
        Self {
            options: options.clone(),
            weak: Weak::new(options, monomials, basis),
            generators: basis.roots.clone(),
            found: 0,
            root_leads,
            minimal: Vec::new(),
            settled: 0,
            terms: 0,
            useful: (0, 0),
            wasteful: false,
            before: None,
            put_off: None,
            progressed: false,
            has_fallen: false,
        }
    }

    /// Brings the minimal elements up to date with the one at this position.
    fn note(&mut self, ws: &Workspace<R>, basis: &SignatureBasis<R>, new: usize) {
        let element = |k: usize| &basis.elements[k].element;
        let (g, monomials) = (element(new), &ws.monomials);
        let divides = |f: &Element<R>| !f.is_zero() && ws.ring.divides(f.lc(), g.lc());
        let mut minimal = true;
        basis.leads.visit_divisors(monomials, g.lm(), 0, &mut |k| {
            minimal = minimal
                && !(self.minimal.get(k as usize) == Some(&true) && divides(element(k as usize)));
        });
        self.minimal.push(minimal);
        if !minimal {
            return;
        }
        let signature = basis.elements[new].signature.monomial;
        self.has_fallen |= monomials.degree(g.lm()) < monomials.degree(signature);
        self.progressed = self.progressed || {
            let roots = self.root_leads.divisors(monomials, g.lm());
            !roots.iter().any(|&k| divides(&basis.roots[k as usize]))
        };
        for old in basis.leads.multiples(monomials, g.lm()) {
            let (old, f) = (old as usize, element(old as usize));
            if old < new && self.minimal[old] && ws.ring.divides(g.lc(), f.lc()) {
                self.minimal[old] = false;
                if old < self.settled {
                    self.useful.0 -= f.value().len();
                    self.useful.1 -= f.value().words();
                }
            }
        }
    }

    fn restart(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
    ) -> Result<(), Error> {
        basis.reducers.settle(ws)?;
        let earlier = &basis.roots[..self.found];
        let (order, roots) = (basis.order, interreduced(ws, &mut basis.reducers, earlier)?);
        // Equal signature monomials go by position, and the run is shortest if low degrees come first.
        let mut roots = sorting::sorted(roots, |f, g| {
            order.cmp(&ws.monomials, order.unit(0, f), order.unit(0, g))
        });
        ws.modulus.iter().for_each(|n| n.lead(&mut roots));
        let (found, generators) = (roots.len(), std::mem::take(&mut self.generators));
        // The elements need not generate the ideal yet.
        add_missing(&mut roots, &generators);
        *basis = SignatureBasis::new(order, roots, self.options.thread_count());
        *self = Self {
            generators,
            found,
            ..Self::new(&self.options, &ws.monomials, basis)
        };
        Ok(())
    }

    fn is_wasteful(&mut self, ws: &mut Workspace<R>, basis: &mut SignatureBasis<R>) -> bool {
        let is_settled = |g: &&Element<R>| basis.reducers.is_settled(g.row);
        let new = basis.elements[self.settled..].iter().map(|g| &g.element);
        for g in new.take_while(is_settled) {
            if self.minimal[self.settled] {
                self.useful.0 += g.value().len();
                self.useful.1 += g.value().words();
            }
            (self.settled, self.terms) = (self.settled + 1, self.terms + g.value().len());
        }
        if !self.progressed || self.settled == 0 || basis.elements.len() <= FEWEST {
            return false;
        }
        // The last settled element stands in for those after it.
        let last = &basis.elements[self.settled - 1].element;
        let terms = self.terms + (basis.elements.len() - self.settled) * last.value().len();
        let late = (self.settled..basis.elements.len()).filter(|&k| self.minimal[k]);
        let values = late.map(|k| {
            Some(&basis.elements[k].element)
                .filter(is_settled)
                .unwrap_or(last)
                .value()
        });
        let (useful, words) = values.fold(self.useful, |(n, words), f| {
            (n + f.len(), words + f.words())
        });
        let is_late = ws.budget.work > EARLY && self.put_off.is_none();
        let is_regular = !self.has_fallen && REGULAR * self.weak.zeros() < basis.elements.len();
        let costly = self.found == 0 && (is_late || is_regular) || words > SWOLLEN * useful;
        100 * useful <= terms * COSTLY_PERCENT
            || !costly && 100 * useful <= terms * PERCENT && !self.is_ending(ws, basis)
    }

    /// Whether fewer reductions are in sight than there are minimal elements, each of which costs a
    /// restart several, and not many more than at the last look.
    fn is_ending(&mut self, ws: &mut Workspace<R>, basis: &mut SignatureBasis<R>) -> bool {
        let work = ws.budget.work - self.before.unwrap_or(0);
        let look = self.put_off.get_or_insert(Look {
            deadline: GRACE * work,
            due: 0,
            most: usize::MAX,
        });
        if work > look.deadline || basis.elements.len() < look.due {
            return work <= look.deadline;
        }
        let (backlog, minimal) = (
            self.weak.backlog(ws, basis),
            self.minimal.iter().filter(|&&is| is).count(),
        );
        look.due = basis.elements.len() * 9 / 8;
        backlog < minimal.min(std::mem::replace(&mut look.most, backlog * 4 / 3 + 2))
    }
}

/// Makes these roots too. The evidence must not name a root twice.
pub(super) fn add_missing<R: Domain>(roots: &mut Vec<Element<R>>, more: &[Element<R>]) {
    let rows: FxHashSet<_> = roots.iter().map(|g| g.row).collect();
    roots.extend(more.iter().filter(|f| !rows.contains(&f.row)).cloned());
}
