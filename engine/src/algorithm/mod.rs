//! The algorithms, and the choice among them.

mod basis;
mod finish;
mod partners;
mod strategy;
mod target;
mod weak;

pub(crate) use basis::SignatureBasis;
pub(crate) use finish::reduced_basis;
pub(crate) use strategy::{of_generators, of_ideal};
pub(crate) use target::Target;
