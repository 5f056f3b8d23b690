//! Magma: `P<x, y> := PolynomialRing(Integers(), 2, "grevlex");`, with lex as the default.

use grobcert_certificates::Block;

use super::{Declaration, Script, foreign_order, in_string, lone_name, not_understood};
use crate::cursor::Cursor;
use crate::error::Outcome;
use crate::names::{numbered, read_names};
use crate::order::{Written, read_order};

const SHAPE: &str = "declare a ring as in `P<x, y> := PolynomialRing(Integers(), 2, \"grevlex\");`";

impl Script<'_> {
    pub(super) fn magma_ring(
        &mut self,
        names: Option<Cursor>,
        right: Cursor,
    ) -> Outcome<Option<Declaration>> {
        let mut call = right;
        if call.take(1).word(0) != "PolynomialRing" {
            return Ok(None);
        }
        let unknown = || not_understood(right, SHAPE);
        let mut arguments = call.inside("(").ok_or_else(unknown)?;
        let names =
            names.ok_or_else(|| right.fault("the variables of this ring have no names", SHAPE))?;
        let ring = self.coefficients(arguments.until(&[',']));
        let rank = arguments.until(&[',']);
        let count = if rank.is_empty() {
            1
        } else {
            self.count(rank)?
        };
        // `P<[x]>` names the variables x[1], x[2], ...
        let vars = match names.inside("[").and_then(lone_name) {
            Some(stem) => numbered(count, names.at(), |k| format!("{stem}[{}]", k + 1))?,
            None => read_names(names)?,
        };
        if vars.len() != count {
            return Err(names.fault(
                format!(
                    "the ring has {count} variables, but {} are named",
                    vars.len()
                ),
                SHAPE,
            ));
        }
        let order = match arguments.is_empty() {
            true => Ok(Written::all(Block::Lex)),
            false => in_string(arguments, read_order).map_err(|_| foreign_order(arguments)),
        };
        Ok(Some(Declaration { ring, vars, order }))
    }

    /// Reads a number of variables; one that is too large becomes the largest.
    pub(super) fn count(&mut self, cursor: Cursor) -> Outcome<usize> {
        let count = self.scope.integer(cursor)?;
        if count < 0.into() {
            return Err(not_understood(cursor, "give the number of variables"));
        }
        Ok(usize::try_from(count).unwrap_or(usize::MAX))
    }
}
