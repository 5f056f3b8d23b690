//! Macaulay2: `R = ZZ[x, y, MonomialOrder => Lex]`, with grevlex as the default.

use grobcert_certificates::Block;

use super::coefficients::split_brackets;
use super::{Declaration, Script, foreign_order, not_understood};
use crate::cursor::Cursor;
use crate::error::Outcome;
use crate::lexer::Kind;
use crate::names::read_names;
use crate::order::{Written, family, read_size, read_weights};

impl Script<'_> {
    pub(super) fn macaulay2_ring(&mut self, right: Cursor) -> Outcome<Option<Declaration>> {
        let Some((base, mut inside)) = split_brackets(right) else {
            let builds_on_ring = right.find(|index| right.sign(index) == Some('[')).is_some();
            if builds_on_ring && self.declared.is_none() && right.kind(0) == Some(Kind::Name) {
                return Err(not_understood(
                    right,
                    "declare a plain polynomial ring, and add the relations to the ideal",
                ));
            }
            return Ok(None);
        };
        let first_option = inside.find(|index| is_arrow(inside, index + 1));
        let vars = read_names(inside.take(first_option.unwrap_or(usize::MAX)))?;
        let mut order = None;
        for option in inside.arguments() {
            let (key, value) = split_option(option);
            let given = match key {
                "MonomialSize" => continue,
                "MonomialOrder" => read_order(value),
                "Weights" => read_order(option),
                "Degrees" => Err(foreign_order(option)),
                _ => {
                    return Err(not_understood(
                        option,
                        "only commutative polynomial rings are read; leave the option out",
                    ));
                }
            };
            order = Some(if order.is_none() {
                given
            } else {
                Err(foreign_order(inside))
            });
        }
        let order = order.unwrap_or_else(|| Ok(Written::all(Block::Grevlex)));
        Ok(Some(Declaration {
            ring: self.coefficients(base),
            vars,
            order,
        }))
    }
}

fn is_arrow(cursor: Cursor, index: usize) -> bool {
    cursor.sign(index) == Some('=') && cursor.sign(index + 1) == Some('>')
}

/// `key => value`; without an arrow, all is the key.
fn split_option<'t>(mut option: Cursor<'t>) -> (&'t str, Cursor<'t>) {
    if is_arrow(option, 1) {
        return (option.take(3).word(0), option);
    }
    (option.source(), option.take(0))
}

/// Variables that the blocks leave are in grevlex.
fn read_order(cursor: Cursor) -> Outcome<Written> {
    let parts: Vec<_> = cursor.inside("{").unwrap_or(cursor).arguments().collect();
    let mut order = Written::all(Block::Grevlex);
    order.at = cursor.at();
    for &part in &parts {
        let (key, value) = split_option(part);
        match (family(key), value.inside("{")) {
            (Some(family), _) if value.is_empty() && parts.len() == 1 => order.rest = Some(family),
            (Some(family), None) if key != "GLex" && !value.is_empty() => {
                order.blocks.push(family(read_size(value)?))
            }
            (None, _) if part.kind(0) == Some(Kind::Number) => {
                order.blocks.push(Block::Grevlex(read_size(part)?))
            }
            // Weights take up no variables there, so they are our block only if they weigh them all.
            (None, Some(weights)) if key == "Weights" && parts.len() == 1 => {
                return Ok(Written::blocks(
                    vec![Block::Weights(read_weights(weights)?)],
                    part.at(),
                ));
            }
            _ => return Err(foreign_order(part)),
        }
    }
    Ok(order)
}
