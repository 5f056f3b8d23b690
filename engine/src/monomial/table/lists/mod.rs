//! Sparse monomials: lists of factors, a word for each, by ascending variable.

mod prefix;

use std::cmp::Ordering;

use super::Monomial;
use crate::monomial::MonomialOrder;
use prefix::prefix;

#[inline]
pub(super) fn join((variable, exponent): (u32, u32)) -> u64 {
    u64::from(variable) << 32 | u64::from(exponent)
}

#[inline]
pub(super) fn split(factor: u64) -> (u32, u32) {
    ((factor >> 32) as u32, factor as u32)
}

/// Takes the first factor of a list if it is of this variable, and returns the exponent or 0.
#[inline(always)]
fn take(list: &mut &[u64], variable: u32) -> u32 {
    match list.split_first() {
        Some((&first, rest)) if split(first).0 == variable => {
            *list = rest;
            first as u32
        }
        _ => 0,
    }
}

/// Each variable of some lists, ascending, with its exponent in each.
#[inline(always)]
fn merged<const N: usize>(mut lists: [&[u64]; N]) -> impl Iterator<Item = (u32, [u32; N])> + Clone {
    std::iter::from_fn(move || {
        let heads = lists.iter().map(|list| *list.first().unwrap_or(&u64::MAX));
        let variable = split(heads.fold(u64::MAX, u64::min)).0;
        (variable != u32::MAX).then(|| {
            let exponents = std::array::from_fn(|k| take(&mut lists[k], variable));
            (variable, exponents)
        })
    })
}

/// Whether the list has the variable of this factor with at least its exponent. It moves up to there.
#[inline(always)]
fn reaches(list: &mut &[u64], factor: u64) -> bool {
    while let Some((&first, rest)) = list.split_first() {
        if first >= factor {
            return first >> 32 == factor >> 32;
        }
        *list = rest;
    }
    false
}

#[derive(Clone, Debug)]
pub(super) struct Lists {
    factors: Vec<u64>,
    /// Where each monomial starts, and where the last ends.
    starts: Vec<usize>,
    /// These settle most comparisons.
    prefixes: Vec<u128>,
}

impl Lists {
    pub(super) fn new() -> Self {
        Self {
            factors: Vec::new(),
            starts: vec![0],
            prefixes: Vec::new(),
        }
    }

    pub(super) fn words(&self) -> usize {
        self.factors.len() + 3 * self.prefixes.len()
    }

    #[inline]
    pub(super) fn get(&self, m: Monomial) -> &[u64] {
        &self.factors[self.starts[m.index()]..self.starts[m.index() + 1]]
    }

    #[inline]
    pub(super) fn prefix(&self, m: Monomial) -> u128 {
        self.prefixes[m.index()]
    }

    pub(super) fn push(&mut self, order: &MonomialOrder, factors: &[u64]) {
        self.factors.extend_from_slice(factors);
        self.starts.push(self.factors.len());
        self.prefixes.push(prefix(order, factors));
    }

    pub(super) fn set_order(&mut self, order: &MonomialOrder) {
        for (own, range) in self.prefixes.iter_mut().zip(self.starts.windows(2)) {
            *own = prefix(order, &self.factors[range[0]..range[1]]);
        }
    }

    /// Writes the monomial whose exponents are made from those of a and b.
    #[inline]
    pub(super) fn combine(
        &self,
        [a, b]: [Monomial; 2],
        exponent: impl Fn(u32, u32) -> u32,
        result: &mut Vec<u64>,
    ) {
        result.clear();
        for (variable, [a, b]) in merged([self.get(a), self.get(b)]) {
            if exponent(a, b) > 0 {
                result.push(join((variable, exponent(a, b))));
            }
        }
    }

    #[inline(never)]
    pub(super) fn divides(&self, a: Monomial, b: Monomial) -> bool {
        let mut b = self.get(b);
        self.get(a).iter().all(|&factor| reaches(&mut b, factor))
    }

    #[inline(never)]
    pub(super) fn divides_lcm(&self, a: Monomial, b: Monomial, c: Monomial) -> bool {
        let (mut b, mut c) = (self.get(b), self.get(c));
        (self.get(a).iter()).all(|&factor| reaches(&mut b, factor) || reaches(&mut c, factor))
    }

    pub(super) fn coprime(&self, a: Monomial, b: Monomial) -> bool {
        merged([self.get(a), self.get(b)]).all(|(_, [a, b])| a == 0 || b == 0)
    }

    #[inline(never)]
    pub(super) fn cmp(&self, order: &MonomialOrder, a: Monomial, b: Monomial) -> Ordering {
        if a == b {
            return Ordering::Equal;
        }
        self.prefix(a).cmp(&self.prefix(b)).then_with(|| {
            let quotient = merged([self.get(a), self.get(b)])
                .map(|(variable, [a, b])| (variable as usize, i64::from(a) - i64::from(b)));
            order.sign(quotient.filter(|power| power.1 != 0))
        })
    }

    #[inline(never)]
    pub(super) fn cmp_products(
        &self,
        order: &MonomialOrder,
        [a, b]: [Monomial; 2],
        [c, d]: [Monomial; 2],
    ) -> Ordering {
        // A root's signature is its leading monomial or 1, so factors often cancel.
        if a == d {
            return self.cmp(order, b, c);
        } else if b == c {
            return self.cmp(order, a, d);
        } else if a == c {
            return self.cmp(order, b, d);
        } else if b == d {
            return self.cmp(order, a, c);
        }
        let quotient = merged([a, b, c, d].map(|m| self.get(m))).map(|(variable, [a, b, c, d])| {
            (variable as usize, i64::from(a + b) - i64::from(c + d))
        });
        order.sign(quotient.filter(|power| power.1 != 0))
    }
}
