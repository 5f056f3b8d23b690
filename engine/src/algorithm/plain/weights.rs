//! The degree by which pairs are selected.

use crate::monomial::{Monomial, Monomials};

/// A weight for each variable, given the monomials of each generator. A position weighs nothing.
///
/// A variable that occurs once in all, as a term of its own, only names the rest of that generator,
/// as in a parametrisation. Unless the order is graded it weighs as much as the rest, which brings
/// the generators closer to homogeneous. All others weigh 1.
pub(super) fn weights(monomials: &Monomials, generators: &[&[Monomial]]) -> Vec<u64> {
    let mut weights = vec![1; monomials.variables()];
    weights[monomials.order().positions()].fill(0);
    if monomials.order().is_graded() {
        return weights;
    }
    let mut occurrences = vec![0usize; weights.len()];
    for &m in generators.iter().copied().flatten() {
        monomials
            .factors(m)
            .for_each(|(variable, _)| occurrences[variable as usize] += 1);
    }
    for terms in generators {
        let degrees = || terms.iter().map(|&m| (m, monomials.degree(m)));
        let degree = degrees().map(|(_, degree)| degree).fold(1, u64::max);
        for (m, _) in degrees().filter(|&(_, degree)| degree == 1) {
            for (variable, _) in monomials
                .factors(m)
                .take(1)
                .filter(|f| occurrences[f.0 as usize] == 1)
            {
                weights[variable as usize] = degree.min(u32::MAX.into());
            }
        }
    }
    weights
}
