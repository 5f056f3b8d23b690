//! The innermost loop: one factor times many short runs of digits, four limbs at a time.
//!
//! It is plain Rust, compiled a second time for AVX2. Calling that version is the engine's only
//! `unsafe`.

use super::digits::{BITS, Digits, LANES};

/// Four limbs, each for the next power of 2²⁷.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(align(32))]
pub(super) struct Vector(pub(super) [i64; LANES]);

impl Vector {
    #[inline(always)]
    pub(super) fn is_filled(&self) -> bool {
        let [a, b, c, d] = self.0;
        a | b | c | d != 0
    }
}

/// One multiple of a polynomial's coefficients to add.
pub(super) struct Task<'a, P> {
    /// For each vector of the product, the factor's digits moved up by 0, 1, 2 and 3 places.
    pub(super) factor: &'a [[Vector; LANES]],
    pub(super) source: &'a Digits,
    /// The coefficients from position `first` on go to these places.
    pub(super) first: usize,
    pub(super) places: &'a [P],
    /// Vectors per cell.
    pub(super) stride: usize,
}

/// A loop that is compiled for each kind of processor.
trait Loop {
    type Output;

    fn run(self, mul_add: impl MulAdd) -> Self::Output;
}

#[inline(always)]
fn run_fastest<L: Loop>(body: L) -> L::Output {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn avx2<L: Loop>(body: L) -> L::Output {
            use std::arch::x86_64::{
                _mm256_add_epi64, _mm256_extract_epi64, _mm256_mul_epi32, _mm256_set_epi64x,
                _mm256_set1_epi32,
            };
            let load = |Vector([a, b, c, d]): Vector| _mm256_set_epi64x(d, c, b, a);
            body.run(|sum, factor, digit| {
                let sum = _mm256_add_epi64(
                    load(sum),
                    _mm256_mul_epi32(load(factor), _mm256_set1_epi32(digit)),
                );
                Vector([
                    _mm256_extract_epi64::<0>(sum),
                    _mm256_extract_epi64::<1>(sum),
                    _mm256_extract_epi64::<2>(sum),
                    _mm256_extract_epi64::<3>(sum),
                ])
            })
        }
        // SAFETY: the processor has AVX2, which is all that the function needs.
        #[allow(unsafe_code)]
        return unsafe { avx2(body) };
    }
    run_plain(body)
}

#[inline(never)]
fn run_plain<L: Loop>(body: L) -> L::Output {
    body.run(|sum, factor, digit| {
        Vector(std::array::from_fn(|k| {
            sum.0[k] + factor.0[k] * i64::from(digit)
        }))
    })
}

struct Adding<'a, P, C>(&'a mut [Vector], &'a Task<'a, P>, C);

impl<P: Copy, C: FnMut(P) -> u32> Loop for Adding<'_, P, C> {
    type Output = ();

    #[inline(always)]
    fn run(self, mul_add: impl MulAdd) {
        dispatch(self.0, self.1, self.2, mul_add);
    }
}

/// `cell` gives the cell of a place.
#[inline]
pub(super) fn run<P: Copy>(limbs: &mut [Vector], task: &Task<'_, P>, cell: impl FnMut(P) -> u32) {
    run_fastest(Adding(limbs, task, cell));
}

/// A factor of two digits times coefficients of D, so that each product fits one vector.
struct AddingShort<'a, const D: usize, P, C> {
    limbs: &'a mut [Vector],
    stride: usize,
    factor: (i64, i64),
    coefficients: &'a [[i32; D]],
    places: &'a [P],
    cell: C,
}

impl<const D: usize, P: Copy, C: FnMut(P) -> u32> Loop for AddingShort<'_, D, P, C> {
    type Output = ();

    #[inline(always)]
    fn run(mut self, mul_add: impl MulAdd) {
        let (low, high) = self.factor;
        let shifts = [
            [low, high, 0, 0],
            [0, low, high, 0],
            [0, 0, low, high],
            [0; LANES],
        ];
        for (digits, &place) in self.coefficients.iter().zip(self.places) {
            let limb = &mut self.limbs[(self.cell)(place) as usize * self.stride];
            add(
                std::slice::from_mut(limb),
                &[shifts.map(Vector)],
                digits,
                mul_add,
            );
        }
    }
}

