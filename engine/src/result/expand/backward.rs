//! Expands one row by going back through its steps. Only the rows that it is made from are visited,
//! once each, however many generators there are.

use std::collections::BTreeMap;

use grobcert_certificates::Row;

use super::Expander;
use crate::Error;
use crate::monomial::Monomial;
use crate::polynomial::Polynomial;
use crate::steps::Step;
use crate::sum::{Addend, Domain};

/// A term times the multiplier with this number.
type Share<R> = (<R as crate::Pid>::Element, Monomial, usize);

impl<R: Domain> Expander<'_, R> {
    /// The vector of a row. Throughout, the row is a sum of earlier rows times multipliers, and the
    /// last of those is replaced by its step.
    pub(super) fn vector(&mut self, row: Row) -> Result<Vec<Option<Addend<R>>>, Error> {
        let (steps, ring) = (&self.ideal.ws.steps, &*self.ideal.ws.ring);
        let mut vector: Vec<_> = (0..steps.generators).map(|_| None).collect();
        let one = Addend::new(ring, Polynomial::constant(ring.one()));
        self.budget.bytes += one.bytes();
        // Each with the number of its shares that are yet to be added.
        let mut multipliers = vec![(Some(one), 1)];
        let mut shares: BTreeMap<Row, Vec<Share<R>>> = BTreeMap::new();
        shares.insert(row, vec![(ring.one(), Monomial::ONE, 0)]);
        while let Some((row, own)) = shares.pop_last() {
            self.sum.renew(&mut self.monomials);
            for (coefficient, monomial, number) in own {
                let (multiplier, uses) = &mut multipliers[number];
                self.add((&coefficient, monomial), multiplier)?;
                *uses -= 1;
                if *uses == 0 {
                    self.budget.bytes -= multiplier.take().map_or(0, |f| f.bytes());
                }
            }
            let multiplier = self.take_sum()?;
            if row < steps.generators {
                vector[row] = multiplier;
            } else if multiplier.is_some() {
                let (number, mut uses) = (multipliers.len(), 0);
                let mut share = |row: Row, coefficient: R::Element, monomial: Monomial| {
                    let share = (coefficient, monomial, number);
                    shares.entry(row).or_default().push(share);
                    uses += 1;
                };
                match &steps.steps[row - steps.generators] {
                    Step::Sum(summands) => {
                        for s in summands {
                            share(s.row as Row, s.coefficient.clone(), s.monomial);
                        }
                    }
                    Step::Koszul(a, b) => {
                        for (m, c) in b.value().terms() {
                            share(a.row, c.clone(), m);
                        }
                        for (m, c) in a.value().terms() {
                            share(b.row, ring.neg(c), m);
                        }
                    }
                }
                multipliers.push((multiplier, uses));
            }
        }
        Ok(vector)
    }
}
