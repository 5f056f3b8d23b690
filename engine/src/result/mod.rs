//! From the engine's data to results: expanded vectors, claims and certificates.

mod answer;
mod dispatch;
mod encoder;
mod expand;
mod jobs;
mod model;
mod question;

pub use answer::{Answer, Signature, Signatures};
pub(crate) use dispatch::ask;
pub use question::{Goal, Question};
