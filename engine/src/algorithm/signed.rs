//! Which signature algorithm runs, on which roots and in which order.

use std::mem::swap;

use grobcert_certificates::ModuleOrder;

use super::finish::interreduced;
use super::restart::{Restarting, add_missing};
use super::{SignatureAlgorithm, SignatureBasis, Target};
use crate::element::Element;
use crate::monomial::MonomialOrder;
use crate::signature::SignatureOrder;
use crate::sum::Domain;
use crate::workspace::Workspace;
use crate::{Error, Options};

/// Under `pot` with a graded order the detour seldom wins, so the direct way gets this much more.
const POSITION_ODDS: u64 = 8;
/// The work, about a millisecond's, that the direct way gets before a detour is tried beside it.
const HEAD_START: u64 = 1 << 20;
/// Restarts make expanded vectors several times as long, so the direct way is worth this much more.
const EXPANSION_ODDS: u64 = 16;
/// That ends while its coefficients have more than so many words, and more than the detour's.
const SWOLLEN: usize = 8;
/// If rows stay steps, the detour then gets this many times its usual share.
const SWOLLEN_ODDS: u64 = 3;
/// While the direct way's coefficients have at most so many words it mostly wins. So it gets this many
/// times the work, until it leads by about a twentieth of a second's.
const SHORT: usize = 2;
const SHORT_ODDS: u64 = 8;
const LEAD: u64 = 1 << 26;

/// What will become of the rows of a basis.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Usage {
    /// They stay steps.
    Compact,
    /// They stay steps, and the way through grevlex is taken elsewhere.
    Direct,
    /// They are expanded into vectors.
    Expanded,
}

/// A signature basis whose roots are the generators. It is unfinished if the target reached zero.
pub(crate) fn of_generators<R: Domain>(
    ws: &mut Workspace<R>,
    options: &Options,
    generators: &[Element<R>],
    target: &mut Option<Target<R>>,
) -> Result<SignatureBasis<R>, Error> {
    Run::plain(options, ws, generators.to_vec()).complete(ws, target)
}

/// The way to a signature basis whose roots generate the ideal.
pub(super) struct Signed<R: Domain> {
    direct: Run<R>,
    /// Restarting runs in a graded order, which take turns with the direct one where either can be
    /// faster than the other by any factor, and the odds in favour of the direct one.
    detour: Option<(Detour<R>, u64)>,
    usage: Usage,
    /// The work before the start.
    before: u64,
}

impl<R: Domain> Signed<R> {
    pub(super) fn new(
        ws: &Workspace<R>,
        options: &Options,
        generators: &[Element<R>],
        target: &Option<Target<R>>,
        usage: Usage,
    ) -> Self {
        let roots = generators.to_vec();
        // For a homogeneous ideal every order is as good as graded.
        let graded = ws.monomials.order().is_graded()
            || !ws.monomials.has_positions() && roots.iter().all(|f| is_homogeneous(ws, f));
        let odds = match usage {
            _ if !options.may_choose() => None,
            Usage::Expanded => Some(EXPANSION_ODDS),
            Usage::Compact if ws.monomials.order().is_graded_in_each_position() && !graded => {
                Some(POSITION_ODDS)
            }
            Usage::Compact => (!graded).then_some(1),
            Usage::Direct => None,
        };
        Self {
            detour: odds.map(|odds| (Detour::new(ws, options, generators, target), odds)),
            direct: match options.may_choose() && odds.is_none() && graded {
                true => Run::restarting(options, ws, roots),
                false => Run::plain(options, ws, roots),
            },
            usage,
            before: ws.budget.work,
        }
    }

    pub(super) fn work(&self, ws: &Workspace<R>) -> u64 {
        let detour = self.detour.as_ref();
        ws.budget.work - self.before
            + detour.map_or(0, |(detour, _)| detour.ws.budget.work - self.before)
    }

    /// The signature basis. The counts of both runs are left in `ws`.
    pub(super) fn end(self, ws: &mut Workspace<R>) -> SignatureBasis<R> {
        if let Some((detour, _)) = self.detour {
            ws.stats.include(&detour.ws.stats);
        }
        self.direct.basis
    }

    /// Takes one step. Returns false when a basis is finished or the target has reached zero. Then
    /// the workspace and the target are the winner's, and [`Self::end`] gives its basis.
    pub(super) fn advance(
        &mut self,
        ws: &mut Workspace<R>,
        options: &Options,
        target: &mut Option<Target<R>>,
    ) -> Result<bool, Error> {
        let has_turn = |(detour, odds): &&mut (Detour<R>, u64)| {
            let (work, words) = (ws.budget.work, self.direct.words());
            let is_swollen = words > SWOLLEN && words > detour.run.words();
            let share = match self.usage {
                Usage::Expanded if is_swollen => work,
                Usage::Compact if is_swollen => work.saturating_mul(SWOLLEN_ODDS) / *odds,
                Usage::Compact if words <= SHORT => {
                    (work / SHORT_ODDS).max(work.saturating_sub(LEAD) / *odds)
                }
                _ => work / *odds,
            };
            share > detour.ws.budget.work + HEAD_START
        };
        match self.detour.as_mut().filter(has_turn) {
            Some((detour, _)) => {
                let more = detour.advance(options)?;
                if !more {
                    swap(ws, &mut detour.ws);
                    swap(target, &mut detour.target);
                    swap(&mut self.direct, &mut detour.run);
                }
                Ok(more)
            }
            None => self.direct.advance(ws, target),
        }
    }
}

