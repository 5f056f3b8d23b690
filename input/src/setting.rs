//! Ring, variables and order: what a file says of them, and what the caller says instead.

use grobcert_certificates::sparse::Problem;
use grobcert_certificates::{Block, Ring};

use crate::cursor::Cursor;
use crate::error::{Error, Fault, Outcome, quote};
use crate::expression::Scope;
use crate::lexer::{Lexicon, tokenize};
use crate::model::{Form, Placed, canonical};
use crate::names::read_names;
use crate::order::{Written, read_order};
use crate::ring::read_ring;

/// Values that replace those of the file, written as in the headers of a problem file.
#[derive(Clone, Debug, Default)]
pub struct Overrides {
    ring: Option<String>,
    vars: Option<String>,
    order: Option<String>,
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
        let generators =
            canonical(generators, &ring, &order, form).map_err(|fault| fault.locate(text))?;
        Ok(Problem::new(ring, vars, order, generators))
    }
}

/// Reads the file's value only if no override stands in its place.
pub(crate) fn fill<T>(slot: &mut Option<T>, read: impl FnOnce() -> Outcome<T>) -> Outcome<()> {
    if slot.is_none() {
        *slot = Some(read()?);
    }
    Ok(())
}
