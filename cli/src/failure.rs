//! The ways in which a run ends without an answer, and their exit codes.

use std::fmt;

use grobcert_solver::{Error, input};

pub const USAGE: u8 = 2;
pub const LIMIT: u8 = 3;
pub const BUG: u8 = 4;

#[derive(Debug)]
pub struct Failure {
    code: u8,
    message: String,
}

impl Failure {
    fn new(code: u8, message: impl fmt::Display) -> Self {
        let message = message.to_string();
        Self { code, message }
    }

    /// Bad usage, or a file that cannot be read or written.
    pub fn usage(message: impl fmt::Display) -> Self {
        Self::new(USAGE, message)
    }

    /// A limit was reached, so there is no verdict.
    pub fn limit(message: impl fmt::Display) -> Self {
        Self::new(LIMIT, message)
    }

    /// The engine's result failed its check.
    pub fn bug(message: impl fmt::Display) -> Self {
        Self::new(BUG, message)
    }

    pub fn code(&self) -> u8 {
        self.code
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl From<input::Error> for Failure {
    fn from(error: input::Error) -> Self {
        Self::new(if error.is_limit() { LIMIT } else { USAGE }, error)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Invalid(_) => Self::usage(error),
            Error::Bug(_) => Self::bug(error),
            Error::Memory {
                of_check: Some(_), ..
            } => Self::limit(format!("{error}; --max-memory raises it")),
            _ => Self::limit(error),
        }
    }
}

impl From<grobcert_export::Error> for Failure {
    fn from(error: grobcert_export::Error) -> Self {
        match error {
            grobcert_export::Error::Limit(_) => Self::limit(error),
            _ => Self::usage(error),
        }
    }
}