/// Like [`run`], for a factor of two digits and a source with fewer than [`LANES`].
#[inline(always)]
pub(super) fn run_short<P: Copy>(
    (limbs, stride): (&mut [Vector], usize),
    factor: (i64, i64),
    (source, first): (&Digits, usize),
    places: &[P],
    cell: impl FnMut(P) -> u32,
) {
    macro_rules! with_digits {
        ($count:literal) => {
            run_fastest(AddingShort::<$count, _, _> {
                limbs,
                stride,
                factor,
                coefficients: &source.low.as_chunks().0[first..],
                places,
                cell,
            })
        };
    }
    match source.longest {
        1 => with_digits!(1),
        2 => with_digits!(2),
        _ => with_digits!(3),
    }
}

struct Multiplying<'a> {
    limbs: &'a mut [Vector],
    stride: usize,
    used: usize,
    factor: &'a [[Vector; LANES]],
    digits: &'a mut [i64],
    halfway: &'a mut [i64],
}

/// Gives each limb its own digit plus what the one below has beyond a digit. As no carry runs on, this
/// is done for several limbs at once. The first limb has none below, and is left out.
#[inline(always)]
fn carry_once(limbs: &[i64], carried: &mut [i64]) {
    // With this added, a limb is positive and its low bits are those of its digit plus a half.
    const BIAS: u64 = 1 << 63 | 1 << (BITS - 1);
    let biased = |limb: i64| (limb as u64).wrapping_add(BIAS);
    for ((carried, &limb), &below) in carried.iter_mut().zip(&limbs[1..]).zip(limbs) {
        let sum = biased(limb) % (1 << BITS) + (biased(below) >> BITS);
        *carried = sum as i64 - (1 << (BITS - 1)) - (1 << (63 - BITS));
    }
}

impl Loop for Multiplying<'_> {
    type Output = usize;

    #[inline(always)]
    fn run(self, mul_add: impl MulAdd) -> usize {
        let mut used = 0;
        for cell in self.limbs.chunks_exact_mut(self.stride) {
            let Some(top) = cell[..self.used].iter().rposition(Vector::is_filled) else {
                continue;
            };
            // One more vector takes the carries, and one of zeros comes first.
            let end = LANES * (top + 3);
            let copies = self.digits[LANES..end].as_chunks_mut::<LANES>().0;
            for (copy, vector) in copies.iter_mut().zip(&mut *cell) {
                *copy = std::mem::take(vector).0;
            }
            carry_once(&self.digits[LANES - 1..end], &mut self.halfway[LANES..end]);
            carry_once(&self.halfway[LANES - 1..end], &mut self.digits[LANES..end]);
            let mut blocks = self.digits[LANES..end].as_chunks::<LANES>().0;
            if blocks[top + 1] == [0; LANES] {
                blocks = &blocks[..=top];
            }
            for (place, block) in blocks.iter().enumerate() {
                let limbs = &mut cell[place..place + self.factor.len()];
                add(
                    limbs,
                    self.factor,
                    &block.map(|digit| digit as i32),
                    mul_add,
                );
            }
            let mut extent = blocks.len() + self.factor.len() - 1;
            while extent > used && !cell[extent - 1].is_filled() {
                extent -= 1;
            }
            used = used.max(extent);
        }
        used
    }
}

/// Multiplies cells, which have room for that, by a factor that is laid out as in a [`Task`]. Returns
/// how many vectors are in use then.
pub(super) fn multiply(
    limbs: &mut [Vector],
    (stride, used): (usize, usize),
    factor: &[[Vector; LANES]],
    scratch: &mut Vec<i64>,
) -> usize {
    scratch.clear();
    scratch.resize(2 * LANES * (used + 2), 0);
    let (digits, halfway) = scratch.split_at_mut(LANES * (used + 2));
    run_fastest(Multiplying {
        limbs,
        stride,
        used,
        factor,
        digits,
        halfway,
    })
}

/// Sum plus factor times digit.
trait MulAdd: Fn(Vector, Vector, i32) -> Vector + Copy {}

impl<F: Fn(Vector, Vector, i32) -> Vector + Copy> MulAdd for F {}

