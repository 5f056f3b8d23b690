//! Why a computation ended without an answer.

use std::fmt;

/// Why a computation ended without an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The time limit was reached.
    Timeout,
    /// The memory limit was reached.
    Memory,
    /// An exponent reached 2³¹, or a weighted degree 2⁶³.
    ExponentOverflow,
    /// The problem or the question is malformed, for this reason.
    Invalid(String),
    /// A fixed limit other than these was reached, as this says.
    TooLarge(String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Timeout => "the time limit was reached",
            Self::Memory => "the memory limit was reached",
            Self::ExponentOverflow => "an exponent reached 2^31, or a weighted degree 2^63",
            Self::Invalid(reason) | Self::TooLarge(reason) => reason,
        })
    }
}

impl std::error::Error for Error {}
