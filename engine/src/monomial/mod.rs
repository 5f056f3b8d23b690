//! Monomials and their orders.

mod heap;
mod index;
mod mask;
mod order;
mod screened;
mod table;
#[cfg(test)]
mod tests;

pub(crate) use heap::Heap;
pub(crate) use index::LeadIndex;
pub(crate) use mask::Mask;
pub(crate) use order::MonomialOrder;
pub(crate) use screened::Screened;
pub(crate) use table::{Key, Monomial, Monomials, Ranks};
