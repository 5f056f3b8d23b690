//! The proved checker beside the Rust one. `proof/build` must have run.

mod agreement;
mod program;
mod refusals;
