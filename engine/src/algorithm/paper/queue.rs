//! The pairs that wait to be reduced.

use super::pair::Pair;
use crate::monomial::Heap;
use crate::signature::{Signature, SignatureOrder};
use crate::sum::Domain;
use crate::workspace::Workspace;

/// Pairs by ascending signature, with ties broken by the size of its coefficient, so that elements
/// which cover or super reduce others come early.
pub(super) struct Queue<R: Domain> {
    order: SignatureOrder,
    /// Positions in `slots`, since a heap's items must be `Copy`.
    heap: Heap<usize>,
    slots: Vec<Option<Pair<R>>>,
    vacant: Vec<usize>,
}

impl<R: Domain> Queue<R> {
    pub(super) fn new(order: SignatureOrder) -> Self {
        Self {
            order,
            heap: Heap::default(),
            slots: Vec::new(),
            vacant: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.heap.len()
    }

    pub(super) fn least_signature(&self) -> Option<Signature> {
        Some(self.slots[*self.heap.peek()?].as_ref()?.signature)
    }

    pub(super) fn push(&mut self, ws: &mut Workspace<R>, pair: Pair<R>) {
        ws.budget.bytes += pair.bytes(&ws.ring);
        let slot = self.vacant.pop().unwrap_or_else(|| {
            self.slots.push(None);
            self.slots.len() - 1
        });
        self.slots[slot] = Some(pair);
        self.heap.push(slot, precedes(ws, self.order, &self.slots));
    }

    pub(super) fn pop(&mut self, ws: &mut Workspace<R>) -> Option<Pair<R>> {
        let slot = self.heap.pop(precedes(ws, self.order, &self.slots))?;
        let pair = self.slots[slot].take()?;
        self.vacant.push(slot);
        ws.budget.bytes -= pair.bytes(&ws.ring);
        Some(pair)
    }
}

fn precedes<R: Domain>(
    ws: &Workspace<R>,
    order: SignatureOrder,
    slots: &[Option<Pair<R>>],
) -> impl Fn(&usize, &usize) -> bool {
    move |&a, &b| {
        let [a, b] = [a, b].map(|slot| slots[slot].as_ref().expect("a queued slot holds a pair"));
        (order.cmp(&ws.monomials, a.signature, b.signature))
            .then_with(|| ws.ring.compare_size(&a.coefficient, &b.coefficient))
            .then_with(|| ws.monomials.cmp(a.degree, b.degree))
            .is_lt()
    }
}
