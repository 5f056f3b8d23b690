//! The buffers that a division works in.

use crate::polynomial::Polynomial;
use crate::steps::Summand;
use crate::sum::{Domain, Sum};

/// They are used again and again, so they stay in the cache and need not grow.
pub(super) struct Buffers<R: Domain> {
    pub(super) sum: Sum<R>,
    pub(super) remainder: Polynomial<R>,
    pub(super) summands: Vec<Summand<R>>,
}

impl<R: Domain> Default for Buffers<R> {
    fn default() -> Self {
        Self {
            sum: Sum::default(),
            remainder: Polynomial::default(),
            summands: Vec::new(),
        }
    }
}

impl<R: Domain> Buffers<R> {
    /// Takes the buffers, once the sum is empty, and leaves the results in no more room than they need.
    pub(super) fn vacate(&mut self) -> Self {
        fn moved<T>(buffer: &mut Vec<T>) -> Vec<T> {
            let mut exact = Vec::with_capacity(buffer.len());
            exact.append(buffer);
            exact
        }
        let results = Self {
            sum: Sum::default(),
            remainder: Polynomial {
                monomials: moved(&mut self.remainder.monomials),
                coefficients: moved(&mut self.remainder.coefficients),
            },
            summands: moved(&mut self.summands),
        };
        std::mem::replace(self, results)
    }
}
