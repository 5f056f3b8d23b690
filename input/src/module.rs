//! Free modules: their rank and order, and the positions in the terms of a vector.

use grobcert_certificates::sparse::Position;

use crate::cursor::Cursor;
use crate::error::{Fault, Outcome};
use crate::limits::MAX_VARIABLES;
use crate::order::read_natural;
use crate::terms::{FIRST_POSITION, SYMBOL, Sparse, Term, Variable};

/// Reads the value of a `rank:` header.
pub(crate) fn read_rank(cursor: Cursor) -> Outcome<usize> {
    rank(read_natural(cursor)?, cursor.at())
}

pub(crate) fn rank(value: u64, at: usize) -> Outcome<usize> {
    match value {
        0 => Err(Fault::new(
            at,
            "the rank must be positive",
            "give the number of entries of a vector",
        )),
        rank if rank > MAX_VARIABLES as u64 => Err(rank_too_large(at)),
        rank => Ok(rank as usize),
    }
}

pub(crate) fn rank_too_large(at: usize) -> Fault {
    Fault::limit(
        at,
        format!(
            "the rank and the number of variables exceed the limit of {MAX_VARIABLES} together"
        ),
        "leave out positions and variables that do not occur",
    )
}

/// Reads the value of a `position:` header.
pub(crate) fn read_position(mut cursor: Cursor) -> Outcome<Position> {
    const REMEDY: &str = "`top` compares the terms first, and `pot` the positions";
    let position = match cursor.word(0).to_ascii_lowercase().as_str() {
        "top" => Position::Top,
        "pot" => Position::Pot,
        _ => return Err(cursor.expected("`top` or `pot`", REMEDY)),
    };
    cursor.take(1);
    cursor.expect_end(REMEDY)?;
    Ok(position)
}

/// The polynomial times the unit vector with this index, counted from 0.
pub(crate) fn place(mut entry: Sparse, index: usize) -> Sparse {
    for Term { monomial, .. } in &mut entry {
        let at = monomial.partition_point(|factor| factor.0 < FIRST_POSITION);
        monomial.insert(at, (FIRST_POSITION + index as Variable, 1));
    }
    entry
}

/// The positions in a term, counted from 0, with their exponents.
pub(crate) fn positions(term: &Term) -> impl Iterator<Item = (usize, u32)> {
    let factors = term.monomial.iter();
    factors
        .filter(|factor| (FIRST_POSITION..SYMBOL).contains(&factor.0))
        .map(|&(variable, exponent)| ((variable - FIRST_POSITION) as usize, exponent))
}

/// Whether each term has exactly one position, as in zero.
pub(crate) fn is_vector(terms: &[Term]) -> bool {
    let has_one = |term| positions(term).map(|(_, exponent)| exponent).eq([1]);
    terms.iter().all(has_one)
}

/// Whether no term has a position, as in zero.
pub(crate) fn is_polynomial(terms: &[Term]) -> bool {
    terms.iter().all(|term| positions(term).next().is_none())
}
