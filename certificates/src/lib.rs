//! The data model of grobcert's certificates and its two encodings. There is no algebra here.

#![forbid(unsafe_code)]

mod certificate;
mod encoding;
mod integer;
mod print;
mod problem;
mod statement;
mod wire;

pub use certificate::{Basis, Certificate, Claim, Cover, Element, Flaw, ModuleOrder, Row, Step};
pub use encoding::{Encoding, MAX_FILE_BYTES, ReadError};
pub use integer::Integer;
pub use problem::{Block, Coefficient, Order, Polynomial, Problem, Ring, Scalar, Term};
pub use statement::Statement;
