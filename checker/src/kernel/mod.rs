//! The core: all that the default verdict on a basis or a member over `ZZ`, `ZZ/n`, `GF(p)` and
//! `QQ` rests on. It knows nothing of the other rings, the other claims or the cover theorem. The
//! proofs that it rests on are in `docs/mathematics.md`.

mod accumulator;
pub mod basis;
pub mod context;
mod digits;
pub mod domain;
pub mod layout;
pub mod leads;
mod member;
pub mod monomial;
pub mod order;
pub mod poly;
pub mod prime;
mod reduce;
pub mod reducers;
pub mod replay;
pub mod scalars;
pub mod shape;
pub mod space;
mod table;

use rayon::prelude::*;

use crate::fault::{Fault, Stop};

pub type Result<T> = std::result::Result<T, Stop>;

pub fn ensure(condition: bool, fault: Fault) -> Result<()> {
    if condition { Ok(()) } else { Err(fault.into()) }
}

/// Checks obligations 0, 1, … in parallel. The error is that of the first one that fails.
pub fn each(count: usize, check: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
    let results = (0..count).into_par_iter().with_max_len(16).map(check);
    results.find_first(Result::is_err).unwrap_or(Ok(()))
}

#[cfg(test)]
mod tests;
