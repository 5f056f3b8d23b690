//! What the user asks, and which claims answer it.
//!
//! The checker establishes that claims are true. Only this module establishes that they are about
//! what was asked.

use grobcert_certificates::{Claim, Polynomial, Problem};
use grobcert_engine::{self as engine, Answer, Error, Options};

pub enum Question {
    Basis,
    Cofactors,
    Syzygies { compact: bool },
    Member(Polynomial),
    Radical(Polynomial),
    Multiple(Polynomial),
    Eliminate(Vec<usize>),
    Certify(Vec<Polynomial>),
}

impl Question {
    pub fn ask(&self, problem: &Problem, options: &Options) -> Result<Answer, Error> {
        match self {
            Self::Basis => engine::basis(problem, options),
            Self::Cofactors => engine::cofactors(problem, options),
            Self::Syzygies { compact: false } => engine::syzygies(problem, options),
            Self::Syzygies { compact: true } => engine::compact_syzygies(problem, options),
            Self::Member(f) => engine::member(problem, f, options),
            Self::Radical(f) => engine::radical_member(problem, f, options),
            Self::Multiple(f) => engine::multiple(problem, f, options),
            Self::Eliminate(drop) => engine::eliminate(problem, drop, options),
            Self::Certify(candidate) => engine::certify(problem, candidate, options),
        }
    }

    /// Yes or no, if these claims answer this question.
    pub fn answered_by(&self, claims: &[Claim]) -> Option<bool> {
        let (basis, last) = match claims {
            [last] => (None, last),
            [Claim::Basis(basis), last] => (Some(basis), last),
            _ => return None,
        };
        let (fits, yes) = match (self, last) {
            (Self::Basis, Claim::Basis(basis)) => (basis.reduced, true),
            (Self::Cofactors, Claim::Cofactors(_)) => (basis?.reduced, true),
            (
                Self::Syzygies { compact },
                Claim::Syzygies {
                    vectors, complete, ..
                },
            ) => (complete.is_some() && vectors.is_none() == *compact, true),
            (
                Self::Member(f) | Self::Radical(f) | Self::Multiple(f),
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
                    polynomial == f && power_fits && multiple_fits && cofactors.is_some(),
                    true,
                )
            }
            (Self::Member(f), Claim::NotMember { polynomial, .. })
            | (Self::Radical(f), Claim::NoPower { polynomial, .. })
            | (Self::Multiple(f), Claim::NoMultiple { polynomial, .. }) => (polynomial == f, false),
            (Self::Eliminate(asked), Claim::Elimination { drop, basis }) => {
                (drop == asked && basis.reduced, true)
            }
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

    /// What to do when the expansion will be huge.
    pub fn without_expansion(&self) -> &'static str {
        match self {
            Self::Syzygies { .. } => {
                "`--compact --cert PATH` keeps the syzygies as steps, which are far smaller"
            }
            _ => {
                "the certificate from `grobcert basis --cert PATH` keeps cofactors as steps, which are far smaller"
            }
        }
    }
}

fn non_zero<'a>(
    list: impl IntoIterator<Item = &'a Polynomial>,
) -> impl Iterator<Item = &'a Polynomial> {
    list.into_iter()
        .filter(|polynomial| !polynomial.0.is_empty())
}
