//! Reduction, with or without signatures: the one reducer that every algorithm uses.

mod reduce;
mod reducers;

pub(crate) use reduce::{Reduced, Reduction};
pub(crate) use reducers::Reducers;
