//! What the property tests and the fuzz targets share: a naive reference implementation, a
//! generator of small systems, and the bodies of the targets.

#![forbid(unsafe_code)]

mod choices;
mod forgery;
mod inquiry;
mod mutation;
mod question;
pub mod reference;
mod system;
pub mod targets;

pub use choices::Choices;
pub use mutation::mutate;
pub use question::{
    ALGORITHMS, METHODS, MODULE_ORDERS, Question, assert_accepted, assert_round_trips,
    assert_survives_both_formats, assert_verified,
};
pub use system::System;
