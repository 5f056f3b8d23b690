//! The monomials of cached multiples of reducers. They lie side by side in the order of their first
//! use, which is about the order of each later one.

use crate::monomial::{Monomial, Monomials};

const FIRST_CHUNK: usize = 1 << 12;
const LARGEST_CHUNK: usize = 1 << 16;
/// The most monomials to keep.
const LIMIT: usize = if super::MINIATURE {
    FIRST_CHUNK
} else {
    1 << 26
};

#[derive(Clone, Copy)]
pub(super) struct Place {
    chunk: u32,
    start: u32,
}

#[derive(Default)]
pub(super) struct Shifts {
    chunks: Vec<Vec<Monomial>>,
    capacity: usize,
}

impl Shifts {
    pub(super) fn is_full(&self) -> bool {
        self.capacity > LIMIT
    }

    /// Stores the products of t with each of the factors.
    pub(super) fn store(
        &mut self,
        monomials: &mut Monomials,
        t: Monomial,
        factors: &[Monomial],
    ) -> Place {
        let has_room = |chunk: &Vec<Monomial>| chunk.capacity() - chunk.len() >= factors.len();
        if !self.chunks.last().is_some_and(has_room) {
            let size = self
                .capacity
                .clamp(FIRST_CHUNK, LARGEST_CHUNK)
                .max(factors.len());
            self.chunks.push(Vec::with_capacity(size));
            self.capacity += size;
        }
        let last = self.chunks.len() - 1;
        let place = Place {
            chunk: last as u32,
            start: self.chunks[last].len() as u32,
        };
        monomials.mul_all(t, factors, &mut self.chunks[last]);
        place
    }

    #[inline(always)]
    pub(super) fn get(&self, place: Place, length: usize) -> &[Monomial] {
        &self.chunks[place.chunk as usize][place.start as usize..][..length]
    }
}
