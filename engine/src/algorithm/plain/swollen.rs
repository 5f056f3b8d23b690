//! Remainders whose coefficients are longer than those of the basis.
//!
//! Such a remainder would pass its length on to everything that it reduces. So it waits until the
//! other pairs of its sugar are done, after which it mostly reduces to zero.

use super::basis::Size;
use crate::element::Element;
use crate::sum::Domain;

pub(super) struct Swollen<R: Domain> {
    /// Each with its sugar.
    held: Vec<(Element<R>, u64)>,
    least_sugar: u64,
    /// The words that a coefficient may have.
    limit: usize,
}

impl<R: Domain> Swollen<R> {
    pub(super) fn new() -> Self {
        Self {
            held: Vec::new(),
            least_sugar: u64::MAX,
            limit: usize::MAX,
        }
    }

    /// Takes the limit from a basis of this size, unless some remainder is held by the present one.
    pub(super) fn measure(&mut self, size: Size) {
        if self.held.is_empty() {
            self.limit = 1 + size.words.div_ceil(size.terms.max(1));
        }
    }

    pub(super) fn exceeds(&self, ring: &R, f: &Element<R>) -> bool {
        f.value()
            .coefficients
            .iter()
            .any(|c| ring.words(c) > self.limit)
    }

    pub(super) fn hold(&mut self, f: Element<R>, sugar: u64) {
        self.least_sugar = self.least_sugar.min(sugar);
        self.held.push((f, sugar));
    }

    /// The least sugar of a held remainder.
    pub(super) fn least_sugar(&self) -> Option<u64> {
        (!self.held.is_empty()).then_some(self.least_sugar)
    }

    /// Lets all go. The limit doubles, so that none is held for ever.
    pub(super) fn release(&mut self) -> Vec<(Element<R>, u64)> {
        (self.limit, self.least_sugar) = (self.limit.saturating_mul(2), u64::MAX);
        std::mem::take(&mut self.held)
    }
}
