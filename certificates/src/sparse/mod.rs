//! Certificates in which a term lists only the variables that it holds. They say all that format 1
//! says, and format 2 is their encoding.

mod certificate;
mod claim;
mod ideal;
mod invariant;
mod monomial;
mod operation;
mod print;
mod problem;
mod statement;
mod step;

pub use certificate::Certificate;
pub use claim::Claim;
pub use ideal::{
    Basis, Completeness, Converted, Cover, Element, Elimination, Evidence, Flaw, Member,
    NoMultiple, NoPower, NotBasis, NotMember, OrderedBasis, Syzygies,
};
pub use invariant::{Dimension, Elementary, Group, Hilbert, Primes};
pub use monomial::Monomial;
pub use operation::{
    Derived, Difference, Equal, Localised, LocalisedAnswer, NotEqual, Operation, Route,
};
pub use problem::{Module, Polynomial, Position, Problem, Term};
pub use statement::Statement;
pub use step::Step;

/// The most variables that a problem may have, its positions included.
pub const MAX_VARIABLES: usize = 1_000_000;

/// The most variables of a certificate in format 1. Its readers need not take more.
pub const MAX_FORMAT_1_VARIABLES: usize = 1 << 16;
