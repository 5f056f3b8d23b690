//! The run with signatures and the run without take turns, by counted work.

use super::plain::{Buchberger, Size};
use super::signed::{Signed, Usage};
use super::{SignatureBasis, Target};
use crate::element::Element;
use crate::monomial::MonomialOrder;
use crate::sum::Domain;
use crate::workspace::Workspace;
use crate::{Criterion, Error, Options};

/// The work, a few milliseconds', that signatures get first, unless there are too many generators for
/// that to be enough.
const HEAD_START: u64 = 1 << 22;
const MANY_GENERATORS: usize = 256;
/// The work for each term of the generators that the run without signatures gets next. It is enough
/// for generators that are nearly a basis.
const WORK_PER_TERM: u64 = 4000;
/// The favourite gets this many times the work of the other.
const ODDS: u64 = 32;
/// From so many variables on a problem counts as sparse.
const MANY_VARIABLES: usize = 24;
/// The words per coefficient above which they are swollen.
const SWOLLEN: usize = 8;

/// What the winner has found. It is unfinished if the target has reached zero.
pub(crate) enum Found<R: Domain> {
    /// A signature basis whose roots generate the ideal.
    Signatures(Box<SignatureBasis<R>>),
    /// The reduced strong basis, ascending.
    Reduced(Vec<Element<R>>),
}

/// A search for a basis that can be interrupted. Each call takes the same workspace and target, and
/// nothing else may write to them until it ends. Then they are the winner's.
pub(crate) struct Strategy<R: Domain> {
    options: Options,
    generators: Vec<Element<R>>,
    usage: Usage,
    /// It starts at its first turn.
    signed: Option<Signed<R>>,
    plain: Option<Rival<R>>,
}

/// The run without signatures, with steps of its own.
struct Rival<R: Domain> {
    ws: Workspace<R>,
    run: Buchberger<R>,
    /// The work before the start.
    before: u64,
    prospects: Prospects,
    /// The price of its work beyond the allowance.
    bill: u64,
}

impl<R: Domain> Rival<R> {
    fn work(&self) -> u64 {
        self.ws.budget.work - self.before
    }

    fn has_turn(&self, signed_work: u64) -> bool {
        (signed_work.checked_sub(self.prospects.head_start))
            .is_some_and(|work| self.bill <= work.saturating_mul(ODDS))
    }

    fn advance(&mut self) -> Result<bool, Error> {
        let paid = self.work().max(self.prospects.allowance);
        let more = self.run.advance(&mut self.ws)?;
        self.bill += self.work().saturating_sub(paid) * self.prospects.price(self.run.size());
        Ok(more)
    }
}

/// What the generators say about the two runs.
struct Prospects {
    head_start: u64,
    allowance: u64,
    /// Whether signatures are likely to be mere bookkeeping: the generators are binomials, or have
    /// many variables, or are so many that most of their syzygies are not Koszul's.
    sparse: bool,
    /// If coefficients are residues, whether modulo a power of 2. Residues cannot swell, so signatures
    /// lose some of their advantage. With every other number nilpotent they lose the rest, since many
    /// differ only in the coefficient.
    modular: Option<bool>,
    /// The words per coefficient that the generators come with.
    words: usize,
}

impl Prospects {
    fn new(order: &MonomialOrder, size: Size, modular: Option<bool>) -> Self {
        let Size {
            elements,
            terms,
            words,
        } = size;
        let (variables, rank) = (order.positions().start, order.positions().len().max(1));
        // Under `pot`, the later positions swell without signatures.
        let crowded =
            elements >= 3 * variables.max(4) * rank && !order.is_graded_in_each_position();
        let sparse = terms <= 2 * elements || variables >= MANY_VARIABLES || crowded;
        let allowance = WORK_PER_TERM * terms as u64;
        Self {
            head_start: if elements > MANY_GENERATORS || modular.is_some() {
                0
            } else {
                HEAD_START
            },
            allowance: if sparse {
                allowance
            } else {
                allowance.min(HEAD_START / 16)
            },
            sparse,
            modular,
            words: words.div_ceil(terms.max(1)),
        }
    }

