//! Sums of long integers. A cell holds one word, a limb, for each power of 2²⁷, and carries are put off
//! for thousands of products. A multiply-add then needs no sign test and no allocation.

use dashu_int::ops::BitTest;
use dashu_int::{IBig, Word};

use super::digits::{BITS, Digits, LANES, assemble, assemble_short, of_word, push_digits, split};
use super::kernel::{self, Task, Vector};
use crate::ring::Integral;

/// How many products of two digits, each at most 2⁵² and a thousandth, a limb takes before it is carried.
const CAPACITY: usize = 2000;
/// From this many digits in both factors, the big-integer library's product is faster.
const LONG: usize = 768;

#[derive(Default)]
pub(super) struct Limbs {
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
    scratch: Vec<i64>,
}

impl Limbs {
    #[inline]
    pub(super) fn cells(&self) -> usize {
        self.cells
    }

    /// The new cells hold zero.
    pub(super) fn grow(&mut self, cells: usize) {
        self.cells = cells;
        self.allocate();
    }

    #[inline]
    fn widen(&mut self, used: usize) {
        if used > self.used {
            self.used = used;
            if used > self.stride {
                self.restride(used + used / 3);
            }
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

    fn allocate(&mut self) {
        if self.vectors.len() < self.cells * self.stride {
            self.vectors
                .resize(self.cells * self.stride, Vector::default());
        }
    }

    /// Moves what each limb has beyond a digit into the next. That leaves far less than one product
    /// in it, and as no carry runs on, no limb waits for another.
    #[cold]
    fn carry(&mut self) {
        self.widen(self.used + 1);
        let mut used = 0;
        for cell in self.vectors.chunks_exact_mut(self.stride).take(self.cells) {
            let Some(top) = cell[..self.used].iter().rposition(Vector::is_filled) else {
                continue;
            };
            let mut below = 0;
            for Vector(limbs) in &mut cell[..top + 2] {
                let [a, b, c, d] = limbs.map(split);
                *limbs = [a.0 + below, b.0 + a.1, c.0 + b.1, d.0 + c.1];
                below = d.1;
            }
            used = used.max(top + 1 + usize::from(cell[top + 1].is_filled()));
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

    /// Makes room for the products of a factor with coefficients of at most so many digits, and lays
    /// it out for the kernel. Returns false if both are too long for that.
    #[inline(never)]
    fn spread(&mut self, factor: &impl Integral, longest: usize) -> bool {
        self.digits.clear();
        self.digits.extend([0; LANES - 1]);
        push_digits(factor, &mut self.digits);
        let products = longest.min(self.digits.len() - (LANES - 1));
        if products >= LONG {
            self.make_room(1, 0);
            return false;
        }
        let run = longest.min(LANES);
        let vectors = (self.digits.len() + run - LANES).div_ceil(LANES);
        self.digits.extend([0; 2 * LANES]);
        self.factor.clear();
        for k in 0..vectors {
            let window = &self.digits[LANES * k..][..2 * LANES - 1];
            let shifted =
                |shift: usize| Vector(std::array::from_fn(|k| window[LANES - 1 - shift + k]));
            self.factor.push(std::array::from_fn(shifted));
        }
        self.make_room(products, vectors + (longest - 1) / LANES);
        true
    }

    /// Adds the factor times the coefficients from position `first` on to the cells of the places.
    #[inline(never)]
    pub(super) fn add<E: Integral, P: Copy>(
        &mut self,
        factor: &E,
        (coefficients, source): (&[E], &Digits),
        (first, places): (usize, &[P]),
        mut cell: impl FnMut(P) -> u32,
    ) {
        // Two digits, and a product that fits one vector.
        if let Some(value) = factor.small()
            && value.unsigned_abs() < 1 << (2 * BITS - 2)
            && source.longest < LANES
        {
            self.make_room(2, 1);
            let limbs = (&mut self.vectors[..], self.stride);
            return kernel::run_short(limbs, split(value), (source, first), places, cell);
        } else if self.spread(factor, source.longest) {
            let task = Task {
                factor: &self.factor,
                source,
                first,
                places,
                stride: self.stride,
            };
            return kernel::run(&mut self.vectors, &task, cell);
        }
        for (coefficient, &place) in coefficients[first..].iter().zip(places) {
            self.digits.clear();
            push_digits(&(&*factor.long() * &*coefficient.long()), &mut self.digits);
            self.add_digits(cell(place));
        }
    }

    /// All cells hold zero, and are given up.
    pub(super) fn reset(&mut self) {
        // The next sum is likely to be as wide as the last few got, and widening moves every cell.
        self.stride = self.used.max(self.stride * 7 / 8);
        (self.cells, self.used, self.load) = (0, 0, 0);
    }

    /// Moves each word into the cell of its position.
    pub(super) fn absorb(&mut self, words: &mut [i64]) {
        self.make_room(1, 1);
        let cells = self.vectors.iter_mut().step_by(self.stride);
        for (first, word) in cells.zip(&mut words[..self.cells]) {
            add_word(first, std::mem::take(word));
        }
    }

    /// Multiplies every cell by a factor other than zero, without leaving digits. Returns false, and
    /// does nothing, if the factor is too long for that.
    pub(super) fn multiply(&mut self, factor: &IBig) -> bool {
        let used = self.used;
        if used == 0 || factor.bit_len() / BITS as usize + 2 >= LONG {
            return used == 0;
        }
        self.load = 0;
        self.spread(factor, LANES * (used + 1));
        let cells = &mut self.vectors[..self.cells * self.stride];
        self.used = kernel::multiply(cells, (self.stride, used), &self.factor, &mut self.scratch);
        true
    }

    #[inline(always)]
    pub(super) fn are_unused(&self) -> bool {
        self.used == 0
    }

    /// The content of a cell, which becomes zero, plus a word.
    #[inline(never)]
    pub(super) fn take_plus<E: Integral>(&mut self, cell: u32, word: i64) -> E {
        let vectors = &mut self.vectors[cell as usize * self.stride..][..self.used];
        let Some(top) = vectors.iter().rposition(Vector::is_filled) else {
            return word.into();
        };
        if let (0, Some(value)) = (top, assemble_short(vectors[0].0)) {
            vectors[0] = Vector::default();
            return (value + i128::from(word)).into();
        }
        add_word(&mut vectors[0], word);
        let limbs = vectors[..=top]
            .iter_mut()
            .map(|vector| std::mem::take(vector).0);
        assemble(limbs, &mut self.words).into()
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

/// A limb is always far enough from its limit for one more digit.
fn add_word(Vector(limbs): &mut Vector, word: i64) {
    (limbs.iter_mut().zip(of_word(word))).for_each(|(limb, digit)| *limb += digit);
}
