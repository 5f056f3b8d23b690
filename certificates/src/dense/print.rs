//! Polynomials and statements as text, by way of the sparse model.

use std::fmt::Display;

use serde::{Serialize, Serializer};

use super::certificate::Claim;
use super::problem::{Polynomial, Problem};
use crate::print::Printed;
use crate::setting::Ring;
use crate::sparse;

impl Polynomial {
    /// The polynomial as text, such as `x*y - 1/2*y^2 + 1` or `(t^2 + 1)*x - t`.
    pub fn display<'a>(&'a self, ring: &'a Ring, vars: &'a [String]) -> impl Display + 'a {
        Printed(move |f: &mut String| sparse::Polynomial::from(self).print(f, ring, vars))
    }
}

/// A problem and what is claimed about it. It serialises to the JSON object that the programs
/// print, with polynomials as strings. Making one checks nothing.
#[derive(Clone, Copy, Debug)]
pub struct Statement<'a> {
    problem: &'a Problem,
    claims: &'a [Claim],
}

impl<'a> Statement<'a> {
    /// The statement that these claims hold for this problem.
    pub fn new(problem: &'a Problem, claims: &'a [Claim]) -> Self {
        Self { problem, claims }
    }

    /// The SHA-256 of the statement's JSON without white space, in hexadecimal.
    pub fn sha256(&self) -> String {
        let (problem, claims) = self.to_sparse();
        sparse::Statement::new(&problem, &claims).sha256()
    }

    /// The problem and the claims in the sparse model.
    pub fn to_sparse(&self) -> (sparse::Problem, Vec<sparse::Claim>) {
        let claim = |claim: &Claim| claim.to_sparse(self.problem.vars.len());
        (self.problem.into(), self.claims.iter().map(claim).collect())
    }
}

impl Serialize for Statement<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (problem, claims) = self.to_sparse();
        sparse::Statement::new(&problem, &claims).serialize(serializer)
    }
}
