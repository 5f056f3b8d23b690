//! Singular: `ring r = integer, (x, y), dp; ideal I = ...;`.

use dashu_int::ops::BitTest;
use grobcert_certificates::{Block, Ring};

use super::{Declaration, Script, foreign_order, lone_name, not_understood};
use crate::cursor::Cursor;
use crate::error::Outcome;
use crate::lexer::Kind;
use crate::limits::{MAX_MODULUS_BITS, number_too_large};
use crate::names::read_names;
use crate::order::{Written, family, read_natural, read_size, read_weights};
use crate::ring::{field_of_characteristic, integers_mod};

const SHAPE: &str = "declare a ring as in `ring r = integer, (x, y), dp;`";

impl Script<'_> {
    pub(super) fn singular_statement(
        &mut self,
        statement: Cursor,
        left: Cursor,
        right: Cursor,
    ) -> Outcome<()> {
        let (mut target, right) = if left.is_empty() {
            (right, left)
        } else {
            (left, right)
        };
        let kind = if target.kind(1) == Some(Kind::Name) {
            target.take(1).word(0)
        } else {
            ""
        };
        let Some(name) = lone_name(target).filter(|_| !kind.is_empty() || !left.is_empty()) else {
            return self.pass(statement, kind == "ring");
        };
        let is_ideal = |name: &str| self.lists.get(name).is_some_and(|list| list.is_ideal);
        match kind {
            "ring" => {
                let declaration = self.singular_ring(right)?;
                self.declare(&name, declaration, statement)
            }
            "ideal" => self.assign_list(&name, right, true, statement),
            "" if is_ideal(&name) => self.assign_list(&name, right, true, statement),
            "" if is_ideal(target.word(0)) => self.set_generator(target, right, statement),
            "" | "poly" | "number" | "int" | "bigint" if !right.is_empty() => {
                self.assign(&name, right, statement)
            }
            _ => self.pass(statement, false),
        }
    }

    /// Follows `I[k] = ...`, for a generator that is there or comes next.
    fn set_generator(
        &mut self,
        mut target: Cursor,
        right: Cursor,
        statement: Cursor,
    ) -> Outcome<()> {
        let name = target.take(1).word(0);
        let position = target.inside("[").map(read_natural).transpose()?;
        let generator = (self.scope.polynomial(right)?, right.at());
        let generators = &mut self.lists.entry(name.to_owned()).or_default().generators;
        match position.and_then(|position| usize::try_from(position).ok()?.checked_sub(1)) {
            Some(index) if index < generators.len() => generators[index] = generator,
            Some(index) if index == generators.len() => generators.push(generator),
            _ => {
                return Err(not_understood(
                    statement,
                    "set the generators one after the other, from 1 on",
                ));
            }
        }
        Ok(())
    }

    fn singular_ring(&mut self, right: Cursor) -> Outcome<Declaration> {
        let parts: Vec<_> = right.inside("(").unwrap_or(right).arguments().collect();
        match parts[..] {
            [] => Ok(Declaration {
                ring: Ok(Ring::PrimeField(32003.into())),
                vars: ["x", "y", "z"]
                    .map(|name| (name.to_owned(), right.at()))
                    .into(),
                order: Ok(Written::all(Block::Grevlex)),
            }),
            [base, vars, order] => {
                let vars = read_names(vars)?;
                let order = read_order(order, vars.len());
                Ok(Declaration {
                    ring: self.singular_coefficients(base),
                    vars,
                    order,
                })
            }
            _ => self
                .macaulay2_ring(right)?
                .ok_or_else(|| not_understood(right, SHAPE)),
        }
    }

    fn singular_coefficients(&mut self, base: Cursor) -> Outcome<Ring> {
        let parts: Vec<_> = base.inside("(").unwrap_or(base).arguments().collect();
        let is_integer = parts
            .first()
            .is_some_and(|first| first.source() == "integer");
        match parts[..] {
            [_] if is_integer => Ok(Ring::Integers),
            [_, n] if is_integer => integers_mod(self.scope.integer(n)?, n.at()),
            [_, n, exponent] if is_integer => {
                let (radix, exponent) = (self.scope.integer(n)?, read_natural(exponent)?);
                let bits = radix.bit_len().max(1) as u64;
                if exponent.saturating_mul(bits) > 2 * MAX_MODULUS_BITS as u64 {
                    return Err(number_too_large(n.at()));
                }
                integers_mod(radix.pow(exponent as usize), n.at())
            }
            [only] => match self.scope.integer(only) {
                Ok(characteristic) => field_of_characteristic(characteristic, only.at()),
                Err(_) => self.coefficients(only),
            },
            _ => Err(not_understood(
                base,
                "fields with parameters are not among the rings; `--ring 'QQ[t]'` takes polynomials in t as coefficients",
            )),
        }
    }
}

/// A block without a size has one variable, or if it is the last, all that remain.
fn read_order(cursor: Cursor, variables: usize) -> Outcome<Written> {
    let parts = cursor.inside("(").unwrap_or(cursor).arguments();
    // `c` and `C` order the components of a module.
    let mut parts = parts
        .filter(|part| !matches!(part.source(), "c" | "C"))
        .peekable();
    let mut order = Written::blocks(Vec::new(), cursor.at());
    while let Some(part) = parts.next() {
        let mut rest = part;
        let name = rest.take(1).word(0);
        let block = match (family(name), rest.inside("(")) {
            (Some(family), Some(size)) => family(read_size(size)?),
            (Some(family), None) if rest.is_empty() && parts.peek().is_some() => family(1),
            (Some(family), None) if rest.is_empty() => {
                order.rest = Some(family);
                break;
            }
            // `wp` breaks ties without the degree, unlike `weights`; `a(...), dp` is the same order.
            (None, Some(weights)) if name == "a" => {
                let weights = read_weights(weights)?;
                let covered: usize = order.blocks.iter().map(Block::variables).sum();
                let is_last = covered + weights.len() == variables;
                let sized = format!("dp({})", weights.len());
                match parts.next().map(|next| next.source()) {
                    Some(next) if next == sized || next == "dp" && is_last => {
                        Block::Weights(weights)
                    }
                    _ => return Err(foreign_order(cursor)),
                }
            }
            _ => return Err(foreign_order(part)),
        };
        order.blocks.push(block);
    }
    Ok(order)
}
