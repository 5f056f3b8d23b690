//! The innermost loop: one factor times many short runs of digits, four limbs at a time.
//!
//! It is plain Rust, compiled a second time for AVX2. Calling that version is the engine's only
//! `unsafe`.

use super::digits::{Digits, LANES};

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

/// `cell` gives the cell of a place.
#[inline]
pub(super) fn run<P: Copy>(limbs: &mut [Vector], task: &Task<'_, P>, cell: impl FnMut(P) -> u32) {
    #[cfg(target_arch = "x86_64")]
    if std::arch::is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn avx2<P: Copy>(limbs: &mut [Vector], task: &Task<'_, P>, cell: impl FnMut(P) -> u32) {
            use std::arch::x86_64::{
                _mm256_add_epi64, _mm256_extract_epi64, _mm256_mul_epi32, _mm256_set_epi64x,
                _mm256_set1_epi32,
            };
            let load = |Vector([a, b, c, d]): Vector| _mm256_set_epi64x(d, c, b, a);
            dispatch(limbs, task, cell, |sum, factor, digit| {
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
            });
        }
        // SAFETY: the processor has AVX2, which is all that the function needs.
        #[allow(unsafe_code)]
        return unsafe { avx2(limbs, task, cell) };
    }
    run_plain(limbs, task, cell);
}

#[inline(never)]
fn run_plain<P: Copy>(limbs: &mut [Vector], task: &Task<'_, P>, cell: impl FnMut(P) -> u32) {
    dispatch(limbs, task, cell, |sum, factor, digit| {
        Vector(std::array::from_fn(|k| {
            sum.0[k] + factor.0[k] * i64::from(digit)
        }))
    });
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
            run_plain(&mut plain, &task, |cell| cell);
            assert_eq!(fast, plain);
            assert_ne!(plain, start);
        }
    }
}
