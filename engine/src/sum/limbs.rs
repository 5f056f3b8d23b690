//! The accumulator for ZZ. A cell holds one word, a limb, for each power of 2²⁷, and carries are
//! put off for thousands of products. A multiply-add then needs no sign test and no allocation.
//!
//! Short products go to one plain word for each cell instead, for as long as that cannot overflow.
//! Most sums need nothing else, and then take a quarter of the cache.

use std::ops::Range;

use dashu_int::ops::BitTest;
use dashu_int::{IBig, Word};

use super::digits::{BITS, Digits, LANES, assemble, assemble_short, of_word, push_digits, split};
use super::kernel::{self, Task, Vector};
use super::{Accumulator, Cells, Domain};
use crate::monomial::Monomial;
use crate::ring::{Integers, Integral, Pid, TaggedIntegers};

/// How many products of two digits, each at most 2⁵² and a thousandth, a limb takes before it is carried.
const CAPACITY: usize = 2000;
/// From this many digits in both factors, the big-integer library's product is faster.
const LONG: usize = 768;

#[derive(Default)]
pub(crate) struct Limbs {
    /// The content of a cell is its plain word plus its limbs.
    plain: Vec<i64>,
    /// No plain word exceeds this in absolute value.
    bound: u64,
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
        if self.plain.len() < self.cells {
            self.plain.resize(self.cells, 0);
        }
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

    #[inline(always)]
    fn add<E: Integral, P: Copy>(
        &mut self,
        factor: &E,
        source: (&[E], &Digits),
        (first, places): (usize, &[P]),
        cell: impl FnMut(P) -> u32,
    ) {
        if let Some(factor) = factor.small().filter(|&factor| factor != 0)
            && let Some(most) = factor.unsigned_abs().checked_mul(source.1.bound)
            && most < i64::MAX as u64 - self.bound
        {
            self.bound += most;
            add_plain(
                &mut self.plain,
                factor,
                (&source.1.low[first..], places),
                cell,
            );
        } else {
            self.add_long(factor, source, (first, places), cell);
        }
    }

    #[inline(never)]
    fn add_long<E: Integral, P: Copy>(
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

    /// Like [`Accumulator::reset`], which cannot be called without a ring.
    pub(super) fn reset(&mut self) {
        // The next sum is likely to be as wide as the last few got, and widening moves every cell.
        self.stride = self.used.max(self.stride * 7 / 8);
        (self.cells, self.used, self.load, self.bound) = (0, 0, 0, 0);
    }

    /// Multiplies every cell by a factor other than zero, without leaving digits. Returns false, and
    /// changes no content, if the factor is too long for that.
    pub(super) fn multiply(&mut self, factor: &IBig) -> bool {
        if std::mem::take(&mut self.bound) > 0 {
            self.make_room(1, 1);
            for cell in 0..self.cells {
                let digits = of_word(std::mem::take(&mut self.plain[cell]));
                let limbs = self.vectors[cell * self.stride].0.iter_mut();
                limbs.zip(digits).for_each(|(limb, digit)| *limb += digit);
            }
        }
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

    /// Takes the limbs of a cell, and adds a word to them.
    #[inline(never)]
    fn take_limbs<E: Integral>(&mut self, cell: u32, word: i64) -> E {
        let vectors = &mut self.vectors[cell as usize * self.stride..][..self.used];
        let Some(top) = vectors.iter().rposition(Vector::is_filled) else {
            return word.into();
        };
        if let (0, Some(value)) = (top, assemble_short(vectors[0].0)) {
            vectors[0] = Vector::default();
            return (value + i128::from(word)).into();
        }
        // A limb is far enough from its limit for one more digit.
        (vectors[0].0.iter_mut().zip(of_word(word))).for_each(|(limb, digit)| *limb += digit);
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

/// On its own, so that the loop has the registers to itself.
#[inline(never)]
fn add_plain<P: Copy>(
    words: &mut [i64],
    factor: i64,
    (coefficients, places): (&[i32], &[P]),
    mut cell: impl FnMut(P) -> u32,
) {
    for (&coefficient, &place) in coefficients.iter().zip(places) {
        words[cell(place) as usize] += factor * i64::from(coefficient);
    }
}

impl Domain for Integers {
    type Accumulator = Limbs;
}

impl Domain for TaggedIntegers {
    type Accumulator = Limbs;
}

impl<E: Integral, R: Pid<Element = E>> Accumulator<R> for Limbs {
    type Packed = Digits;

    fn pack(_: &R, coefficients: &[E]) -> Digits {
        Digits::new(coefficients)
    }

    #[inline]
    fn reserve(&mut self, _: &R, cells: usize) {
        if self.cells < cells {
            self.cells = cells;
            self.allocate();
        }
    }

    fn add_multiple(
        &mut self,
        _: &R,
        factor: &E,
        source: (&[E], &Digits),
        terms: Range<usize>,
        cells: &[u32],
    ) {
        self.add(factor, source, (terms.start, cells), |cell| cell);
    }

    /// Finds each cell in the loop that adds to it.
    #[inline(always)]
    fn add_at(
        &mut self,
        ring: &R,
        factor: &E,
        source: (&[E], &Digits),
        (first, targets): (usize, &[Monomial]),
        cells: &mut Cells,
    ) {
        self.reserve(ring, cells.extent());
        self.add(factor, source, (first, targets), cells.finder());
    }

    fn take(&mut self, ring: &R, cell: u32) -> E {
        let mut content = ring.zero();
        self.take_into(ring, cell, &mut content);
        content
    }

    #[inline(always)]
    fn take_into(&mut self, ring: &R, cell: u32, place: &mut E) -> bool {
        let word = std::mem::take(&mut self.plain[cell as usize]);
        if self.used == 0 {
            *place = word.into();
            return word != 0;
        }
        *place = self.take_limbs(cell, word);
        !ring.is_zero(place)
    }

    fn reset(&mut self) {
        Self::reset(self);
    }
}
