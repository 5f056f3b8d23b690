//! The lists of a script: making them on the budget, sharing them, and taking them apart.

use super::algebra::{Algebra, ITEM};
use super::faults::{Place, WRITE_OUT};
use super::value::{INCIDENTAL, Identity, Items, List, Shape, Value};
use crate::error::{Fault, Outcome};
use crate::limits::nested_too_deeply;

/// Lists nest a few deep; expressions inside them have their own limit.
const MAX_LISTS: usize = 16;

impl Algebra<'_> {
    /// Appends to a list, on the budget.
    pub fn extend(
        &mut self,
        items: &mut Items,
        more: impl IntoIterator<Item = Value>,
        at: usize,
    ) -> Outcome<()> {
        for item in more {
            if item.depth() >= MAX_LISTS {
                return Err(nested_too_deeply(at, MAX_LISTS));
            }
            let copied = items.push(item);
            self.budget.store((1 + copied) * ITEM, at)?;
        }
        Ok(())
    }

    /// A new list of the script's.
    pub fn list(&mut self, shape: Shape, values: Vec<Value>, at: usize) -> Outcome<Value> {
        let mut items = Items::default();
        self.extend(&mut items, values, at)?;
        let identity = self.identity([]);
        Ok(self.share(List {
            shape,
            items,
            identity,
        }))
    }

    /// The list as a value, which in some languages can be changed through each of its names.
    pub fn share(&mut self, list: List) -> Value {
        if !matches!(list.shape, Shape::List | Shape::Set) || !self.language.shares_lists() {
            return Value::List(list);
        }
        self.shared.push(Ok(list));
        Value::Shared(self.shared.len() - 1)
    }

    /// The value, with the present content in the place of a shared list.
    pub fn content(&self, value: Value) -> Outcome<Value> {
        match value {
            Value::Shared(position) => self.shared[position].clone().map(Value::List),
            other => Ok(other),
        }
    }

    /// Makes the shared lists in a value unknown.
    pub fn spoil(&mut self, value: Value, fault: &Fault) -> Outcome<()> {
        let mut pending = vec![value];
        while let Some(value) = pending.pop() {
            let list = match value {
                Value::Shared(position) if self.shared[position].is_ok() => {
                    std::mem::replace(&mut self.shared[position], Err(fault.clone()))?
                }
                Value::List(list) => list,
                _ => continue,
            };
            if list.items.depth() > 0 {
                self.budget.spend(list.items.len(), ITEM, 0)?;
                pending.extend(list.items.iter());
            }
        }
        Ok(())
    }

    /// The items of a list, in their order.
    pub fn items(&mut self, value: Value, place: Place) -> Outcome<Vec<Value>> {
        match self.content(value)? {
            Value::List(list) if list.shape != Shape::Set => {
                self.budget.spend(list.items.len(), ITEM, place.at)?;
                Ok(list.items.iter().collect())
            }
            _ => Err(place.that("is not understood as a list", WRITE_OUT)),
        }
    }

    /// What is no list among the values and in their lists, and the identities that were passed.
    pub fn flatten(
        &mut self,
        values: Vec<Value>,
        at: usize,
    ) -> Outcome<(Vec<Value>, Vec<Identity>)> {
        let (mut flat, mut sources) = (Vec::new(), Vec::new());
        let mut pending: Vec<_> = values.into_iter().rev().collect();
        while let Some(value) = pending.pop() {
            let value = self.content(value)?;
            sources.extend(Some(value.identity()).filter(|&identity| identity != INCIDENTAL));
            match value {
                Value::List(list) => {
                    self.budget.store(list.items.len() * ITEM, at)?;
                    pending.extend(
                        (0..list.items.len())
                            .rev()
                            .filter_map(|index| list.items.get(index)),
                    );
                }
                other => flat.push(other),
            }
        }
        Ok((flat, sources))
    }
}