/// Restarting runs, with steps of their own. In an order that is not graded, signatures are all that
/// keeps degrees low: there the restarts are made in grevlex, and one plain run follows.
struct Detour<R: Domain> {
    ws: Workspace<R>,
    target: Option<Target<R>>,
    run: Run<R>,
    /// The order to go on in, until the grevlex basis is done.
    destination: Option<MonomialOrder>,
    /// The vectors n·eᵢ of a module over ZZ/n, which cover evidence must have among its roots.
    moduli: Vec<Element<R>>,
}

impl<R: Domain> Detour<R> {
    fn new(
        ws: &Workspace<R>,
        options: &Options,
        generators: &[Element<R>],
        target: &Option<Target<R>>,
    ) -> Self {
        let destination = Some(ws.monomials.order().clone()).filter(|order| !order.is_graded());
        let mut ws = ws.fork();
        if destination.is_some() {
            ws.monomials.set_order(ws.monomials.order().graded());
        }
        let roots = generators.iter().map(|f| ws.sorted(f)).collect();
        let target = target
            .as_ref()
            .map(|target| Target::new(&ws, &target.remainder));
        let moduli = match ws.monomials.has_positions() {
            true => generators[generators.len() - ws.moduli..].to_vec(),
            false => Vec::new(),
        };
        Self {
            moduli,
            run: Run::restarting(options, &ws, roots),
            ws,
            target,
            destination,
        }
    }

    fn advance(&mut self, options: &Options) -> Result<bool, Error> {
        let ws = &mut self.ws;
        if self.run.advance(ws, &mut self.target)? {
            return Ok(true);
        }
        let Some(order) = self.destination.take() else {
            return Ok(false);
        };
        let graded = match reached(&self.target) {
            true => Vec::new(),
            false => interreduced(ws, &mut self.run.basis.reducers, &[])?,
        };
        ws.monomials.set_order(order);
        self.target.iter_mut().for_each(|target| target.sort(ws));
        let mut roots = graded.iter().map(|g| ws.sorted(g)).collect();
        add_missing(&mut roots, &self.moduli);
        self.run = Run::plain(options, ws, roots);
        Ok(true)
    }
}

/// An algorithm with the basis that it is building.
struct Run<R: Domain> {
    algorithm: Box<dyn SignatureAlgorithm<R>>,
    basis: SignatureBasis<R>,
}

impl<R: Domain> Run<R> {
    fn plain(options: &Options, ws: &Workspace<R>, mut roots: Vec<Element<R>>) -> Self {
        ws.modulus.iter().for_each(|n| n.lead(&mut roots));
        let order = options.module_order.unwrap_or(ModuleOrder::Schreyer);
        let basis = SignatureBasis::new(SignatureOrder::new(order), roots, options.thread_count());
        Self {
            algorithm: super::start(options, &ws.monomials, &basis),
            basis,
        }
    }

    /// The order is graded, or the roots are homogeneous.
    fn restarting(options: &Options, ws: &Workspace<R>, mut roots: Vec<Element<R>>) -> Self {
        ws.modulus.iter().for_each(|n| n.lead(&mut roots));
        let order = match ws.monomials.order().is_graded() {
            true => SignatureOrder::new(ModuleOrder::Schreyer),
            false => SignatureOrder::by_degree(),
        };
        let basis = SignatureBasis::new(order, roots, options.thread_count());
        Self {
            algorithm: Box::new(Restarting::new(options, &ws.monomials, &basis)),
            basis,
        }
    }

    /// The words per coefficient in the newest element that is settled.
    fn words(&self) -> usize {
        let mut newest = self.basis.elements.iter().rev().map(|g| &g.element);
        let settled = newest.find(|g| self.basis.reducers.is_settled(g.row));
        settled.map_or(1, |g| g.value().words().div_ceil(g.value().len()))
    }

    /// Takes one step. Returns false when the basis is finished or the target has reached zero.
    fn advance(
        &mut self,
        ws: &mut Workspace<R>,
        target: &mut Option<Target<R>>,
    ) -> Result<bool, Error> {
        let known = self.basis.elements.len();
        let more = !reached(target) && self.algorithm.advance(ws, &mut self.basis)?;
        if let Some(target) = target {
            let SignatureBasis {
                elements, reducers, ..
            } = &mut self.basis;
            let new = elements.get(known..).unwrap_or(elements);
            target.offer(ws, new.iter().map(|g| &g.element), reducers)?;
        }
        if !more {
            self.basis.reducers.settle(ws)?;
        }
        Ok(more)
    }

    fn complete(
        mut self,
        ws: &mut Workspace<R>,
        target: &mut Option<Target<R>>,
    ) -> Result<SignatureBasis<R>, Error> {
        while self.advance(ws, target)? {}
        Ok(self.basis)
    }
}

fn is_homogeneous<R: Domain>(ws: &Workspace<R>, f: &Element<R>) -> bool {
    let degree = ws.monomials.degree(f.lm());
    (f.value().monomials.iter()).all(|&m| ws.monomials.degree(m) == degree)
}

fn reached<R: Domain>(target: &Option<Target<R>>) -> bool {
    target
        .as_ref()
        .is_some_and(|target| target.remainder.is_zero())
}
