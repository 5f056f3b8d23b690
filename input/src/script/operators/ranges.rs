//! Ranges of integers and of names.

use super::Operation;
use crate::error::Outcome;
use crate::language::Language::*;
use crate::names::between;
use crate::script::algebra::{Algebra, ITEM};
use crate::script::faults::Place;
use crate::script::value::{Shape, Value};

/// Macaulay2's names from one to another. `x_(1,1)..x_(2,3)` is a grid, row by row.
pub(super) fn names_between(first: &str, last: &str, place: Place) -> Outcome<Vec<String>> {
    let corner = |name: &str| {
        let (stem, indices) = name.strip_suffix(')')?.split_once("_(")?;
        let indices: Option<Vec<usize>> =
            indices.split(',').map(|index| index.parse().ok()).collect();
        Some((stem.to_owned(), indices?))
    };
    let (Some((stem, from)), Some((other, to))) = (corner(first), corner(last)) else {
        // `x_{1,1}..x_{2,2}` is a grid too, but is written `x_1_1` here.
        let is_plain = first.matches('_').count() < 2;
        return if is_plain {
            between(first, last, place.at)
        } else {
            Err(place.not_understood())
        };
    };
    if stem != other || from.len() != to.len() {
        return Err(place.not_understood());
    }
    let mut names = vec![format!("{stem}_(")];
    for (position, (&from, &to)) in from.iter().zip(&to).enumerate() {
        let count = to.checked_sub(from).ok_or_else(|| place.not_understood())?;
        if count.saturating_add(1).saturating_mul(names.len()) > crate::limits::MAX_VARIABLES {
            return Err(crate::limits::too_many_variables(place.at));
        }
        let comma = if position == 0 { "" } else { "," };
        names = names
            .iter()
            .flat_map(|name| (from..=to).map(move |k| format!("{name}{comma}{k}")))
            .collect();
    }
    Ok(names.into_iter().map(|name| name + ")").collect())
}

impl Algebra<'_> {
    /// `1..n`, and in Macaulay2 `a..d` and `x_1..x_n`.
    pub(super) fn range(
        &mut self,
        first: &Value,
        operation: Operation,
        last: &Value,
    ) -> Outcome<Value> {
        let place = operation.whole;
        let small = |value: &Value| i64::try_from(value.integer()?).ok();
        if let (Some(first), Some(last)) = (small(first), small(last)) {
            let step = if self.language == Singular && first > last {
                -1
            } else {
                1
            };
            let end = last.saturating_add(if operation.sign == "..<" { 0 } else { step });
            return self.integers(first, end, step, place);
        }
        let names = self.name_of(first).zip(self.name_of(last));
        let Some((from, to)) =
            names.filter(|_| self.language == Macaulay2 && operation.sign == "…")
        else {
            return Err(place.not_understood());
        };
        let names = names_between(&from, &to, place)?;
        self.budget.store(names.len() * 2 * ITEM, place.at)?;
        // Between two variables stand those of their ring.
        let ring = self
            .ring_of(first)
            .filter(|&ring| self.ring_of(last) == Some(ring));
        let value = |name: String| match ring {
            Some(ring) if self.rings[ring].variables.get(&name).is_some() => {
                self.variable(ring, &name, place.at)
            }
            _ => Ok(Value::Symbol(name.into())),
        };
        let values: Outcome<Vec<_>> = names.into_iter().map(value).collect();
        Ok(Value::incidental(Shape::Tuple, values?))
    }

    /// The integers from `first` on, up to and without `end`.
    pub fn integers(&mut self, first: i64, end: i64, step: i64, place: Place) -> Outcome<Value> {
        let (first, step) = (i128::from(first), i128::from(step));
        let count = (i128::from(end) - first + step - step.signum())
            .checked_div(step)
            .ok_or_else(|| place.not_understood())?;
        let count = usize::try_from(count.max(0)).unwrap_or(usize::MAX);
        self.budget
            .store(count.saturating_mul(2 * ITEM), place.at)?;
        let integer = |index: usize| match (first + step * index as i128, self.language) {
            (word, Singular | Oscar) => Value::Word(word as i64),
            (integer, _) => Value::Integer(integer.into()),
        };
        Ok(Value::incidental(Shape::Tuple, (0..count).map(integer)))
    }
}
