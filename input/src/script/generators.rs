//! Ideals and lists of polynomials in a script, and which of them is the problem.

use super::{Script, not_understood};
use crate::cursor::Cursor;
use crate::error::{Fault, Outcome, quote};
use crate::expression::Value;
use crate::lexer::{Dialect, Kind};
use crate::limits::nested_too_deeply;
use crate::model::Placed;
use crate::terms::Term;

/// Constructors nest a few deep; expressions inside them have their own limit.
const MAX_CONSTRUCTORS: usize = 16;

#[derive(Default)]
pub(super) struct List {
    pub generators: Vec<Placed>,
    pub is_ideal: bool,
    /// Whether it went into a later list.
    absorbed: bool,
    at: usize,
}

/// A list that is being read.
#[derive(Default)]
struct Gathered {
    generators: Vec<Placed>,
    /// The names of the lists that went into it.
    sources: Vec<String>,
    depth: usize,
}

impl Script<'_> {
    /// Whether the tokens start with `ideal`, `Ideal` or `R.ideal`.
    pub(super) fn constructs_ideal(&self, cursor: Cursor) -> bool {
        let is_method = self.is_ring(cursor.word(0)) && cursor.sign(1) == Some('.');
        let word = cursor.word(if is_method { 2 } else { 0 });
        matches!(word, "ideal" | "Ideal") && self.scope.variables.get(word).is_none()
    }

    pub(super) fn is_list(&self, cursor: Cursor) -> bool {
        let is_tuple = |inside: Cursor| {
            inside
                .find(|index| inside.sign(index) == Some(','))
                .is_some()
        };
        self.constructs_ideal(cursor)
            || self.lists.contains_key(cursor.word(0))
            || matches!(cursor.sign(0), Some('[' | '{'))
            || cursor.word(0) == "matrix" && self.dialect == Dialect::Macaulay2
            || { cursor }.group("(").is_some_and(is_tuple)
            || self.is_ring(cursor.word(0)) && cursor.sign(1) == Some('*')
    }

    /// Follows `name = right`. With `is_ideal`, the right side is the generators without brackets.
    pub(super) fn assign_list(
        &mut self,
        name: &str,
        right: Cursor,
        is_ideal: bool,
        statement: Cursor,
    ) -> Outcome<()> {
        let mut gathered = Gathered::default();
        let read = match is_ideal {
            true => self.items(right, &mut gathered).map(|()| true),
            false => self.sum(right, &mut gathered),
        };
        match read {
            Ok(is_ideal) => {
                for source in &gathered.sources {
                    self.lists
                        .entry(source.clone())
                        .and_modify(|list| list.absorbed = true);
                }
                let replaces = self.lists.get(name).is_some_and(|list| {
                    list.is_ideal && !list.absorbed && !list.generators.is_empty()
                });
                if replaces {
                    return Err(second_ideal(statement.at()));
                }
                let list = List {
                    generators: gathered.generators,
                    is_ideal,
                    absorbed: false,
                    at: statement.at(),
                };
                self.scope.values.remove(name);
                self.lists.insert(name.to_owned(), list);
                Ok(())
            }
            // An ideal that is computed from another, as `std(I)` is, is a result and not the problem.
            Err(fault) => {
                let mentions = |index| {
                    let word = right.word(index);
                    let is_result = matches!(self.scope.values.get(word), Some(Value::Unknown(_)));
                    self.lists.contains_key(word) || is_result && !self.lists.is_empty()
                };
                let is_computed =
                    gathered.sources.is_empty() && (0..right.tokens.len()).any(mentions);
                if !is_computed && (is_ideal || self.constructs_ideal(right)) {
                    return Err(fault);
                }
                self.assign_unknown(name, fault, right, statement)
            }
        }
    }

    /// Reads lists and polynomials between commas.
    fn items(&mut self, cursor: Cursor, into: &mut Gathered) -> Outcome<()> {
        if into.depth == MAX_CONSTRUCTORS {
            return Err(nested_too_deeply(cursor.at(), MAX_CONSTRUCTORS));
        }
        into.depth += 1;
        for item in cursor.arguments() {
            if self.is_list(item) {
                self.sum(item, into)?;
            } else {
                into.generators
                    .push((self.scope.polynomial(item)?, item.at()));
            }
        }
        into.depth -= 1;
        Ok(())
    }

    /// Reads a list, or a sum of ideals, and tells whether it is an ideal.
    fn sum(&mut self, whole: Cursor, into: &mut Gathered) -> Outcome<bool> {
        let unknown =
            || not_understood(whole, "write the generators out, with commas between them");
        let mut cursor = whole;
        let mut kinds = Vec::new();
        let mut parts = Vec::new();
        loop {
            let (part, is_ideal) = self.operand(&mut cursor).ok_or_else(unknown)?;
            parts.push(part);
            kinds.push(is_ideal);
            if !cursor.eat('+') {
                break;
            }
        }
        // Lists add entry by entry, except in Sage, where they are joined.
        let joins = parts.len() == 1 || self.dialect == Dialect::Sage || !kinds.contains(&false);
        if !cursor.is_empty() || !joins {
            return Err(unknown());
        }
        for part in parts {
            match self.lists.get(part.source()) {
                Some(list) => {
                    let terms = list.generators.iter().flat_map(|placed| &placed.0);
                    let size =
                        terms.map(Term::storage).sum::<usize>() + 256 * list.generators.len();
                    self.scope.budget.store(size, part.at())?;
                    into.generators.extend_from_slice(&list.generators);
                    into.sources.push(part.source().to_owned());
                }
                None => self.items(part, into)?,
            }
        }
        Ok(kinds.contains(&true))
    }

    /// Reads one constructor or name, and gives its items and whether it is an ideal.
    fn operand<'t>(&self, cursor: &mut Cursor<'t>) -> Option<(Cursor<'t>, bool)> {
        if let Some(list) = self.lists.get(cursor.word(0)) {
            return Some((cursor.take(1), list.is_ideal));
        }
        let mut is_ideal = self.constructs_ideal(*cursor);
        if self.is_ring(cursor.word(0)) && matches!(cursor.sign(1), Some('.' | '*')) {
            is_ideal |= cursor.take(2).sign(1) == Some('*');
        }
        if matches!(cursor.word(0), "ideal" | "Ideal" | "matrix") {
            cursor.take(1);
            // Macaulay2 applies a function without brackets.
            if matches!(cursor.kind(0), Some(Kind::Name | Kind::Number)) {
                let length = if cursor.word(0) == "matrix" {
                    usize::MAX
                } else {
                    1
                };
                return Some((cursor.take(length), is_ideal));
            }
        }
        let mut items = cursor.group("([{<")?;
        // The ring may be named first: `ideal<R | ...>` and `[R | ...]` in Magma, `Ideal(R, ...)` in Sage.
        let separator = if self.dialect == Dialect::Sage {
            ','
        } else {
            '|'
        };
        if self.is_ring(items.word(0)) && items.sign(1) == Some(separator) {
            items.take(2);
        }
        if cursor.sign(0) == Some('*') && self.is_ring(cursor.word(1)) {
            cursor.take(2);
            is_ideal = true;
        }
        Some((items, is_ideal))
    }

    /// The one ideal that went into no other; without any ideal, the one such list.
    pub(super) fn the_ideal(&mut self, end: usize) -> Outcome<Vec<Placed>> {
        let has_ideal = self.lists.values().any(|list| list.is_ideal);
        let mut lists: Vec<_> = self
            .lists
            .drain()
            .filter(|(_, list)| list.is_ideal == has_ideal)
            .collect();
        lists.sort_by_key(|(_, list)| list.at);
        let last = lists.pop().filter(|_| self.declared.is_some());
        let Some((_, last)) = last else {
            let missing = if self.declared.is_some() {
                "ideal"
            } else {
                "polynomial ring"
            };
            let cause = format!(
                "this looks like a script for {:?}, but no {missing} is declared",
                self.dialect
            );
            let remedy = "declare a ring, and then give the ideal a name in a statement of its own";
            return Err(self
                .barrier
                .take()
                .unwrap_or_else(|| Fault::new(end, cause, remedy)));
        };
        match lists.iter().find(|(_, list)| !list.absorbed) {
            Some((other, _)) => Err(Fault::new(
                last.at,
                format!(
                    "either this or {} could be the problem's ideal",
                    quote(other)
                ),
                ONE_IDEAL,
            )),
            None => Ok(last.generators),
        }
    }
}

const ONE_IDEAL: &str = "keep one ideal in the file";

fn second_ideal(at: usize) -> Fault {
    Fault::new(
        at,
        "this replaces an ideal by another, and either could be the problem's",
        ONE_IDEAL,
    )
}
