//! Reduction, with or without signatures: the one reducer that every algorithm uses.

mod buffers;
mod choices;
mod division;
mod divisors;
mod parallel;
mod reducers;
mod shifts;

pub(crate) use division::Reduction;
pub(crate) use reducers::{Reduced, Reducers};

/// Under test the thresholds are low, so that small systems go the ways of large ones.
const MINIATURE: bool = cfg!(any(test, fuzzing));
