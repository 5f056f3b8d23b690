//! From polynomials as they were read to the canonical form of the data model.

use std::cmp::{Ordering, Reverse};
use std::ops::Range;

use grobcert_certificates::sparse::{Monomial, Polynomial, Position, Problem, Term};
use grobcert_certificates::{self as dense, Block, Coefficient, Order, Scalar};

use crate::error::{Fault, Outcome};
use crate::limits::MAX_RESULT_BYTES;
use crate::terms::{FIRST_POSITION, SYMBOL, Sparse};

/// A polynomial or a vector, and where it starts in the text.
pub(crate) type Placed = (Sparse, usize);

/// The model that the caller wants, which decides what a term costs.
#[derive(Clone, Copy)]
pub(crate) enum Form {
    Dense,
    Sparse,
}

/// The generators of the problem play no part.
pub(crate) fn canonical(
    read: Vec<Placed>,
    problem: &Problem,
    form: Form,
) -> Outcome<Vec<Polynomial>> {
    let (exponents, cause, remedy) = match form {
        Form::Dense => (
            problem.vars.len(),
            "with every exponent and every power of t listed, the polynomials exceed the limit of 1 GiB",
            "leave out variables that do not occur, or lower the degree in t",
        ),
        Form::Sparse => (
            0,
            "with every power of t listed, the polynomials exceed the limit of 1 GiB",
            "lower the degree in t, or split the system",
        ),
    };
    let blocks = Blocks::of(&problem.order);
    let position = problem.module.map(|module| module.position);
    let mut converter = Converter {
        exponents,
        variables: problem.vars.len() as u32,
        has_symbol: problem.ring.symbol().is_some(),
        room: MAX_RESULT_BYTES,
    };
    let convert = |(polynomial, at)| {
        let mut terms = converter
            .terms(polynomial)
            .ok_or_else(|| Fault::limit(at, cause, remedy))?;
        terms.sort_unstable_by(|a, b| match position {
            None => blocks.compare(b.monomial.factors(), a.monomial.factors()),
            Some(position) => blocks.compare_placed(&b.monomial, &a.monomial, position),
        });
        Ok(Polynomial(terms))
    };
    read.into_iter().map(convert).collect()
}

struct Converter {
    /// How many each term will list, beside its factors.
    exponents: usize,
    /// The positions are numbered after so many.
    variables: u32,
    has_symbol: bool,
    room: usize,
}

impl Converter {
    /// `None` if there is no room.
    fn terms(&mut self, polynomial: Sparse) -> Option<Vec<Term>> {
        let mut parts: Vec<_> = (polynomial.into_iter())
            .map(|mut term| {
                let power = term.monomial.pop_if(|factor| factor.0 == SYMBOL);
                (term, power.map_or(0, |factor| factor.1 as usize))
            })
            .collect();
        if self.has_symbol {
            parts.sort_by(|a, b| (&a.0.monomial, a.1).cmp(&(&b.0.monomial, b.1)));
        }
        let groups = || parts.chunk_by(|a, b| a.0.monomial == b.0.monomial);
        let degree = |group: &[(_, usize)]| group[group.len() - 1].1;
        for group in groups() {
            let powers = degree(group).checked_mul(size_of::<Scalar>())?;
            let rest = size_of::<Term>() + self.exponents * size_of::<u32>();
            self.room = self.room.checked_sub(powers)?.checked_sub(rest)?;
        }
        let renumber = |&(v, e): &(u32, u32)| match v.checked_sub(FIRST_POSITION) {
            Some(position) => (self.variables + position, e),
            None => (v, e),
        };
        let terms = groups().map(|group| {
            let coefficient = if self.has_symbol {
                let mut powers = vec![Scalar::Integer(0.into()); degree(group) + 1];
                for (term, power) in group {
                    powers[*power] = term.number.to_scalar();
                }
                Coefficient::Powers(powers)
            } else {
                Coefficient::Scalar(group[0].0.number.to_scalar())
            };
            Term {
                coefficient,
                monomial: group[0].0.monomial.iter().map(renumber).collect(),
            }
        });
        Some(terms.collect())
    }
}

/// The blocks of an order, each with its variables.
struct Blocks<'a>(Vec<(Range<usize>, &'a Block)>);

impl<'a> Blocks<'a> {
    fn of(order: &'a Order) -> Self {
        let mut end = 0_usize;
        let place = |block: &'a Block| {
            let start = end;
            end = end.saturating_add(block.variables());
            (start..end, block)
        };
        Self(order.0.iter().map(place).collect())
    }

    /// For terms of vectors, whose last factor is the position.
    fn compare_placed(&self, a: &Monomial, b: &Monomial, position: Position) -> Ordering {
        let (mut a, mut b) = (a.factors(), b.factors());
        let by_position = b.next_back().cmp(&a.next_back());
        match position {
            Position::Pot => by_position.then_with(|| self.compare(a, b)),
            _ => self.compare(a, b).then(by_position),
        }
    }

    /// The block of the first variable in which the monomials differ decides alone.
    fn compare<F>(&self, a: F, b: F) -> Ordering
    where
        F: DoubleEndedIterator<Item = (u32, u32)> + Clone,
    {
        let common = a.clone().zip(b.clone()).take_while(|(x, y)| x == y).count();
        let (a, b) = (&a, &b);
        let next = |m: &F| m.clone().nth(common).map(|(v, e)| (Reverse(v), e));
        let lex = next(a).cmp(&next(b));
        let Some((Reverse(first), _)) = next(a).max(next(b)) else {
            return lex;
        };
        let at = self
            .0
            .partition_point(|block| block.0.end <= first as usize);
        let Some((variables, block)) = self.0.get(at) else {
            return lex;
        };
        let [x, y] = [a, b].map(|m| m.clone().filter(|f| variables.contains(&(f.0 as usize))));
        let by_weight = |weight: &dyn Fn(usize) -> u32| {
            let weigh = |(v, e): (u32, u32)| u128::from(weight(v as usize)) * u128::from(e);
            let [x, y] = [&x, &y].map(|m| m.clone().map(weigh).sum::<u128>());
            x.cmp(&y)
        };
        let grevlex = || by_weight(&|_| 1).then_with(|| y.clone().rev().cmp(x.clone().rev()));
        match block {
            Block::Lex(_) => lex,
            Block::Deglex(_) => by_weight(&|_| 1).then(lex),
            Block::Weights(weights) => {
                by_weight(&|v| weights[v - variables.start]).then_with(grevlex)
            }
            _ => grevlex(),
        }
    }
}

/// The ring, variables and order of a problem, which is all that reading against it needs.
pub(crate) fn setting_of(problem: &dense::Problem) -> Problem {
    Problem::new(
        problem.ring.clone(),
        problem.vars.clone(),
        problem.order.clone(),
        Vec::new(),
    )
}

pub(crate) fn dense(polynomial: Polynomial, variables: usize) -> dense::Polynomial {
    (polynomial.to_dense(variables)).expect("the readers make valid monomials")
}

pub(crate) fn dense_problem(problem: Problem) -> dense::Problem {
    let variables = problem.vars.len();
    dense::Problem {
        ring: problem.ring,
        vars: problem.vars,
        order: problem.order,
        generators: problem
            .generators
            .into_iter()
            .map(|g| dense(g, variables))
            .collect(),
    }
}
