//! The names of the variables. No claim depends on them, but its wording does.

use std::collections::HashSet;

use grobcert_certificates::Ring;
use grobcert_certificates::sparse::{MAX_VARIABLES, Problem};

use crate::fault::{Fault, Stop};
use crate::kernel::{Result, ensure};

const MAX_NAME_BYTES: usize = 1000;

pub(crate) fn check(problem: &Problem) -> Result<()> {
    if problem.vars.len() > MAX_VARIABLES {
        return Err(Stop::Limit("there are more than 1000000 variables"));
    }
    let (names, mut seen) = (problem.vars.iter().map(String::as_str), HashSet::new());
    for (at, name) in names.chain(problem.ring.symbol()).enumerate() {
        ensure(is_name(name) && seen.insert(name), Fault::Name(at))?;
    }
    // This would read as the Gaussian rationals.
    let misleading = Ring::RationalPolynomials("i".into());
    ensure(problem.ring != misleading, Fault::Name(problem.vars.len()))
}

/// Names such as `x`, `α_1`, `x[1,2]` and `x(1)`. No other text may stand in a verdict, where it
/// could pass for a number, an operator or a line of the checker's own.
fn is_name(name: &str) -> bool {
    let (stem, indices) = name.split_at(name.find(['[', '(']).unwrap_or(name.len()));
    let letter = |c: char| c.is_alphabetic() || c == '_';
    let index = |c: char| c.is_ascii_digit() || c == ',';
    name.len() <= MAX_NAME_BYTES
        && stem.starts_with(letter)
        && stem
            .chars()
            .all(|c| letter(c) || matches!(c, '0'..='9' | '₀'..='₉' | '\''))
        && indices.split_inclusive([']', ')']).all(|group| {
            let inside = |open, close| group.strip_prefix(open)?.strip_suffix(close);
            inside('[', ']')
                .or(inside('(', ')'))
                .is_some_and(|text| text.chars().all(index))
        })
}
