//! The data model of grobcert's certificates and its encodings. There is no algebra here.
//!
//! The types in [`sparse`] hold a certificate of any format, and all programs work with them. The
//! types of the same names at the top level are format 1, in which a term has an exponent for each
//! variable. They never change, and `From` turns them into the sparse ones.

#![forbid(unsafe_code)]

mod dense;
mod encoding;
mod formats;
mod integer;
mod print;
mod setting;
pub mod sparse;
mod text;
mod wire;

pub use dense::{
    Basis, Certificate, Claim, Cover, Element, Flaw, Polynomial, Problem, Statement, Step, Term,
};
pub use encoding::{Encoding, MAX_FILE_BYTES, ReadError};
pub use integer::Integer;
pub use setting::{Block, Coefficient, ModuleOrder, Order, Ring, Scalar};

/// The number of a row. The generators come first, then over `ZZ/n` the constant n, then one row
/// for each step. A row is a vector over those first rows; its *value* is the polynomial it gives.
pub type Row = usize;
