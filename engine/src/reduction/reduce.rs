//! Euclidean reduction of every term, from the top down.

use super::reducers::{Lookup, Reducers};
use crate::Error;
use crate::monomial::Monomial;
use crate::polynomial::Polynomial;
use crate::ring::Domain;
use crate::signature::Signature;
use crate::steps::{Element, Multiple, Summand};
use crate::sum::Sum;
use crate::workspace::Workspace;

/// G-polynomials that are needed deeper than this inside one another keep unreduced tails.
const MAX_DEPTH: usize = 24;

/// Which reduction to make.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Reduction {
    /// Regular s-reduction: only multiples with signatures below this one are subtracted.
    pub(crate) bound: Option<Signature>,
    /// Leaves the leading term as it is.
    pub(crate) tail_only: bool,
    /// Takes the remainders of the unique form rather than the least ones.
    pub(crate) canonical: bool,
}

impl Reduction {
    pub(crate) fn regular(signature: Signature) -> Self {
        Self {
            bound: Some(signature),
            ..Self::default()
        }
    }
}

pub(crate) struct Reduced<R: Domain> {
    /// Zero, or with its leading coefficient in unit normal form.
    pub(crate) element: Element<R>,
    /// The unit that it was multiplied by for that. The signature's coefficient takes it too.
    pub(crate) unit: R::Element,
}

impl<R: Domain> Reducers<R> {
    /// Reduces a sum of multiples and records the result's step.
    pub(crate) fn reduce(
        &mut self,
        ws: &mut Workspace<R>,
        multiples: &[Multiple<R>],
        how: Reduction,
    ) -> Result<Reduced<R>, Error> {
        let mut sum = ws.sum();
        let mut summands = Vec::new();
        for Multiple {
            coefficient,
            monomial,
            element,
        } in multiples
        {
            if !ws.ring.is_zero(coefficient) {
                ws.add_multiple(&mut sum, (coefficient, *monomial), &element.value)?;
                summands.push(ws.summand(coefficient.clone(), *monomial, element.row));
            }
        }
        let mut polynomial = self.remainder(ws, sum, how, &mut summands)?;
        let ring = &ws.ring;
        let unit = polynomial
            .coefficients
            .first()
            .map_or_else(|| ring.one(), |lc| ring.normalizing_unit(lc));
        if !ring.is_one(&unit) {
            let factors = summands.iter_mut().map(|summand| &mut summand.coefficient);
            for coefficient in factors.chain(&mut polynomial.coefficients) {
                *coefficient = ring.mul(coefficient, &unit);
            }
        }
        let row = ws.record(summands);
        Ok(Reduced {
            element: ws.element(polynomial, row),
            unit,
        })
    }

    /// What is left of `sum` after adding multiples of the reducers, which go to `summands`.
    pub(crate) fn remainder(
        &mut self,
        ws: &mut Workspace<R>,
        mut sum: Sum<R>,
        how: Reduction,
        summands: &mut Vec<Summand<R>>,
    ) -> Result<Polynomial<R>, Error> {
        let mut remainder = Polynomial::default();
        while let Some((m, mut coefficient)) = sum.pop(&ws.ring, &ws.monomials) {
            ws.spend(100 + 10 * ws.ring.words(&coefficient))?;
            let kept = how.tail_only && remainder.is_zero() || self.depth > MAX_DEPTH;
            if !kept && let Some(reducer) = self.best(ws, m, how.bound)? {
                let lc = self.lc(reducer);
                let quotient = if ws.ring.is_one(lc) {
                    std::mem::replace(&mut coefficient, ws.ring.zero())
                } else {
                    ws.budget.work += (ws.ring.words(lc) * ws.ring.words(&coefficient)) as u64;
                    let (quotient, rest) = match how.canonical {
                        true => ws.ring.div_rem(&coefficient, lc),
                        false => ws.ring.least_div_rem(&coefficient, lc),
                    };
                    coefficient = rest;
                    quotient
                };
                if !ws.ring.is_zero(&quotient) {
                    let factor = ws.ring.negated(quotient);
                    let (element, shifted) = self.shifted(ws, reducer, m);
                    ws.spend_on(&factor, &element.value)?;
                    sum.add_tail(
                        &ws.ring,
                        &ws.monomials,
                        &factor,
                        &element.value,
                        &shifted.tail,
                    );
                    summands.push(ws.summand(factor, shifted.multiplier, element.row));
                }
            }
            if !ws.ring.is_zero(&coefficient) {
                remainder.push(m, coefficient);
            }
        }
        ws.sums.push(sum);
        Ok(remainder)
    }

    /// The allowed reducer at m whose leading coefficient is the gcd of all of theirs. G-polynomials
    /// are made as they are needed for that; they only reduce, and form no pairs.
    fn best(
        &mut self,
        ws: &mut Workspace<R>,
        m: Monomial,
        bound: Option<Signature>,
    ) -> Result<Option<usize>, Error> {
        loop {
            let (low, high) = match self.lookup(ws, m, bound) {
                Lookup::Irreducible => return Ok(None),
                Lookup::Best(reducer) => return Ok(Some(reducer)),
                Lookup::Incomplete(low, high) => (&self.reducers[low], &self.reducers[high]),
            };
            let multiples = ws.g_polynomial(&low.element, &high.element);
            let bound = high.ratio.map(|ratio| {
                ratio
                    .signature
                    .times(multiples[1].monomial, &mut ws.monomials)
            });
            self.depth += 1;
            let reduced = self.reduce(
                ws,
                &multiples,
                Reduction {
                    bound,
                    tail_only: true,
                    canonical: false,
                },
            )?;
            self.depth -= 1;
            self.insert(&ws.monomials, reduced.element, bound);
        }
    }
}

impl<R: Domain> Workspace<R> {
    /// The combination of f and g whose leading term is gcd(lc f, lc g)·lcm(lm f, lm g).
    pub(crate) fn g_polynomial(&mut self, f: &Element<R>, g: &Element<R>) -> [Multiple<R>; 2] {
        let lcm = self.monomials.lcm(f.lm(), g.lm());
        let (u, v) = self.ring.bezout(f.lc(), g.lc());
        [self.lifted(u, f, lcm), self.lifted(v, g, lcm)]
    }
}
