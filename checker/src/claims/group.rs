//! The claim `group`. The monomials that no monic leading term divides generate the group, and the
//! relations span all that holds between them, since they have every least leading term.

use std::collections::{HashMap, HashSet};

use grobcert_certificates::Ring;
use grobcert_certificates::sparse::{self as model, Group, Polynomial};
use num_bigint::BigInt;

use super::basis;
use super::smith::{self, Matrix};
use crate::fault::Fault;
use crate::kernel::context::{Context, Obligations};
use crate::kernel::domain::Number;
use crate::kernel::monomial::Monomial;
use crate::kernel::reducers::Reducers;
use crate::kernel::shape::Shape;
use crate::kernel::{Result, each, ensure};
use crate::monomials;

impl Obligations for Group {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        let problem = shape.problem;
        shape.only_ideals()?;
        ensure(problem.ring == Ring::Integers, Fault::NotOverIntegers)?;
        let order = basis::shape_ordered(&self.basis, shape)?;
        shape.stated_in(&self.relations, Some(&order), problem.vars.len())?;
        shape.survey.size += self.steps.len() as u64;
        let terms = self.relations.iter().flat_map(|relation| &relation.0);
        let columns: HashSet<_> = terms.map(|term| &term.monomial).collect();
        smith::shape(&self.steps, [self.relations.len(), columns.len()])
    }

    fn check(&self, context: &Context) -> Result<()> {
        let (problem, domain) = (context.problem, context.space.domain);
        let (weights, budget) = (monomials::weights(&problem.order), domain.scalars().budget);
        let basis = basis::check_ordered(&self.basis, context)?;
        let (mut all, mut monic) = (Vec::new(), Vec::new());
        for lead in &basis.leads.terms {
            all.push(&lead.monomial);
            monic.extend(
                domain
                    .divides(&lead.coefficient, &Number::ONE)?
                    .then_some(&lead.monomial),
            );
        }
        match self.degree {
            Some(degree) => is_graded(&problem.generators, &self.relations, &weights, degree)?,
            None => {
                if let Some(at) = monomials::unbounded(&monic, problem.vars.len()) {
                    return Err(Fault::NotFinite(at).into());
                }
            }
        }
        each(self.relations.len(), &|at| {
            is_relation(&basis, &self.relations, at)
        })?;

        // The relations start with distinct bound monomials, so their number tells whether all do.
        let count = |leads: &[&Monomial]| match self.degree {
            Some(degree) => monomials::count_in_degree(leads, &weights, degree, budget),
            None => monomials::count(leads, weights.len(), budget),
        };
        let free = count(&all)?;
        let generating = if all.len() == monic.len() {
            free.clone()
        } else {
            count(&monic)?
        };
        ensure(
            generating == &free + self.relations.len(),
            Fault::RelationCount,
        )?;
        ensure(free == self.free_rank.into(), Fault::FreeRank)?;

        let torsion = matrix(&basis, &self.relations)?.invariant_factors(&self.steps)?;
        let stated = self.torsion.iter().map(BigInt::from);
        let found =
            (torsion.iter()).flat_map(|(factor, &times)| std::iter::repeat_n(factor, times));
        ensure(stated.eq(found.cloned()), Fault::Torsion)
    }
}

/// The ideal is homogeneous, and the relations lie in the piece.
fn is_graded(
    generators: &[Polynomial],
    relations: &[Polynomial],
    weights: &[u32],
    degree: u32,
) -> Result<()> {
    let weigh = |term: &model::Term| monomials::degree(&Monomial::load(term), weights);
    for (at, generator) in generators.iter().enumerate() {
        let degrees = generator.0.iter().map(weigh);
        ensure(
            degrees.is_sorted_by(|a, b| a == b),
            Fault::NotHomogeneous(at),
        )?;
    }
    relations.iter().enumerate().try_for_each(|(at, relation)| {
        let fits = relation.0.iter().all(|term| weigh(term) == degree.into());
        ensure(fits, Fault::RelationDegree(at))
    })
}

fn is_relation(basis: &Reducers, relations: &[Polynomial], at: usize) -> Result<()> {
    let (space, domain, terms) = (basis.space, basis.space.domain, &relations[at].0);
    // For a strong basis the preferred coefficient is the least.
    let least = |term: &model::Term| match basis.leads.best(&Monomial::load(term), |_| Ok(true))? {
        Some(k) => domain.normal(&basis.leads.terms[k].coefficient),
        None => Ok(Number::ZERO),
    };
    let lead = terms.first().ok_or(Fault::RelationLead(at))?;
    ensure(
        domain.load(&lead.coefficient)? == least(lead)?,
        Fault::RelationLead(at),
    )?;
    if let Some(before) = relations[..at].last().and_then(|before| before.0.first()) {
        let [a, b] = [before, lead].map(Monomial::load);
        ensure(
            basis.order.compare(&a.factors, &b.factors).is_lt(),
            Fault::RelationOrder(at),
        )?;
    }
    for term in terms {
        ensure(least(term)? != Number::ONE, Fault::RelationTerm(at))?;
    }
    let is_member = basis.reduce_to_zero(&[(&space.integer(1)?, &space.load(terms)?)])?;
    ensure(is_member, Fault::RelationOutside(at))
}

fn matrix<'a>(basis: &Reducers<'a>, relations: &[Polynomial]) -> Result<Matrix<'a>> {
    let (domain, terms) = (basis.space.domain, relations.iter().flat_map(|r| &r.0));
    let distinct: HashMap<_, _> = terms.map(|term| (&term.monomial, term)).collect();
    let mut sorted = Vec::from_iter(distinct.into_iter().map(|(m, t)| (m, Monomial::load(t))));
    sorted.sort_by(|a, b| basis.order.compare(&a.1.factors, &b.1.factors));
    let columns: HashMap<_, _> = sorted.into_iter().map(|pair| pair.0).zip(0..).collect();
    let mut matrix = Matrix::zero([relations.len(), columns.len()], domain);
    for (row, relation) in relations.iter().enumerate() {
        for term in &relation.0 {
            let entry = domain.load(&term.coefficient)?.constant;
            matrix.put([row, columns[&term.monomial]], entry)?;
        }
    }
    Ok(matrix)
}
