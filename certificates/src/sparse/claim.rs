//! Claims, which state polynomials and name the rows that back them.

use serde::{Deserialize, Serialize};

use super::ideal::{
    Basis, Elimination, Flaw, Member, NoMultiple, NoPower, NotBasis, NotMember, Syzygies,
};
use super::invariant::{Dimension, Group, Hilbert, Primes};
use super::operation::{Equal, Localised, LocalisedAnswer, NotEqual, Operation, Route};
use super::problem::Polynomial;

/// A statement about the ideal. Vectors have one entry for each generator; over `ZZ/n` they and
/// their identities are meant modulo n.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Claim {
    /// A strong Gröbner basis in the problem's order. A certificate has at most one such claim,
    /// and it comes before the claims that rest on it.
    Basis(Basis),
    /// For each element of the basis claim, a vector whose value it is.
    Cofactors(Vec<Vec<Polynomial>>),
    /// Rows whose values are zero.
    Syzygies(Syzygies),
    /// A polynomial, or a multiple of a power of it, lies in the ideal.
    Member(Member),
    /// A polynomial is outside the ideal. Rests on the basis claim.
    NotMember(NotMember),
    /// Over `ZZ`: no non-zero integer times a polynomial lies in the ideal. Rests on the basis claim.
    NoMultiple(NoMultiple),
    /// No power of a polynomial lies in the ideal.
    NoPower(NoPower),
    /// A strong Gröbner basis of an elimination ideal.
    Elimination(Elimination),
    /// Some polynomials are not a strong Gröbner basis of the ideal.
    NotBasis(NotBasis),
    /// Other generators give the same ideal.
    Equal(Equal),
    /// Other generators give another ideal.
    NotEqual(NotEqual),
    /// The reduced basis of I ∩ J.
    Intersection(Operation),
    /// The reduced basis of I : J.
    Quotient(Operation),
    /// The reduced basis of I : J^∞.
    Saturation(Operation),
    /// Membership where some polynomials are not zero.
    Localised(Localised),
    /// The Krull dimension of the quotient ring.
    Dimension(Dimension),
    /// The Hilbert series of the leading monomials.
    Hilbert(Hilbert),
    /// The primes p with I : p ≠ I.
    Primes(Primes),
    /// The quotient ring, or a graded piece of it, as an abelian group.
    Group(Group),
}

impl Claim {
    /// The claim's tag in the JSON encoding.
    pub fn tag(&self) -> &'static str {
        match self {
            Self::Basis(_) => "basis",
            Self::Cofactors(_) => "cofactors",
            Self::Syzygies(_) => "syzygies",
            Self::Member(_) => "member",
            Self::NotMember(_) => "not_member",
            Self::NoMultiple(_) => "no_multiple",
            Self::NoPower(_) => "no_power",
            Self::Elimination(_) => "elimination",
            Self::NotBasis(_) => "not_basis",
            Self::Equal(_) => "equal",
            Self::NotEqual(_) => "not_equal",
            Self::Intersection(_) => "intersection",
            Self::Quotient(_) => "quotient",
            Self::Saturation(_) => "saturation",
            Self::Localised(_) => "localised",
            Self::Dimension(_) => "dimension",
            Self::Hilbert(_) => "hilbert",
            Self::Primes(_) => "primes",
            Self::Group(_) => "group",
        }
    }

    /// The bases with an [`Evidence`](super::Evidence) that the claim states or rests on.
    pub fn bases(&self) -> Vec<&Basis> {
        match self {
            Self::Basis(basis) | Self::Elimination(Elimination { basis, .. }) => vec![basis],
            Self::NotEqual(claim) => vec![&claim.basis.basis],
            Self::Intersection(claim) | Self::Quotient(claim) | Self::Saturation(claim) => {
                let derived = match &claim.route {
                    Route::Elimination(derived) => std::slice::from_ref(derived),
                    Route::Quotients(chain) => chain,
                };
                let start = claim.start.iter().map(|start| &start.basis);
                start.chain(derived.iter().map(|d| &d.basis)).collect()
            }
            Self::Localised(claim) => match &claim.answer {
                LocalisedAnswer::NotMember(derived, _)
                | LocalisedAnswer::NoMultiple(derived, _)
                | LocalisedAnswer::NoPower(derived, _) => vec![&derived.basis],
                LocalisedAnswer::Member(..) => Vec::new(),
            },
            Self::Dimension(claim) => vec![&claim.basis.basis],
            Self::Hilbert(claim) => vec![&claim.basis],
            Self::Primes(claim) => {
                let quotients = claim.quotients.iter().map(|(_, derived)| &derived.basis);
                quotients.chain([&claim.basis.basis]).collect()
            }
            Self::Group(claim) => vec![&claim.basis.basis],
            _ => Vec::new(),
        }
    }

    /// All polynomials in the claim, if it is of a kind that format 1 has.
    pub(crate) fn polynomials(&self) -> Vec<&Polynomial> {
        match self {
            Self::Basis(basis) | Self::Elimination(Elimination { basis, .. }) => {
                basis.polynomials().collect()
            }
            Self::Cofactors(vectors) => vectors.iter().flatten().collect(),
            Self::Syzygies(claim) => claim.vectors.iter().flatten().flatten().collect(),
            Self::Member(claim) => {
                let cofactors = claim.cofactors.iter().flatten();
                cofactors.chain([&claim.polynomial]).collect()
            }
            Self::NotMember(claim) => vec![&claim.polynomial, &claim.normal_form],
            Self::NoMultiple(claim) => vec![&claim.polynomial, &claim.remainder],
            Self::NoPower(claim) => claim.witness.iter().chain([&claim.polynomial]).collect(),
            Self::NotBasis(NotBasis { candidate, flaw }) => {
                let last = match flaw {
                    Flaw::Outside { normal_form, .. } => normal_form,
                    Flaw::MissingLeadingTerm(element) => &element.polynomial,
                };
                candidate.iter().chain([last]).collect()
            }
            _ => Vec::new(),
        }
    }
}