    /// What a unit of work of the run without signatures costs, when its basis has this size and one
    /// with signatures costs [`ODDS`]. Signatures keep coefficients from swelling, so that ends its lead.
    fn price(&self, size: Size) -> u64 {
        match (self.sparse, size.words > SWOLLEN * self.words * size.terms) {
            (false, _) if self.modular == Some(true) => ODDS,
            (false, _) if self.modular == Some(false) => 4 * ODDS,
            (true, false) => 1,
            (true, true) => ODDS,
            (false, _) => 4 * ODDS * ODDS,
        }
    }
}

impl<R: Domain> Strategy<R> {
    pub(crate) fn new(
        ws: &Workspace<R>,
        options: &Options,
        generators: &[Element<R>],
        target: &Option<Target<R>>,
        usage: Usage,
    ) -> Self {
        let free = options.may_choose()
            && !options.format_1
            && Criterion::ALL.iter().all(|&c| options.uses(c));
        let plain = free.then(|| {
            let mut size = Size::default();
            generators
                .iter()
                .filter(|f| !f.is_zero())
                .for_each(|f| size.add(f.value()));
            Rival {
                ws: ws.fork(),
                run: Buchberger::new(ws, options, generators, target.as_ref()),
                before: ws.budget.work,
                bill: 0,
                prospects: Prospects::new(
                    ws.monomials.order(),
                    size,
                    (ws.modulus.as_ref()).map(|n| n.is_power_of_two(&ws.ring)),
                ),
            }
        });
        Self {
            options: options.clone(),
            generators: generators.to_vec(),
            usage,
            signed: None,
            plain,
        }
    }

    /// The work of the run with signatures and of the run without.
    fn work(&self, ws: &Workspace<R>) -> (u64, u64) {
        (
            self.signed.as_ref().map_or(0, |signed| signed.work(ws)),
            (self.plain.as_ref()).map_or(0, Rival::work),
        )
    }

    /// Goes on until a basis is finished, the target has reached zero, or both runs together have
    /// done this much work since the start.
    pub(crate) fn advance(
        &mut self,
        ws: &mut Workspace<R>,
        target: &mut Option<Target<R>>,
        limit: u64,
    ) -> Result<Option<Found<R>>, Error> {
        loop {
            let (signed_work, plain_work) = self.work(ws);
            if signed_work + plain_work >= limit {
                return Ok(None);
            }
            if let Some(plain) = &mut self.plain
                && plain.has_turn(signed_work)
            {
                match plain.advance() {
                    Ok(true) => {}
                    Ok(false) => return Ok(self.concede(ws, target)),
                    // The other run may get by with less.
                    Err(Error::Memory | Error::ExponentOverflow) => self.plain = None,
                    Err(error) => return Err(error),
                }
                continue;
            }
            let signed = (self.signed).get_or_insert_with(|| {
                Signed::new(ws, &self.options, &self.generators, target, self.usage)
            });
            if !signed.advance(ws, &self.options, target)? {
                if let Some(plain) = self.plain.take() {
                    ws.stats.include(&plain.ws.stats);
                }
                let signed = self.signed.take();
                return Ok(signed.map(|signed| Found::Signatures(Box::new(signed.end(ws)))));
            }
        }
    }

    /// Gives up, and leaves the counts of both runs in `ws`.
    pub(super) fn abandon(&mut self, ws: &mut Workspace<R>) {
        if let Some(signed) = self.signed.take() {
            signed.end(ws);
        }
        if let Some(plain) = self.plain.take() {
            ws.stats.include(&plain.ws.stats);
        }
    }

    /// Hands the workspace to the run without signatures, which has ended.
    fn concede(
        &mut self,
        ws: &mut Workspace<R>,
        target: &mut Option<Target<R>>,
    ) -> Option<Found<R>> {
        let mut plain = self.plain.take()?;
        if let Some(signed) = self.signed.take() {
            signed.end(ws);
        }
        plain.ws.stats.include(&ws.stats);
        plain.ws.stats.way = plain.run.way();
        *ws = plain.ws;
        Some(Found::Reduced(plain.run.finish(ws, target)))
    }
}
