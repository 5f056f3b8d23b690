//! The accumulator for ZZ. A cell holds one word, a limb, for each power of 2²⁷, and carries are
//! put off for thousands of products. A multiply-add then needs no sign test and no allocation.

use std::ops::Range;

use dashu_int::{IBig, Word};

use super::Accumulator;
use super::digits::{Digits, LANES, assemble, pair, push_digits, split};
use super::kernel::{self, Task, Vector};
use crate::ring::Integers;

/// How many products of two digits, each at most 2⁵², a limb takes before it is carried.
const CAPACITY: usize = 2000;
/// From this many digits in both factors, the big-integer library's product is faster.
const LONG: usize = 768;

#[derive(Default)]
pub(crate) struct Limbs {
    vectors: Vec<Vector>,
    cells: usize,
    /// Vectors per cell.
    stride: usize,
    /// Vectors from this one on are zero in every cell.
    used: usize,
    /// No limb has taken more products than this since it was last carried.
    load: usize,
    digits: Vec<i64>,
    factor: Vec<[Vector; LANES]>,
    words: Vec<Word>,
}

impl Limbs {
    #[inline]
    fn widen(&mut self, used: usize) {
        self.used = self.used.max(used);
        if used > self.stride {
            self.restride(used + used / 3);
        }
    }

    fn restride(&mut self, stride: usize) {
        let old = std::mem::replace(&mut self.stride, stride);
        self.allocate();
        for cell in (1..self.cells).rev().filter(|_| old > 0) {
            let (from, to) = (cell * old, cell * stride);
            self.vectors.copy_within(from..from + old, to);
            self.vectors[from..to.min(from + old)].fill(Vector::default());
        }
    }

    #[inline]
    fn allocate(&mut self) {
        if self.vectors.len() < self.cells * self.stride {
            self.vectors
                .resize(self.cells * self.stride, Vector::default());
        }
    }

    /// Brings every limb back to the size of a digit.
    #[cold]
    fn carry(&mut self) {
        self.widen(self.used + 1);
        let mut used = 0;
        for cell in self.vectors.chunks_exact_mut(self.stride).take(self.cells) {
            let cell = &mut cell[..self.used];
            let length = cell
                .iter()
                .rposition(|vector| *vector != Vector::default())
                .map_or(0, |top| top + 2);
            let mut carry = 0;
            for limb in cell[..length].iter_mut().flat_map(|vector| &mut vector.0) {
                (*limb, carry) = split(*limb + carry);
            }
            used =
                used.max(length - usize::from(length > 0 && cell[length - 1] == Vector::default()));
        }
        (self.used, self.load) = (used, 1);
    }

    #[inline]
    fn make_room(&mut self, products: usize, used: usize) {
        if self.load + products > CAPACITY {
            self.carry();
        }
        self.load += products;
        self.widen(used);
    }

    /// Lays the factor out for the kernel, to be multiplied by runs of so many digits.
    #[inline]
    fn spread(&mut self, run: usize) {
        let vectors = (self.digits.len() - LANES + run).div_ceil(LANES);
        self.digits.extend([0; 2 * LANES]);
        self.factor.clear();
        for k in 0..vectors {
            let window = &self.digits[LANES * k..][..2 * LANES - 1];
            let shifted =
                |shift: usize| Vector(std::array::from_fn(|k| window[LANES - 1 - shift + k]));
            self.factor.push(std::array::from_fn(shifted));
        }
    }

    /// Adds the limbs in `self.digits`, each less than one product, into a cell.
    fn add_digits(&mut self, cell: u32) {
        self.widen(self.digits.len().div_ceil(LANES));
        let limbs = self.vectors[cell as usize * self.stride..]
            .iter_mut()
            .flat_map(|vector| &mut vector.0);
        limbs
            .zip(&self.digits)
            .for_each(|(limb, digit)| *limb += digit);
    }
}

impl Accumulator<Integers> for Limbs {
    type Packed = Digits;

    fn pack(_: &Integers, coefficients: &[IBig]) -> Digits {
        Digits::new(coefficients)
    }

    #[inline]
    fn reserve(&mut self, _: &Integers, cells: usize) {
        self.cells = self.cells.max(cells);
        self.allocate();
    }

    fn add_multiple(
        &mut self,
        _: &Integers,
        factor: &IBig,
        (coefficients, source): (&[IBig], &Digits),
        terms: Range<usize>,
        cells: &[u32],
    ) {
        self.digits.clear();
        self.digits.extend([0; LANES - 1]);
        push_digits(factor, &mut self.digits);
        let products = source.longest.min(self.digits.len() - (LANES - 1));
        if products >= LONG {
            self.make_room(1, 0);
            for (coefficient, &cell) in coefficients[terms].iter().zip(cells) {
                self.digits.clear();
                push_digits(&(factor * coefficient), &mut self.digits);
                self.add_digits(cell);
            }
        } else if products > 0 {
            self.spread(source.longest.min(LANES));
            self.make_room(products, self.factor.len() + (source.longest - 1) / LANES);
            let task = Task {
                factor: &self.factor,
                source,
                terms,
                cells,
                stride: self.stride,
            };
            kernel::run(&mut self.vectors, &task);
        }
    }

    #[inline(always)]
    fn take(&mut self, _: &Integers, cell: u32) -> IBig {
        let vectors = &mut self.vectors[cell as usize * self.stride..][..self.used];
        let filled = |Vector([a, b, c, d]): &Vector| a | b | c | d != 0;
        match vectors.iter().rposition(filled) {
            None => IBig::ZERO,
            Some(0) => match std::mem::take(&mut vectors[0]).0 {
                [low, high, 0, 0] => pair(&[low, high]).into(),
                limbs => assemble(&limbs, &mut self.words),
            },
            Some(top) => {
                self.digits.clear();
                for vector in &mut vectors[..=top] {
                    self.digits.extend_from_slice(&std::mem::take(vector).0);
                }
                assemble(&self.digits, &mut self.words)
            }
        }
    }

    fn reset(&mut self) {
        (self.cells, self.stride, self.used, self.load) = (0, 0, 0, 0);
    }
}
