//! Why a certificate was not exported.

use std::fmt;

/// Why a certificate was not exported.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The certificate is not well formed, for this reason.
    Malformed(String),
    /// It is too large for the target or for the test of its form; the text says how.
    Limit(String),
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed(cause) => write!(f, "the certificate is malformed: {cause}"),
            Self::Limit(which) => f.write_str(which),
        }
    }
}

impl std::error::Error for Error {}
