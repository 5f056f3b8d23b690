//! Operators on lists and strings, and coercions.

use super::Operation;
use crate::error::Outcome;
use crate::language::Language::*;
use crate::limits::MAX_NAME_BYTES;
use crate::script::algebra::{Algebra, ITEM};
use crate::script::value::{INCIDENTAL, List, Shape, Value};

impl Algebra<'_> {
    /// The strings that scripts build for the names of variables: `'x' + str(i)` and `'x%d' % i`.
    pub(super) fn on_text(
        &mut self,
        left: Value,
        operation: Operation,
        right: Value,
    ) -> Outcome<Value> {
        let unknown = || operation.whole.not_understood();
        let mut text = left.word().unwrap_or_default().to_owned();
        match (operation.sign, &right) {
            ("==", Value::Text(other)) => return Ok(Value::Truth(text == **other)),
            ("+", Value::Text(other)) => text += other,
            ("%", _) if text.len() < MAX_NAME_BYTES => {
                for value in self.flatten(vec![right], operation.right.at)?.0 {
                    let slot = text
                        .find('%')
                        .filter(|&at| text[at + 1..].starts_with(['d', 's', 'i']));
                    let (slot, number) = slot.zip(value.natural()).ok_or_else(unknown)?;
                    text.replace_range(slot..slot + 2, &number.to_string());
                }
            }
            _ => return Err(unknown()),
        }
        self.budget.store(8 * text.len(), operation.right.at)?;
        Ok(Value::Text(text.into()))
    }

    pub(super) fn on_lists(
        &mut self,
        left: Value,
        operation: Operation,
        right: Value,
    ) -> Outcome<Value> {
        let Operation {
            sign,
            whole,
            right: place,
        } = operation;
        match (left, sign, right, self.language) {
            (Value::List(a), "+", Value::List(b), Sage | SymPy)
            | (Value::List(a), "|", Value::List(b), Macaulay2)
            | (Value::List(a), "cat", Value::List(b), Magma)
                if a.shape != Shape::Set && b.shape != Shape::Set =>
            {
                let joined = self.concatenate(a, &b, place.at)?;
                Ok(self.share(joined))
            }
            (count, ":", item, Macaulay2) if count.natural().is_some() => {
                let count = count.natural().unwrap_or_default();
                self.budget.store(count.saturating_mul(ITEM), place.at)?;
                self.list(Shape::Tuple, vec![item; count], place.at)
            }
            (Value::Ring(ring), "!", value, Magma) | (value, "_", Value::Ring(ring), Macaulay2) => {
                Ok(Value::Polynomial(self.element(value, ring, whole)?))
            }
            (Value::Ring(ring), "|", Value::List(list), Magma) => {
                let element = |item| self.element(item, ring, whole).map(Value::Polynomial);
                let items = list.items.iter().map(element).collect::<Outcome<_>>()?;
                Ok(Value::List(List { items, ..list }))
            }
            (Value::Ring(_), "/", _, _) => Err(whole.that(
                "is a quotient ring",
                "declare a plain polynomial ring, and add the relations to the ideal",
            )),
            (Value::Symbol(name), ..) if !self.language.has_free_symbols() => {
                Err(self.undeclared(&name, whole.at))
            }
            (_, _, Value::Symbol(name), _) if !self.language.has_free_symbols() => {
                Err(self.undeclared(&name, place.at))
            }
            _ => Err(whole.not_understood()),
        }
    }

    pub fn concatenate(&mut self, mut first: List, second: &List, at: usize) -> Outcome<List> {
        self.extend(&mut first.items, second.items.iter(), at)?;
        if first.identity != INCIDENTAL || second.identity != INCIDENTAL {
            first.identity = self.identity([first.identity, second.identity]);
        }
        Ok(first)
    }
}
