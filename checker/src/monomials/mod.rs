//! What can be counted on the monomials that none of some leading monomials divides: the *free* ones.

mod height;
mod ideal;
mod recurrence;
mod series;

use grobcert_certificates::{Block, Order};

use crate::kernel::monomial::Monomial;
pub(crate) use height::dimension;
pub(crate) use series::{count, count_in_degree, numerator, series};

/// For each variable its weight in the order, or 1 if it has none.
pub(crate) fn weights(order: &Order) -> Vec<u32> {
    let of_block = |block: &Block| match block {
        Block::Weights(weights) => weights.clone(),
        _ => vec![1; block.variables()],
    };
    order.0.iter().flat_map(of_block).collect()
}

pub(crate) fn degree(monomial: &Monomial, weights: &[u32]) -> u128 {
    let weigh = |&[v, e]: &[u64; 2]| u128::from(weights[v as usize]) * u128::from(e);
    monomial.factors.iter().map(weigh).sum()
}

/// The first variable all of whose powers are free. If there is none, only finitely many monomials are.
pub(crate) fn unbounded(leads: &[&Monomial], variables: usize) -> Option<usize> {
    let mut has_power = vec![false; variables];
    for lead in leads {
        match lead.factors[..] {
            [] => return None,
            [[variable, _]] => has_power[variable as usize] = true,
            _ => {}
        }
    }
    has_power.iter().position(|has| !has)
}
