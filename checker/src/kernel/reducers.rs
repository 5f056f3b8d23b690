//! A stated list of polynomials, made ready to divide by.

use std::iter::repeat;

use grobcert_certificates::sparse::{self as model, Polynomial};

use super::Result;
use super::domain::Number;
use super::leads::{Leads, Term};
use super::monomial::{Monomial, factors};
use super::order::Order;
use super::poly::Poly;
use super::pool::Pool;
use super::space::Space;
use super::table::Table;
use crate::budget::Charge;

/// Non-zero polynomials, each split into its leading term and its tail.
pub struct Reducers<'a> {
    pub space: &'a Space<'a>,
    pub order: Order,
    pub leads: Leads<'a>,
    pub(super) tails: Vec<Poly>,
    /// Where a tail is named by its number.
    pub(super) pool: Pool<'a>,
    /// Where each stood in the stated list. The constant n comes after the last.
    pub positions: Vec<usize>,
    _charge: Charge<'a>,
}

impl<'a> Reducers<'a> {
    /// Over `ZZ/n` this adds n in each position, and replaces each f by the combination of f and n·lm(f) whose
    /// leading coefficient is gcd(lc f, n). Modulo n, that divides just what lc f divides.
    pub fn new<'p>(
        space: &'a Space<'a>,
        order: Order,
        stated: impl ExactSizeIterator<Item = &'p Polynomial>,
        n: Option<&Number>,
    ) -> Result<Self> {
        let (domain, count, charge) = (space.domain, stated.len(), space.scalars.budget.charge());
        let (mut leads, mut tails, mut positions) = (Vec::new(), Vec::new(), Vec::new());
        let mut costs = Vec::new();
        for (position, polynomial) in stated.enumerate() {
            let Some((lead, tail)) = polynomial.0.split_first() else {
                continue;
            };
            // A polynomial such as x² − x brings in no new variable, so it goes before a definition of x.
            let monomial = Monomial::load(lead);
            let is_closed = tail
                .iter()
                .all(|term| Monomial::load(term).divides(&monomial));
            costs.push(if is_closed { 0 } else { tail.len() });
            let (mut coefficient, mut tail) = (domain.load(&lead.coefficient)?, space.load(tail)?);
            if let Some(n) = n {
                let [gcd, _, factor] = domain.bezout(n, &coefficient)?;
                (coefficient, tail) = (gcd, space.sum(&[(&space.constant(&factor)?, &tail)])?);
            }
            charge.add(coefficient.bytes() + tail.bytes())?;
            leads.push(Term {
                coefficient,
                monomial,
            });
            tails.push(tail);
            positions.push(position);
        }
        for (n, monomial) in n.into_iter().flat_map(|n| repeat(n).zip(order.units())) {
            charge.add_if_large(n.bytes())?;
            leads.push(Term {
                coefficient: n.clone(),
                monomial,
            });
            tails.push(Poly::ZERO);
            positions.push(count);
            costs.push(0);
        }
        Ok(Self {
            space,
            leads: Leads::new(domain, &order, leads, |k| costs[k])?,
            order,
            tails,
            pool: space.pool(),
            positions,
            _charge: charge,
        })
    }

    /// The first of the lists in which some coefficient is not its own remainder by the least leading
    /// coefficient at its monomial. For a strong basis, the smallest is the least.
    pub fn first_reducible<'t>(
        &self,
        lists: impl Iterator<Item = &'t [model::Term]>,
    ) -> Result<Option<usize>> {
        let (domain, budget, mut words) =
            (self.space.domain, self.space.scalars.budget, Vec::new());
        // For each monomial so far, the leading term with that coefficient.
        let (mut known, mut least) = (Table::new(budget, 0), Vec::new());
        let charge = budget.charge();
        for (at, terms) in lists.enumerate() {
            budget.poll()?;
            for term in terms {
                words.clear();
                (self.space.layout).pack(factors(&term.monomial), &mut words)?;
                let number = known.number(&words)? as usize;
                if number == least.len() {
                    charge.add_if_large(16 * words.len())?;
                    least.push(self.leads.best(&Monomial::load(term), |_| Ok(true))?);
                }
                let Some(k) = least[number] else { continue };
                let normal = domain.normal(&self.leads.terms[k].coefficient)?;
                if domain.divide(&domain.load(&term.coefficient)?, &normal)?.0 != Number::ZERO {
                    return Ok(Some(at));
                }
            }
        }
        Ok(None)
    }
}
