//! The names of the ways to an answer.

use std::fmt;

/// A way to an answer. Several may take turns.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Way {
    /// A signature algorithm.
    #[default]
    Signatures,
    /// Buchberger's algorithm.
    Pairs,
    /// An echelon form of linear generators.
    Echelon,
    /// The generators reduce each other, and no pair is needed.
    Interreduction,
    /// Division by the generators that define variables.
    Definitions,
    /// From a basis in another order, by linear algebra or driven by its Hilbert series.
    ChangeOfOrder,
}

impl fmt::Display for Way {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Signatures => "signatures",
            Self::Pairs => "pairs without signatures",
            Self::Echelon => "echelon form",
            Self::Interreduction => "interreduction",
            Self::Definitions => "definitions",
            Self::ChangeOfOrder => "change of order",
        })
    }
}
