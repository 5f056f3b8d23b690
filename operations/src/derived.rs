//! The derived problems that the claims of `grobcert_certificates::sparse::Route` rest on. Building
//! them takes no arithmetic, and the engine sorts their terms.

use grobcert_certificates::sparse::{Module, Monomial, Polynomial, Position, Problem, Term};
use grobcert_certificates::{Coefficient, Integer, Ring, Scalar};

/// The module whose elements with only a last entry give (g) : (f), in the problem's ring and order.
pub(crate) fn quotient(problem: &Problem, g: &[Polynomial], f: &[Polynomial]) -> Problem {
    let (first, one) = (problem.vars.len(), one(&problem.ring));
    let entries = (first..).zip(f.iter().chain([&one]));
    let vector = sum(entries.map(|(position, entry)| times(entry, position)));
    let positions = first..=first + f.len();
    let multiples = positions.flat_map(|position| g.iter().map(move |g| times(g, position)));
    let generators = [vector].into_iter().chain(multiples).collect();
    let (ring, vars, order) = (&problem.ring, &problem.vars, &problem.order);
    Problem::new(ring.clone(), vars.clone(), order.clone(), generators)
        .in_module(Module::new(f.len() + 1, Position::Pot))
}

/// The polynomial 1.
pub(crate) fn one(ring: &Ring) -> Polynomial {
    let one = Scalar::Integer(Integer::from(1));
    Polynomial(vec![Term {
        coefficient: match ring.symbol() {
            Some(_) => Coefficient::Powers(vec![one]),
            None => Coefficient::Scalar(one),
        },
        monomial: Monomial::ONE,
    }])
}

/// The polynomial times a variable that comes after all of its own.
fn times(f: &Polynomial, variable: usize) -> Polynomial {
    map(f, |m| m.factors().chain([(variable as u32, 1)]).collect())
}

/// The sum of polynomials that share no monomial.
fn sum(summands: impl IntoIterator<Item = Polynomial>) -> Polynomial {
    Polynomial(summands.into_iter().flat_map(|f| f.0).collect())
}

/// The polynomial with each monomial changed.
pub(crate) fn map(f: &Polynomial, change: impl Fn(&Monomial) -> Monomial) -> Polynomial {
    let term = |term: &Term| Term {
        coefficient: term.coefficient.clone(),
        monomial: change(&term.monomial),
    };
    Polynomial(f.0.iter().map(term).collect())
}
