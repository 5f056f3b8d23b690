//! Compares bases by their leading terms. Members of an ideal are a strong Gröbner basis of it
//! exactly when their leading terms and those of another strong basis divide one another.

use anyhow::Result;
use grobcert_certificates::sparse::{Problem, Term};
use grobcert_certificates::{Coefficient, Ring, Scalar};
use grobcert_input::sparse::read_polynomials;
use num_bigint::BigInt;

use crate::peers::renamed;
use crate::process::Failure;

/// The first terms of printed polynomials whose coefficients are numbers.
pub fn read<'a>(lines: impl Iterator<Item = &'a str>, problem: &Problem) -> Result<Vec<Term>> {
    let firsts: Vec<_> = lines.filter_map(|line| line.split(' ').next()).collect();
    let terms = read_polynomials(firsts.join("\n").as_bytes(), problem)?;
    Ok(terms.into_iter().flat_map(|term| term.0).collect())
}

/// Fails unless the terms that a peer printed agree with ours.
pub fn confirm(problem: &Problem, ours: &[Term], theirs: &[String]) -> Result<Result<(), Failure>> {
    let theirs = read(theirs.iter().map(String::as_str), &renamed(problem))?;
    let differ = || Failure::Wrong("its leading terms differ from ours".into());
    Ok(agree(&problem.ring, ours, &theirs)
        .then_some(())
        .ok_or_else(differ))
}

pub fn agree(ring: &Ring, a: &[Term], b: &[Term]) -> bool {
    let covers = |a: &[Term], b: &[Term]| b.iter().all(|t| a.iter().any(|d| divides(ring, d, t)));
    covers(a, b) && covers(b, a)
}

/// Over `ZZ` or a field.
fn divides(ring: &Ring, divisor: &Term, term: &Term) -> bool {
    let is_in_term = |(x, d)| term.monomial.factors().any(|(y, t)| x == y && d <= t);
    divisor.monomial.factors().all(is_in_term)
        && match (ring, &divisor.coefficient, &term.coefficient) {
            (
                Ring::Integers,
                Coefficient::Scalar(Scalar::Integer(d)),
                Coefficient::Scalar(Scalar::Integer(t)),
            ) => BigInt::from(t) % BigInt::from(d) == BigInt::ZERO,
            _ => true,
        }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::systems::System;

    #[test]
    fn coefficients_count_over_the_integers_only() {
        let same = |ring, a: &str, b: &str| {
            let problem = System::new("", "x*y".into(), Some(ring)).unwrap().problem;
            let [a, b] = [a, b].map(|text| read(text.lines(), &problem).unwrap());
            agree(&problem.ring, &a, &b)
        };
        assert!(same("ZZ", "2*x + 1\ny^2 - x", "-2*x\n4*x*y\ny^2"));
        assert!(!same("ZZ", "2*x", "4*x"));
        assert!(!same("ZZ", "x", "2*x\n3*x"));
        assert!(!same("QQ", "x\ny", "x"));
        assert!(same("QQ", "2*x", "4*x"));
    }
}
