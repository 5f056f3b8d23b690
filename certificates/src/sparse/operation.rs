//! Claims about the problem's ideal I and a second ideal J. Most rest on a basis of a *derived
//! problem*, which the checker builds itself: the certificate does not state its generators.

use serde::{Deserialize, Serialize};

use super::ideal::{Basis, Member, NoMultiple, NotMember, OrderedBasis};
use super::problem::Polynomial;
use super::step::Step;
use crate::Row;

/// A strong basis of a derived problem, which has the ring of the stated one. New variables come
/// after the last and before any positions. The order is that of the problem with one more block,
/// grevlex on the new variables, unless another is named.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Derived {
    /// They start from the generators of the derived problem, as a certificate's do from its own.
    pub steps: Vec<Step>,
    /// Its rows are those of these steps.
    pub basis: Basis,
}

/// I = J: each generator of one is a member of the other.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Equal {
    /// The generators of J.
    pub other: Vec<Polynomial>,
    /// For each of them, a row of the certificate whose value it is.
    pub rows: Vec<Row>,
    /// Steps that start from the generators of J.
    pub other_steps: Vec<Step>,
    /// For each generator of I, a row of those steps whose value it is.
    pub other_rows: Vec<Row>,
}

/// I ≠ J: a generator of one is outside the other.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NotEqual {
    /// The generators of J.
    pub other: Vec<Polynomial>,
    /// Which of the two has that generator.
    pub difference: Difference,
    /// Its place among the generators of its own ideal.
    pub index: usize,
    /// Steps that start from the generators of the ideal that lacks it.
    pub steps: Vec<Step>,
    /// A basis of the ideal that lacks it, whose rows are those of these steps.
    pub basis: OrderedBasis,
    /// Its normal form by that basis, in the order of that basis. It is not zero.
    pub normal_form: Polynomial,
    /// A row of these steps whose value is the generator minus that. Without one, the checker divides.
    pub row: Option<Row>,
}

/// Which of two ideals has a generator that the other lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Difference {
    /// A generator of I is outside J.
    OnlyInProblem,
    /// A generator of J is outside I.
    OnlyInOther,
}

/// The result of an operation on I and J.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Operation {
    /// The generators f₁, …, f_k of J.
    pub other: Vec<Polynomial>,
    /// The reduced strong basis of the result, in the problem's order.
    pub basis: Vec<Polynomial>,
    /// A basis of I, whose elements are the g of the route. Without it, the generators of I are.
    pub start: Option<OrderedBasis>,
    /// How the result follows.
    pub route: Route,
}

/// How the result of an operation follows from derived problems.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Route {
    /// The result is the elements without new variables, in a reduced basis whose order is that of
    /// the claim `elimination` with those dropped. For an intersection the generators are each t·g
    /// and then each (1 + t)·fᵢ. For a saturation they are each g and then 1 + Σ tᵢ·fᵢ.
    Elimination(Derived),
    /// Quotients by J. Each is the last entries of the elements that have no others, in the reduced
    /// basis of a module of rank k + 1 under `pot`. Its generators are (f₁, …, f_k, 1) and then, for
    /// each position in turn, each g in that position.
    ///
    /// A quotient has one. A saturation has at least one: each result is the g of the next, and the
    /// last result is the same list as its g.
    Quotients(Vec<Derived>),
}

/// Membership in I : h^∞, where h is the product of some polynomials H₁, …, H_k.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Localised {
    /// The Hᵢ.
    pub nonzero: Vec<Polynomial>,
    /// What holds.
    pub answer: LocalisedAnswer,
}

/// A yes is an identity. A no rests on the derived problem whose generators are those of I and then
/// each 1 + yᵢ·Hᵢ, in grevlex on all variables. The normal form, the remainder and the row of a no
/// belong to that problem, but its polynomial descends in the order of the stated one.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum LocalisedAnswer {
    /// The claim `member` holds with h to this power, which may be 0, as one more factor.
    Member(u32, Member),
    /// No power of h times the polynomial lies in I.
    NotMember(Derived, NotMember),
    /// Over `ZZ`: no non-zero integer times such a product does.
    NoMultiple(Derived, NoMultiple),
    /// No power of h times a power of this polynomial f does. The derived problem has one more
    /// variable z and one more generator 1 + z·f, and does not hold 1.
    NoPower(Derived, Polynomial),
}

impl Localised {
    /// The polynomial asked about.
    pub fn polynomial(&self) -> &Polynomial {
        match &self.answer {
            LocalisedAnswer::Member(_, Member { polynomial, .. })
            | LocalisedAnswer::NotMember(_, NotMember { polynomial, .. })
            | LocalisedAnswer::NoMultiple(_, NoMultiple { polynomial, .. })
            | LocalisedAnswer::NoPower(_, polynomial) => polynomial,
        }
    }
}
