//! Monomial orders.

use std::cmp::{Ordering, Reverse};

use grobcert_certificates::sparse::{Position, Problem};
use grobcert_certificates::{self as model, Block};

use super::monomial::{Factor, Monomial};
use super::{Result, ensure};
use crate::fault::Fault;

#[derive(Clone)]
pub struct Order {
    /// The variables that are compared first, by grevlex; ascending.
    first: Vec<usize>,
    /// Each block with its first variable.
    blocks: Vec<(u64, Block)>,
    /// The positions of a module are variables from this one on, and form a last block in lex.
    positions: u64,
    /// Whether that block is compared before the others.
    position_first: bool,
    /// The key of each variable, as far as they have one.
    keys: Vec<i64>,
}

/// An order compares linear forms in the exponents, one after the other, and each form is a sum or a
/// negated sum of some exponents. The key of a monomial has the first seven as its digits in base
/// 256. A degree below 256 keeps them apart, so there keys order monomials as far as they differ.
#[derive(Clone, Copy, Default)]
pub struct Key(Option<i64>);

impl Key {
    /// `Equal` unless the keys tell.
    #[inline]
    pub fn compare(self, other: Self) -> Ordering {
        match (self.0, other.0) {
            (Some(a), Some(b)) => a.cmp(&b),
            _ => Ordering::Equal,
        }
    }

    /// The key of a product. Both come from [`Order::key`], so their degrees are below 128.
    #[inline]
    pub fn times(self, other: Self) -> Self {
        Self(self.0.zip(other.0).map(|(a, b)| a + b))
    }
}

/// The forms end at a block with weights, and many variables are not worth any.
fn keys(blocks: &[(u64, Block)], variables: usize) -> Vec<i64> {
    let mut keys = vec![0; if variables <= 64 { variables } else { 0 }];
    let mut places = (0..7).rev().map(|place| 1 << (8 * place));
    let mut place = || places.next().unwrap_or(0);
    for (start, block) in blocks {
        let own = *start as usize..*start as usize + block.variables();
        let (Some(own), false) = (keys.get_mut(own), matches!(block, Block::Weights(_))) else {
            break;
        };
        if !matches!(block, Block::Lex(_)) {
            own.fill(place());
        }
        match block {
            Block::Grevlex(_) => own.iter_mut().rev().for_each(|key| *key -= place()),
            _ => own.iter_mut().for_each(|key| *key += place()),
        }
    }
    keys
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
        Ok(Self {
            first: first.to_vec(),
            keys: keys(&blocks, if first.is_empty() { variables } else { 0 }),
            blocks,
            positions: start,
            position_first: false,
        })
    }

    /// The same on the variables of a problem, and on its positions if it has any.
    pub fn on(problem: &Problem, first: &[usize], order: &model::Order) -> Result<Self> {
        let mut order = Self::new(first, order, problem.vars.len())?;
        if let Some(module) = problem.module {
            order
                .blocks
                .push((order.positions, Block::Lex(module.rank)));
            order.position_first = match module.position {
                Position::Top => false,
                Position::Pot => true,
                _ => return Err(Fault::Unknown.into()),
            };
        }
        Ok(order)
    }

    pub fn is_position(&self, factor: &Factor) -> bool {
        factor[0] >= self.positions
    }

    /// The factors that are positions.
    pub fn position<'m>(&self, monomial: &'m [Factor]) -> &'m [Factor] {
        &monomial[monomial.partition_point(|f| !self.is_position(f))..]
    }

    /// The monomial of each unit vector of a module; for an ideal, 1.
    pub fn units(&self) -> Vec<Monomial> {
        let unit = |position| Monomial::new(vec![[position, 1]]);
        match self.blocks.last() {
            Some(&(start, Block::Lex(rank @ 1..))) if start == self.positions => {
                (start..start + rank as u64).map(unit).collect()
            }
            _ => vec![Monomial::default()],
        }
    }

    /// A monomial with a position has no key. Exponents may be zero.
    #[inline(always)]
    pub fn key(&self, monomial: impl Iterator<Item = Factor>) -> Key {
        let (mut key, mut degree) = (0i64, 0u64);
        monomial.for_each(|[variable, exponent]| {
            // The key counts only if the exponents are small.
            let own = self.keys.get(variable as usize);
            key = key.wrapping_add(own.map_or(0, |own| own.wrapping_mul(exponent as i64)));
            degree = degree.wrapping_add(own.map_or(128, |_| exponent));
        });
        Key((degree < 128).then_some(key))
    }

    #[inline]
    pub fn compare(&self, a: &[Factor], b: &[Factor]) -> Ordering {
        match self.blocks[..] {
            _ if !self.first.is_empty() || self.position_first => self.with_precedence(a, b),
            [(_, Block::Grevlex(_))] => grevlex(a, b),
            _ => self.by_blocks(a, b),
        }
    }

    fn with_precedence(&self, a: &[Factor], b: &[Factor]) -> Ordering {
        let is_first = |f: &Factor| self.first.binary_search(&(f[0] as usize)).is_ok();
        let [x, y] = [a, b].map(|m| m.iter().filter(|f| is_first(f)));
        let mut order = grevlex(x, y);
        if self.position_first {
            order = order.then_with(|| self.by_blocks(self.position(a), self.position(b)));
        }
        order.then_with(|| self.by_blocks(a, b))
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

#[inline(always)]
fn degree<'f>(monomial: impl IntoIterator<Item = &'f Factor>) -> u128 {
    // Far fewer than 2^64 words cannot wrap.
    (monomial.into_iter()).fold(0, |sum, f| sum.wrapping_add(f[1].into()))
}

/// At equal degrees, the smaller monomial has the later last variable, or a higher power of it.
#[inline(always)]
fn grevlex<'f, M>(a: M, b: M) -> Ordering
where
    M: IntoIterator<Item = &'f Factor, IntoIter: DoubleEndedIterator> + Clone,
{
    let by_degree = degree(a.clone()).cmp(&degree(b.clone()));
    let backwards = |m: M| m.into_iter().rev().map(|f| (f[0], f[1]));
    by_degree.then_with(|| backwards(b).cmp(backwards(a)))
}
