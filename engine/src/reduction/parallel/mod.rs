//! Divisions that are under way beside the present one, on other threads.
//!
//! An algorithm needs only the leading term of a result to go on, so a *tail* is left to the workers,
//! and later divisions follow it term by term. A *forecast* is the division that the algorithm
//! expects to ask for soon. Neither changes a result, and a tail's step and cost are entered a set
//! number of tails later, however early it was done: so no choice depends on the threads.

mod forecasts;
mod partial;
mod pending;
mod pipeline;
mod task;
#[cfg(test)]
mod tests;
mod workers;

pub(super) use pipeline::Pipeline;

/// A division that can follow unfinished tails.
pub(super) type Division<R> = super::division::Division<R, pending::PendingMultiples<R>>;
