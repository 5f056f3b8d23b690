//! Monomials, terms and monomial orders.

use std::cmp::Ordering;

use grobcert_certificates::{self as model, Block};

use super::domain::{Domain, Number};
use super::{Result, any};
use crate::fault::Fault;

/// Stored exponents stay below 2 to this power, so sums of a few of them cannot overflow.
pub(super) const EXPONENT_BITS: usize = 48;

#[derive(Clone)]
pub(super) struct Monomial {
    pub exponents: Vec<u64>,
    /// Each bit says that some exponent exceeds some bound: a divisor has no other bits.
    mask: u64,
}

impl Monomial {
    pub fn new(exponents: Vec<u64>) -> Self {
        let share = (64 / exponents.len().max(1)).clamp(1, 32);
        let bits = exponents.iter().map(|&e| (1u64 << e.min(share as u64)) - 1);
        let mask = bits.fold(0, |mask: u64, bits| mask.rotate_left(share as u32) | bits);
        Self { exponents, mask }
    }

    pub fn load(term: &model::Term) -> Self {
        Self::new(term.exponents.iter().map(|&e| e.into()).collect())
    }

    pub fn divides(&self, other: &Self) -> bool {
        self.mask & !other.mask == 0
            && self
                .exponents
                .iter()
                .zip(&other.exponents)
                .all(|(a, b)| a <= b)
    }

    fn zip(&self, other: &Self, combine: impl Fn(u64, u64) -> u64) -> Self {
        let pairs = self.exponents.iter().zip(&other.exponents);
        Self::new(pairs.map(|(&a, &b)| combine(a, b)).collect())
    }

    pub fn times(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a + b)
    }

    /// lcm(self, other)/other, which is self/other if other divides self.
    pub fn over(&self, other: &Self) -> Self {
        self.zip(other, u64::saturating_sub)
    }

    pub fn is_coprime_to(&self, other: &Self) -> bool {
        self.exponents
            .iter()
            .zip(&other.exponents)
            .all(|(&a, &b)| a == 0 || b == 0)
    }
}

#[derive(Clone)]
pub(super) struct Term {
    pub coefficient: Number,
    pub monomial: Monomial,
}

impl Domain<'_> {
    pub fn term_divides(&self, a: &Term, b: &Term) -> Result<bool> {
        Ok(a.monomial.divides(&b.monomial) && self.divides(&a.coefficient, &b.coefficient)?)
    }

    /// Of the terms f(lc h)·lcm(lm g, lm h)/lm g for h in `others`, some that divide all the rest,
    /// each with the position of its h. If a divides b, then f(a) must divide f(b).
    pub fn minimal_terms(
        &self,
        g: &Monomial,
        others: &[Term],
        f: impl Fn(&Number) -> Result<Number>,
    ) -> Result<Vec<(usize, Term)>> {
        // In place of lcm/lm g this keeps the powers in lm h that exceed those in lm g. They divide
        // one another just as the quotients do, and can be tried against any lm h as it stands.
        let mut kept: Vec<(usize, Term)> = Vec::new();
        for (position, h) in others.iter().enumerate() {
            let below = || {
                kept.iter()
                    .filter(|(_, term)| term.monomial.divides(&h.monomial))
            };
            let plainly_divides = |(at, term): &(usize, Term)| {
                let lc = &others[*at].coefficient;
                Ok(term.coefficient.is_one() || self.divides(lc, &h.coefficient)?)
            };
            if any(below(), plainly_divides)? {
                continue;
            }
            self.budget.poll()?;
            let coefficient = f(&h.coefficient)?;
            if any(below(), |(_, term)| {
                self.divides(&term.coefficient, &coefficient)
            })? {
                continue;
            }
            let monomial = h.monomial.zip(g, |h, g| if h > g { h } else { 0 });
            let new = Term {
                coefficient,
                monomial,
            };
            for at in (0..kept.len()).rev() {
                if self.term_divides(&new, &kept[at].1)? {
                    kept.remove(at);
                }
            }
            kept.push((position, new));
        }
        kept.iter_mut()
            .for_each(|(_, term)| term.monomial = term.monomial.over(g));
        Ok(kept)
    }
}

/// Linear forms in the exponents, each a list of (variable, weight), compared one after the other.
pub(super) struct Order(Vec<Vec<(usize, i64)>>);

impl Order {
    /// Grevlex on the variables `first`, then `order`, which must be a well-order.
    pub fn new(first: &[usize], order: &model::Order, variables: usize) -> Result<Self> {
        let degree = |block: &[usize]| block.iter().map(|&v| (v, 1)).collect::<Vec<_>>();
        let lex = |block: &[usize]| block.iter().map(|&v| vec![(v, 1)]).collect::<Vec<_>>();
        let revlex = |block: &[usize]| block.iter().rev().map(|&v| vec![(v, -1)]).collect();
        let graded = |degree, ties| [vec![degree], ties].concat();
        if order.variables() != variables {
            return Err(Fault::Order.into());
        }
        let (mut forms, mut rest) = (graded(degree(first), revlex(first)), 0..variables);
        for block in &order.0 {
            let members: Vec<_> = rest.by_ref().take(block.variables()).collect();
            forms.extend(match block {
                Block::Grevlex(_) => graded(degree(&members), revlex(&members)),
                Block::Deglex(_) => graded(degree(&members), lex(&members)),
                Block::Lex(_) => lex(&members),
                Block::Weights(weights) if !weights.contains(&0) => {
                    let weighted = members.iter().zip(weights).map(|(&v, &w)| (v, w.into()));
                    graded(
                        weighted.collect(),
                        graded(degree(&members), revlex(&members)),
                    )
                }
                _ => return Err(Fault::Order.into()),
            });
        }
        forms.retain(|form| !form.is_empty());
        Ok(Self(forms))
    }

    /// The values of the forms: a larger monomial has the lexicographically larger key.
    pub fn key(&self, exponents: &[u64]) -> Vec<i128> {
        self.0.iter().map(|form| value(form, exponents)).collect()
    }

    pub fn compare<E: Copy + Into<i128>>(&self, a: &[E], b: &[E]) -> Ordering {
        let mut results = self
            .0
            .iter()
            .map(|form| value(form, a).cmp(&value(form, b)));
        results
            .find(|result| result.is_ne())
            .unwrap_or(Ordering::Equal)
    }
}

fn value<E: Copy + Into<i128>>(form: &[(usize, i64)], exponents: &[E]) -> i128 {
    let product = |&(v, weight): &(usize, i64)| exponents[v].into() * i128::from(weight);
    form.iter().map(product).sum()
}
