//! A third implementation, beside the engine and the checker, written to be plainly right:
//! Buchberger's algorithm without any criterion, on modules over Euclidean domains. It decides
//! claims from their statements, and ignores their evidence.

mod buchberger;
mod claims;
mod domain;
mod group;
mod ideal;
mod invariants;
mod module;
mod operations;
mod restate;
mod rows;

use grobcert_certificates::{Polynomial, Problem};

pub use claims::{confirm, confirm_least};
pub(crate) use group::weights;
pub(crate) use ideal::{Ideal, has_power};
pub(crate) use restate::{restate, row_of};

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
    let basis = Ideal::within(&problem.into(), &[], work)?.stated()?;
    let dense = basis.iter().map(|g| g.to_dense(problem.vars.len()));
    Ok(dense.map(|g| g.expect("its monomials are valid")).collect())
}
