//! Derived problems: the checker builds them from the stated polynomials, and the core checks what
//! is claimed of them. Their generators are copies of stated terms, so no arithmetic is needed.

use grobcert_certificates::sparse::{
    Basis, MAX_VARIABLES, Module, Polynomial, Problem, Step, Term,
};
use grobcert_certificates::{self as model, Block, Coefficient, Scalar};

use super::basis;
use crate::budget::{Budget, Charge};
use crate::fault::{Fault, Origin, Stop};
use crate::kernel::context::{Context, Obligations};
use crate::kernel::monomial::Monomial;
use crate::kernel::order::Order;
use crate::kernel::scalars::parts;
use crate::kernel::shape::{Shape, Survey};
use crate::kernel::{Result, ensure};
use crate::{packing, rings};

/// What the core keeps for a first row apart from its terms, at most.
const ROW_BYTES: usize = 128;

/// A claim that has derived problems, with the budget that they count against.
pub(super) struct Deriving<'a, T>(pub T, pub &'a Budget<'a>);

/// A claim walks through its derived problems twice, so the one walk serves for both.
pub(super) enum Pass<'p, 'a> {
    Form(&'p mut Shape<'a>, &'p Budget<'p>),
    Truth(&'p Context<'a>),
}

impl<'p, 'a: 'p> Pass<'p, 'a> {
    pub fn problem(&self) -> &'a Problem {
        match self {
            Self::Form(shape, _) => shape.problem,
            Self::Truth(context) => context.problem,
        }
    }

    fn budget(&self) -> &'p Budget<'p> {
        match self {
            Self::Form(_, budget) => budget,
            Self::Truth(context) => context.space.scalars.budget,
        }
    }

    /// A problem without generators so far, which has so many new variables after the stated ones.
    /// The order is on all of them.
    pub fn derive(
        &self,
        new: usize,
        order: model::Order,
        module: Option<Module>,
    ) -> Result<Derivation<'p>> {
        let (stated, budget) = (self.problem(), self.budget());
        let (old, charge) = (stated.vars.len(), budget.charge());
        let names = vec![String::new(); old + new];
        let mut problem = Problem::new(stated.ring.clone(), names, order, Vec::new());
        problem.module = module;
        if problem.width() > MAX_VARIABLES {
            return Err(Stop::Limit(
                "a derived problem has more than 1000000 variables and positions",
            ));
        }
        charge.add(problem.vars.len() * size_of::<String>() + problem.first_rows() * ROW_BYTES)?;
        Ok(Derivation {
            order: Order::on(&problem, &[], &problem.order)?,
            problem,
            old,
            counts_only: matches!(self, Self::Form(..)),
            budget,
            charge,
        })
    }

    /// Checks the form of the steps and the claims, and in the second pass their truth.
    pub fn visit(
        &mut self,
        origin: Origin,
        derived: &Derivation,
        steps: &[Step],
        claims: &[&dyn Obligations],
    ) -> Result<()> {
        let (problem, budget) = (&derived.problem, derived.budget);
        let outcome = derived.survey(steps, claims).and_then(|survey| match self {
            Self::Form(shape, _) => {
                // Only what stands in the file earns memory.
                shape.survey.size += survey.size.saturating_sub(problem.first_rows() as u64);
                Ok(())
            }
            Self::Truth(outer) => {
                packing::with_rows(problem, steps, &survey, outer.method, budget, &|context| {
                    claims.iter().try_for_each(|claim| claim.check(context))
                })
            }
        });
        outcome.map_err(|stop| stop.in_derived(origin))
    }
}

pub(super) struct Derivation<'a> {
    problem: Problem,
    order: Order,
    /// The number of stated variables.
    old: usize,
    /// The form of steps and claims depends on the number of generators, not on their terms.
    counts_only: bool,
    budget: &'a Budget<'a>,
    charge: Charge<'a>,
}

/// A stated polynomial or vector that is well formed, and perhaps one more factor: the new
/// variables count from 0, and the positions of a new module follow them.
pub(super) type Summand<'a> = (&'a Polynomial, Option<usize>);

