//! Expands rows into vectors over the generators, by replaying their steps on each coordinate, or
//! backwards for each row where that promises to be far cheaper.

mod backward;
mod estimate;

use grobcert_certificates::Row;

use super::jobs;
use crate::budget::{Budget, Cost};
use crate::ideal::Ideal;
use crate::monomial::{Monomial, Monomials};
use crate::polynomial::Polynomial;
use crate::steps::Step;
use crate::sum::{Addend, Domain, Sum};
use crate::{Error, Event};

/// The most products of monomials to remember.
const PRODUCT_LIMIT: usize = 1 << 25;

/// Rows are expanded backwards if there are more than so many generators for each.
const BACKWARD_FROM: usize = 16;

/// For each multiplier, its products with other monomials; 1 where unknown. Steps use few
/// multipliers, so this replaces nearly all hashing.
#[derive(Default)]
struct Products {
    by_multiplier: Vec<Vec<Monomial>>,
    size: usize,
    targets: Vec<Monomial>,
}

impl Products {
    fn of(&mut self, monomials: &mut Monomials, t: Monomial, factors: &[Monomial]) -> &[Monomial] {
        self.targets.clear();
        if factors.len() < monomials.len() / 256 || self.size > PRODUCT_LIMIT {
            self.targets
                .extend(factors.iter().map(|&m| monomials.mul(t, m)));
            return &self.targets;
        }
        self.by_multiplier
            .resize_with(self.by_multiplier.len().max(t.index() + 1), Vec::new);
        let known = &mut self.by_multiplier[t.index()];
        self.size += monomials.len() - known.len();
        known.resize(monomials.len(), Monomial::ONE);
        self.targets.extend(factors.iter().map(|&m| {
            let product = &mut known[m.index()];
            if *product == Monomial::ONE {
                *product = monomials.mul(t, m);
            }
            *product
        }));
        &self.targets
    }
}

/// What one thread needs to expand coordinates.
struct Expander<'a, R: Domain> {
    ideal: &'a Ideal<R>,
    /// For each row that is needed, the last row that needs it; `Row::MAX` for a result.
    last_use: &'a [Option<Row>],
    monomials: Monomials,
    budget: Budget,
    sum: Sum<R>,
    products: Products,
}

impl<R: Domain> Expander<'_, R> {
    /// One coordinate of every row that is a result.
    fn coordinate(&mut self, coordinate: usize) -> Result<Vec<Option<Addend<R>>>, Error> {
        let (steps, ring) = (&self.ideal.ws.steps, &*self.ideal.ws.ring);
        let mut entries: Vec<Option<Addend<R>>> = (0..steps.rows()).map(|_| None).collect();
        entries[coordinate] = Some(Addend::new(ring, Polynomial::constant(ring.one())));
        self.budget.bytes += entries[coordinate]
            .as_ref()
            .map_or(0, |entry| entry.bytes());
        for (row, step) in (steps.generators..).zip(&steps.steps) {
            if self.last_use[row].is_none() {
                continue;
            }
            self.sum.renew(&mut self.monomials);
            match step {
                Step::Sum(summands) => {
                    for s in summands {
                        self.add((&s.coefficient, s.monomial), &entries[s.row as Row])?;
                    }
                }
                Step::Koszul(a, b) => {
                    for (m, c) in b.value().terms() {
                        self.add((c, m), &entries[a.row])?;
                    }
                    for (m, c) in a.value().terms() {
                        self.add((&ring.neg(c), m), &entries[b.row])?;
                    }
                }
            }
            entries[row] = self.take_sum()?;
            for used in step.rows().filter(|&used| self.last_use[used] == Some(row)) {
                self.budget.bytes -= entries[used].take().map_or(0, |entry| entry.bytes());
            }
        }
        Ok(entries)
    }

    /// Empties the sum, and returns it unless it is zero.
    fn take_sum(&mut self) -> Result<Option<Addend<R>>, Error> {
        let ring = &*self.ideal.ws.ring;
        let mut entry = self.sum.drain(ring, &self.monomials);
        (self.budget).spend(Cost::of_draining(entry.len()), &self.monomials)?;
        if let Some(modulus) = &self.ideal.modulus {
            entry = entry.modulo(ring, modulus);
        }
        let entry = (!entry.is_zero()).then(|| Addend::new(ring, entry));
        self.budget.bytes += entry.as_ref().map_or(0, |entry| entry.bytes());
        Ok(entry)
    }

    fn add(
        &mut self,
        (factor, t): (&R::Element, Monomial),
        entry: &Option<Addend<R>>,
    ) -> Result<(), Error> {
        let Some(entry) = entry else {
            return self.budget.spend(1, &self.monomials);
        };
        let (ring, mut cost) = (&*self.ideal.ws.ring, Cost::default());
        let targets = self.products.of(&mut self.monomials, t, &entry.monomials);
        cost.count_multiple(ring, factor, entry);
        self.budget.spend(cost.work, &self.monomials)?;
        self.sum
            .add(ring, &self.monomials, factor, (entry, 0), targets);
        Ok(())
    }
}

