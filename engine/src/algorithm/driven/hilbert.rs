//! Sums of Hilbert numerators of monomial ideals, by Bigatti's pivots: N(I) = N(I + p) + t^deg p·N(I : p).
//!
//! Coefficients wrap around. The only one that is read counts some pairs, so it fits a word.

use std::collections::BTreeMap;

use super::exponents::{degree, minimal};

/// The non-zero coefficients of a polynomial in t.
#[derive(Clone, Default)]
struct Numerator(BTreeMap<u64, i64>);

impl Numerator {
    fn add(&mut self, other: &Self, (sign, shift): (i64, u64)) {
        for (&degree, &c) in &other.0 {
            let sum = self.0.entry(degree + shift).or_default();
            *sum = sum.wrapping_add(c.wrapping_mul(sign));
            if *sum == 0 {
                self.0.remove(&(degree + shift));
            }
        }
    }
}

pub(super) struct Numerators {
    width: usize,
    sum: Numerator,
    /// What has yet to be added: a factor times the numerator of an ideal with these minimal
    /// generators, which lie end to end.
    waiting: Vec<(Numerator, Vec<u64>)>,
}

impl Numerators {
    pub(super) fn new(width: usize) -> Self {
        Self {
            width,
            sum: Numerator::default(),
            waiting: Vec::new(),
        }
    }

    /// Adds sign·t^shift times the numerator of the ideal with these minimal generators.
    pub(super) fn add(&mut self, sign: i64, shift: u64, generators: Vec<u64>) {
        let factor = Numerator(BTreeMap::from([(shift, sign)]));
        self.waiting.push((factor, generators));
    }

    /// The degree and the coefficient of the lowest term, once [`Self::advance`] has nothing to do.
    pub(super) fn lowest(&self) -> Option<(u64, i64)> {
        self.sum.0.first_key_value().map(|(&d, &c)| (d, c))
    }

    /// Splits one ideal and returns the work, unless the sum is complete.
    pub(super) fn advance(&mut self) -> Option<usize> {
        let (width, (mut factor, generators)) = (self.width, self.waiting.pop()?);
        let mut work = 200 + 4 * generators.len();
        let holders = |v: usize| generators.chunks(width).filter(|m| m[v] > 0).count();
        let holders: Vec<usize> = (0..width).map(holders).collect();
        let mut rest = Vec::new();
        for m in generators.chunks(width) {
            if m.iter().zip(&holders).any(|(&e, &n)| e > 0 && n > 1) {
                rest.push(m);
            } else {
                work += 50 * factor.0.len();
                factor.add(&factor.clone(), (-1, degree(m)));
            }
        }
        if rest.is_empty() {
            self.sum.add(&factor, (1, 0));
            return Some(work);
        }
        let v = (0..width).max_by_key(|&v| holders[v])?;
        // Only a pure power of v has the highest exponent for certain, so the pivot is not in the ideal.
        let mixed = rest.iter().filter(|m| m[v] > 0 && m[v] < degree(m));
        let mut exponents: Vec<u64> = mixed.map(|m| m[v]).collect();
        exponents.sort_unstable();
        let e = exponents[exponents.len() / 2];

        let mut quotients = rest.concat();
        (quotients.chunks_mut(width)).for_each(|m| m[v] = m[v].saturating_sub(e));
        let kept = minimal(&quotients, width, &mut work).into_iter();
        let colon = kept.flat_map(|k| &quotients[k * width..][..width]);
        let mut shifted = Numerator::default();
        shifted.add(&factor, (1, e));
        self.waiting.push((shifted, colon.copied().collect()));

        rest.retain(|m| m[v] < e);
        let mut larger = rest.concat();
        larger.extend((0..width).map(|k| if k == v { e } else { 0 }));
        self.waiting.push((factor, larger));
        Some(work)
    }
}

#[cfg(test)]
mod tests {
    use quickcheck::Gen;

    use super::*;

    /// Multiplying by 1/(1 − t)³ must give the number of standard monomials in each degree.
    #[test]
    fn numerators_count_standard_monomials() {
        let mut random = Gen::from_size_and_seed(10, 1);
        for count in (0..200).map(|k| k % 8) {
            let mut exponent = |_| *random.choose(&[0, 0, 1, 2, 3, 4]).unwrap();
            let all: Vec<u64> = (0..3 * count).map(&mut exponent).collect();
            let kept = minimal(&all, 3, &mut 0).into_iter();
            let mut numerators = Numerators::new(3);
            numerators.add(
                1,
                0,
                kept.flat_map(|k| all[3 * k..][..3].to_vec()).collect(),
            );
            while numerators.advance().is_some() {}
            for d in 0..15 {
                let monomials = (0..=d).flat_map(|a| (0..=d - a).map(move |b| [a, b, d - a - b]));
                let is_standard =
                    |m: &[u64; 3]| !all.chunks(3).any(|g| (0..3).all(|v| g[v] <= m[v]));
                let terms = numerators.sum.0.range(..=d);
                let series = terms.map(|(&k, &c)| c * ((d - k + 1) * (d - k + 2) / 2) as i64);
                assert_eq!(
                    series.sum::<i64>(),
                    monomials.filter(is_standard).count() as i64
                );
            }
        }
    }
}
