//! The conditions that make a list of polynomials a strong Gröbner basis, and the reduced one.

use std::collections::HashSet;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use grobcert_certificates::Row;
use grobcert_certificates::sparse::{Basis, Element};

use super::context::Context;
use super::domain::Number;
use super::leads::Term;
use super::order::Order;
use super::reducers::Reducers;
use super::{Result, each, ensure};
use crate::fault::Fault;
use crate::options::Method;

impl<'a> Context<'a> {
    /// Checks a claimed basis of the ideal. `is_weak_basis` must show that the leading terms
    /// generate all leading terms, as `Reducers::check_pairs` does, of an ideal that holds the basis
    /// and the rows `roots`.
    pub fn basis(
        &self,
        claimed: &Basis,
        order: Order,
        roots: &[Row],
        is_weak_basis: impl Fn(&Reducers) -> Result<()>,
    ) -> Result<Reducers<'a>> {
        let elements = &claimed.elements;
        each(elements.len(), &|k| self.element(&elements[k]))?;
        let basis = Reducers::new(self.space, order, claimed.polynomials(), self.n.as_ref())?;
        basis.check_g_polynomials()?;
        self.generators_reduce(&basis, roots)?;
        is_weak_basis(&basis)?;
        if claimed.reduced {
            basis.check_reduced(elements)?;
        }
        Ok(basis)
    }

    /// All of them but those among the rows `known`.
    pub fn generators_reduce(&self, basis: &Reducers, known: &[Row]) -> Result<()> {
        let known: HashSet<_> = known.iter().collect();
        let (space, generators) = (basis.space, &self.problem.generators);
        each(generators.len(), &|k| {
            if known.contains(&k) {
                return Ok(());
            }
            let generator = space.load(&generators[k].0)?;
            ensure(
                basis.reduce_to_zero(&[(&space.integer(1)?, &generator)])?,
                Fault::Generator(k),
            )
        })
    }
}