impl<R: Domain> Ideal<R> {
    /// The vector of each row, with every entry passed through `convert`.
    pub(crate) fn expand<T: Send>(
        &self,
        rows: &[Row],
        convert: impl Fn(&Monomials, &Polynomial<R>) -> T + Sync,
    ) -> Result<Vec<Vec<T>>, Error> {
        let last_use = self.last_uses(rows);
        let forward = self.forward_estimate(rows, &last_use);
        let estimated_terms = forward.terms as u64;
        self.options.report(|| Event::Expansion { estimated_terms });
        let backward =
            self.rank() > BACKWARD_FROM * rows.len() || self.is_cheaper_backward(rows, &forward);
        let coordinates: Vec<_> = (0..self.rank()).collect();
        // A job makes a vector or a column.
        let (count, wanted) = match backward {
            true => (rows.len(), &coordinates[..]),
            false => (self.rank(), rows),
        };
        let threads = jobs::threads_for(self.options.thread_count(), count, estimated_terms);
        let convert = &convert;
        let lines = jobs::map(threads, count, || {
            let mut expander = Expander {
                ideal: self,
                last_use: &last_use,
                monomials: self.ws.monomials.detached(),
                budget: self.ws.budget.share(threads),
                sum: Sum::default(),
                products: Products::default(),
            };
            move |job: usize| -> Result<Vec<T>, Error> {
                let entries = match backward {
                    true => expander.vector(rows[job])?,
                    false => expander.coordinate(job)?,
                };
                let zero = Polynomial::default();
                let Expander {
                    monomials, budget, ..
                } = &mut expander;
                budget.bytes += wanted.len() * size_of::<T>();
                budget.spend(wanted.len() as u64, monomials)?;
                let entry =
                    |&row: &Row| convert(monomials, entries[row].as_deref().unwrap_or(&zero));
                Ok(wanted.iter().map(entry).collect())
            }
        })?;
        if backward {
            return Ok(lines);
        }
        let mut vectors: Vec<Vec<T>> = rows
            .iter()
            .map(|_| Vec::with_capacity(self.rank()))
            .collect();
        for column in lines {
            vectors
                .iter_mut()
                .zip(column)
                .for_each(|(vector, entry)| vector.push(entry));
        }
        Ok(vectors)
    }

    fn last_uses(&self, rows: &[Row]) -> Vec<Option<Row>> {
        let steps = &self.ws.steps;
        let mut last_use = vec![None; steps.rows()];
        rows.iter().for_each(|&row| last_use[row] = Some(Row::MAX));
        for (row, step) in (steps.generators..steps.rows()).zip(&steps.steps).rev() {
            if last_use[row].is_some() {
                step.rows()
                    .for_each(|used| _ = last_use[used].get_or_insert(row));
            }
        }
        last_use
    }
}
