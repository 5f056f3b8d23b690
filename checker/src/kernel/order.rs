//! Monomial orders.

use std::cmp::{Ordering, Reverse};

use grobcert_certificates::{self as model, Block};

use super::monomial::Factor;
use super::{Result, ensure};
use crate::fault::Fault;

#[derive(Clone)]
pub struct Order {
    /// The variables that are compared first, by grevlex; ascending.
    first: Vec<usize>,
    /// Each block with its first variable.
    blocks: Vec<(u64, Block)>,
}

impl Order {
    /// Grevlex on the variables `first`, then `order`, which must be a well-order.
    pub fn new(first: &[usize], order: &model::Order, variables: usize) -> Result<Self> {
        ensure(order.variables() == variables, Fault::Order)?;
        let (mut blocks, mut start) = (Vec::new(), 0);
        for block in &order.0 {
            let is_known = match block {
                Block::Weights(weights) => !weights.contains(&0),
                _ => matches!(block, Block::Grevlex(_) | Block::Deglex(_) | Block::Lex(_)),
            };
            ensure(is_known, Fault::Order)?;
            blocks.push((start, block.clone()));
            start += block.variables() as u64;
        }
        let first = first.to_vec();
        Ok(Self { first, blocks })
    }

    pub fn compare(&self, a: &[Factor], b: &[Factor]) -> Ordering {
        if self.first.is_empty() {
            return self.by_blocks(a, b);
        }
        let is_first = |f: &Factor| self.first.binary_search(&(f[0] as usize)).is_ok();
        let part = |m: &[Factor]| m.iter().copied().filter(is_first).collect::<Vec<_>>();
        grevlex(&part(a), &part(b)).then_with(|| self.by_blocks(a, b))
    }

    /// Common factors cancel, and the block of the first variable that differs decides.
    fn by_blocks(&self, a: &[Factor], b: &[Factor]) -> Ordering {
        let common = a.iter().zip(b).take_while(|(f, g)| f == g).count();
        let (a, b) = (&a[common..], &b[common..]);
        let Some(variable) = a.first().into_iter().chain(b.first()).map(|f| f[0]).min() else {
            return Ordering::Equal;
        };
        let (start, block) = &self.blocks[self.blocks.partition_point(|b| b.0 <= variable) - 1];
        let end = start + block.variables() as u64;
        let [a, b] = [a, b].map(|m| &m[..m.partition_point(|f| f[0] < end)]);
        let lead = |m: &[Factor]| m.first().map(|f| (Reverse(f[0]), f[1]));
        match block {
            Block::Lex(_) => lead(a).cmp(&lead(b)),
            Block::Deglex(_) => (degree(a), lead(a)).cmp(&(degree(b), lead(b))),
            Block::Weights(weights) => {
                let weigh =
                    |f: &Factor| u128::from(weights[(f[0] - start) as usize]) * u128::from(f[1]);
                let weight = |m: &[Factor]| m.iter().map(weigh).sum::<u128>();
                weight(a).cmp(&weight(b)).then_with(|| grevlex(a, b))
            }
            _ => grevlex(a, b),
        }
    }
}

fn degree(monomial: &[Factor]) -> u128 {
    monomial.iter().map(|f| u128::from(f[1])).sum()
}

/// At equal degrees, the smaller monomial has the later last variable, or a higher power of it.
fn grevlex(a: &[Factor], b: &[Factor]) -> Ordering {
    let backwards = || b.iter().rev().cmp(a.iter().rev());
    degree(a).cmp(&degree(b)).then_with(backwards)
}
