//! The commands that take a second list of generators.

use std::path::Path;

use grobcert_solver::{Polynomial, Problem, Question};

use crate::args::{Division, Job};
use crate::failure::Failure;
use crate::print::{Layout, remark};
use crate::{compute, files};

type Ask = fn(Vec<Polynomial>) -> Question;

/// `equal` and `intersect`. Whether the answer is yes.
pub fn compare(job: &Job, other: &Path, ask: Ask) -> Result<bool, Failure> {
    files::beside(job, other)?;
    compute::run(job, Layout::Single, |problem| read(other, problem).map(ask))
}

/// `quotient` and `saturate`, whose second ideal may be one polynomial.
pub fn divide(division: &Division, command: &str, ask: Ask) -> Result<bool, Failure> {
    if let Some(other) = &division.other {
        files::beside(&division.job, other)?;
    }
    compute::run(&division.job, Layout::Single, |problem| {
        compute::need_ideal(problem, command)?;
        Ok(ask(match &division.other {
            Some(other) => read(other, problem)?,
            None => files::values(division.by.as_slice(), "--by", problem)?,
        }))
    })
}

fn read(other: &Path, problem: &Problem) -> Result<Vec<Polynomial>, Failure> {
    let generators = files::polynomials(other, problem)?;
    if generators.is_empty() {
        let name = files::name(other);
        remark(format_args!(
            "warning: {name}: there are no generators, so it stands for zero"
        ));
    }
    Ok(generators)
}
