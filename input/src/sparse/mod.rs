//! The readers in the sparse model, where a term costs what its own variables do.

mod builder;

use grobcert_certificates::sparse::{Polynomial, Problem};

use crate::model::Form;
use crate::{Error, Overrides, Reading};

pub use builder::{Builder, Expansion, read_generators};

/// Reads a problem as [`read`](crate::read) does, but a script must hold nothing but declarations.
pub fn read_problem(bytes: &[u8], overrides: &Overrides) -> Result<Problem, Error> {
    crate::read_any(bytes, overrides, false, Form::Sparse).map(Reading::into_problem)
}

/// Reads one polynomial or equation in the ring and variables of a problem, or one vector if the
/// problem is a module.
pub fn read_polynomial(text: &str, problem: &Problem) -> Result<Polynomial, Error> {
    crate::read_one(text, problem, Form::Sparse)
}

/// Reads a list of polynomials in the ring and variables of a problem, or of vectors if the
/// problem is a module. Headers may be left out; those that are there must agree with the problem.
pub fn read_polynomials(bytes: &[u8], problem: &Problem) -> Result<Vec<Polynomial>, Error> {
    crate::read_list(bytes, problem, Form::Sparse)
}

/// Reads names of variables of a problem, such as `x, y`, and gives their positions, ascending.
pub fn read_variables(text: &str, problem: &Problem) -> Result<Vec<usize>, Error> {
    crate::read_positions(text, &problem.vars)
}
