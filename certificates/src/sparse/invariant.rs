//! Claims that state numbers which describe the quotient ring. Each brings a basis of the ideal as
//! evidence, which is no part of the statement.

use serde::{Deserialize, Serialize};

use super::ideal::{Basis, OrderedBasis};
use super::operation::Derived;
use super::problem::Polynomial;
use crate::Integer;

/// The Krull dimension of the quotient ring.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Dimension {
    /// −1 for the unit ideal.
    pub dimension: i64,
    /// The checker counts on its leading terms.
    pub basis: OrderedBasis,
}

/// Over a field, in an order that compares the total degree first: the series that counts by degree
/// the monomials that lead no member.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Hilbert {
    /// The series times (1 − t)^dimension, from the coefficient of 1 to the last that is not zero.
    pub numerator: Vec<Integer>,
    /// The order of the series' pole at 1, which is the Krull dimension; −1 if the series is zero.
    pub dimension: i64,
    /// The sum of the numerator's coefficients.
    pub degree: Integer,
    /// In the problem's order.
    pub basis: Basis,
}

/// Over `ZZ`: I : p ≠ I just if p is listed or divides an unfactored number.
///
/// Let a_m be the least leading coefficient of I at the monomial m. The primes meant are those of
/// the ratios a_m/c, for the leading terms c·m of the quotients.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Primes {
    /// Ascending.
    pub primes: Vec<Integer>,
    /// Numbers above 1 that were not split: ascending, and coprime to each other and to the primes.
    pub unfactored: Vec<Integer>,
    /// Each prime in its leading coefficients divides one of the numbers below.
    pub basis: OrderedBasis,
    /// Positive integers N, each with the derived problem of I : N, as for a quotient that starts
    /// from the basis, and in the order of the basis.
    pub quotients: Vec<(Integer, Derived)>,
}

/// Over `ZZ`: the quotient ring, or a graded piece of it, is Z^free_rank plus the Z/t for each t.
///
/// The monomials of the piece that no monic leading term divides generate it. Those of them that
/// some leading monomial divides are *bound*.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Group {
    /// The degree of the piece, in which every generator of the ideal must be homogeneous. A
    /// variable counts with its weight in the problem's order, or with 1 if it has none.
    pub degree: Option<u32>,
    /// The rank of the free part.
    pub free_rank: u64,
    /// The invariant factors above 1, each dividing the next.
    pub torsion: Vec<Integer>,
    /// It tells which monomials generate, and which are bound.
    pub basis: OrderedBasis,
    /// For each bound monomial m, ascending: a member of the ideal with the leading term a_m·m that
    /// holds generating monomials only. Terms descend in the order of the basis.
    pub relations: Vec<Polynomial>,
    /// The matrix has a row for each relation, and a column for each monomial in them, ascending.
    /// These steps leave at most one entry in each row and each column.
    pub steps: Vec<Elementary>,
}

/// An invertible change of two distinct rows or columns, u and v, of an integer matrix.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Elementary {
    /// Row u becomes u + c·v.
    AddRow(usize, usize, Integer),
    /// Column u becomes u + c·v.
    AddColumn(usize, usize, Integer),
    /// The rows become a·u + b·v and c·u + d·v, where ad − bc = ±1.
    MixRows(usize, usize, Box<[Integer; 4]>),
    /// The same for columns.
    MixColumns(usize, usize, Box<[Integer; 4]>),
}
