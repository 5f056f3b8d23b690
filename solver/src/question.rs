//! What the user asks, and which claims answer it.
//!
//! The checker establishes that claims are true. Only this module establishes that they are about
//! what was asked.

use std::collections::BTreeSet;
use std::slice;

use grobcert_certificates::{Claim, Polynomial, Problem};
use grobcert_engine::{self as engine, Answer, Error, Options};

/// A question about the ideal of a problem. Each names the claim that answers it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// The reduced strong Gröbner basis: `Basis`.
    Basis,
    /// That basis as combinations of the generators: `Cofactors`.
    Cofactors,
    /// Generators of all syzygies: `Syzygies`, with vectors.
    Syzygies,
    /// The same, left as rows of the certificate, which is far smaller: `Syzygies`, without vectors.
    CompactSyzygies,
    /// Whether a polynomial lies in the ideal: `Member`, with cofactors, or `NotMember`.
    Member(Membership),
    /// Whether a power of it does: `Member` or `NoPower`.
    Radical(Membership),
    /// Over `ZZ`, whether a positive integer multiple of it does: `Member` or `NoMultiple`.
    Multiple(Membership),
    /// The reduced basis of the ideal without the variables at these positions: `Elimination`.
    Eliminate(Vec<usize>),
    /// Whether these polynomials are a strong Gröbner basis of the ideal: `Basis` or `NotBasis`.
    Certify(Vec<Polynomial>),
}

/// What a question of membership is about. It is made [`From`] a polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Membership {
    polynomial: Polynomial,
}

impl From<Polynomial> for Membership {
    fn from(polynomial: Polynomial) -> Self {
        Self { polynomial }
    }
}

impl Question {
    pub(crate) fn ask(&self, problem: &Problem, options: &Options) -> Result<Answer, Error> {
        match self {
            Self::Basis => engine::basis(problem, options),
            Self::Cofactors => engine::cofactors(problem, options),
            Self::Syzygies => engine::syzygies(problem, options),
            Self::CompactSyzygies => engine::compact_syzygies(problem, options),
            Self::Member(of) => engine::member(problem, &of.polynomial, options),
            Self::Radical(of) => engine::radical_member(problem, &of.polynomial, options),
            Self::Multiple(of) => engine::multiple(problem, &of.polynomial, options),
            Self::Eliminate(drop) => engine::eliminate(problem, drop, options),
            Self::Certify(candidate) => engine::certify(problem, candidate, options),
        }
    }

    /// The polynomials that the question adds to the problem.
    pub(crate) fn polynomials(&self) -> &[Polynomial] {
        match self {
            Self::Member(of) | Self::Radical(of) | Self::Multiple(of) => {
                slice::from_ref(&of.polynomial)
            }
            Self::Certify(candidate) => candidate,
            _ => &[],
        }
    }

    /// Yes or no, if these claims answer this question.
    pub(crate) fn answered_by(&self, claims: &[Claim]) -> Option<bool> {
        let (basis, last) = match claims {
            [last] => (None, last),
            [Claim::Basis(basis), last] => (Some(basis), last),
            _ => return None,
        };
        let (fits, yes) = match (self, last) {
            (Self::Basis, Claim::Basis(basis)) => (basis.reduced, true),
            (Self::Cofactors, Claim::Cofactors(_)) => (basis?.reduced, true),
            (
                Self::Syzygies | Self::CompactSyzygies,
                Claim::Syzygies {
                    vectors, complete, ..
                },
            ) => {
                let expanded = matches!(self, Self::Syzygies);
                (complete.is_some() && vectors.is_some() == expanded, true)
            }
            (
                Self::Member(of) | Self::Radical(of) | Self::Multiple(of),
                Claim::Member {
                    polynomial,
                    power,
                    multiple,
                    cofactors,
                    ..
                },
            ) => {
                let power_fits = *power == 1 || matches!(self, Self::Radical(_));
                let multiple_fits = multiple.is_some() == matches!(self, Self::Multiple(_));
                (
                    *polynomial == of.polynomial
                        && power_fits
                        && multiple_fits
                        && cofactors.is_some(),
                    true,
                )
            }
            (Self::Member(of), Claim::NotMember { polynomial, .. })
            | (Self::Radical(of), Claim::NoPower { polynomial, .. })
            | (Self::Multiple(of), Claim::NoMultiple { polynomial, .. }) => {
                (*polynomial == of.polynomial, false)
            }
            (Self::Eliminate(asked), Claim::Elimination { drop, basis }) => (
                drop.iter().eq(BTreeSet::from_iter(asked)) && basis.reduced,
                true,
            ),
            (Self::Certify(asked), Claim::Basis(basis)) => {
                let stated = basis.elements.iter().map(|element| &element.polynomial);
                (non_zero(stated).eq(non_zero(asked)), true)
            }
            (Self::Certify(asked), Claim::NotBasis { candidate, .. }) => {
                (non_zero(candidate).eq(non_zero(asked)), false)
            }
            _ => return None,
        };
        fits.then_some(yes)
    }
}

fn non_zero<'a>(
    list: impl IntoIterator<Item = &'a Polynomial>,
) -> impl Iterator<Item = &'a Polynomial> {
    list.into_iter()
        .filter(|polynomial| !polynomial.0.is_empty())
}
