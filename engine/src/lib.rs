//! Strong Gröbner bases, cofactors and syzygies over principal ideal domains, with certificates.
//!
//! Each function here takes a [`Problem`](grobcert_certificates::Problem) and
//! answers one question about its ideal with
//! [`Claim`](grobcert_certificates::Claim)s. The crate `grobcert-input` reads problems from text, and
//! `grobcert-checker` verifies what comes out. [`sparse::answer`] does the same with sparse
//! monomials, and alone can take thousands of variables.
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
mod dense;
mod element;
mod error;
mod ideal;
mod modulus;
mod monomial;
mod options;
mod polynomial;
mod reduction;
mod result;
mod ring;
mod signature;
mod sorting;
pub mod sparse;
mod stats;
mod steps;
mod sum;
mod waiting;
mod way;
mod workspace;

pub use dense::{
    Answer, basis, certify, cofactors, compact_syzygies, eliminate, member, multiple,
    radical_member, syzygies,
};
pub use error::Error;
pub use options::{Algorithm, Criterion, Event, Options};
pub use result::{Signature, Signatures};
pub use ring::Pid;
pub use stats::Stats;
pub use way::Way;
