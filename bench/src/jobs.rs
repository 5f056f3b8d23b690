//! What can be measured.

use clap::ValueEnum;

/// What is computed. Each task has a table, and the peers run once for each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Task {
    Basis,
    Cofactors,
    Syzygies,
}

impl Task {
    pub const ALL: [Self; 3] = [Self::Basis, Self::Cofactors, Self::Syzygies];

    /// The subcommand of `grobcert`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Basis => "basis",
            Self::Cofactors => "cofactors",
            Self::Syzygies => "syzygies",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub enum Job {
    /// grobcert basis --no-check
    Basis,
    /// grobcert basis
    Checked,
    /// grobcert-check --method cover, on the basis's certificate
    Cover,
    /// grobcert-check --method pairs, likewise
    Pairs,
    /// grobcert-check --method all-pairs, likewise
    AllPairs,
    /// grobcert cofactors --no-check
    Cofactors,
    /// grobcert syzygies --no-check
    Syzygies,
}

impl Job {
    pub fn task(self) -> Task {
        match self {
            Self::Cofactors => Task::Cofactors,
            Self::Syzygies => Task::Syzygies,
            _ => Task::Basis,
        }
    }

    /// The method, if this is a standalone check.
    pub fn method(self) -> Option<&'static str> {
        match self {
            Self::Cover => Some("cover"),
            Self::Pairs => Some("pairs"),
            Self::AllPairs => Some("all-pairs"),
            _ => None,
        }
    }

    pub fn label(self) -> String {
        match self.method() {
            Some(method) => format!("check by {method}"),
            None if self == Self::Checked => "checked basis".to_owned(),
            None => self.task().name().to_owned(),
        }
    }
}
