//! A third implementation, beside the engine and the checker, written to be plainly right:
//! Buchberger's algorithm without any criterion, on modules over Euclidean domains. It decides
//! claims from their statements, and ignores their evidence.

mod buchberger;
mod claims;
mod domain;
mod module;
mod rows;

use grobcert_certificates::{Polynomial, Problem};

use crate::Question;

pub use claims::{confirm, confirm_least};
pub use rows::restate;

/// Why the reference does not confirm something.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// It is false or malformed, in this way.
    False(&'static str),
    /// It takes more than a fixed amount of work, the same on every machine.
    TooHard,
}

type Result<T> = std::result::Result<T, Doubt>;

fn ensure(holds: bool, otherwise: &'static str) -> Result<()> {
    if holds {
        Ok(())
    } else {
        Err(Doubt::False(otherwise))
    }
}

/// A strong Gröbner basis, in general not the reduced one, if it takes no more than so much work.
/// The unit is about one operation on small coefficients.
pub fn basis(problem: &Problem, work: usize) -> Result<Vec<Polynomial>> {
    solve(problem, &[], work)
}

fn solve(problem: &Problem, drop: &[usize], work: usize) -> Result<Vec<Polynomial>> {
    let module = module::Module::new(problem, drop)?;
    module.domain.allow(work);
    let basis = module.basis(module.load_all(&problem.generators)?, 1)?;
    basis.iter().map(|g| module.state(g, 0)).collect()
}

/// Whether the basis on which the question turns takes no more than so much work. A small system
/// can be hard in another order, or with the variable that a question about the radical adds.
pub fn is_easy(problem: &Problem, question: &Question, work: usize) -> bool {
    let solves = |drop| solve(problem, drop, work).is_ok();
    match question {
        Question::RadicalMember(f) => solves(&[]) && claims::has_power(problem, f, work).is_ok(),
        Question::Eliminate(drop) => solves(drop),
        _ => solves(&[]),
    }
}
