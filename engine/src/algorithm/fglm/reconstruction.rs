//! Rational reconstruction.

use dashu_int::IBig;
use dashu_int::ops::{Abs, BitTest};

/// The bits of the modulus that are left unused, so that a wrong fraction rarely passes for right.
const MARGIN: usize = 32;

/// Fractions with these residues, as numerators and their common denominator, none of which has more
/// than `most_bits` bits.
pub(super) fn fractions(
    residues: impl Iterator<Item = IBig>,
    modulus: &IBig,
    most_bits: usize,
) -> Option<(Vec<IBig>, IBig)> {
    let half = modulus.bit_len().checked_sub(MARGIN)? / 2;
    // Most residues are short once they are multiplied by the denominator of those before.
    let (mut common, mut parts) = (IBig::ONE, Vec::new());
    for residue in residues {
        let (numerator, factor) = shorten(residue * &common % modulus, modulus, half);
        common *= factor;
        if common.bit_len() > half.min(most_bits) {
            return None;
        }
        parts.push((numerator, common.clone()));
    }
    let numerators = Vec::from_iter(parts.into_iter().map(|(n, d)| n * (&common / d)));
    (numerators.iter().all(|n| n.bit_len() <= most_bits)).then_some((numerators, common))
}

/// An r of at most so many bits and a t > 0 with r ≡ t·a, by Euclid's algorithm, for 0 ≤ a < modulus.
fn shorten(a: IBig, modulus: &IBig, bits: usize) -> (IBig, IBig) {
    let (mut old, mut new) = ((modulus.clone(), IBig::ZERO), (a, IBig::ONE));
    while new.0.bit_len() > bits {
        let steps = (new.0.bit_len() > bits + 128).then(|| leading_steps(&old.0, &new.0));
        if let Some(matrix) = steps.flatten() {
            [old, new] = matrix.map(|[u, v]| {
                let (r, t) = (&old.0 * u + &new.0 * v, &old.1 * u + &new.1 * v);
                if r < IBig::ZERO { (-r, -t) } else { (r, t) }
            });
            if old.0 < new.0 {
                std::mem::swap(&mut old, &mut new);
            }
        } else {
            let q = &old.0 / &new.0;
            let next = (old.0 - &q * &new.0, old.1 - q * &new.1);
            (old, new) = (new, next);
        }
    }
    (new.0 * new.1.signum(), new.1.abs())
}

/// Lehmer's matrix: the steps of Euclid's algorithm that the leading bits of a ≥ b ≥ 2¹²⁸ suggest.
fn leading_steps(a: &IBig, b: &IBig) -> Option<[[i64; 2]; 2]> {
    let shift = a.bit_len() - 126;
    let [mut x, mut y] = [a, b].map(|n| u128::try_from(n >> shift).expect("it has 126 bits"));
    let (mut old, mut new) = ([1, 0], [0, 1]);
    while y >> 68 != 0 {
        let q = (x / y) as i64;
        (x, y, old, new) = (y, x % y, new, [old[0] - q * new[0], old[1] - q * new[1]]);
    }
    (old[1] != 0).then_some([old, new])
}