impl Derivation<'_> {
    /// Adds a generator. No two of its summands have the same factor.
    pub fn push<'s>(&mut self, summands: impl IntoIterator<Item = Summand<'s>>) -> Result<()> {
        self.budget.poll()?;
        self.charge.add(ROW_BYTES)?;
        let generator = if self.counts_only {
            Polynomial::default()
        } else {
            self.sum(summands)?
        };
        self.problem.generators.push(generator);
        Ok(())
    }

    /// The sum as an element of this problem, whose terms descend in its order.
    pub fn sum<'s>(&self, summands: impl IntoIterator<Item = Summand<'s>>) -> Result<Polynomial> {
        let (old, new) = (self.old as u32, (self.problem.vars.len() - self.old) as u32);
        let mut terms = Vec::new();
        for (polynomial, factor) in summands {
            self.budget.poll()?;
            self.charge.add(polynomial.0.iter().map(bytes).sum())?;
            for term in &polynomial.0 {
                let factors = term.monomial.factors();
                let positions = factors.clone().filter(|f| f.0 >= old);
                let monomial = (factors.filter(|f| f.0 < old))
                    .chain(factor.map(|k| (old + k as u32, 1)))
                    .chain(positions.map(|(position, e)| (position + new, e)));
                let term = Term {
                    coefficient: term.coefficient.clone(),
                    monomial: monomial.collect(),
                };
                terms.push((Monomial::load(&term), term));
            }
        }
        terms.sort_by(|a, b| self.order.compare(&b.0.factors, &a.0.factors));
        let mut sum = Vec::with_capacity(terms.len());
        sum.extend(terms.into_iter().map(|pair| pair.1));
        Ok(Polynomial(sum))
    }

    fn survey(&self, steps: &[Step], claims: &[&dyn Obligations]) -> Result<Survey> {
        let domain = rings::domain(&self.problem.ring, self.budget)?;
        let mut shape = Shape::new(&self.problem, steps, &*domain)?;
        (claims.iter()).try_for_each(|claim| claim.shape(&mut shape))?;
        Ok(shape.survey)
    }
}

/// Of a copy of the term with one more factor.
fn bytes(term: &Term) -> usize {
    let scalar = |scalar: &Scalar| match scalar {
        Scalar::Integer(value) => value.bits() as usize / 8,
        Scalar::Fraction(parts) => 32 + (parts.0.bits() + parts.1.bits()) as usize / 8,
    };
    let scalars = parts(&term.coefficient).iter();
    let coefficient: usize = scalars.map(|s| size_of::<Scalar>() + scalar(s)).sum();
    size_of::<Term>() + coefficient + 8 * (term.monomial.factors().len() + 1)
}

/// The constant polynomial, for an integer that is a valid scalar of the problem's ring.
pub(super) fn constant(problem: &Problem, value: model::Integer) -> Polynomial {
    let coefficient = match problem.ring.symbol() {
        None => value.into(),
        Some(_) => Coefficient::Powers(vec![Scalar::Integer(value)]),
    };
    Polynomial(vec![Term {
        coefficient,
        monomial: model::sparse::Monomial::ONE,
    }])
}

/// The order with one more block, grevlex on so many new variables.
pub(super) fn extended(order: &model::Order, new: usize) -> model::Order {
    let blocks = order.0.iter().cloned();
    model::Order(blocks.chain([Block::Grevlex(new)]).collect())
}

/// This is the reduced basis, in the order that compares so many last variables first.
pub(super) struct Reduced<'a>(pub &'a Basis, pub usize);

impl Reduced<'_> {
    fn order(&self, problem: &Problem) -> Result<Order> {
        let end = problem.vars.len();
        Order::on(problem, &Vec::from_iter(end - self.1..end), &problem.order)
    }
}

impl Obligations for Reduced<'_> {
    fn shape(&self, shape: &mut Shape) -> Result<()> {
        ensure(self.0.reduced, Fault::Unreduced)?;
        let order = self.order(shape.problem)?;
        basis::shape_in(self.0, shape, Some(&order))
    }

    fn check(&self, context: &Context) -> Result<()> {
        basis::check_in(self.0, context, self.order(context.problem)?).map(drop)
    }
}
