//! The two conditions of the cover theorem, with signatures derived from the steps.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use grobcert_certificates::{Cover, ModuleOrder, Row, Step};
use rayon::prelude::*;

use super::domain::{Domain, Number};
use super::monomial::{EXPONENT_BITS, Monomial, Order, Term};
use super::poly::Space;
use super::replay::{Rows, operands};
use super::{Result, each, ensure};
use crate::fault::{Fault, Stop};

/// A row's vector is c·m·eᵢ plus smaller module monomials; c may be 0. The term holds c·m·wᵢ, where
/// the weight wᵢ is the leading monomial of root i in the Schreyer order and 1 in the others.
#[derive(Clone)]
struct Signature {
    index: usize,
    term: Term,
}

/// What is known of a row as a vector over the roots.
#[derive(Clone)]
enum Vector {
    Unknown,
    Zero,
    Bounded(Signature),
}

struct Module<'a> {
    domain: &'a Domain<'a>,
    order: &'a Order,
    position_first: bool,
}

impl Module<'_> {
    fn compare(&self, a: (usize, &Monomial), b: (usize, &Monomial)) -> Ordering {
        let position = if self.position_first {
            a.0.cmp(&b.0)
        } else {
            Ordering::Equal
        };
        position
            .then_with(|| self.order.compare(&a.1.exponents, &b.1.exponents))
            .then(a.0.cmp(&b.0))
    }

    /// Adds coefficient·monomial·vector to `sum`. The coefficient is asked for only if it matters.
    fn add(
        &self,
        sum: &mut Vector,
        vector: &Vector,
        monomial: &Monomial,
        coefficient: impl Fn() -> Result<Number>,
    ) -> Result<()> {
        let Vector::Bounded(Signature { index, term }) = vector else {
            return Ok(());
        };
        let (monomial, mut so_far) = (monomial.times(&term.monomial), &Number::ZERO);
        if let Vector::Bounded(top) = &*sum {
            match self.compare((*index, &monomial), (top.index, &top.term.monomial)) {
                Ordering::Less => return Ok(()),
                Ordering::Equal => so_far = &top.term.coefficient,
                Ordering::Greater => {}
            }
        }
        if monomial.exponents.iter().any(|e| e >> EXPONENT_BITS != 0) {
            return Err(Stop::Overflow);
        }
        let coefficient = self
            .domain
            .mul_add(&coefficient()?, &term.coefficient, so_far)?;
        *sum = Vector::Bounded(Signature {
            index: *index,
            term: Term {
                coefficient,
                monomial,
            },
        });
        Ok(())
    }

    fn derive(&self, step: &Step, vectors: &[Vector], leads: &[Option<Term>]) -> Result<Vector> {
        if operands(step)
            .iter()
            .any(|&row| matches!(vectors[row], Vector::Unknown))
        {
            return Ok(Vector::Unknown);
        }
        let (domain, mut sum) = (self.domain, Vector::Zero);
        match *step {
            Step::Sum(ref summands) => {
                for (row, multiplier) in summands {
                    domain.budget.poll()?;
                    let exponents = multiplier.0.iter().map(|term| &term.exponents);
                    let top = exponents.max_by(|a, b| self.order.compare(a, b));
                    for term in multiplier.0.iter().filter(|t| Some(&t.exponents) == top) {
                        let coefficient = || domain.load(&term.coefficient);
                        self.add(&mut sum, &vectors[*row], &Monomial::load(term), coefficient)?;
                    }
                }
            }
            Step::Koszul(a, b) => {
                if let Some(Term {
                    coefficient,
                    monomial,
                }) = &leads[b]
                {
                    self.add(&mut sum, &vectors[a], monomial, || Ok(coefficient.clone()))?;
                }
                if let Some(Term {
                    coefficient,
                    monomial,
                }) = &leads[a]
                {
                    self.add(&mut sum, &vectors[b], monomial, || {
                        domain.negate(coefficient)
                    })?;
                }
            }
            _ => return Err(Fault::Unknown.into()),
        }
        Ok(sum)
    }

    /// Whether the gcd of the coefficients of those signatures that divide `target`'s monomial and
    /// have at least this rank divides `target`'s coefficient.
    fn covers(&self, signatures: &[(Term, usize)], rank: usize, target: &Term) -> Result<bool> {
        self.domain.budget.poll()?;
        let mut gcd = Number::ZERO;
        for (term, _) in signatures
            .iter()
            .filter(|s| s.0.monomial.divides(&target.monomial) && s.1 >= rank)
        {
            gcd = self.domain.gcd(&term.coefficient, &gcd)?;
            if self.domain.divides(&gcd, &target.coefficient)? {
                return Ok(true);
            }
        }
        Ok(target.coefficient.is_zero())
    }
}

