//! Over QQ, a division modulo a prime tells cheaply which candidates reduce to zero.

use std::any::Any;

use super::columns::Columns;
use crate::Error;
use crate::budget::{Budget, Cost};
use crate::monomial::{Monomial, Monomials};
use crate::polynomial::Polynomial;
use crate::ring::{Image, Pid, Rationals, WordField};
use crate::sum::{Addend, Domain, Sum};

/// The prime is the largest below this, so that most sums of products fit a word.
const PRIME_BELOW: u64 = 1 << 27;

pub(super) struct Guide {
    image: Image,
    /// The images of the elements. Coefficients may be zero.
    elements: Vec<Addend<WordField>>,
    sum: Sum<WordField>,
}

impl Guide {
    pub(super) fn new<R: Domain>(ring: &R) -> Option<Self> {
        (ring as &dyn Any).is::<Rationals>().then(|| Self {
            image: Image::below(PRIME_BELOW),
            elements: Vec::new(),
            sum: Sum::default(),
        })
    }

    /// Adds the next element. Returns `None` if it has no image.
    pub(super) fn push<R: Domain>(mut self, g: &Polynomial<R>) -> Option<Self> {
        let g: &Polynomial<Rationals> = (g as &dyn Any).downcast_ref()?;
        let image = Polynomial {
            monomials: g.monomials.clone(),
            coefficients: self.image.of_fractions(&g.coefficients)?,
        };
        self.elements.push(Addend::new(&self.image.field, image));
        Some(self)
    }

    /// Forgets the elements from this position on.
    pub(super) fn truncate(&mut self, length: usize) {
        self.elements.truncate(length);
    }

    /// Whether the S-polynomial of the pair reduces to zero.
    pub(super) fn vanishes(
        &mut self,
        (monomials, budget): (&mut Monomials, &mut Budget),
        columns: &mut Columns,
        (pair, lcm): ([usize; 2], Monomial),
    ) -> Result<bool, Error> {
        let (field, mut cost) = (&self.image.field, Cost::default());
        self.sum.renew(monomials);
        for (k, sign) in pair.into_iter().zip([1, field.neg(&1)]) {
            let g = &self.elements[k];
            let multiplier = monomials.div(lcm, g.monomials[0]);
            cost.work += 10 * g.len() as u64;
            (self.sum).add_multiple(field, monomials, (&sign, multiplier), (g, 1));
        }
        let mut vanishes = true;
        while let Some((m, c)) = self.sum.pop(field, monomials) {
            if c == 0 || !vanishes {
                continue;
            }
            let Some(shifted) = columns.find(monomials, m) else {
                vanishes = false;
                continue;
            };
            let g = &self.elements[shifted.element];
            (self.sum).add(field, monomials, &field.neg(&c), (g, 1), &shifted.tail);
            budget.spend(
                std::mem::take(&mut cost.work) + 50 + 2 * g.len() as u64,
                monomials,
            )?;
        }
        Ok(vanishes)
    }
}
