//! Checked answers to questions about polynomial ideals over principal ideal domains.
//!
//! ```
//! use grobcert_solver::{Options, Overrides, Question, read_problem, solve};
//!
//! let problem = read_problem(b"4x + 1, 6", &Overrides::default())?;
//! let answer = solve(&problem, &Question::Basis, &Options::default())?;
//! let basis = answer.basis().unwrap();
//! assert_eq!(answer.show(basis[1]).to_string(), "x + 1");
//! assert_eq!(answer.verdict(), Some("verified: basis (method cover)"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`solve`] lets the engine compute, confirms that its claims answer the question, and lets the
//! checker verify them. [`check`] verifies a certificate from elsewhere.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod answer;
mod ask;
mod error;
mod malformation;
mod mismatch;
mod options;
mod question;
mod solve;
mod verify;

pub use grobcert_certificates as certificates;
pub use grobcert_input as input;

pub use grobcert_certificates::sparse::{
    Certificate, Claim, Module, Polynomial, Position, Problem,
};
pub use grobcert_certificates::{Encoding, ModuleOrder};
pub use grobcert_checker::{Method, Rejection, Verified};
pub use grobcert_engine::{Algorithm, Signature, Signatures, Stats, Way};
pub use grobcert_input::Overrides;
pub use grobcert_input::sparse::{read_polynomial, read_polynomials, read_problem};

pub use answer::Answer;
pub use error::{Bug, Error};
pub use mismatch::Mismatch;
pub use options::{Event, Options};
pub use question::{Membership, Question};
pub use solve::solve;
pub use verify::check;

#[cfg(doctest)]
#[doc = include_str!("../../docs/library.md")]
struct Manual;
