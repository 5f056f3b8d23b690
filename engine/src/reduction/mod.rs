//! Reduction, with or without signatures: the one reducer that every algorithm uses.

mod choices;
mod crew;
mod division;
mod divisors;
mod feeds;
mod pipeline;
mod reducers;
mod sheet;
mod shifts;
#[cfg(test)]
mod tests;

pub(crate) use reducers::{Reduced, Reducers, Reduction};
pub(crate) use sheet::Sheet;

/// Under test the thresholds are low, so that small systems go the ways of large ones.
const MINIATURE: bool = cfg!(any(test, fuzzing));
