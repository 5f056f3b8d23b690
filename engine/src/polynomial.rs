//! Polynomials over interned monomials.

use crate::Error;
use crate::monomial::{Monomial, Monomials};
use crate::ring::Pid;
use crate::sorting;

/// Non-zero terms, descending.
pub(crate) struct Polynomial<R: Pid> {
    pub(crate) monomials: Vec<Monomial>,
    pub(crate) coefficients: Vec<R::Element>,
}

impl<R: Pid> Default for Polynomial<R> {
    fn default() -> Self {
        Self {
            monomials: Vec::new(),
            coefficients: Vec::new(),
        }
    }
}

impl<R: Pid> Clone for Polynomial<R> {
    fn clone(&self) -> Self {
        Self {
            monomials: self.monomials.clone(),
            coefficients: self.coefficients.clone(),
        }
    }
}

impl<R: Pid> Polynomial<R> {
    pub(crate) fn constant(c: R::Element) -> Self {
        Self {
            monomials: vec![Monomial::ONE],
            coefficients: vec![c],
        }
    }

    /// The sum of the terms, which may come in any order, repeat, or be zero.
    pub(crate) fn from_terms(
        ring: &R,
        monomials: &mut Monomials,
        terms: impl IntoIterator<Item = (R::Element, impl AsRef<[u32]>)>,
    ) -> Result<Self, Error> {
        let mut interned = Vec::new();
        for (coefficient, exponents) in terms {
            let (given, variables) = (exponents.as_ref().len(), monomials.variables());
            if given != variables {
                return Err(Error::Invalid(format!(
                    "a term has {given} exponents for {variables} variables"
                )));
            }
            interned.push((monomials.intern(exponents.as_ref()), coefficient));
        }
        Ok(Self::from_interned(ring, monomials, interned))
    }

    /// Like [`Self::from_terms`], with monomials of the table.
    pub(crate) fn from_interned(
        ring: &R,
        monomials: &Monomials,
        interned: Vec<(Monomial, R::Element)>,
    ) -> Self {
        let interned = sorting::sorted(interned, |a, b| monomials.cmp(b.0, a.0));
        let mut sum = Self::default();
        for like in interned.chunk_by(|a, b| a.0 == b.0) {
            let coefficient = like[1..]
                .iter()
                .fold(like[0].1.clone(), |c, term| ring.add(&c, &term.1));
            if !ring.is_zero(&coefficient) {
                sum.push(like[0].0, coefficient);
            }
        }
        sum
    }

    /// With canonical remainders modulo n as coefficients.
    pub(crate) fn modulo(&self, ring: &R, n: &R::Element) -> Self {
        let remainders = self.terms().map(|(m, c)| (m, ring.div_rem(c, n).1));
        let (monomials, coefficients) = remainders.filter(|(_, c)| !ring.is_zero(c)).unzip();
        Self {
            monomials,
            coefficients,
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.monomials.len()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.monomials.is_empty()
    }

    #[inline]
    pub(crate) fn push(&mut self, monomial: Monomial, coefficient: R::Element) {
        self.monomials.push(monomial);
        self.coefficients.push(coefficient);
    }

    /// Appends the terms of another from this position on.
    pub(crate) fn extend_from(&mut self, other: &Self, first: usize) {
        self.monomials.extend_from_slice(&other.monomials[first..]);
        self.coefficients
            .extend_from_slice(&other.coefficients[first..]);
    }

    pub(crate) fn terms(&self) -> impl Iterator<Item = (Monomial, &R::Element)> {
        self.monomials.iter().copied().zip(&self.coefficients)
    }

    /// The machine words in the coefficients.
    pub(crate) fn words(&self, ring: &R) -> usize {
        self.coefficients.iter().map(|c| ring.words(c)).sum()
    }

    /// The same polynomial, descending in the table's present order.
    pub(crate) fn sorted(&self, monomials: &Monomials) -> Self {
        let own = &self.monomials;
        let mut sorted = Self::default();
        for k in sorting::ascending(own.len(), &|a, b| monomials.cmp(own[b], own[a])) {
            sorted.push(own[k], self.coefficients[k].clone());
        }
        sorted
    }
}