impl Reducers<'_> {
    /// Runs a check for each polynomial.
    fn for_all(
        &self,
        stage: &'static str,
        check: impl Fn(usize) -> Result<()> + Sync,
    ) -> Result<()> {
        let (budget, done, count) = (
            self.space.scalars.budget,
            AtomicUsize::new(0),
            self.tails.len(),
        );
        each(count, &|j| {
            budget.report(stage, done.fetch_add(1, Relaxed), count)?;
            check(j)
        })
    }

    /// Whether u·fᵢ + v·fⱼ, with both brought up to the lcm of their leading monomials, reduces to
    /// zero. Its coefficient there is u·lc fᵢ + v·lc fⱼ.
    fn combination_reduces(&self, i: usize, u: &Number, j: usize, v: &Number) -> Result<bool> {
        let (space, domain) = (self.space, self.space.domain);
        let (f, g) = (&self.leads.terms[i], &self.leads.terms[j]);
        let (to_f, to_g) = (g.monomial.over(&f.monomial), f.monomial.over(&g.monomial));
        let top = domain.mul_add(u, &f.coefficient, &domain.mul(v, &g.coefficient)?)?;
        self.reduce_to_zero(&[
            (
                &space.term(&top, &to_f.times(&f.monomial))?,
                &space.integer(1)?,
            ),
            (&space.term(u, &to_f)?, &self.tails[i]),
            (&space.term(v, &to_g)?, &self.tails[j]),
        ])
    }

    /// The leading term of each G-polynomial is divisible by a leading term. If one of the two
    /// coefficients divides the other, its own leading term does that.
    pub fn check_g_polynomials(&self) -> Result<()> {
        let (leads, domain) = (&self.leads, self.space.domain);
        let (lc, mut alike) = (
            |k: usize| &leads.terms[k].coefficient,
            leads.non_units.clone(),
        );
        alike.sort_by_cached_key(|&k| domain.size(lc(k)));
        let classes: Vec<_> = alike.chunk_by(|&a, &b| lc(a) == lc(b)).collect();
        self.for_all("G-polynomials", |j| {
            let (g, mut others) = (&leads.terms[j], Vec::new());
            // Partners are taken from the smaller coefficients, so that each pair comes once.
            let is_unit = leads.non_units.binary_search(&j).is_err();
            for class in classes
                .iter()
                .take_while(|class| !is_unit && class.binary_search(&j).is_err())
            {
                if !domain.divides(lc(class[0]), lc(j))? {
                    others.extend(*class);
                }
            }
            let gcd = |h: &Term| domain.gcd(lc(j), &h.coefficient).map(Some);
            for (i, mut term) in leads.minimal(j, &others, gcd)? {
                term.monomial = term.monomial.times(&g.monomial);
                let fault = Fault::GPolynomial(self.positions[i.min(j)], self.positions[i.max(j)]);
                ensure(leads.divisor(&term)?.is_some(), fault)?;
            }
            Ok(())
        })
    }

    fn check_s_polynomial(&self, i: usize, j: usize) -> Result<()> {
        if self.tails[i].is_zero() && self.tails[j].is_zero() {
            return Ok(());
        }
        let domain = self.space.domain;
        let [a, b] = [i, j].map(|k| &self.leads.terms[k].coefficient);
        let (u, v) = (
            domain.complement(a, b)?,
            domain.negate(&domain.complement(b, a)?)?,
        );
        let fault = Fault::SPolynomial(self.positions[i], self.positions[j]);
        ensure(self.combination_reduces(i, &u, j, &v)?, fault)
    }

    /// Enough S-polynomials reduce to zero to show that all do; or all S- and G-polynomials do.
    pub fn check_pairs(&self, method: Method) -> Result<()> {
        // The S-polynomial of two terms is zero, so a term needs no other term as a partner.
        let (all, mut with_tails) = (&self.leads.non_units, self.leads.non_units.clone());
        with_tails.retain(|&k| !self.tails[k].is_zero());
        self.for_all("S-polynomials", |j| {
            if method != Method::AllPairs {
                let non_units = if self.tails[j].is_zero() {
                    &with_tails
                } else {
                    all
                };
                let pairs = self.leads.pairs_not_coprime(j, j, non_units)?;
                return each(pairs.len(), &|at| self.check_s_polynomial(pairs[at].0, j));
            }
            each(j, &|i| {
                if self.leads.position[i] != self.leads.position[j] {
                    return Ok(());
                }
                self.check_s_polynomial(i, j)?;
                let [a, b] = [i, j].map(|k| &self.leads.terms[k].coefficient);
                let [_, u, v] = self.space.domain.bezout(a, b)?;
                let fault = Fault::GPolynomial(self.positions[i], self.positions[j]);
                ensure(self.combination_reduces(i, &u, j, &v)?, fault)
            })
        })
    }

    /// These polynomials, made from `elements` and known to be a strong basis, are the reduced one.
    pub fn check_reduced(&self, elements: &[Element]) -> Result<()> {
        let (domain, leads) = (self.space.domain, &self.leads.terms);
        if let Some(zero) = elements.iter().position(|e| e.polynomial.0.is_empty()) {
            return Err(Fault::NotNormal(zero).into());
        }
        let reducible = self.first_reducible(elements.iter().map(|e| &e.polynomial.0[1..]))?;
        each(elements.len(), &|j| {
            let (terms, lead) = (&elements[j].polynomial.0, &leads[j]);
            let normal = domain.normal(&lead.coefficient)? == domain.load(&terms[0].coefficient)?;
            ensure(normal, Fault::NotNormal(j))?;
            let ascends = |i: usize| {
                self.order
                    .compare(&leads[i].monomial.factors, &lead.monomial.factors)
                    .is_lt()
            };
            ensure(j == 0 || ascends(j - 1), Fault::NotAscending(j))?;
            // A divisor has no larger monomial, so it comes earlier.
            let divides =
                |i: usize| Ok(i < j && domain.divides(&leads[i].coefficient, &lead.coefficient)?);
            ensure(
                self.leads.best(&lead.monomial, divides)?.is_none(),
                Fault::NotMinimal(j),
            )?;
            ensure(reducible != Some(j), Fault::TailNotReduced(j))
        })
    }
}
