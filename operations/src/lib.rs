//! Questions that are answered from bases that the engine computes: operations on ideals, and the
//! invariants of a quotient ring. The claims are the engine's word until a checker accepts them.
//!
//! Problems and polynomials must have the form that a certificate requires. `grobcert-solver` sees to
//! that, and has the claims checked.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod computation;
mod derived;
mod elimination;
mod equal;
mod invariants;
mod operation;
mod quotient;

pub use computation::{Answer, Computation};
pub use equal::equal;
pub use invariants::{dimension, group, hilbert, primes};
pub use operation::{intersect, quotient, saturate};
