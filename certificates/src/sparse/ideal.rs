//! Claims about the problem's ideal alone: bases, syzygies and membership.

use serde::{Deserialize, Serialize};

use super::problem::Polynomial;
use crate::Row;
use crate::setting::{Coefficient, ModuleOrder, Order};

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
    /// What the method `cover` goes by.
    pub evidence: Evidence,
}

/// A basis of the ideal as mere evidence, for a claim that does not depend on the order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OrderedBasis {
    /// Any order on the problem's variables. A module keeps its `position`.
    pub order: Order,
    /// A basis in that order, in which its terms descend too.
    pub basis: Basis,
}

/// What a basis offers to the method `cover`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Evidence {
    /// Nothing, so that method rejects the basis.
    Absent,
    /// The basis was found without signatures, and the method `pairs` stands in.
    Pairs,
    /// Evidence for the cover theorem. The rows of the basis descend from its roots.
    Cover(Cover),
    /// The basis of an ideal over a field was converted from one in grevlex.
    Converted(Converted),
}

/// Evidence that a basis has all leading monomials, by counting them against those of another order.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Converted {
    /// A basis of the same ideal in grevlex on all variables, in which its terms descend too.
    pub start: Vec<Element>,
    /// The evidence for `start`. Without it the method `pairs` stands in.
    pub cover: Option<Cover>,
    /// Rows whose values, once homogenised, have leading monomials with the Hilbert series of those of
    /// `start`. If there are none, both bases leave the same finite number of monomials free.
    pub witnesses: Vec<Row>,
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
    /// Whether Z also holds the Koszul syzygy of each two elements with coprime leading terms,
    /// coefficients included. Such a syzygy covers its own pair; to cover another it must be listed.
    pub unlisted_koszul: bool,
}

/// Rows whose values are zero.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Syzygies {
    /// The rows.
    pub rows: Vec<Row>,
    /// The rows written out, in the same order, without those that are the zero vector.
    pub vectors: Option<Vec<Vec<Polynomial>>>,
    /// That the rows generate all syzygies, if that is claimed.
    pub complete: Option<Completeness>,
}

/// Some rows generate all syzygies.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Completeness {
    /// Whether they do so only together with the Koszul syzygies of the generators.
    pub with_koszul: bool,
    /// The order of the evidence. The module does not depend on it, so any order may serve.
    pub order: Order,
    /// The evidence. Its roots are the rows that no step makes, in any sequence.
    pub cover: Cover,
}

/// `multiple · polynomial^power` is the value of `row`, and of `cofactors` if they are given.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Member {
    /// The polynomial asked about.
    pub polynomial: Polynomial,
    /// At least 1.
    pub power: u32,
    /// Not zero; 1 if absent.
    pub multiple: Option<Coefficient>,
    /// The row.
    pub row: Row,
    /// One for each generator.
    pub cofactors: Option<Vec<Polynomial>>,
}

/// A polynomial is outside the ideal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NotMember {
    /// The polynomial asked about.
    pub polynomial: Polynomial,
    /// Its unique normal form, which is not zero.
    pub normal_form: Polynomial,
    /// A row whose value is `polynomial − normal_form`. Without one, the checker divides.
    pub row: Option<Row>,
}

/// No non-zero integer times a polynomial lies in the ideal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NoMultiple {
    /// The polynomial asked about.
    pub polynomial: Polynomial,
    /// Not zero, and `multiple · polynomial − remainder` lies in the ideal.
    pub multiple: Coefficient,
    /// Not zero, and no leading monomial of the basis divides its leading monomial.
    pub remainder: Polynomial,
    /// A row whose value is that difference. Without one, the checker divides.
    pub row: Option<Row>,
}

/// No power of a polynomial lies in the ideal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NoPower {
    /// The polynomial asked about.
    pub polynomial: Polynomial,
    /// A strong Gröbner basis, in grevlex with one more variable y after the last, of an ideal
    /// that holds the generators and `1 − y·polynomial` but not 1. Its terms descend in that
    /// order, and over `ZZ/n` the constant n is understood.
    pub witness: Vec<Polynomial>,
}

/// The elements of `basis` that are free of the dropped variables are a strong Gröbner basis of
/// the elimination ideal in the problem's order, and the reduced one if `basis` is reduced.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Elimination {
    /// The positions of the dropped variables, ascending.
    pub drop: Vec<usize>,
    /// A basis in the order that compares the dropped variables by grevlex first, and then the
    /// whole monomials in the problem's order. Its terms descend in that order.
    pub basis: Basis,
}

/// A candidate is not a strong Gröbner basis of the ideal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NotBasis {
    /// The polynomials put forward as a basis.
    pub candidate: Vec<Polynomial>,
    /// Why they are none.
    pub flaw: Flaw,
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
        /// A row whose value is the polynomial minus that. Without one, the checker divides.
        row: Option<Row>,
    },
    /// A non-zero member of the ideal whose leading term no leading term of the candidate divides.
    MissingLeadingTerm(Element),
}

impl Basis {
    /// The elements without their rows.
    pub fn polynomials(&self) -> impl ExactSizeIterator<Item = &Polynomial> + Clone {
        self.elements.iter().map(|element| &element.polynomial)
    }
}
