//! What one way to a basis writes to: its monomials and steps, and the account of what they cost.

use std::sync::Arc;

use grobcert_certificates::Row;

use crate::budget::{Budget, Cost};
use crate::element::Element;
use crate::modulus::Modulus;
use crate::monomial::{Monomial, Monomials};
use crate::polynomial::Polynomial;
use crate::steps::{Step, Steps, Summand};
use crate::sum::{Addend, Domain};
use crate::{Error, Stats};

/// An element means something only with the workspace that it was made in. Ways that take turns have
/// one each, and the winner's is kept.
pub(crate) struct Workspace<R: Domain> {
    pub(crate) ring: Arc<R>,
    /// Present if coefficients are kept as residues.
    pub(crate) modulus: Option<Modulus<R>>,
    /// How many of the generators, the last ones, are the n of ZZ/n: one for each position.
    pub(crate) moduli: usize,
    pub(crate) monomials: Monomials,
    pub(crate) steps: Steps<R>,
    pub(crate) budget: Budget,
    pub(crate) stats: Stats,
}

impl<R: Domain> Workspace<R> {
    pub(crate) fn new(
        ring: Arc<R>,
        monomials: Monomials,
        generators: usize,
        budget: Budget,
    ) -> Self {
        Self {
            ring,
            modulus: None,
            moduli: 0,
            monomials,
            steps: Steps {
                generators,
                steps: Vec::new(),
            },
            budget,
            stats: Stats::default(),
        }
    }

    /// Another workspace with the same generators, monomials and limits, and no steps.
    pub(crate) fn fork(&self) -> Self {
        let (ring, monomials) = (Arc::clone(&self.ring), self.monomials.detached());
        Self {
            modulus: self.modulus.clone(),
            moduli: self.moduli,
            ..Self::new(ring, monomials, self.steps.generators, self.budget.clone())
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

    pub(crate) fn charge(&mut self, cost: &Cost) -> Result<(), Error> {
        self.stats.multiply_adds += cost.multiply_adds;
        self.budget.bytes += cost.bytes;
        self.budget.spend(cost.work, &self.monomials)
    }

    /// The element as a polynomial in the present order. Its leading coefficient may be any.
    pub(crate) fn sorted(&mut self, element: &Element<R>) -> Element<R> {
        self.element(element.value().sorted(&self.monomials), element.row)
    }
}
