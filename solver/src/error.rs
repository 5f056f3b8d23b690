//! Why there is no answer or no verdict.

use std::fmt;

use grobcert_certificates::sparse::Certificate;
use grobcert_checker::{self as checker, Rejection};
use grobcert_engine as engine;

use crate::mismatch::Mismatch;

/// Why there is no answer, or why a certificate was not verified.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The problem or the question is malformed, for this reason.
    Invalid(String),
    /// The time limit was reached.
    Timeout,
    /// The memory limit was reached.
    #[non_exhaustive]
    Memory {
        /// The limit in bytes, if it was the check that reached it, which has one by default.
        of_check: Option<u64>,
    },
    /// A fixed limit was reached; the text says which.
    Limit(String),
    /// The certificate that was given does not prove its claims.
    Rejected(Rejection),
    /// The certificate that was given is about another problem.
    OtherProblem(Mismatch),
    /// The engine's own result failed its check.
    Bug(Box<Bug>),
}

/// A result of the engine that failed its check. Please report it, with the evidence.
#[derive(Clone, PartialEq, Eq)]
pub struct Bug {
    pub(crate) cause: String,
    pub(crate) evidence: Certificate,
}

impl Bug {
    /// What is wrong with the result.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// The certificate that failed.
    pub fn evidence(&self) -> &Certificate {
        &self.evidence
    }
}

/// The evidence can take gigabytes, so it is left out.
impl fmt::Debug for Bug {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Bug")
            .field("cause", &self.cause)
            .finish_non_exhaustive()
    }
}

impl From<engine::Error> for Error {
    fn from(error: engine::Error) -> Self {
        match error {
            engine::Error::Invalid(reason) => Self::Invalid(reason),
            engine::Error::Timeout => Self::Timeout,
            engine::Error::Memory => Self::Memory { of_check: None },
            limit => Self::Limit(limit.to_string()),
        }
    }
}

impl From<checker::Error> for Error {
    fn from(error: checker::Error) -> Self {
        match error {
            checker::Error::Rejected(why) => Self::Rejected(why),
            checker::Error::Timeout => Self::Timeout,
            checker::Error::Memory(bytes) => Self::Memory {
                of_check: Some(bytes),
            },
            limit => Self::Limit(limit.to_string()),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Invalid(text) | Self::Limit(text) => f.write_str(text),
            Self::Timeout => engine::Error::Timeout.fmt(f),
            Self::Memory { of_check: None } => engine::Error::Memory.fmt(f),
            Self::Memory {
                of_check: Some(bytes),
            } => checker::Error::Memory(*bytes).fmt(f),
            Self::Rejected(why) => write!(f, "rejected: {why}"),
            Self::OtherProblem(how) => write!(f, "the certificate is about another problem: {how}"),
            Self::Bug(bug) => write!(f, "the engine's result failed its check: {}", bug.cause),
        }
    }
}

impl std::error::Error for Error {}
