//! Steps, which make rows, and claims, which name them.

use serde::{Deserialize, Serialize};

use super::problem::{Polynomial, Problem};
use crate::Row;
use crate::setting::{Coefficient, ModuleOrder, Order};

/// Claims about an ideal, with all that is needed to check them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Certificate {
    /// The ideal.
    pub problem: Problem,
    /// Each step adds one row.
    pub steps: Vec<Step>,
    /// What is claimed.
    pub claims: Vec<Claim>,
}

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

/// A polynomial, and a row that has it as its value (over `ZZ/n`, modulo n).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Element {
    /// The polynomial.
    pub polynomial: Polynomial,
    /// The row.
    pub row: Row,
}

/// A strong Gröbner basis of the ideal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Basis {
    /// The elements. Over `ZZ/n` the constant n is understood and left out.
    pub elements: Vec<Element>,
    /// Whether this is claimed to be the unique reduced basis, by ascending leading monomial.
    pub reduced: bool,
    /// Evidence for the method `cover`. The rows of `elements` descend from its roots.
    pub cover: Option<Cover>,
}

/// Evidence for the cover theorem. The checker derives the signatures from the steps.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Cover {
    /// The order on signatures.
    pub module_order: ModuleOrder,
    /// Distinct rows that stand for the unit vectors e₀, e₁, … of the theorem, whatever steps made
    /// them. Any other row has a signature only if every row that its step names has one.
    pub roots: Vec<Row>,
    /// The theorem's G: rows whose values are not zero.
    pub elements: Vec<Row>,
    /// The theorem's Z: rows whose values are zero.
    pub syzygies: Vec<Row>,
}

/// A statement about the ideal. Vectors have one entry for each generator; over `ZZ/n` they and
/// their identities are meant modulo n.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Claim {
    /// A strong Gröbner basis in the problem's order. A certificate has at most one such claim,
    /// and it comes before the claims that rest on it.
    Basis(Basis),
    /// For each element of the basis claim, a vector whose value it is.
    Cofactors(Vec<Vec<Polynomial>>),
    /// Rows whose values are zero.
    Syzygies {
        /// The rows.
        rows: Vec<Row>,
        /// The rows written out, in the same order, without those that are the zero vector.
        vectors: Option<Vec<Vec<Polynomial>>>,
        /// Evidence that the rows generate all syzygies. Its roots are the rows that no step makes,
        /// in any order. The module does not depend on the monomial order, so any order may serve.
        complete: Option<(Order, Cover)>,
    },
    /// `multiple · polynomial^power` is the value of `row`, and of `cofactors` if they are given.
    Member {
        /// The polynomial asked about.
        polynomial: Polynomial,
        /// At least 1.
        power: u32,
        /// Not zero; 1 if absent.
        multiple: Option<Coefficient>,
        /// The row.
        row: Row,
        /// One for each generator.
        cofactors: Option<Vec<Polynomial>>,
    },
    /// The polynomial is outside the ideal. Rests on the basis claim.
    NotMember {
        /// The polynomial asked about.
        polynomial: Polynomial,
        /// Its unique normal form, which is not zero.
        normal_form: Polynomial,
    },
    /// Over `ZZ`: no non-zero integer times the polynomial lies in the ideal. Rests on the basis claim.
    NoMultiple {
        /// The polynomial asked about.
        polynomial: Polynomial,
        /// Not zero, and `multiple · polynomial − remainder` lies in the ideal.
        multiple: Coefficient,
        /// Not zero, and no leading monomial of the basis divides its leading monomial.
        remainder: Polynomial,
    },
    /// No power of the polynomial lies in the ideal.
    NoPower {
        /// The polynomial asked about.
        polynomial: Polynomial,
        /// A strong Gröbner basis, in grevlex with one more variable y after the last, of an ideal
        /// that holds the generators and `1 − y·polynomial` but not 1. Its terms descend in that
        /// order, and over `ZZ/n` the constant n is understood.
        witness: Vec<Polynomial>,
    },
    /// The elements of `basis` that are free of the dropped variables are a strong Gröbner basis of
    /// the elimination ideal in the problem's order, and the reduced one if `basis` is reduced.
    Elimination {
        /// The positions of the dropped variables, ascending.
        drop: Vec<usize>,
        /// A basis in the order that compares the dropped variables by grevlex first, and then the
        /// whole monomials in the problem's order. Its terms descend in that order.
        basis: Basis,
    },
    /// The candidate is not a strong Gröbner basis of the ideal.
    NotBasis {
        /// The polynomials put forward as a basis.
        candidate: Vec<Polynomial>,
        /// Why they are none.
        flaw: Flaw,
    },
}

/// Why a candidate is not a strong Gröbner basis of the ideal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
#[non_exhaustive]
pub enum Flaw {
    /// One of its polynomials is outside the ideal. Rests on the basis claim.
    Outside {
        /// The position of that polynomial in the candidate.
        index: usize,
        /// Its unique normal form, which is not zero.
        normal_form: Polynomial,
    },
    /// A non-zero member of the ideal whose leading term no leading term of the candidate divides.
    MissingLeadingTerm(Element),
}
