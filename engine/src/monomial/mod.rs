//! Monomials and their orders.

mod heap;
mod key;
mod mask;
mod order;
mod packing;
mod products;
mod ranks;
mod register;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use heap::Heap;
pub(crate) use key::Key;
pub(crate) use mask::Mask;
pub(crate) use order::MonomialOrder;
pub(crate) use ranks::Ranks;
pub(crate) use table::{Monomial, Monomials};
