//! A third implementation, beside the engine and the checker, written to be plainly right:
//! Buchberger's algorithm without any criterion, on modules over Euclidean domains. It decides
//! claims from their statements, and ignores their evidence.

mod buchberger;
mod claims;
mod domain;
mod format_2;
mod module;
mod rows;

use grobcert_certificates::{Polynomial, Problem};

pub(crate) use claims::has_power;
pub use claims::{confirm, confirm_least};
pub use format_2::{equivalent, restate};
pub(crate) use format_2::{row_of, stripped};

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

/// The same, in an order that eliminates the variables at these positions.
pub(crate) fn solve(problem: &Problem, drop: &[usize], work: usize) -> Result<Vec<Polynomial>> {
    let module = module::Module::new(problem, drop)?;
    module.domain.allow(work);
    let basis = module.basis(module.load_all(&problem.generators)?, 1)?;
    basis.iter().map(|g| module.state(g, 0)).collect()
}
