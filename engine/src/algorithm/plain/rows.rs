//! Polynomials of the ideal that wait outside the basis.

use std::cmp::Ordering;

use crate::element::Element;
use crate::monomial::{Heap, Monomial, Monomials};
use crate::sum::Domain;

/// Among rows with one leading monomial the better pivot comes first: a unit as its leading
/// coefficient, then few terms, then a low second term, which lets the others part at once.
#[derive(Clone, Copy)]
struct Key {
    lead: Monomial,
    unit: bool,
    terms: usize,
    second: Monomial,
    slot: usize,
}

/// The order of the rows, apart from their coefficients.
struct Keys {
    heap: Heap<Key>,
    /// How the leading monomial of a row that comes first compares with that of a later one.
    direction: Ordering,
}

impl Keys {
    fn before(direction: Ordering, monomials: &Monomials, a: &Key, b: &Key) -> bool {
        if a.lead != b.lead {
            return monomials.cmp(a.lead, b.lead) == direction;
        }
        let by_size = (!a.unit, a.terms).cmp(&(!b.unit, b.terms));
        by_size
            .then_with(|| monomials.cmp(a.second, b.second))
            .then(a.slot.cmp(&b.slot))
            .is_lt()
    }

    fn push(&mut self, monomials: &Monomials, key: Key) {
        self.heap
            .push(key, |a, b| Self::before(self.direction, monomials, a, b));
    }

    fn pop(&mut self, monomials: &Monomials) -> Option<Key> {
        self.heap
            .pop(|a, b| Self::before(self.direction, monomials, a, b))
    }
}

/// Non-zero elements, each with its sugar.
pub(super) struct Rows<R: Domain> {
    keys: Keys,
    slots: Vec<Option<(Element<R>, u64)>>,
}

impl<R: Domain> Rows<R> {
    /// Rows that leave by ascending (`Less`) or descending (`Greater`) leading monomial.
    pub(super) fn new(direction: Ordering) -> Self {
        Self {
            keys: Keys {
                heap: Heap::default(),
                direction,
            },
            slots: Vec::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.keys.heap.len()
    }

    pub(super) fn push(&mut self, ring: &R, monomials: &Monomials, f: Element<R>, sugar: u64) {
        let terms = &f.value().monomials;
        let key = Key {
            lead: f.lm(),
            unit: ring.divides(f.lc(), &ring.one()),
            terms: terms.len(),
            second: terms.get(1).copied().unwrap_or(Monomial::ONE),
            slot: self.slots.len(),
        };
        self.keys.push(monomials, key);
        self.slots.push(Some((f, sugar)));
    }

    pub(super) fn pop(&mut self, monomials: &Monomials) -> Option<(Element<R>, u64)> {
        self.slots[self.keys.pop(monomials)?.slot].take()
    }
}
