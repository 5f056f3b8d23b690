//! The data model of grobcert's certificates and its two encodings. There is no algebra here.

#![forbid(unsafe_code)]

mod certificate;
mod integer;
mod problem;

pub use certificate::{Basis, Certificate, Claim, Cover, Element, Flaw, ModuleOrder, Row, Step};
pub use integer::Integer;
pub use problem::{Block, Coefficient, Order, Polynomial, Problem, Ring, Scalar, Term};
