//! The steps that make rows.

use serde::{Deserialize, Serialize};

use super::problem::Polynomial;
use crate::Row;

/// How a row is made from earlier rows.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Step {
    /// The sum of these multiples of earlier rows.
    Sum(Vec<(Row, Polynomial)>),
    /// For rows a and b, value(b)·a − value(a)·b, whose value is zero.
    Koszul(Row, Row),
}

impl Step {
    /// The rows that the step names.
    pub fn operands(&self) -> impl Iterator<Item = Row> + '_ {
        let (summands, pair) = match self {
            Self::Sum(summands) => (&summands[..], None),
            Self::Koszul(a, b) => (&[][..], Some([*a, *b])),
        };
        let rows = summands.iter().map(|summand| summand.0);
        rows.chain(pair.into_iter().flatten())
    }

    pub(crate) fn multipliers(&self) -> impl Iterator<Item = &Polynomial> {
        let summands = match self {
            Self::Sum(summands) => &summands[..],
            Self::Koszul(..) => &[],
        };
        summands.iter().map(|summand| &summand.1)
    }
}
