//! The accumulator for ZZ. Integers are cut into signed digits of 56 bits, and a cell holds one
//! 128-bit limb for each power of 2⁵⁶. A multiply-add is then one machine product and one addition
//! for each pair of digits, with no carry, no sign test and no allocation.

use std::ops::Range;

use dashu_int::{IBig, Sign, Word};

use super::Accumulator;
use crate::ring::Integers;

const BITS: u32 = 56;
const DIGIT: i128 = (1 << BITS) - 1;
/// How many products of two digits a limb can take, with a bit to spare for carries.
const CAPACITY: usize = 1 << (126 - 2 * BITS);
/// From this many digits in both factors, the big-integer library's product is faster.
const LONG: usize = 24;

fn push_digits(value: &IBig, digits: &mut Vec<i64>) {
    let (sign, words) = value.as_sign_words();
    let sign = if sign == Sign::Negative { -1 } else { 1 };
    let start = digits.len();
    let (mut buffer, mut held) = (0i128, 0);
    for &word in words {
        buffer |= i128::from(word) << held;
        held += Word::BITS;
        while held >= BITS {
            digits.push(sign * (buffer & DIGIT) as i64);
            (buffer, held) = (buffer >> BITS, held - BITS);
        }
    }
    digits.push(sign * buffer as i64);
    while digits.len() > start + 1 && digits.last() == Some(&0) {
        digits.pop();
    }
}

/// The digits of a polynomial's coefficients, at least one for each.
pub(crate) struct Digits {
    digits: Vec<i64>,
    /// The most digits in one coefficient. If that is 1, the other fields are empty.
    longest: usize,
    /// Where each coefficient's digits begin, and where the last one's end.
    starts: Vec<u32>,
    /// Each digit's coefficient and its place in it, unless some coefficient is long.
    places: Vec<(u32, u32)>,
}

