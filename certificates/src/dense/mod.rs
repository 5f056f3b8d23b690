//! Format 1 as data. These types are frozen, since that format is their encoding.

mod certificate;
mod from_sparse;
mod print;
mod problem;
mod to_sparse;

pub use certificate::{Basis, Certificate, Claim, Cover, Element, Flaw, Step};
pub use print::Statement;
pub use problem::{Polynomial, Problem, Term};
