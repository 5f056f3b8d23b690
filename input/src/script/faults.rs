//! The errors that all parts of the script reader share.

use crate::error::{Fault, quote};

pub(super) const WRITE_OUT: &str =
    "scripts are read, not run: write the generators out, or print them with the other system";

/// A piece of a script, to which errors refer.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub at: usize,
    pub source: &'a str,
}

impl Place<'_> {
    pub fn fault(self, cause: impl Into<String>, remedy: impl Into<String>) -> Fault {
        Fault::new(self.at, cause, remedy)
    }

    /// An error that quotes the piece, and then says this of it.
    pub fn that(self, what: &str, remedy: impl Into<String>) -> Fault {
        self.fault(format!("{} {what}", quote(self.source)), remedy)
    }

    /// Where a name first stands in the piece, or else where the piece starts.
    pub fn find(self, name: &str) -> usize {
        let is_whole = |&at: &usize| {
            let (before, after) = (&self.source[..at], &self.source[at + name.len()..]);
            !before.ends_with(char::is_alphabetic) && !after.starts_with(char::is_alphanumeric)
        };
        let found = self
            .source
            .match_indices(name)
            .map(|(at, _)| at)
            .find(is_whole);
        self.at + found.unwrap_or(0)
    }

    pub fn not_understood(self) -> Fault {
        self.that("is not understood", WRITE_OUT)
    }

    pub fn not_run(self) -> Fault {
        self.that("calls a function that is not run", WRITE_OUT)
    }

    pub fn changes(self, name: &str) -> Fault {
        let what = format!("changes {} in a way that is not understood", quote(name));
        self.that(&what, WRITE_OUT)
    }

    /// An order of the other system that is none of ours.
    pub fn foreign_order(self) -> Fault {
        self.fault(
            format!(
                "the order given by {} has no counterpart here",
                quote(self.source)
            ),
            format!("choose another with `--order`; {}", crate::order::ORDERS),
        )
    }

    pub fn foreign_coefficients(self) -> Fault {
        let remedy = format!("choose a ring with `--ring`; {}", crate::ring::RINGS);
        self.that("is not understood as a ring of coefficients", remedy)
    }
}
