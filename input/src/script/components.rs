//! The order on positions that a script declares.

use grobcert_certificates::sparse::Position;

/// How a ring of the other system orders the positions of a vector.
#[derive(Clone, Copy)]
pub(super) struct Components {
    /// `None` if they are compared between two blocks of variables.
    pub position: Option<Position>,
    pub first_is_largest: bool,
}

impl Components {
    /// That of Singular and of Macaulay2.
    pub const DEFAULT: Self = Self {
        position: Some(Position::Top),
        first_is_largest: false,
    };

    /// The positions are compared at this index among so many parts of an order.
    pub fn at(index: usize, parts: usize, first_is_largest: bool) -> Self {
        let position = match index {
            0 => Some(Position::Pot),
            _ => (index + 1 == parts).then_some(Position::Top),
        };
        Self {
            position,
            first_is_largest,
        }
    }
}
