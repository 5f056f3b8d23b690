//! Coefficient rings, under the names that the four systems give them.

use dashu_int::ops::BitTest;
use grobcert_certificates::Ring;

use super::{Script, in_string, not_understood};
use crate::cursor::Cursor;
use crate::error::Outcome;
use crate::lexer::Kind;
use crate::limits::MAX_PRIME_BITS;
use crate::names::read_names;
use crate::ring::{RINGS, integers_mod, polynomial_ring, prime_field};

impl Script<'_> {
    /// A ring such as `QQ`, `ZZ/7[t]` or `GF(p)['t']`.
    pub(super) fn coefficients(&mut self, cursor: Cursor) -> Outcome<Ring> {
        let unknown = || not_understood(cursor, &format!("choose a ring with `--ring`; {RINGS}"));
        let Some((base, symbol)) = split_brackets(cursor.inside("(").unwrap_or(cursor)) else {
            return self
                .named_coefficients(cursor)
                .unwrap_or_else(|| Err(unknown()));
        };
        let base = self.named_coefficients(base).ok_or_else(unknown)??;
        let names = match symbol.kind(0) {
            Some(Kind::Quoted) => in_string(symbol, read_names)?,
            _ => read_names(symbol)?,
        };
        match &names[..] {
            [(name, at)] => polynomial_ring(base, name, *at),
            _ => Err(unknown()),
        }
    }

    /// A ring without brackets; `None` if the tokens are none.
    pub(super) fn named_coefficients(&mut self, cursor: Cursor) -> Option<Outcome<Ring>> {
        let mut rest = cursor.inside("(").unwrap_or(cursor);
        let name = rest.eat_kind(Kind::Name)?;
        if rest.is_empty()
            && let Some(ring) = self.rings.get(name)
        {
            return Some(Ok(ring.clone()));
        }
        let bare = rest.inside("(").unwrap_or(rest).is_empty();
        let quotient = name == "ZZ" && rest.eat('/');
        let at = rest.at();
        // A script may name many fields, and each takes a test of primality.
        let mut size = || {
            let size = self.scope.integer(rest)?;
            let words = size.bit_len().min(MAX_PRIME_BITS) / 64;
            self.scope
                .budget
                .spend(128, words.pow(3), at)
                .map(|()| size)
        };
        Some(match name {
            "ZZ" | "Integers" | "IntegerRing" | "RingOfIntegers" if bare => Ok(Ring::Integers),
            "QQ" | "Rationals" | "RationalField" if bare => Ok(Ring::Rationals),
            "ZZ" if quotient => {
                size().and_then(|n| prime_field(n.clone(), at).or_else(|_| integers_mod(n, at)))
            }
            "GF" | "FiniteField" | "GaloisField" => size().and_then(|p| prime_field(p, at)),
            "Integers" | "IntegerRing" | "IntegerModRing" | "ResidueClassRing" | "Zmod" => {
                size().and_then(|n| integers_mod(n, at))
            }
            _ => return None,
        })
    }
}

/// `base[inside]`, split at the last brackets.
pub(super) fn split_brackets(mut cursor: Cursor) -> Option<(Cursor, Cursor)> {
    let mut depth = 0;
    let open = cursor.tokens.iter().rposition(|token| {
        depth += token.nesting();
        depth == 0
    })?;
    let base = cursor.take(open);
    cursor
        .inside("[")
        .filter(|_| open > 0)
        .map(|inside| (base, inside))
}
