//! A search for a basis that takes turns with others.

use grobcert_certificates::Row;

use crate::Error;
use crate::algorithm::{self, Target, Usage};
use crate::polynomial::Polynomial;
use crate::result::question::asked::Asked;
use crate::result::question::membership::Decider;
use crate::ring::Certified;
use crate::sum::Domain;

/// The work, about a millisecond's, in one turn.
pub(super) const TURN: u64 = 1 << 20;

pub(super) struct Search<'a, R: Domain> {
    pub(super) asked: Asked<'a, R>,
    pub(super) state: State<R>,
    /// The work that it has been allowed so far.
    pub(super) allowed: u64,
}

pub(super) enum State<R: Domain> {
    Running(Box<(algorithm::Search<R>, Option<Target<R>>)>),
    /// The watched polynomial is the value of this row, and the basis was left unfinished.
    Reached(Row),
    Solved(Box<Decider<R>>),
}

impl<'a, R: Certified + Domain> Search<'a, R> {
    /// It stops early if the watched polynomial reduces to zero.
    pub(super) fn new(asked: Asked<'a, R>, watched: Option<&Polynomial<R>>, usage: Usage) -> Self {
        let ideal = &asked.ideal;
        let target = watched.map(|f| Target::new(&ideal.ws, f));
        let search =
            algorithm::Search::new(&ideal.ws, &ideal.options, &ideal.generators, &target, usage);
        Self {
            asked,
            state: State::Running(Box::new((search, target))),
            allowed: 0,
        }
    }

    pub(super) fn is_running(&self) -> bool {
        matches!(self.state, State::Running(_))
    }

    /// Goes on for about this much work.
    pub(super) fn advance(&mut self, work: u64) -> Result<(), Error> {
        self.allowed += work;
        let (State::Running(run), ideal) = (&mut self.state, &mut self.asked.ideal) else {
            return Ok(());
        };
        let (search, target) = &mut **run;
        let Some(found) = search.advance(&mut ideal.ws, target, self.allowed)? else {
            return Ok(());
        };
        self.state = match target.take().filter(|target| target.remainder.is_zero()) {
            Some(target) => State::Reached(target.into_row(&mut ideal.ws)),
            None => {
                let solution = ideal.finish(found)?;
                State::Solved(Box::new(Decider::of(&self.asked, solution)))
            }
        };
        Ok(())
    }
}
