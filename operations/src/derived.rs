//! The derived problems that the claims of `grobcert_certificates::sparse::Route` rest on. Building
//! them takes no arithmetic, and the engine sorts their terms.

use grobcert_certificates::sparse::{Module, Monomial, Polynomial, Position, Problem, Term};
use grobcert_certificates::{Block, Coefficient, Integer, Ring, Scalar};

/// These generators in the problem's setting.
pub(crate) fn generated(problem: &Problem, generators: Vec<Polynomial>) -> Problem {
    let (ring, vars, order) = (&problem.ring, &problem.vars, &problem.order);
    let mut generated = Problem::new(ring.clone(), vars.clone(), order.clone(), generators);
    generated.module = problem.module;
    generated
}

/// t·I + (1 + t)·(f), which without t is I ∩ (f).
pub(crate) fn intersection(problem: &Problem, f: &[Polynomial]) -> Problem {
    let t = problem.vars.len() as u32;
    // Positions make room for t.
    let times_t = |f: &Polynomial, power: u32| {
        map(f, |m| {
            let positions = m.factors().filter(|x| x.0 >= t).map(|x| (x.0 + 1, x.1));
            let variables = m.factors().filter(|x| x.0 < t);
            let new = (power > 0).then_some((t, power));
            variables.chain(new).chain(positions).collect()
        })
    };
    let first = problem.generators.iter().map(|g| times_t(g, 1));
    let second = f.iter().map(|f| sum([times_t(f, 1), times_t(f, 0)]));
    extended(problem, 1, first.chain(second).collect())
}

/// I + (1 + Σ tᵢ·fᵢ), which without the tᵢ is I : (f)^∞.
pub(crate) fn saturation(problem: &Problem, f: &[Polynomial]) -> Problem {
    let products = (problem.vars.len()..).zip(f).map(|(t, f)| times(f, t));
    let last = sum(products.chain([one(&problem.ring)]));
    let generators = problem.generators.iter().cloned().chain([last]);
    extended(problem, f.len(), generators.collect())
}

/// These generators in the problem's setting with so many new variables.
fn extended(problem: &Problem, new: usize, generators: Vec<Polynomial>) -> Problem {
    let mut extended = generated(problem, generators);
    extended.vars.extend((0..new).map(|i| format!("t{i}")));
    extended
        .order
        .0
        .extend((new > 0).then_some(Block::Grevlex(new)));
    extended
}

/// The module whose elements with only a last entry give (g) : (f), in the problem's ring and order.
pub(crate) fn quotient(problem: &Problem, g: &[Polynomial], f: &[Polynomial]) -> Problem {
    let (first, one) = (problem.vars.len(), one(&problem.ring));
    let entries = (first..).zip(f.iter().chain([&one]));
    let vector = sum(entries.map(|(position, entry)| times(entry, position)));
    let positions = first..=first + f.len();
    let multiples = positions.flat_map(|position| g.iter().map(move |g| times(g, position)));
    let generators = [vector].into_iter().chain(multiples).collect();
    generated(problem, generators).in_module(Module::new(f.len() + 1, Position::Pot))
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