/// Gives short factors and short coefficients loops of their own, which keep the factor in registers.
#[inline(always)]
fn dispatch<P: Copy>(
    limbs: &mut [Vector],
    task: &Task<'_, P>,
    mut cell: impl FnMut(P) -> u32,
    mul_add: impl MulAdd,
) {
    let stride = task.stride;
    let start = |place: P| cell(place) as usize * stride;
    match *task.factor {
        [a] => with_factor(limbs, task, &[a], start, mul_add),
        [a, b] => with_factor(limbs, task, &[a, b], start, mul_add),
        [a, b, c] => with_factor(limbs, task, &[a, b, c], start, mul_add),
        _ => with_factor(limbs, task, task.factor, start, mul_add),
    }
}

/// `start` gives the first vector of a place.
#[inline(always)]
fn with_factor<P: Copy>(
    limbs: &mut [Vector],
    task: &Task<'_, P>,
    factor: &[[Vector; LANES]],
    mut start: impl FnMut(P) -> usize,
    mul_add: impl MulAdd,
) {
    match task.source.longest {
        1 => return low_digits::<1, P>(limbs, task, factor, &mut start, mul_add),
        2 => return low_digits::<2, P>(limbs, task, factor, &mut start, mul_add),
        3 => return low_digits::<3, P>(limbs, task, factor, &mut start, mul_add),
        _ => low_digits::<LANES, P>(limbs, task, factor, &mut start, mul_add),
    }
    let high = &task.source.high;
    let position = |term: usize| high.partition_point(|block| (block.term as usize) < term);
    for block in &high[position(task.first)..position(task.first + task.places.len())] {
        let offset = start(task.places[block.term as usize - task.first]) + block.place as usize;
        let limbs = &mut limbs[offset..offset + factor.len()];
        add(limbs, factor, &block.digits, mul_add);
    }
}

#[inline(always)]
fn low_digits<const D: usize, P: Copy>(
    limbs: &mut [Vector],
    task: &Task<'_, P>,
    factor: &[[Vector; LANES]],
    start: &mut impl FnMut(P) -> usize,
    mul_add: impl MulAdd,
) {
    let runs = task.source.low.as_chunks::<D>().0;
    for (digits, &place) in runs[task.first..].iter().zip(task.places) {
        let offset = start(place);
        let limbs = &mut limbs[offset..offset + factor.len()];
        add(limbs, factor, digits, mul_add);
    }
}

#[inline(always)]
fn add<const D: usize>(
    limbs: &mut [Vector],
    factor: &[[Vector; LANES]],
    digits: &[i32; D],
    mul_add: impl MulAdd,
) {
    for (limb, shifted) in limbs.iter_mut().zip(factor) {
        let mut sum = *limb;
        for k in 0..D {
            sum = mul_add(sum, shifted[k], digits[k]);
        }
        *limb = sum;
    }
}

#[cfg(test)]
mod tests {
    use dashu_int::IBig;

    use super::*;

    /// Every loop shape: up to five vectors of factor, and runs from one digit to several blocks.
    #[test]
    fn the_vectorised_kernel_equals_the_plain_one() {
        let mut state = 1u64;
        let mut digit = || {
            state = state
                .wrapping_mul(6364136223846793005)
                .wrapping_add(1442695040888963407);
            [1 << 26, -(1 << 26), state as i64 >> 37][(state >> 33) as usize % 3]
        };
        for (vectors, length) in (1..=5).flat_map(|v| (1..=10).map(move |length| (v, length))) {
            let mut integer = |k| (0..=k % length).fold(IBig::ZERO, |n, _| (n << 27) + digit() / 2);
            let source = Digits::new(&(0..20).map(&mut integer).collect::<Vec<_>>());
            let mut shifts = |_| std::array::from_fn(|_| Vector(std::array::from_fn(|_| digit())));
            let factor: Vec<[Vector; LANES]> = (0..vectors).map(&mut shifts).collect();
            let cells: Vec<u32> = (0..17).rev().collect();
            let task = Task {
                factor: &factor,
                source: &source,
                first: 2,
                places: &cells,
                stride: 8,
            };
            let start = vec![Vector([3, -5, 7, -11]); 17 * 8];
            let (mut fast, mut plain) = (start.clone(), start.clone());
            run(&mut fast, &task, |cell| cell);
            run_plain(Adding(&mut plain, &task, |cell| cell));
            assert_eq!(fast, plain);
            assert_ne!(plain, start);
        }
    }
}
