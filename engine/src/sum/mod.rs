//! A polynomial under construction: multiples are added in place, and terms leave from the top.

mod accumulator;
mod limbs;

use std::sync::OnceLock;

pub(crate) use accumulator::{Accumulator, Plain};
pub(crate) use limbs::Limbs;

use crate::monomial::{Heap, Monomial, Monomials};
use crate::polynomial::Polynomial;
use crate::ring::Domain;

type Packed<R> = <<R as Domain>::Accumulator as Accumulator<R>>::Packed;

/// A polynomial that can be added to a [`Sum`].
pub(crate) struct Addend<R: Domain> {
    polynomial: Polynomial<R>,
    packed: OnceLock<Packed<R>>,
    words: usize,
}

impl<R: Domain> Addend<R> {
    pub(crate) fn new(ring: &R, polynomial: Polynomial<R>) -> Self {
        Self { words: polynomial.words(ring), polynomial, packed: OnceLock::new() }
    }

    /// The machine words in the coefficients.
    pub(crate) fn words(&self) -> usize {
        self.words
    }

    /// About the memory that it takes once packed.
    pub(crate) fn bytes(&self) -> usize {
        (size_of::<R::Element>() + 8) * self.len() + 20 * self.words
    }

    fn source(&self, ring: &R) -> (&[R::Element], &Packed<R>) {
        let coefficients = &self.polynomial.coefficients;
        (coefficients, self.packed.get_or_init(|| R::Accumulator::pack(ring, coefficients)))
    }
}

impl<R: Domain> std::ops::Deref for Addend<R> {
    type Target = Polynomial<R>;

    fn deref(&self) -> &Polynomial<R> {
        &self.polynomial
    }
}

const ABSENT: u32 = u32::MAX;

pub(crate) struct Sum<R: Domain> {
    accumulator: R::Accumulator,
    /// The cell of each monomial, or `ABSENT`.
    cell_of: Vec<u32>,
    /// The monomials that have a cell.
    heap: Heap<Monomial>,
    free: Vec<u32>,
    cells: Vec<u32>,
}

impl<R: Domain> Default for Sum<R> {
    fn default() -> Self {
        Self {
            accumulator: R::Accumulator::default(),
            cell_of: Vec::new(),
            heap: Heap::default(),
            free: Vec::new(),
            cells: Vec::new(),
        }
    }
}

impl<R: Domain> Sum<R> {
    /// Adds `factor` times the last coefficients of `addend`, as many as there are `targets`, at
    /// those monomials.
    pub(crate) fn add(
        &mut self,
        ring: &R,
        monomials: &Monomials,
        factor: &R::Element,
        addend: &Addend<R>,
        targets: &[Monomial],
    ) {
        if self.cell_of.len() < monomials.len() {
            self.cell_of.resize(monomials.len() + monomials.len() / 4, ABSENT);
        }
        let Self { cell_of, heap, free, cells, .. } = self;
        cells.clear();
        cells.extend(targets.iter().map(|&m| {
            let cell = &mut cell_of[m.index()];
            if *cell == ABSENT {
                *cell = Self::open(heap, free, monomials, m);
            }
            *cell
        }));
        self.accumulator.reserve(ring, heap.len() + free.len());
        let terms = addend.len() - targets.len()..addend.len();
        self.accumulator.add_multiple(ring, factor, addend.source(ring), terms, cells);
    }

    #[inline(never)]
    fn open(heap: &mut Heap<Monomial>, free: &mut Vec<u32>, monomials: &Monomials, m: Monomial) -> u32 {
        let cell = free.pop().unwrap_or(heap.len() as u32);
        heap.push(m, |&a, &b| monomials.cmp(a, b).is_gt());
        cell
    }

    /// Removes the leading term.
    pub(crate) fn pop(&mut self, ring: &R, monomials: &Monomials) -> Option<(Monomial, R::Element)> {
        while let Some(m) = self.heap.pop(|&a, &b| monomials.cmp(a, b).is_gt()) {
            let cell = std::mem::replace(&mut self.cell_of[m.index()], ABSENT);
            self.free.push(cell);
            let coefficient = self.accumulator.take(ring, cell);
            if !ring.is_zero(&coefficient) {
                return Some((m, coefficient));
            }
        }
        self.free.clear();
        self.accumulator.reset();
        None
    }
}