/// Checks the evidence, and that the rows `descendants` are combinations of its roots. Returns the
/// rows of G with their leading terms. `values` must hold the rows of the evidence and the
/// operands of all Koszul steps.
pub(super) fn check(
    space: &Space,
    order: &Order,
    (steps, values): (&[Step], &Rows),
    cover: &Cover,
    descendants: &[Row],
) -> Result<Vec<(Row, Term)>> {
    let (domain, charge) = (&space.domain, space.domain.budget.charge());
    let (position_first, weighted) = match cover.module_order {
        ModuleOrder::Schreyer => (false, true),
        ModuleOrder::Pot => (true, false),
        ModuleOrder::Top => (false, false),
        _ => return Err(Fault::Unknown.into()),
    };
    let module = Module {
        domain,
        order,
        position_first,
    };
    let count = values.polys.len();
    // A signature and a leading term for each row, and a copy of each.
    charge.add(count * 4 * (size_of::<Vector>() + 8 * space.variables))?;
    let leads = values.polys.par_iter().map(|poly| {
        let Some(poly) = poly else { return Ok(None) };
        let lead = space.leading_term(poly, order)?;
        charge.add(lead.iter().map(|lead| 2 * lead.coefficient.bytes()).sum())?;
        domain.budget.poll().map(|()| lead)
    });
    let leads: Vec<_> = leads.collect::<Result<_>>()?;

    let (mut vectors, mut units) = (vec![Vector::Unknown; count], Vec::new());
    for (index, &row) in cover.roots.iter().enumerate() {
        let weight = leads[row]
            .as_ref()
            .filter(|_| weighted)
            .map(|lead| lead.monomial.clone());
        let monomial = weight.unwrap_or_else(|| Monomial::new(vec![0; space.variables]));
        let term = Term {
            coefficient: Number::integer(1),
            monomial,
        };
        units.push(term.clone());
        vectors[row] = Vector::Bounded(Signature { index, term });
    }
    for (row, step) in (count - steps.len()..).zip(steps) {
        domain.budget.report("signatures", row, count)?;
        if matches!(vectors[row], Vector::Unknown) {
            vectors[row] = module.derive(step, &vectors, &leads)?;
        }
        if let Vector::Bounded(signature) = &vectors[row] {
            charge.add(2 * signature.term.coefficient.bytes())?;
        }
    }
    for &row in descendants
        .iter()
        .chain(&cover.elements)
        .chain(&cover.syzygies)
    {
        ensure(
            !matches!(vectors[row], Vector::Unknown),
            Fault::NoSignature(row),
        )?;
    }

    // G, by ascending s(g)/lm(g). Then (μ/lm g)·s(g) > (μ/lm h)·s(h) just if g ranks above h, and
    // (σ/s(h))·lm(h) < μ, for σ = (μ/lm g)·s(g), just if h ranks above g. Z ranks above all.
    let mut elements = Vec::new();
    for &row in BTreeSet::from_iter(&cover.elements) {
        match (&vectors[row], &leads[row]) {
            (Vector::Bounded(signature), Some(lead)) => elements.push((row, signature, lead)),
            _ => return Err(Fault::ZeroElement(row).into()),
        }
    }
    let ratio = |g: &(Row, &Signature, &Term), h: &(Row, &Signature, &Term)| {
        let (left, right) = (
            g.1.term.monomial.times(&h.2.monomial),
            h.1.term.monomial.times(&g.2.monomial),
        );
        module.compare((g.1.index, &left), (h.1.index, &right))
    };
    elements.sort_by(ratio);
    let rank = |g| elements.partition_point(|h| ratio(h, g).is_lt());
    let ranks: Vec<_> = elements.iter().map(rank).collect();
    let mut by_index = vec![Vec::new(); units.len()];
    for &row in BTreeSet::from_iter(&cover.syzygies) {
        ensure(values.get(row)?.is_zero(), Fault::NotSyzygy(row))?;
        if let Vector::Bounded(signature) = &vectors[row] {
            by_index[signature.index].push((signature.term.clone(), usize::MAX));
        }
    }
    for ((_, signature, _), &rank) in elements.iter().zip(&ranks).rev() {
        by_index[signature.index].push((signature.term.clone(), rank));
    }

    for (index, unit) in units.iter().enumerate() {
        ensure(
            module.covers(&by_index[index], 0, unit)?,
            Fault::RootNotCovered(cover.roots[index]),
        )?;
    }
    let terms: Vec<_> = elements.iter().map(|g| g.2.clone()).collect();
    each(elements.len(), |at| {
        domain.budget.report("cover", at, elements.len())?;
        let ((row, signature, lead), rank) = (elements[at], ranks[at]);
        let complement = |lc: &Number| domain.complement(&lead.coefficient, lc);
        for (h, term) in domain.minimal_terms(&lead.monomial, &terms[..rank], complement)? {
            let coefficient = domain.mul(&term.coefficient, &signature.term.coefficient)?;
            let target = Term {
                coefficient,
                monomial: term.monomial.times(&signature.term.monomial),
            };
            let covered = module.covers(&by_index[signature.index], rank + 1, &target)?;
            ensure(covered, Fault::PairNotCovered(row, elements[h].0))?;
        }
        Ok(())
    })?;
    Ok(elements.iter().map(|g| g.0).zip(terms).collect())
}
