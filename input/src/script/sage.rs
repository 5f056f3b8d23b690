//! Sage: `R.<x, y> = PolynomialRing(ZZ, order='lex')` or `ZZ['x,y']`, with grevlex as the default.

use grobcert_certificates::Block;

use super::coefficients::split_brackets;
use super::{Declaration, Script, foreign_order, in_string, not_understood, split_assignment};
use crate::cursor::Cursor;
use crate::error::Outcome;
use crate::lexer::{Dialect, Kind};
use crate::limits::{MAX_VARIABLES, too_many_variables};
use crate::names::{numbered, read_names, validate};
use crate::order::{Written, read_order};

const SHAPE: &str = "declare a ring as in `R.<x, y> = PolynomialRing(ZZ, order='lex')`";

impl Script<'_> {
    pub(super) fn sage_ring(
        &mut self,
        names: Option<Cursor>,
        right: Cursor,
    ) -> Outcome<Option<Declaration>> {
        let mut call = right;
        let (base, arguments) = if call.take(1).word(0) == "PolynomialRing" {
            let mut arguments = call
                .inside("(")
                .ok_or_else(|| not_understood(right, SHAPE))?;
            (arguments.until(&[',']), arguments)
        } else {
            match split_brackets(right) {
                Some((base, inside))
                    if inside.is_empty() || inside.kind(0) == Some(Kind::Quoted) =>
                {
                    (base, inside)
                }
                _ => return Ok(None),
            }
        };
        let mut order = Ok(Written::all(Block::Grevlex));
        let (mut count, mut vars) = (None, Vec::new());
        for argument in arguments.arguments() {
            let (key, value) = split_assignment(argument);
            let strings = value.inside("([").unwrap_or(value);
            match key.source() {
                "order" => order = in_string(value, read_order).map_err(|_| foreign_order(value)),
                "implementation" | "sparse" => {}
                "" | "names" | "name" if strings.kind(0) == Some(Kind::Quoted) => {
                    for string in strings.arguments() {
                        vars.extend(in_string(string, read_names)?);
                        if vars.len() > MAX_VARIABLES {
                            return Err(too_many_variables(string.at()));
                        }
                    }
                }
                "" | "n" if count.is_none() => count = Some(self.count(value)?),
                _ => return Err(not_understood(argument, SHAPE)),
            }
        }
        let vars = variables(names, vars, count, right)?;
        Ok(Some(Declaration {
            ring: self.coefficients(base),
            vars,
            order,
        }))
    }

    /// Whether the statement is `x, y = R.gens()` with the ring's own names, which changes nothing.
    pub(super) fn restates_variables(&self, statement: Cursor) -> bool {
        let (left, right) = split_assignment(statement);
        let words = [1, 2, 3, 4, 5].map(|ahead| right.word(ahead));
        let own = |names: Vec<(String, usize)>| {
            names
                .iter()
                .map(|(name, _)| name)
                .eq(&self.scope.variables.names)
        };
        self.dialect == Dialect::Sage
            && self.is_ring(right.word(0))
            && words == [".", "gens", "(", ")", ""]
            && read_names(left).is_ok_and(own)
    }
}

/// The variables, from the names before the `=`, those in strings and their number.
fn variables(
    names: Option<Cursor>,
    mut strings: Vec<(String, usize)>,
    count: Option<usize>,
    call: Cursor,
) -> Outcome<Vec<(String, usize)>> {
    // With a number, 'x' stands for x0, x1, ..., and 'xyz' for as many letters as it has.
    if let (Some(count @ 2..), [(stem, at)]) = (count, &strings[..]) {
        if stem.ends_with([']', ')']) {
            return Err(not_understood(call, SHAPE));
        }
        let letters: Vec<_> = stem.chars().collect();
        let spelled = letters.len() == count && letters.iter().all(|c| c.is_alphabetic());
        strings = numbered(count, *at, |k| {
            if spelled {
                letters[k].to_string()
            } else {
                format!("{stem}{k}")
            }
        })?;
    }
    validate(&strings)?;
    let vars = match names {
        Some(names) => read_names(names)?,
        None => std::mem::take(&mut strings),
    };
    let agree = strings.is_empty()
        || strings
            .iter()
            .map(|(name, _)| name)
            .eq(vars.iter().map(|(name, _)| name));
    if vars.is_empty() || !agree || count.is_some_and(|count| count != vars.len()) {
        return Err(call.fault(
            "the names and the number of this ring's variables are missing or disagree",
            SHAPE,
        ));
    }
    Ok(vars)
}
