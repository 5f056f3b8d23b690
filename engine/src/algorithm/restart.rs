//! `weak` with restarts.
//!
//! An element of low degree that turns up at a high signature may reduce next to nothing, so others
//! keep being found that it would have made needless. When most of the basis is such, the algorithm
//! starts again with the interreduced basis as its roots, where their signatures are as low as can be.
//! The last run alone is the evidence for the cover theorem.

use grobcert_certificates::ModuleOrder;

use super::finish::interreduced;
use super::weak::Weak;
use super::{SignatureAlgorithm, SignatureBasis};
use crate::element::Element;
use crate::monomial::Monomials;
use crate::signature::SignatureOrder;
use crate::sum::Domain;
use crate::workspace::Workspace;
use crate::{Error, Options};

/// A basis of at most this many elements is not worth a restart.
const FEWEST: usize = 16;
/// A restart comes when the minimal elements hold no more than this share of all terms.
const PERCENT: usize = 45;
/// The share for a costly restart. A restart makes many reductions to zero, which are dear while
/// coefficients are swollen; and the first one forfeits the generators' syzygies, which is dear late.
const COSTLY_PERCENT: usize = 12;
/// The work, about a thirtieth of a second's, after which it is late.
const EARLY: u64 = 1 << 25;
/// The words per coefficient above which they are swollen.
const SWOLLEN: usize = 4;

pub(super) struct Restarting<R: Domain> {
    options: Options,
    weak: Weak<R>,
    generators: Vec<Element<R>>,
    /// How many of the roots, the first ones, were found by earlier runs.
    found: usize,
    /// The elements whose leading terms no other's divides.
    minimal: Vec<Element<R>>,
    /// How many elements are settled, and their terms.
    settled: usize,
    terms: usize,
    /// Whether a leading term has been found that the roots' do not account for. Without one a
    /// restart would repeat itself; with one it enlarges an ideal, so restarts end.
    progressed: bool,
    wasteful: bool,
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
        let known = basis.elements.len();
        let more = self.weak.advance(ws, basis)?;
        for g in basis.elements[known..].iter().map(|g| &g.element) {
            let divides = |f: &Element<R>, g: &Element<R>| {
                !f.is_zero()
                    && ws.monomials.divides(f.lm(), g.lm())
                    && ws.ring.divides(f.lc(), g.lc())
            };
            if !self.minimal.iter().any(|f| divides(f, g)) {
                self.progressed = self.progressed || !basis.roots.iter().any(|f| divides(f, g));
                self.minimal.retain(|f| !divides(g, f));
                self.minimal.push(g.clone());
            }
        }
        self.wasteful = basis.elements.len() > known && self.is_wasteful(ws, basis);
        Ok(more)
    }
}

impl<R: Domain> Restarting<R> {
    pub(super) fn new(options: &Options, monomials: &Monomials, basis: &SignatureBasis<R>) -> Self {
        Self {
            options: options.clone(),
            weak: Weak::new(options, monomials, basis),
            generators: basis.roots.clone(),
            found: 0,
            minimal: Vec::new(),
            settled: 0,
            terms: 0,
            wasteful: false,
            progressed: false,
        }
    }

    fn restart(
        &mut self,
        ws: &mut Workspace<R>,
        basis: &mut SignatureBasis<R>,
    ) -> Result<(), Error> {
        basis.reducers.settle(ws)?;
        let earlier = &basis.roots[..self.found];
        let mut roots = interreduced(ws, &mut basis.reducers, earlier)?;
        let (found, generators) = (roots.len(), std::mem::take(&mut self.generators));
        // The elements need not generate the ideal yet. The evidence must not name a root twice.
        let is_new = |f: &&Element<R>| roots.iter().all(|g| g.row != f.row);
        let missing: Vec<_> = generators.iter().filter(is_new).cloned().collect();
        roots.extend(missing);
        *basis = SignatureBasis::new(
            SignatureOrder(ModuleOrder::Schreyer),
            roots,
            self.options.thread_count(),
        );
        *self = Self {
            generators,
            found,
            ..Self::new(&self.options, &ws.monomials, basis)
        };
        Ok(())
    }

    fn is_wasteful(&mut self, ws: &Workspace<R>, basis: &SignatureBasis<R>) -> bool {
        let is_settled = |g: &&Element<R>| basis.reducers.is_settled(g.row);
        let new = basis.elements[self.settled..].iter().map(|g| &g.element);
        for g in new.take_while(is_settled) {
            (self.settled, self.terms) = (self.settled + 1, self.terms + g.value().len());
        }
        if !self.progressed || self.settled == 0 || basis.elements.len() <= FEWEST {
            return false;
        }
        // The last settled element stands in for those after it.
        let last = &basis.elements[self.settled - 1].element;
        let terms = self.terms + (basis.elements.len() - self.settled) * last.value().len();
        let values =
            (self.minimal.iter()).map(|g| Some(g).filter(is_settled).unwrap_or(last).value());
        let (useful, words) = values.fold((0, 0), |(n, words), f| (n + f.len(), words + f.words()));
        let costly = self.found == 0 && ws.budget.work > EARLY || words > SWOLLEN * useful;
        100 * useful <= terms * if costly { COSTLY_PERCENT } else { PERCENT }
    }
}
