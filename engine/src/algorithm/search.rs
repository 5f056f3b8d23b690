//! The search in the order that was asked for and the way through grevlex take turns, by counted work.

use super::conversion::{Conversion, Origin};
use super::strategy::{Found, Strategy};
use super::{Target, Usage};
use crate::element::Element;
use crate::ring::is_field;
use crate::sum::Domain;
use crate::workspace::Workspace;
use crate::{Error, Options};

/// The work, about a millisecond's, that the direct search gets first.
const HEAD_START: u64 = 1 << 20;
/// From so many variables on, the generators are likely to be written for the order that was asked for.
/// Then the direct search is the favourite, and it starts with this much more for each of their terms.
const MANY_VARIABLES: usize = 24;
const WORK_PER_TERM: u64 = 4000;
/// The favourite gets this many times the work of the other.
const ODDS: u64 = 8;
/// The favourite's least work in a turn.
const TURN: u64 = 1 << 16;

/// What the winner has found, with its origin if it was converted.
pub(crate) type Outcome<R> = (Found<R>, Option<Origin<R>>);

/// A search for a basis that can be interrupted. Each call takes the same workspace and target, and
/// nothing else may write to them until it ends. Then they are the winner's.
pub(crate) struct Search<R: Domain> {
    direct: Strategy<R>,
    rival: Option<Rival<R>>,
}

/// The conversion, with what it starts from at its first turn.
struct Rival<R: Domain> {
    conversion: Option<Conversion<R>>,
    options: Options,
    generators: Vec<Element<R>>,
    target: Option<Target<R>>,
    head_start: u64,
    is_favourite: bool,
    /// The work that the favourite has been allowed.
    allowed: u64,
}

impl<R: Domain> Rival<R> {
    /// The work that the direct search and the conversion have been allowed.
    fn shares(&self) -> (u64, u64) {
        match self.is_favourite {
            true => (self.head_start.max(self.allowed / ODDS), self.allowed),
            false => (self.head_start + self.allowed, self.allowed / ODDS),
        }
    }
}

impl<R: Domain> Search<R> {
    pub(crate) fn new(
        ws: &Workspace<R>,
        options: &Options,
        generators: &[Element<R>],
        target: &Option<Target<R>>,
        usage: Usage,
    ) -> Self {
        let converts = usage == Usage::Compact
            && options.may_choose()
            && is_field(&*ws.ring)
            && !ws.monomials.has_positions()
            && !ws.monomials.order().is_graded();
        let rival = converts.then(|| {
            let is_favourite = ws.monomials.variables() < MANY_VARIABLES;
            let terms = generators.iter().map(|f| f.value().len() as u64);
            Rival {
                conversion: None,
                options: options.clone(),
                generators: generators.to_vec(),
                target: (target.as_ref()).map(|target| Target::new(ws, &target.remainder)),
                head_start: match is_favourite {
                    true => HEAD_START,
                    false => HEAD_START + WORK_PER_TERM * terms.sum::<u64>(),
                },
                is_favourite,
                allowed: 0,
            }
        });
        let usage = if converts { Usage::Direct } else { usage };
        Self {
            direct: Strategy::new(ws, options, generators, target, usage),
            rival,
        }
    }

    /// Goes on until a basis is finished, the target has reached zero, or about this much work has
    /// been done since the start.
    pub(crate) fn advance(
        &mut self,
        ws: &mut Workspace<R>,
        target: &mut Option<Target<R>>,
        limit: u64,
    ) -> Result<Option<Outcome<R>>, Error> {
        while let Some(rival) = &mut self.rival {
            let (direct, converting) = rival.shares();
            if let Some(found) = self.direct.advance(ws, target, direct.min(limit))? {
                if let Some(loser) = self.rival.take().and_then(|rival| rival.conversion) {
                    ws.stats.include(&loser.ws.stats);
                }
                return Ok(Some((found, None)));
            }
            if direct + converting >= limit {
                return Ok(None);
            }
            rival.allowed += TURN + rival.allowed / 32;
            let share = rival.shares().1;
            let conversion = rival.conversion.get_or_insert_with(|| {
                Conversion::new(ws, &rival.options, &rival.generators, &rival.target.take())
            });
            match conversion.advance(share) {
                Ok(Some(found)) => return Ok(self.concede(ws, target, found)),
                Ok(None) if !conversion.is_abandoned() => {}
                // The direct search may get by with less.
                Ok(None) | Err(Error::Memory | Error::ExponentOverflow) => self.rival = None,
                Err(error) => return Err(error),
            }
        }
        let found = self.direct.advance(ws, target, limit)?;
        Ok(found.map(|found| (found, None)))
    }

    /// Hands the workspace to the conversion, which has ended.
    fn concede(
        &mut self,
        ws: &mut Workspace<R>,
        target: &mut Option<Target<R>>,
        found: Found<R>,
    ) -> Option<Outcome<R>> {
        let mut winner = self.rival.take()?.conversion?;
        self.direct.abandon(ws);
        winner.ws.stats.include(&ws.stats);
        (*ws, *target) = (winner.ws, winner.target);
        Some((found, winner.origin))
    }
}
