//! Monomials of the homogenised ring, as exponents. The last is that of the new variable.

pub(super) type Exponents = Box<[u64]>;

pub(super) fn degree(m: &[u64]) -> u64 {
    m.iter().sum()
}

fn divides(a: &[u64], b: &[u64]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

/// The positions of the minimal ones among the monomials, which lie end to end; among equals the
/// first. Adds to the work.
pub(super) fn minimal(monomials: &[u64], width: usize, work: &mut usize) -> Vec<usize> {
    let at = |k: usize| &monomials[k * width..][..width];
    let mut ascending: Vec<_> = (monomials.chunks(width).map(degree).zip(0..)).collect();
    ascending.sort_unstable();
    let mut kept: Vec<usize> = Vec::new();
    for (_, k) in ascending {
        let divisor = kept.iter().position(|&low| divides(at(low), at(k)));
        *work += 20 + 2 * width + 3 * divisor.unwrap_or(kept.len());
        if divisor.is_none() {
            kept.push(k);
        }
    }
    kept
}
