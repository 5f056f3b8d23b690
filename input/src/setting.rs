//! Ring, variables, order and free module: what a file says of them, and what the caller says instead.

use grobcert_certificates::sparse::{Module, Position, Problem};
use grobcert_certificates::{Block, Ring};

use crate::cursor::Cursor;
use crate::error::{Error, Fault, Outcome, quote};
use crate::expression::Scope;
use crate::lexer::{Lexicon, tokenize};
use crate::limits::MAX_VARIABLES;
use crate::model::{Form, Placed, canonical};
use crate::module::{is_vector, rank_too_large, read_position, read_rank};
use crate::names::read_names;
use crate::order::{Written, read_order};
use crate::ring::read_ring;

/// Values that replace those of the file, written as in the headers of a problem file.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    ring: Option<String>,
    vars: Option<String>,
    order: Option<String>,
    rank: Option<String>,
    position: Option<String>,
}

impl Overrides {
    /// Replaces the ring, for instance by `GF(7)`.
    #[must_use]
    pub fn ring(mut self, ring: impl Into<String>) -> Self {
        self.ring = Some(ring.into());
        self
    }

    /// Replaces the variables, for instance by `y, x`.
    #[must_use]
    pub fn vars(mut self, vars: impl Into<String>) -> Self {
        self.vars = Some(vars.into());
        self
    }

    /// Replaces the order, for instance by `lex`.
    #[must_use]
    pub fn order(mut self, order: impl Into<String>) -> Self {
        self.order = Some(order.into());
        self
    }

    /// Replaces the rank, for instance by `3`. The generators must then be vectors.
    #[must_use]
    pub fn rank(mut self, rank: impl Into<String>) -> Self {
        self.rank = Some(rank.into());
        self
    }

    /// Replaces the way in which positions enter the order of a module, by `top` or `pot`.
    #[must_use]
    pub fn position(mut self, position: impl Into<String>) -> Self {
        self.position = Some(position.into());
        self
    }
}

/// Reads the whole of an input that is not a script.
pub(crate) fn read_text<T>(
    bytes: impl AsRef<[u8]>,
    read: impl FnOnce(Cursor) -> Outcome<T>,
) -> Result<T, Error> {
    let text = crate::decode::decode(bytes.as_ref())?;
    tokenize(&text, 0..text.len(), &Lexicon::PLAIN)
        .and_then(|tokens| read(Cursor::new(&text, &tokens, 0)))
        .map_err(|fault| fault.locate(&text))
}

/// What is known so far. The overrides come first, and the file fills in what they leave.
#[derive(Clone)]
pub(crate) struct Setting<'a> {
    overrides: &'a Overrides,
    pub ring: Option<Ring>,
    pub vars: Option<Vec<(String, usize)>>,
    pub order: Option<Written>,
    pub rank: Option<usize>,
    pub position: Option<Position>,
}

impl<'a> Setting<'a> {
    pub fn new(overrides: &'a Overrides) -> Result<Self, Error> {
        fn read<T>(
            text: &Option<String>,
            flag: &str,
            read: fn(Cursor) -> Outcome<T>,
        ) -> Result<Option<T>, Error> {
            let value = text.as_ref().map(|text| read_text(text, read));
            value.transpose().map_err(|error| error.in_file(flag))
        }
        Ok(Self {
            overrides,
            ring: read(&overrides.ring, "--ring", read_ring)?,
            vars: read(&overrides.vars, "--vars", read_names)?,
            order: read(&overrides.order, "--order", read_order)?,
            rank: read(&overrides.rank, "--rank", read_rank)?,
            position: read(&overrides.position, "--position", read_position)?,
        })
    }

    /// The scope in which the generators are read.
    pub fn scope(&self) -> Scope {
        let vars = self.vars.as_ref();
        let names: Option<Vec<_>> =
            vars.map(|vars| vars.iter().map(|(name, _)| name.clone()).collect());
        Scope::new(
            self.ring.as_ref().unwrap_or(&Ring::Integers),
            names.as_deref(),
        )
    }

    /// The problem with these variables and generators, which were read from this text.
    pub fn finish(
        self,
        vars: Vec<String>,
        generators: Vec<Placed>,
        text: &str,
        form: Form,
    ) -> Result<Problem, Error> {
        let blame = |fault: Fault, given: &Option<String>, flag| match given {
            Some(given) => read_text(given, |_| Err::<(), _>(fault))
                .expect_err("it fails")
                .in_file(flag),
            None => fault.locate(text),
        };
        let ring = self.ring.unwrap_or(Ring::Integers);
        let mut declared = self.vars.iter().flatten();
        if let Some((name, at)) = declared.find(|(name, _)| Some(name.as_str()) == ring.symbol()) {
            let cause = format!(
                "{} belongs to the ring, and cannot be a variable too",
                quote(name)
            );
            let fault = Fault::new(*at, cause, "take it out of the variables, or rename it");
            return Err(blame(fault, &self.overrides.vars, "--vars"));
        }

        let order = (self.order.unwrap_or_else(|| Written::all(Block::Grevlex)))
            .on(vars.len())
            .map_err(|fault| blame(fault, &self.overrides.order, "--order"))?;
        let mut problem = Problem::new(ring, vars, order, Vec::new());
        if let Some(rank) = self.rank {
            problem = problem.in_module(Module::new(rank, self.position.unwrap_or_default()));
            refuse_as_module(&problem, &generators, form).map_err(|fault| fault.locate(text))?;
        } else if self.position.is_some() {
            return Err(blame(
                position_without_rank(0),
                &self.overrides.position,
                "--position",
            ));
        }
        problem.generators =
            canonical(generators, &problem, form).map_err(|fault| fault.locate(text))?;
        Ok(problem)
    }
}

fn refuse_as_module(problem: &Problem, generators: &[Placed], form: Form) -> Outcome<()> {
    let first = generators.first().map_or(0, |(_, at)| *at);
    if problem.width() > MAX_VARIABLES {
        return Err(rank_too_large(first));
    }
    if let Some((_, at)) = generators.iter().find(|(terms, _)| !is_vector(terms)) {
        let cause = "this is a polynomial, but with a rank the generators are vectors";
        return Err(Fault::new(*at, cause, "leave out `--rank`"));
    }
    match form {
        Form::Sparse => Ok(()),
        Form::Dense => Err(Fault::new(
            first,
            "this problem is a module, which a dense `Problem` cannot hold",
            "read it with `grobcert_input::read` or `grobcert_input::sparse::read_problem`",
        )),
    }
}

pub(crate) fn position_without_rank(at: usize) -> Fault {
    Fault::new(
        at,
        "a position orders vectors, but the problem has no rank",
        "leave it out, or give the number of entries of a vector with `rank:` or `--rank`",
    )
}

/// Reads the file's value only if no override stands in its place.
pub(crate) fn fill<T>(slot: &mut Option<T>, read: impl FnOnce() -> Outcome<T>) -> Outcome<()> {
    if slot.is_none() {
        *slot = Some(read()?);
    }
    Ok(())
}
