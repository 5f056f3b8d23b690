//! What all stages of one computation share.

use std::sync::Arc;

use grobcert_certificates::Row;

use crate::budget::{Budget, Cost};
use crate::element::{Element, Multiple};
use crate::monomial::{Monomial, Monomials};
use crate::polynomial::Polynomial;
use crate::reduction::Sheet;
use crate::ring::Domain;
use crate::steps::{Step, Steps, Summand};
use crate::sum::{Addend, Sum};
use crate::{Error, Options, Stats};

pub(crate) struct Workspace<R: Domain> {
    pub(crate) ring: Arc<R>,
    pub(crate) options: Options,
    pub(crate) monomials: Monomials,
    pub(crate) steps: Steps<R>,
    pub(crate) budget: Budget,
    pub(crate) stats: Stats,
    /// Whether rows will be expanded into vectors.
    pub(crate) expands: bool,
    /// Empty sums and sheets, kept for their buffers.
    pub(crate) sums: Vec<Sum<R>>,
    pub(crate) sheets: Vec<Sheet<R>>,
    pub(crate) threads: usize,
}

impl<R: Domain> Workspace<R> {
    pub(crate) fn new(
        ring: Arc<R>,
        monomials: Monomials,
        generators: usize,
        options: &Options,
    ) -> Self {
        Self {
            threads: options.thread_count(),
            ring,
            options: options.clone(),
            monomials,
            steps: Steps {
                generators,
                steps: Vec::new(),
            },
            budget: Budget::new(options),
            stats: Stats::default(),
            expands: false,
            sums: Vec::new(),
            sheets: Vec::new(),
        }
    }

    /// Another workspace with the same generators, monomials and limits, and no steps.
    pub(crate) fn fork(&self) -> Self {
        let (ring, monomials) = (Arc::clone(&self.ring), self.monomials.detached());
        Self {
            budget: self.budget.clone(),
            ..Self::new(ring, monomials, self.steps.generators, &self.options)
        }
    }

    #[inline]
    pub(crate) fn spend(&mut self, work: usize) -> Result<(), Error> {
        self.budget.spend(work as u64, &self.monomials)
    }

    pub(crate) fn element(&mut self, polynomial: Polynomial<R>, row: Row) -> Element<R> {
        let value = Addend::new(&*self.ring, polynomial);
        self.budget.bytes += value.bytes();
        Element::new(value, row)
    }

    /// An empty sum.
    pub(crate) fn sum(&mut self) -> Sum<R> {
        let mut sum = self.sums.pop().unwrap_or_default();
        sum.renew(&mut self.monomials);
        sum
    }

    /// 1 times an element.
    pub(crate) fn once(&self, element: &Element<R>) -> Multiple<R> {
        Multiple {
            coefficient: self.ring.one(),
            monomial: Monomial::ONE,
            element: element.clone(),
        }
    }

    /// The multiple of an element with this coefficient whose leading monomial is `lead`.
    pub(crate) fn lifted(
        &mut self,
        coefficient: R::Element,
        element: &Element<R>,
        lead: Monomial,
    ) -> Multiple<R> {
        Multiple {
            coefficient,
            monomial: self.monomials.div(lead, element.lm()),
            element: element.clone(),
        }
    }

    /// A summand for a step, counted towards the memory limit.
    pub(crate) fn summand(
        &mut self,
        coefficient: R::Element,
        monomial: Monomial,
        row: Row,
    ) -> Summand<R> {
        let summand = Summand::new(coefficient, monomial, row);
        self.budget.bytes += summand.bytes(&*self.ring);
        summand
    }

    /// The row that is this sum: a new step, unless the sum is one row as it stands.
    pub(crate) fn record(&mut self, mut summands: Vec<Summand<R>>) -> Row {
        if let [only] = &summands[..]
            && only.monomial == Monomial::ONE
            && self.ring.is_one(&only.coefficient)
        {
            return only.row as Row;
        }
        summands.shrink_to_fit();
        self.steps.push(Step::Sum(summands))
    }

    /// Counts the work of adding a multiple.
    pub(crate) fn spend_on(
        &mut self,
        factor: &R::Element,
        addend: &Addend<R>,
    ) -> Result<(), Error> {
        let mut cost = Cost::default();
        cost.count_multiple(&*self.ring, factor, addend);
        self.charge(&cost)
    }

    pub(crate) fn charge(&mut self, cost: &Cost) -> Result<(), Error> {
        self.stats.multiply_adds += cost.multiply_adds;
        self.budget.bytes += cost.bytes;
        self.budget.spend(cost.work, &self.monomials)
    }

    /// Adds a term times a polynomial to `sum`.
    pub(crate) fn add_multiple(
        &mut self,
        sum: &mut Sum<R>,
        (factor, t): (&R::Element, Monomial),
        addend: &Addend<R>,
    ) -> Result<(), Error> {
        self.spend_on(factor, addend)?;
        sum.add_multiple(&self.ring, &mut self.monomials, (factor, t), (addend, 0));
        Ok(())
    }

    /// The polynomial that `sum` holds.
    pub(crate) fn drain(&mut self, mut sum: Sum<R>) -> Result<Polynomial<R>, Error> {
        let mut polynomial = Polynomial::default();
        while let Some((m, coefficient)) = sum.pop(&self.ring, &self.monomials) {
            if !self.ring.is_zero(&coefficient) {
                polynomial.push(m, coefficient);
            }
        }
        self.sums.push(sum);
        self.spend(50 * polynomial.len())?;
        Ok(polynomial)
    }

    /// The element as a polynomial in the present order. Its leading coefficient may be any.
    pub(crate) fn sorted(&mut self, element: &Element<R>) -> Element<R> {
        self.element(element.value().sorted(&self.monomials), element.row)
    }
}
