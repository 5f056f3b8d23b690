//! The signature monomials that wait for their turn.

use rustc_hash::FxHashSet;

use crate::monomial::{Heap, Monomials};
use crate::signature::{Signature, SignatureOrder};

/// The most signatures to preview.
const HORIZON: usize = 512;

/// Gives out signatures in ascending order, each once however often it was pushed.
pub(super) struct SignatureQueue {
    order: SignatureOrder,
    unseen: Heap<Signature>,
    previewed: Heap<Signature>,
}

impl SignatureQueue {
    pub(super) fn new(order: SignatureOrder) -> Self {
        Self {
            order,
            unseen: Heap::default(),
            previewed: Heap::default(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.unseen.len() + self.previewed.len()
    }

    /// Each once, in no order.
    pub(super) fn waiting(&self) -> FxHashSet<Signature> {
        let all = self.unseen.items().iter().chain(self.previewed.items());
        all.copied().collect()
    }

    pub(super) fn push(&mut self, monomials: &Monomials, sigma: Signature) {
        self.unseen.push(sigma, before(self.order, monomials));
    }

    pub(super) fn pop(&mut self, monomials: &Monomials) -> Option<Signature> {
        let least = self.unseen.peek().into_iter().chain(self.previewed.peek());
        let sigma = (least.copied()).min_by(|&a, &b| self.order.cmp(monomials, a, b))?;
        for heap in [&mut self.unseen, &mut self.previewed] {
            while heap.peek() == Some(&sigma) {
                heap.pop(before(self.order, monomials));
            }
        }
        Some(sigma)
    }

    /// The least signature that has not been previewed. It stays in the queue.
    pub(super) fn preview(&mut self, monomials: &Monomials) -> Option<Signature> {
        while self.previewed.len() < HORIZON {
            let sigma = self.unseen.pop(before(self.order, monomials))?;
            self.previewed.push(sigma, before(self.order, monomials));
            if self.unseen.peek() != Some(&sigma) {
                return Some(sigma);
            }
        }
        None
    }
}

fn before(order: SignatureOrder, monomials: &Monomials) -> impl Fn(&Signature, &Signature) -> bool {
    move |&a, &b| order.cmp(monomials, a, b).is_lt()
}
