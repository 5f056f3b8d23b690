//! From the engine's data to results: expanded vectors, claims and certificates.

mod answer;
mod dispatch;
mod expand;
mod jobs;
mod model;
mod question;
mod step_encoder;

pub use answer::{Answer, Signature, Signatures};
pub(crate) use dispatch::ask;
pub use question::{Goal, Question};
