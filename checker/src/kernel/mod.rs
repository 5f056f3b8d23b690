//! The core: all that the default verdict on a basis or a member over `ZZ`, `ZZ/n`, `GF(p)` and
//! `QQ` rests on. It knows nothing of the other rings, the other claims or the cover theorem. The
//! proofs that it rests on are in `docs/mathematics.md`.

mod accumulator;
pub mod basis;
pub mod context;
mod digits;
pub mod domain;
mod gcd;
pub mod layout;
pub mod leads;
mod member;
pub mod monomial;
pub mod order;
pub mod poly;
mod pool;
pub mod prime;
mod products;
mod reduce;
pub mod reducers;
pub mod replay;
pub mod scalars;
pub mod shape;
pub mod space;
mod sum;
mod table;

use crate::fault::{Fault, Stop};
pub use crate::threads::each;

pub type Result<T> = std::result::Result<T, Stop>;

pub fn ensure(condition: bool, fault: Fault) -> Result<()> {
    if condition { Ok(()) } else { Err(fault.into()) }
}

#[cfg(test)]
mod tests;
