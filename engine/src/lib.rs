//! Strong Gröbner bases, cofactors and syzygies over principal ideal domains, with certificates.
//!
//! Each function here takes a [`Problem`] and answers one question about its ideal with
//! [`Claim`](grobcert_certificates::Claim)s. The crate `grobcert-input` reads problems from text, and
//! `grobcert-checker` verifies what comes out.
//!
//! ```
//! use grobcert_certificates::{Block, Claim, Integer, Order, Polynomial, Problem, Ring, Term};
//! use grobcert_engine::{Options, basis};
//!
//! let term = |c: i64, x: u32| Term { coefficient: Integer::from(c).into(), exponents: vec![x] };
//! let problem = Problem {
//!     ring: Ring::Integers,
//!     vars: vec!["x".into()],
//!     order: Order(vec![Block::Grevlex(1)]),
//!     generators: vec![Polynomial(vec![term(4, 1), term(1, 0)]), Polynomial(vec![term(6, 0)])],
//! };
//! let answer = basis(&problem, &Options::default())?;
//! let [Claim::Basis(found)] = answer.claims() else { unreachable!() };
//! let printed = found.elements.iter().map(|g| g.polynomial.display(&problem.ring, &problem.vars).to_string());
//! assert_eq!(printed.collect::<Vec<_>>(), ["3", "x + 1"]);
//! # Ok::<(), grobcert_engine::Error>(())
//! ```

#![deny(unsafe_code)]
#![warn(missing_docs)]

mod algorithm;
mod budget;
pub mod custom;
mod element;
mod error;
mod ideal;
mod monomial;
mod options;
mod polynomial;
mod reduction;
mod result;
mod ring;
mod signature;
mod sorting;
mod stats;
mod steps;
mod sum;
mod waiting;
mod workspace;

use grobcert_certificates::{Polynomial, Problem, Ring};

pub use error::Error;
pub use options::{Algorithm, Criterion, Event, Options};
pub use result::{Answer, Signature, Signatures};
pub use ring::Pid;
pub use stats::Stats;

use result::{Question, ask};

#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct Manual;

/// The reduced strong Gröbner basis: a `Basis` claim.
pub fn basis(problem: &Problem, options: &Options) -> Result<Answer, Error> {
    ask(problem, Question::Basis, options)
}

/// The reduced basis as combinations of the generators: a `Basis` and a `Cofactors` claim.
pub fn cofactors(problem: &Problem, options: &Options) -> Result<Answer, Error> {
    ask(problem, Question::Cofactors, options)
}

/// Generators of all syzygies: a `Syzygies` claim with vectors.
pub fn syzygies(problem: &Problem, options: &Options) -> Result<Answer, Error> {
    ask(problem, Question::Syzygies { expand: true }, options)
}

/// Like [`syzygies`], but they stay rows of the certificate, which is far smaller.
pub fn compact_syzygies(problem: &Problem, options: &Options) -> Result<Answer, Error> {
    ask(problem, Question::Syzygies { expand: false }, options)
}

/// Whether f lies in the ideal: a `Member` claim, made as soon as f reduces to zero, or a `Basis`
/// and a `NotMember` claim.
pub fn member(problem: &Problem, f: &Polynomial, options: &Options) -> Result<Answer, Error> {
    ask(problem, Question::Member(f), options)
}

/// The least power of f that lies in the ideal: a `Member` or a `NoPower` claim.
pub fn radical_member(
    problem: &Problem,
    f: &Polynomial,
    options: &Options,
) -> Result<Answer, Error> {
    ask(problem, Question::RadicalMember(f), options)
}

/// Over `ZZ`, the least positive integer whose product with f lies in the ideal: a `Member` claim,
/// or a `Basis` and a `NoMultiple` claim.
pub fn multiple(problem: &Problem, f: &Polynomial, options: &Options) -> Result<Answer, Error> {
    if problem.ring != Ring::Integers {
        return Err(Error::Invalid(format!(
            "a multiple is sought over ZZ only, and the ring is {}",
            problem.ring
        )));
    }
    ask(problem, Question::Multiple(f), options)
}

/// The ideal without the variables at these positions: an `Elimination` claim.
pub fn eliminate(problem: &Problem, drop: &[usize], options: &Options) -> Result<Answer, Error> {
    ask(problem, Question::Eliminate(drop), options)
}

/// Whether the candidate is a strong Gröbner basis of the ideal: a `Basis` claim that states it, or
/// a `NotBasis` claim, after the true basis if it rests on that.
pub fn certify(
    problem: &Problem,
    candidate: &[Polynomial],
    options: &Options,
) -> Result<Answer, Error> {
    ask(problem, Question::Certify(candidate), options)
}
