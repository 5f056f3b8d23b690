//! The way through grevlex to a basis over a field in an order that is not graded.

use grobcert_certificates::Row;
use grobcert_certificates::sparse::Cover;

use super::change::{Change, Progress};
use super::driven::Driven;
use super::fglm::Fglm;
use super::strategy::{Found, Strategy};
use super::{Target, Usage, reduced_basis};
use crate::element::Element;
use crate::monomial::MonomialOrder;
use crate::sum::Domain;
use crate::workspace::Workspace;
use crate::{Error, Options, Way};

/// The Hilbert-driven run writes out every exponent, so it is not for more variables than these.
const MOST_VARIABLES: usize = 64;

/// What shows that a converted basis is complete.
pub(crate) struct Origin<R: Domain> {
    /// The reduced grevlex basis, with its evidence if it was found with signatures.
    pub(crate) start: Vec<Element<R>>,
    pub(crate) cover: Option<Cover>,
    /// As in [`Progress::Finished`].
    pub(crate) witnesses: Vec<Row>,
}

enum Stage<R: Domain> {
    /// With the order to go on in.
    Graded(Box<Strategy<R>>, MonomialOrder),
    Changing(Box<dyn Change<R>>),
    /// Format 1 needs cover evidence, which a run on the finished basis gives. With the work before it.
    Covering(Box<Strategy<R>>, u64),
    Abandoned,
}

pub(super) struct Conversion<R: Domain> {
    pub(super) ws: Workspace<R>,
    pub(super) target: Option<Target<R>>,
    /// Complete once [`Self::advance`] has returned a converted basis.
    pub(super) origin: Option<Origin<R>>,
    options: Options,
    stage: Stage<R>,
    /// The work so far, which includes that of the losers among the runs in grevlex.
    work: u64,
}

impl<R: Domain> Conversion<R> {
    pub(super) fn new(
        ws: &Workspace<R>,
        options: &Options,
        generators: &[Element<R>],
        target: &Option<Target<R>>,
    ) -> Self {
        let (order, mut ws) = (ws.monomials.order().clone(), ws.fork());
        (ws.monomials).set_order(MonomialOrder::grevlex(ws.monomials.variables()));
        let generators: Vec<_> = generators.iter().map(|f| ws.sorted(f)).collect();
        let target = (target.as_ref()).map(|target| Target::new(&ws, &target.remainder));
        let graded = Strategy::new(&ws, options, &generators, &target, Usage::Compact);
        Self {
            ws,
            target,
            origin: None,
            options: options.clone(),
            stage: Stage::Graded(Box::new(graded), order),
            work: 0,
        }
    }

    pub(super) fn is_abandoned(&self) -> bool {
        matches!(self.stage, Stage::Abandoned)
    }

    /// Like [`Strategy::advance`].
    pub(super) fn advance(&mut self, limit: u64) -> Result<Option<Found<R>>, Error> {
        loop {
            let (ws, target) = (&mut self.ws, &mut self.target);
            match &mut self.stage {
                Stage::Graded(strategy, order) => {
                    let Some(found) = strategy.advance(ws, target, limit)? else {
                        return Ok(None);
                    };
                    self.work = ws.budget.work;
                    let order = order.clone();
                    if !self.begin_change(found, order)? {
                        return Ok(Some(Found::Reduced(Vec::new())));
                    }
                }
                Stage::Changing(change) if self.work < limit => {
                    let before = ws.budget.work;
                    let progress = change.advance(ws)?;
                    self.work += ws.budget.work - before;
                    match progress {
                        Progress::Unfinished => {}
                        Progress::Abandoned => self.stage = Stage::Abandoned,
                        Progress::Finished(basis, _) if self.options.format_1 => {
                            let run =
                                Strategy::new(ws, &self.options, &basis, target, Usage::Direct);
                            self.stage = Stage::Covering(Box::new(run), self.work);
                            self.origin = None;
                        }
                        Progress::Finished(basis, witnesses) => {
                            ws.stats.way = Way::ChangeOfOrder;
                            if let Some(origin) = &mut self.origin {
                                origin.witnesses = witnesses;
                            }
                            return Ok(Some(Found::Reduced(basis)));
                        }
                    }
                }
                Stage::Covering(run, before) => {
                    return run.advance(ws, target, limit.saturating_sub(*before));
                }
                Stage::Changing(_) | Stage::Abandoned => return Ok(None),
            }
        }
    }

    /// Goes over to the new order. Returns false if there is no need, as the target has reached zero
    /// or the ideal is zero.
    fn begin_change(&mut self, found: Found<R>, order: MonomialOrder) -> Result<bool, Error> {
        let ws = &mut self.ws;
        if (self.target.as_ref()).is_some_and(|target| target.remainder.is_zero()) {
            ws.monomials.set_order(order);
            return Ok(false);
        }
        let (start, cover) = match found {
            Found::Reduced(reduced) => (reduced, None),
            Found::Signatures(mut source) => (
                reduced_basis(ws, &mut source.reducers)?,
                Some(source.evidence()),
            ),
        };
        ws.monomials.set_order(order);
        self.target.iter_mut().for_each(|target| target.sort(ws));
        if start.is_empty() {
            return Ok(false);
        }
        self.stage = match Fglm::new(ws, &start) {
            Some(fglm) => Stage::Changing(Box::new(fglm)),
            None if ws.monomials.variables() > MOST_VARIABLES => Stage::Abandoned,
            None => Stage::Changing(Box::new(Driven::new(ws, &start))),
        };
        self.origin = Some(Origin {
            start,
            cover,
            witnesses: Vec::new(),
        });
        Ok(true)
    }
}
