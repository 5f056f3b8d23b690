//! The signature monomials that wait for their turn.

use rustc_hash::FxHashSet;

use crate::monomial::{Heap, Monomials};
use crate::signature::{Signature, SignatureOrder};

/// The most signatures to preview.
const HORIZON: usize = 512;

/// Gives out signatures in ascending order, each once however often it was pushed.
pub(super) struct SignatureQueue {
    order: SignatureOrder,
    /// Each is in one of the two heaps.
    waiting: FxHashSet<Signature>,
    unseen: Heap<Signature>,
    previewed: Heap<Signature>,
}

impl SignatureQueue {
    pub(super) fn new(order: SignatureOrder) -> Self {
        Self {
            order,
            waiting: FxHashSet::default(),
            unseen: Heap::default(),
            previewed: Heap::default(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.waiting.len()
    }

    /// In no order.
    pub(super) fn waiting(&self) -> Vec<Signature> {
        [self.unseen.items(), self.previewed.items()].concat()
    }

    pub(super) fn push(&mut self, monomials: &Monomials, sigma: Signature) {
        if self.waiting.insert(sigma) {
            self.unseen.push(sigma, before(self.order, monomials));
        }
    }

    pub(super) fn pop(&mut self, monomials: &Monomials) -> Option<Signature> {
        let before = before(self.order, monomials);
        let heap = match (self.unseen.peek(), self.previewed.peek()) {
            (Some(unseen), Some(previewed)) if before(unseen, previewed) => &mut self.unseen,
            (_, Some(_)) => &mut self.previewed,
            (_, None) => &mut self.unseen,
        };
        let sigma = heap.pop(before)?;
        self.waiting.remove(&sigma);
        Some(sigma)
    }

    /// The least signature that has not been previewed. It stays in the queue.
    pub(super) fn preview(&mut self, monomials: &Monomials) -> Option<Signature> {
        if self.previewed.len() >= HORIZON {
            return None;
        }
        let sigma = self.unseen.pop(before(self.order, monomials))?;
        self.previewed.push(sigma, before(self.order, monomials));
        Some(sigma)
    }
}

fn before(order: SignatureOrder, monomials: &Monomials) -> impl Fn(&Signature, &Signature) -> bool {
    move |&a, &b| order.cmp(monomials, a, b).is_lt()
}
