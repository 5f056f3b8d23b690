//! Strong reduction.

use std::cmp::Ordering;
use std::collections::BinaryHeap;

use num_bigint::BigInt;

use super::Result;
use super::accumulator::Accumulator;
use super::domain::Number;
use super::leads::Term;
use super::monomial::Monomial;
use super::order::{Key, Order};
use super::poly::Poly;
use super::products::Name;
use super::reducers::Reducers;

impl<'a> Reducers<'a> {
    /// Whether the sum of the products of the pairs reduces to zero, by cancelling its leading
    /// term again and again with a multiple of one polynomial.
    pub fn reduce_to_zero(&self, pairs: &[(&Poly, &Poly)]) -> Result<bool> {
        let (space, domain) = (self.space, self.space.domain);
        let mut rest = Rest {
            reducers: self,
            sum: self.pool.take(None, 0)?,
            denominator: BigInt::ONE,
            queue: BinaryHeap::new(),
            was_queued: Vec::new(),
        };
        for (a, b) in pairs {
            rest.add(a, b, None)?;
        }
        while let Some(term) = rest.take_leading_term()? {
            let Some(k) = self.leads.divisor(&term)? else {
                return Ok(false);
            };
            let lead = &self.leads.terms[k];
            let factor = domain.negate(&domain.divide(&term.coefficient, &lead.coefficient)?.0)?;
            let multiplier = space.term(&factor, &term.monomial.over(&lead.monomial))?;
            rest.add(&multiplier, &self.tails[k], Some(k))?;
        }
        self.pool.give_back(rest.sum);
        Ok(true)
    }
}

/// What is left to reduce. Once a monomial is taken only smaller ones are added, so every entry
/// that is not zero is in the queue.
struct Rest<'r, 'a> {
    reducers: &'r Reducers<'a>,
    sum: Accumulator<'a>,
    denominator: BigInt,
    queue: BinaryHeap<Queued<'r>>,
    was_queued: Vec<bool>,
}

impl Rest<'_, '_> {
    fn add(&mut self, a: &Poly, b: &Poly, name: Name) -> Result<()> {
        if b.is_zero() {
            return Ok(());
        }
        let (space, order) = (self.reducers.space, &self.reducers.order);
        let denominator = &a.denominator * &b.denominator;
        let factor = space
            .scalars
            .missing_factor(&self.denominator, &denominator)?;
        if factor != BigInt::ONE {
            for queued in &self.queue {
                let value = self.sum.take(queued.entry) * &factor;
                self.sum.add_long(queued.entry, value)?;
            }
            self.denominator *= factor;
        }
        let scale = (self.denominator != denominator).then(|| &self.denominator / denominator);
        let (mut new, was_queued) = (Vec::new(), &mut self.was_queued);
        let note = |sum: &Accumulator| {
            was_queued.resize(sum.len(), false);
            let entries = sum.products.last().iter().map(|&entry| entry as usize);
            new.extend(entries.filter(|&entry| !std::mem::replace(&mut was_queued[entry], true)));
        };
        (self.sum).add_terms(scale.as_ref(), a.terms(&space.layout), (b, name), note)?;
        for entry in new {
            let mut factors = Vec::new();
            let power = space.unpack(self.sum.monomial(entry), &mut factors);
            let monomial = Monomial::new(factors);
            self.sum.spend(96 + 16 * monomial.factors.capacity())?;
            self.queue.push(Queued {
                order,
                key: order.key(monomial.factors.iter().copied()),
                monomial,
                power,
                entry,
            });
        }
        Ok(())
    }

    fn take_leading_term(&mut self) -> Result<Option<Term>> {
        let (domain, mut parts) = (self.reducers.space.domain, Vec::new());
        while let Some(Queued {
            monomial,
            power,
            entry,
            ..
        }) = self.queue.pop()
        {
            parts.push((power, self.sum.take(entry)));
            if self
                .queue
                .peek()
                .is_none_or(|next| next.monomial != monomial)
            {
                let coefficient = domain.gather(std::mem::take(&mut parts), &self.denominator)?;
                if coefficient != Number::ZERO {
                    return Ok(Some(Term {
                        coefficient,
                        monomial,
                    }));
                }
            }
        }
        Ok(None)
    }
}

/// An entry of the sum, ordered by its monomial without the power of the symbol.
struct Queued<'a> {
    order: &'a Order,
    key: Key,
    monomial: Monomial,
    power: usize,
    entry: usize,
}

impl Ord for Queued<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        let (a, b) = (&self.monomial.factors, &other.monomial.factors);
        (self.key.compare(other.key)).then_with(|| self.order.compare(a, b))
    }
}

impl PartialOrd for Queued<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Queued<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.monomial == other.monomial
    }
}

impl Eq for Queued<'_> {}
