//! Monomials and their orders.

mod heap;
mod order;
mod packing;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use heap::Heap;
pub(crate) use order::MonomialOrder;
pub(crate) use table::{Key, Mask, Monomial, Monomials};
