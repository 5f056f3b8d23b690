//! Evaluates a recurrence on monomial ideals. Its stack is on the heap, where it counts against the
//! budget, and it remembers values while there is room.

use std::collections::HashMap;

use super::ideal::Ideal;
use crate::budget::{Budget, Charge};
use crate::kernel::Result;

/// Once the remembered values take so many bytes, they are forgotten.
const REMEMBERED: usize = 128 << 20;

pub(super) trait Recurrence {
    type Value: Clone;
    /// How the value of an ideal follows from those of its parts.
    type Rule;

    fn split(ideal: &Ideal, budget: &Budget) -> Result<(Self::Rule, Vec<Ideal>)>;

    fn join(
        ideal: &Ideal,
        rule: Self::Rule,
        parts: Vec<Self::Value>,
        budget: &Budget,
    ) -> Result<Self::Value>;

    fn bytes(value: &Self::Value) -> usize;
}

/// An ideal whose value waits for those of its parts.
struct Frame<'a, R: Recurrence> {
    ideal: Ideal,
    rule: R::Rule,
    parts: std::vec::IntoIter<Ideal>,
    values: Vec<R::Value>,
    charge: Charge<'a>,
}

impl<'a, R: Recurrence> Frame<'a, R> {
    fn new(ideal: Ideal, budget: &'a Budget<'a>) -> Result<Self> {
        let ((rule, parts), charge) = (R::split(&ideal, budget)?, budget.charge());
        charge.add(size_of::<Self>() + parts.iter().map(Ideal::bytes).sum::<usize>())?;
        Ok(Self {
            ideal,
            rule,
            parts: parts.into_iter(),
            values: Vec::new(),
            charge,
        })
    }
}

pub(super) fn evaluate<R: Recurrence>(ideal: Ideal, budget: &Budget) -> Result<R::Value> {
    let (mut known, mut held, mut charge) = (HashMap::<Ideal, R::Value>::new(), 0, budget.charge());
    let (mut frame, mut stack) = (Frame::<R>::new(ideal, budget)?, Vec::new());
    loop {
        budget.poll()?;
        let value = if let Some(part) = frame.parts.next() {
            let Some(value) = known.get(&part) else {
                stack.push(std::mem::replace(&mut frame, Frame::new(part, budget)?));
                continue;
            };
            value.clone()
        } else {
            let value = R::join(&frame.ideal, frame.rule, frame.values, budget)?;
            let Some(below) = stack.pop() else {
                return Ok(value);
            };
            let bytes = 2 * size_of::<Ideal>() + frame.ideal.bytes() + R::bytes(&value);
            known.insert(frame.ideal, value.clone());
            (frame, held) = (below, held + bytes);
            if held > REMEMBERED || charge.add(bytes).is_err() {
                (known, held, charge) = (HashMap::new(), 0, budget.charge());
            }
            value
        };
        frame.charge.add(R::bytes(&value))?;
        frame.values.push(value);
    }
}
