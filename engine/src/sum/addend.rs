//! A polynomial with what the accumulator precomputes for it.

use std::sync::OnceLock;

use super::{Accumulator, Domain};
use crate::polynomial::Polynomial;

type Packed<R> = <<R as Domain>::Accumulator as Accumulator<R>>::Packed;

/// A polynomial that can be added to a [`Sum`](super::Sum).
pub(crate) struct Addend<R: Domain> {
    polynomial: Polynomial<R>,
    packed: OnceLock<Packed<R>>,
    words: usize,
}

impl<R: Domain> Addend<R> {
    pub(crate) fn new(ring: &R, polynomial: Polynomial<R>) -> Self {
        Self {
            words: polynomial.words(ring),
            polynomial,
            packed: OnceLock::new(),
        }
    }

    /// The machine words in the coefficients.
    pub(crate) fn words(&self) -> usize {
        self.words
    }

    /// About the memory that it takes once packed.
    pub(crate) fn bytes(&self) -> usize {
        (size_of::<R::Element>() + 8) * self.len() + 20 * self.words
    }

    #[inline]
    pub(super) fn source(&self, ring: &R) -> (&[R::Element], &Packed<R>) {
        let coefficients = &self.polynomial.coefficients;
        (
            coefficients,
            self.packed
                .get_or_init(|| R::Accumulator::pack(ring, coefficients)),
        )
    }
}

impl<R: Domain> std::ops::Deref for Addend<R> {
    type Target = Polynomial<R>;

    fn deref(&self) -> &Polynomial<R> {
        &self.polynomial
    }
}