#[derive(Default)]
pub(crate) struct Limbs {
    limbs: Vec<i128>,
    cells: usize,
    /// Limbs per cell.
    stride: usize,
    /// Limbs from this one on are zero in every cell.
    used: usize,
    /// No limb has taken more products than this since it was last carried.
    load: usize,
    factor: Vec<i64>,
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
        for cell in (1..self.cells).rev() {
            let (from, to) = (cell * old, cell * stride);
            self.limbs.copy_within(from..from + old, to);
            self.limbs[from..to.min(from + old)].fill(0);
        }
    }

    #[inline]
    fn allocate(&mut self) {
        if self.limbs.len() < self.cells * self.stride {
            self.limbs.resize(self.cells * self.stride, 0);
        }
    }

    /// Brings every limb back to the size of a digit.
    #[cold]
    fn carry(&mut self) {
        self.widen(self.used + 2);
        let mut used = 0;
        for cell in self.limbs.chunks_exact_mut(self.stride).take(self.cells) {
            let mut carry = 0;
            for limb in &mut cell[..self.used] {
                // Digits around zero, so that a negative value leaves no trail of carries.
                let value = *limb + carry;
                carry = (value + (1 << (BITS - 1))) >> BITS;
                *limb = value - (carry << BITS);
            }
            used = used.max(
                cell.iter()
                    .rposition(|&limb| limb != 0)
                    .map_or(0, |top| top + 1),
            );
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

    /// Adds the factor times each digit at that digit's offset. Short factors are unrolled.
    #[inline]
    fn scatter(&mut self, digits: impl Iterator<Item = (usize, i64)>) {
        #[inline(always)]
        fn run(limbs: &mut [i128], factor: &[i64], digits: impl Iterator<Item = (usize, i64)>) {
            for (offset, digit) in digits {
                for (limb, &f) in limbs[offset..offset + factor.len()].iter_mut().zip(factor) {
                    *limb += i128::from(f) * i128::from(digit);
                }
            }
        }
        let limbs = &mut self.limbs[..];
        match self.factor[..] {
            [a] => run(limbs, &[a], digits),
            [a, b] => run(limbs, &[a, b], digits),
            [a, b, c] => run(limbs, &[a, b, c], digits),
            [a, b, c, d] => run(limbs, &[a, b, c, d], digits),
            [a, b, c, d, e] => run(limbs, &[a, b, c, d, e], digits),
            [a, b, c, d, e, f] => run(limbs, &[a, b, c, d, e, f], digits),
            _ => run(limbs, &self.factor, digits),
        }
    }

    /// Adds a·b, four digits of the shorter at a time so that sums stay in registers.
    #[inline]
    fn convolve(cell: &mut [i128], a: &[i64], b: &[i64]) {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let product = |x: i64, y: i64| i128::from(x) * i128::from(y);
        let (blocks, rest) = short.as_chunks::<4>();
        for (k, &[d0, d1, d2, d3]) in blocks.iter().enumerate() {
            let (body, end) = cell[4 * k..][..long.len() + 3].split_at_mut(long.len());
            let (mut x1, mut x2, mut x3) = (0, 0, 0);
            for (limb, &x0) in body.iter_mut().zip(long) {
                *limb += product(x0, d0) + product(x1, d1) + product(x2, d2) + product(x3, d3);
                (x1, x2, x3) = (x0, x1, x2);
            }
            end[0] += product(x1, d1) + product(x2, d2) + product(x3, d3);
            end[1] += product(x1, d2) + product(x2, d3);
            end[2] += product(x1, d3);
        }
        for (k, &digit) in rest.iter().enumerate() {
            for (limb, &x) in cell[4 * blocks.len() + k..].iter_mut().zip(long) {
                *limb += product(x, digit);
            }
        }
    }
}

impl Accumulator<Integers> for Limbs {
    type Packed = Digits;

    fn pack(_: &Integers, coefficients: &[IBig]) -> Digits {
        let (mut digits, mut starts) = (Vec::with_capacity(coefficients.len() + 1), vec![0]);
        let mut longest = 1;
        for coefficient in coefficients {
            let start = digits.len();
            push_digits(coefficient, &mut digits);
            longest = longest.max(digits.len() - start);
            starts.push(digits.len() as u32);
        }
        let mut places = Vec::new();
        if longest == 1 {
            starts = Vec::new();
        } else if longest < LONG && digits.len() < 4 * coefficients.len() {
            for (term, span) in (0..).zip(starts.windows(2)) {
                places.extend((0..span[1] - span[0]).map(|place| (term, place)));
            }
        }
        Digits {
            digits,
            longest,
            starts,
            places,
        }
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
        self.factor.clear();
        push_digits(factor, &mut self.factor);
        let length = self.factor.len();
        let products = length.min(source.longest).min(4 * LONG);
        self.make_room(
            products,
            length + source.longest - usize::from(products < 4 * LONG),
        );
        let stride = self.stride;
        let offset = |cell: u32| cell as usize * stride;
        let span = |terms: Range<usize>| {
            source.starts[terms.start] as usize..source.starts[terms.end] as usize
        };
        if source.longest == 1 {
            self.scatter(
                cells
                    .iter()
                    .map(|&cell| offset(cell))
                    .zip(source.digits[terms].iter().copied()),
            );
        } else if !source.places.is_empty() {
            let offsets = (source.places[span(terms.clone())].iter())
                .map(|&(term, place)| offset(cells[term as usize - terms.start]) + place as usize);
            self.scatter(offsets.zip(source.digits[span(terms.clone())].iter().copied()));
        } else {
            let mut product = Vec::new();
            for (term, &cell) in terms.zip(cells) {
                let digits = &source.digits[span(term..term + 1)];
                let cell = &mut self.limbs[offset(cell)..][..stride];
                if length.min(digits.len()) < 4 * LONG {
                    Self::convolve(cell, &self.factor, digits);
                } else {
                    product.clear();
                    push_digits(&(factor * &coefficients[term]), &mut product);
                    Self::convolve(cell, &[1], &product);
                }
            }
        }
    }

    fn take(&mut self, _: &Integers, cell: u32) -> IBig {
        let cell = &mut self.limbs[cell as usize * self.stride..][..self.used];
        let cell = match cell.iter().rposition(|&limb| limb != 0) {
            None => return IBig::ZERO,
            Some(0) => return std::mem::take(&mut cell[0]).into(),
            Some(top) => &mut cell[..=top],
        };
        // Two's complement; three more digits exhaust the carry and fill the last word with the sign.
        self.words.clear();
        let (mut carry, mut buffer, mut held) = (0i128, 0i128, 0);
        for limb in cell.iter_mut().map(std::mem::take).chain([0; 3]) {
            carry += limb;
            buffer |= (carry & DIGIT) << held;
            (carry, held) = (carry >> BITS, held + BITS);
            while held >= Word::BITS {
                self.words.push(buffer as Word);
                (buffer, held) = (buffer >> Word::BITS, held - Word::BITS);
            }
        }
        if carry < 0 {
            let mut overflow = true;
            for word in &mut self.words {
                (*word, overflow) = (!*word).overflowing_add(overflow.into());
            }
        }
        let length = self
            .words
            .iter()
            .rposition(|&word| word != 0)
            .map_or(0, |top| top + 1);
        IBig::from_sign_words(Sign::from(carry < 0), &self.words[..length])
    }

    fn absorb(&mut self, _: &Integers, other: &mut Self, cell: u32) {
        let from = &mut other.limbs[cell as usize * other.stride..][..other.used];
        // Carried on the way, so that a cell that is absorbed counts as one product.
        self.make_room(1, from.len() + 1);
        let (to, top) = self.limbs[cell as usize * self.stride..].split_at_mut(from.len());
        let mut carry = 0;
        for (to, from) in to.iter_mut().zip(from) {
            let value = std::mem::take(from);
            *to += (value & DIGIT) + std::mem::replace(&mut carry, value >> BITS);
        }
        top[0] += carry;
    }

    fn reset(&mut self) {
        (self.cells, self.stride, self.used, self.load) = (0, 0, 0, 0);
    }
}
