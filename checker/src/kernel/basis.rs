//! The conditions that make a list of polynomials a strong Gröbner basis, and the reduced one.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use grobcert_certificates::Element;

use super::domain::Number;
use super::monomial::Term;
use super::reduce::Reducers;
use super::{Result, any, each, ensure};
use crate::Method;
use crate::fault::Fault;

impl Reducers<'_> {
    /// Runs a check for each polynomial.
    fn for_all(
        &self,
        stage: &'static str,
        check: impl Fn(usize) -> Result<()> + Sync,
    ) -> Result<()> {
        let (done, count) = (AtomicUsize::new(0), self.leads.len());
        each(count, |j| {
            self.space
                .domain
                .budget
                .report(stage, done.fetch_add(1, Relaxed), count)?;
            check(j)
        })
    }

    /// Whether u·fᵢ + v·fⱼ, with both brought up to the lcm of their leading monomials, reduces to
    /// zero. Its coefficient there is u·lc fᵢ + v·lc fⱼ.
    fn combination_reduces(&self, i: usize, u: Number, j: usize, v: Number) -> Result<bool> {
        let (space, domain, f, g) = (
            self.space,
            &self.space.domain,
            &self.leads[i],
            &self.leads[j],
        );
        let (to_f, to_g) = (g.monomial.over(&f.monomial), f.monomial.over(&g.monomial));
        let top = domain.mul_add(&u, &f.coefficient, &domain.mul(&v, &g.coefficient)?)?;
        self.reduce_to_zero(&[
            (
                &space.integer(1),
                &space.term(top, &to_f.times(&f.monomial).exponents)?,
            ),
            (&space.term(u, &to_f.exponents)?, &self.tails[i]),
            (&space.term(v, &to_g.exponents)?, &self.tails[j]),
        ])
    }

    /// The leading term of each G-polynomial is divisible by a leading term.
    pub fn check_g_polynomials(&self) -> Result<()> {
        let domain = &self.space.domain;
        self.for_all("G-polynomials", |j| {
            let g = &self.leads[j];
            let gcd = |lc: &Number| domain.gcd(&g.coefficient, lc);
            for (i, mut term) in domain.minimal_terms(&g.monomial, &self.leads[..j], gcd)? {
                term.monomial = term.monomial.times(&g.monomial);
                let fault = Fault::GPolynomial(self.positions[i], self.positions[j]);
                ensure(self.divisor(&term)?.is_some(), fault)?;
            }
            Ok(())
        })
    }

    fn check_s_polynomial(&self, i: usize, j: usize) -> Result<()> {
        let domain = &self.space.domain;
        let (a, b) = (&self.leads[i].coefficient, &self.leads[j].coefficient);
        let u = domain.complement(a, b)?;
        let v = domain.negate(&domain.complement(b, a)?)?;
        let fault = Fault::SPolynomial(self.positions[i], self.positions[j]);
        ensure(self.combination_reduces(i, u, j, v)?, fault)
    }

    /// Enough S-polynomials reduce to zero to show that all do; or all S- and G-polynomials do.
    pub fn check_pairs(&self, method: Method) -> Result<()> {
        let domain = &self.space.domain;
        self.for_all("S-polynomials", |j| {
            let g = &self.leads[j];
            if method == Method::AllPairs {
                return each(j, |i| {
                    self.check_s_polynomial(i, j)?;
                    let [_, u, v] = domain.bezout(&self.leads[i].coefficient, &g.coefficient)?;
                    let fault = Fault::GPolynomial(self.positions[i], self.positions[j]);
                    ensure(self.combination_reduces(i, u, j, v)?, fault)
                });
            }
            let complement = |lc: &Number| domain.complement(&g.coefficient, lc);
            let minimal = domain.minimal_terms(&g.monomial, &self.leads[..j], complement)?;
            each(minimal.len(), |at| {
                let (i, f) = (minimal[at].0, &self.leads[minimal[at].0]);
                let gcd = domain.gcd(&f.coefficient, &g.coefficient)?;
                if gcd.is_one() && f.monomial.is_coprime_to(&g.monomial) {
                    return Ok(());
                }
                self.check_s_polynomial(i, j)
            })
        })
    }

    /// These polynomials, made from `elements` and known to be a strong basis, are the reduced one.
    pub fn check_reduced(&self, elements: &[Element]) -> Result<()> {
        let domain = &self.space.domain;
        if let Some(zero) = elements
            .iter()
            .position(|element| element.polynomial.0.is_empty())
        {
            return Err(Fault::NotNormal(zero).into());
        }
        each(elements.len(), |j| {
            let (terms, lead) = (&elements[j].polynomial.0, &self.leads[j]);
            let normal = domain.normal(&lead.coefficient)? == domain.load(&terms[0].coefficient)?;
            ensure(normal, Fault::NotNormal(j))?;
            let ascends = |f: &Term| {
                self.order
                    .compare(&f.monomial.exponents, &lead.monomial.exponents)
                    .is_lt()
            };
            ensure(
                self.leads[..j].last().is_none_or(ascends),
                Fault::NotAscending(j),
            )?;
            // A divisor has no larger monomial, so it comes earlier.
            let redundant = any(&self.leads[..j], |f| domain.term_divides(f, lead))?;
            ensure(!redundant, Fault::NotMinimal(j))?;
            ensure(self.are_remainders(&terms[1..])?, Fault::TailNotReduced(j))
        })
    }
}
