//! Strong reduction by a list of polynomials.

use std::collections::BinaryHeap;

use grobcert_certificates::{self as model, Polynomial};
use num_bigint::BigInt;

use super::Result;
use super::accumulator::Accumulator;
use super::budget::Charge;
use super::domain::Number;
use super::monomial::{Monomial, Order, Term};
use super::poly::{Poly, Space};

/// Non-zero polynomials, each split into its leading term and its tail.
pub(super) struct Reducers<'a> {
    pub space: &'a Space<'a>,
    pub order: &'a Order,
    pub leads: Vec<Term>,
    pub tails: Vec<Poly>,
    /// Where each stood in the stated list. The constant n comes after the last.
    pub positions: Vec<usize>,
    /// The indices, by ascending size of the leading coefficient.
    by_size: Vec<usize>,
    _charge: Charge<'a>,
}

impl<'a> Reducers<'a> {
    /// Over `ZZ/n` this adds n, and replaces each f by the combination of f and n·lm(f) whose
    /// leading coefficient is gcd(lc f, n). Modulo n, that divides just what lc f divides.
    pub fn new<'p>(
        space: &'a Space<'a>,
        order: &'a Order,
        stated: impl ExactSizeIterator<Item = &'p Polynomial>,
        n: Option<&BigInt>,
    ) -> Result<Self> {
        let (domain, count, n) = (&space.domain, stated.len(), n.cloned().map(Number::integer));
        let (mut leads, mut tails, mut positions) = (Vec::new(), Vec::new(), Vec::new());
        let charge = domain.budget.charge();
        for (position, polynomial) in stated.enumerate() {
            let Some((lead, tail)) = polynomial.0.split_first() else {
                continue;
            };
            let (mut coefficient, mut tail) = (domain.load(&lead.coefficient)?, space.load(tail)?);
            if let Some(n) = &n {
                let [gcd, _, factor] = domain.bezout(n, &coefficient)?;
                (coefficient, tail) = (gcd, space.sum(&[(&space.term(factor, &[])?, &tail)])?);
            }
            charge.add(coefficient.bytes() + tail.bytes())?;
            leads.push(Term {
                coefficient,
                monomial: Monomial::load(lead),
            });
            tails.push(tail);
            positions.push(position);
        }
        if let Some(coefficient) = n {
            leads.push(Term {
                coefficient,
                monomial: Monomial::new(vec![0; space.variables]),
            });
            tails.push(Poly::ZERO);
            positions.push(count);
        }
        let mut by_size: Vec<_> = (0..leads.len()).collect();
        by_size.sort_by_cached_key(|&k| (domain.size(&leads[k].coefficient), tails[k].bytes()));
        Ok(Self {
            space,
            order,
            leads,
            tails,
            positions,
            by_size,
            _charge: charge,
        })
    }

    fn below(&self, monomial: &Monomial) -> impl Iterator<Item = usize> {
        self.by_size
            .iter()
            .copied()
            .filter(|&k| self.leads[k].monomial.divides(monomial))
    }

    /// A polynomial whose leading term divides the term.
    pub fn divisor(&self, term: &Term) -> Result<Option<usize>> {
        self.space.domain.budget.poll()?;
        for k in self.below(&term.monomial) {
            if self
                .space
                .domain
                .divides(&self.leads[k].coefficient, &term.coefficient)?
            {
                return Ok(Some(k));
            }
        }
        Ok(None)
    }

    /// Whether each coefficient is its own remainder by the least leading coefficient at its
    /// monomial. For a strong basis, the smallest is the least.
    pub fn are_remainders(&self, terms: &[model::Term]) -> Result<bool> {
        let domain = &self.space.domain;
        for term in terms {
            domain.budget.poll()?;
            if let Some(k) = self.below(&Monomial::load(term)).next() {
                let least = domain.normal(&self.leads[k].coefficient)?;
                if !domain
                    .divide(&domain.load(&term.coefficient)?, &least)?
                    .0
                    .is_zero()
                {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Whether the sum of the products of the pairs reduces to zero, by cancelling its leading
    /// term again and again with a multiple of one polynomial.
    pub fn reduce_to_zero(&self, pairs: &[(&Poly, &Poly)]) -> Result<bool> {
        let (space, domain) = (self.space, &self.space.domain);
        let mut rest = Rest {
            reducers: self,
            sum: Accumulator::new(space),
            denominator: BigInt::ONE,
            queue: BinaryHeap::new(),
        };
        for (a, b) in pairs {
            rest.add(a, b)?;
        }
        while let Some(term) = rest.take_leading_term()? {
            let Some(k) = self.divisor(&term)? else {
                return Ok(false);
            };
            let lead = &self.leads[k];
            let factor = domain.negate(&domain.divide(&term.coefficient, &lead.coefficient)?.0)?;
            let multiplier = space.term(factor, &term.monomial.over(&lead.monomial).exponents)?;
            rest.add(&multiplier, &self.tails[k])?;
        }
        Ok(true)
    }
}

/// What is left to reduce. Once a monomial is taken only smaller ones are added, so every entry
/// that is not zero is in the queue.
struct Rest<'a> {
    reducers: &'a Reducers<'a>,
    sum: Accumulator<'a>,
    denominator: BigInt,
    queue: BinaryHeap<(Vec<i128>, usize)>,
}

impl Rest<'_> {
    fn add(&mut self, a: &Poly, b: &Poly) -> Result<()> {
        let (space, known) = (self.reducers.space, self.sum.len());
        let denominator = &a.denominator * &b.denominator;
        let factor = space
            .domain
            .missing_factor(&self.denominator, &denominator)?;
        if factor != BigInt::ONE {
            for (_, entry) in &self.queue {
                self.sum.scale(*entry, &factor)?;
            }
            self.denominator *= factor;
        }
        let scale = &self.denominator / denominator;
        for (monomial, integer) in a.monomials.chunks(space.width).zip(&a.integers) {
            self.sum.add(&(integer * &scale), monomial, b)?;
        }
        for entry in known..self.sum.len() {
            let exponents = space.unpack(self.sum.monomial(entry)).1;
            let key = self.reducers.order.key(&exponents);
            self.sum.spend(16 * key.capacity())?;
            self.queue.push((key, entry));
        }
        Ok(())
    }

    fn take_leading_term(&mut self) -> Result<Option<Term>> {
        let (space, mut parts) = (self.reducers.space, Vec::new());
        while let Some((key, entry)) = self.queue.pop() {
            let (power, exponents) = space.unpack(self.sum.monomial(entry));
            parts.push((power, self.sum.take(entry)));
            if self.queue.peek().is_none_or(|next| next.0 != key) {
                let coefficient = space
                    .domain
                    .gather(std::mem::take(&mut parts), &self.denominator)?;
                if !coefficient.is_zero() {
                    return Ok(Some(Term {
                        coefficient,
                        monomial: Monomial::new(exponents),
                    }));
                }
            }
        }
        Ok(None)
    }
}
