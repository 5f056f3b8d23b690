//! Rings, coefficients and orders, which are the same in every format.

use serde::{Deserialize, Serialize};

use crate::integer::Integer;
use crate::text::name;

/// A ring of coefficients.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Ring {
    /// `ZZ`.
    #[serde(rename = "ZZ")]
    Integers,
    /// `QQ`.
    #[serde(rename = "QQ")]
    Rationals,
    /// `GF(p)`.
    #[serde(rename = "GF(p)")]
    PrimeField(Integer),
    /// `ZZ/n`, for n ≥ 2: worked with as `ZZ`, with n as one more generator after the last.
    #[serde(rename = "ZZ/n")]
    IntegersMod(Integer),
    /// `ZZ[i]`.
    #[serde(rename = "ZZ[i]")]
    GaussianIntegers,
    /// `GF(p)[t]`, with the name of t.
    #[serde(rename = "GF(p)[t]")]
    PrimeFieldPolynomials(Integer, #[serde(deserialize_with = "name")] String),
    /// `QQ[t]`, with the name of t.
    #[serde(rename = "QQ[t]")]
    RationalPolynomials(#[serde(deserialize_with = "name")] String),
}

/// A monomial order: blocks of consecutive variables, compared one after the other.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Order(pub Vec<Block>);

/// An order on some consecutive variables.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Block {
    /// Degree, then the smaller exponent of the last variable that differs; on so many variables.
    Grevlex(usize),
    /// Degree, then lex; on so many variables.
    Deglex(usize),
    /// The larger exponent of the first variable that differs; on so many variables.
    Lex(usize),
    /// Weighted degree, then grevlex; one weight for each variable.
    Weights(Vec<u32>),
}

/// An order on the module monomials m·eᵢ.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ModuleOrder {
    /// By m times the leading monomial of root i (1 if that is zero), then by i.
    Schreyer,
    /// Position over term: by i, then by m.
    Pot,
    /// Term over position: by m, then by i.
    Top,
}

/// An element of a [`Ring`]. Over `GF(p)` its integers lie in `[0, p)`. Over `ZZ/n` they lie in
/// `[0, n)` in generators and claims, and are free in steps.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Coefficient {
    /// The form used over `ZZ`, `QQ`, `GF(p)` and `ZZ/n`.
    Scalar(Scalar),
    /// The form used over the other rings: the coefficients of 1, i or of 1, t, t², …, the last
    /// of which is not zero.
    Powers(Vec<Scalar>),
}

/// An integer or a fraction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Scalar {
    /// An integer.
    Integer(Integer),
    /// Numerator and denominator, in lowest terms, with the denominator above 1.
    Fraction(Box<(Integer, Integer)>),
}

impl From<Integer> for Coefficient {
    #[inline]
    fn from(value: Integer) -> Self {
        Self::Scalar(Scalar::Integer(value))
    }
}

impl Ring {
    /// The symbol that coefficients are written in: `i`, or the name of t.
    pub fn symbol(&self) -> Option<&str> {
        match self {
            Self::GaussianIntegers => Some("i"),
            Self::PrimeFieldPolynomials(_, name) | Self::RationalPolynomials(name) => Some(name),
            _ => None,
        }
    }
}

impl Order {
    /// Grevlex on so many variables.
    pub fn grevlex(variables: usize) -> Self {
        Self(vec![Block::Grevlex(variables)])
    }

    /// How many variables the blocks cover.
    pub fn variables(&self) -> usize {
        let sizes = self.0.iter().map(Block::variables);
        sizes.fold(0, usize::saturating_add)
    }
}

impl Block {
    /// How many variables the block covers.
    pub fn variables(&self) -> usize {
        match self {
            Self::Grevlex(count) | Self::Deglex(count) | Self::Lex(count) => *count,
            Self::Weights(weights) => weights.len(),
        }
    }
}
