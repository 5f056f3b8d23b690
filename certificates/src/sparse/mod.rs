//! Certificates in which a term lists only the variables that it holds. They say all that format 1
//! says, and format 2 is their encoding.

mod certificate;
mod claim;
mod monomial;
mod print;
mod problem;
mod statement;

pub use certificate::{Certificate, Step};
pub use claim::{
    Basis, Claim, Completeness, Cover, Element, Elimination, Evidence, Flaw, Member, NoMultiple,
    NoPower, NotBasis, NotMember, Syzygies,
};
pub use monomial::Monomial;
pub use problem::{Polynomial, Problem, Term};
pub use statement::Statement;

/// The most variables that a problem may have.
pub const MAX_VARIABLES: usize = 1_000_000;
