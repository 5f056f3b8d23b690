//! What the user asks, and which claims answer it.
//!
//! The checker establishes that claims are true. Only this module establishes that they are about
//! what was asked.

use std::collections::BTreeSet;

use grobcert_certificates::sparse::{
    Claim, Elimination, Equal, LocalisedAnswer, Member, NoMultiple, NoPower, NotEqual, NotMember,
    Polynomial,
};

/// A question about the ideal of a problem. Each names the claim that answers it.
///
/// A module can be asked for its basis, cofactors and syzygies, and `Member`, `Multiple`, `Certify`,
/// `Equal` and `Intersect`. Where these speak of polynomials, it takes vectors.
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
    /// The Koszul syzygies of the generators may be left out, and the claim then says so.
    CompactSyzygies,
    /// Whether each polynomial lies in the ideal: `Member` or `NotMember`.
    Member(Membership),
    /// Whether a power of it does: `Member` or `NoPower`.
    Radical(Membership),
    /// Over `ZZ`, whether a positive integer multiple of it does: `Member` or `NoMultiple`.
    Multiple(Membership),
    /// The reduced basis of the ideal without the variables at these positions: `Elimination`.
    Eliminate(Vec<usize>),
    /// Whether these polynomials are a strong Gröbner basis of the ideal: `Basis` or `NotBasis`.
    Certify(Vec<Polynomial>),
    /// Whether these generate the same ideal: `Equal` or `NotEqual`.
    Equal(Vec<Polynomial>),
    /// The reduced basis of I ∩ J, where these generate J: `Intersection`.
    Intersect(Vec<Polynomial>),
    /// That of I : J: `Quotient`.
    Quotient(Vec<Polynomial>),
    /// That of I : J^∞: `Saturation`.
    Saturate(Vec<Polynomial>),
    /// The Krull dimension of the quotient ring: `Dimension`.
    Dimension,
    /// Over a field, in a graded order, the Hilbert series of the leading monomials: `Hilbert`.
    Hilbert,
    /// Over `ZZ`, the primes p with I : p ≠ I: `Primes`.
    Primes,
    /// Over `ZZ`, the quotient ring or its piece of this degree, as an abelian group: `Group`.
    Group(Option<u32>),
}

/// The polynomials that a question of membership is about. One is made [`From`] a polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Membership {
    polynomials: Vec<Polynomial>,
    compact: bool,
    pub(crate) nonzero: Vec<Polynomial>,
}

impl Membership {
    /// Asks about each of these, in one computation with one certificate. There must be at least one.
    pub fn each(polynomials: impl IntoIterator<Item = Polynomial>) -> Self {
        Self {
            polynomials: polynomials.into_iter().collect(),
            compact: false,
            nonzero: Vec::new(),
        }
    }

    /// Whether the proof of a yes stays steps of the certificate. By default it is expanded into
    /// cofactors, which can be exponentially larger.
    pub fn compact(self, compact: bool) -> Self {
        Self { compact, ..self }
    }

    /// Allows a power of the product of these as one more factor, so that the question is asked
    /// where none of them is zero. If there are any, each answer is a claim `Localised`.
    pub fn nonzero(self, nonzero: impl IntoIterator<Item = Polynomial>) -> Self {
        let nonzero = nonzero.into_iter().collect();
        Self { nonzero, ..self }
    }
}

impl From<Polynomial> for Membership {
    fn from(polynomial: Polynomial) -> Self {
        Self::each([polynomial])
    }
}

impl Question {
    pub(crate) fn membership(&self) -> Option<&Membership> {
        match self {
            Self::Member(of) | Self::Radical(of) | Self::Multiple(of) => Some(of),
            _ => None,
        }
    }

    /// Whether vectors are to be written out.
    pub(crate) fn expands(&self) -> bool {
        let expanded = self.membership().is_some_and(|of| !of.compact);
        expanded || matches!(self, Self::Cofactors | Self::Syzygies)
    }

    /// The polynomials that the question adds to the problem, apart from those that it takes to be
    /// [not zero](Membership::nonzero).
    pub fn polynomials(&self) -> &[Polynomial] {
        match self {
            Self::Certify(list)
            | Self::Equal(list)
            | Self::Intersect(list)
            | Self::Quotient(list)
            | Self::Saturate(list) => list,
            _ => self.membership().map_or(&[], |of| &of.polynomials),
        }
    }

    /// Yes or no, if these claims answer this question.
    pub(crate) fn answered_by(&self, claims: &[Claim]) -> Option<bool> {
        let (basis, answers) = match claims {
            [Claim::Basis(basis), answers @ ..] if !answers.is_empty() => (Some(basis), answers),
            _ => (None, claims),
        };
        if let Some(of) = self.membership() {
            if answers.len() != of.polynomials.len() {
                return None;
            }
            let mut each = of.polynomials.iter().zip(answers);
            return each.try_fold(true, |all, (asked, claim)| {
                Some(self.decided_by(asked, &of.nonzero, claim)? && all)
            });
        }
        let [last] = answers else { return None };
        let (fits, yes) = match (self, last) {
            (Self::Basis, Claim::Basis(basis)) => (basis.reduced, true),
            (Self::Cofactors, Claim::Cofactors(_)) => (basis?.reduced, true),
            (Self::Syzygies, Claim::Syzygies(claim)) => (
                !claim.complete.as_ref()?.with_koszul && claim.vectors.is_some(),
                true,
            ),
            (Self::CompactSyzygies, Claim::Syzygies(claim)) => {
                (claim.complete.is_some() && claim.vectors.is_none(), true)
            }
            (Self::Eliminate(asked), Claim::Elimination(Elimination { drop, basis })) => (
                drop.iter().eq(BTreeSet::from_iter(asked)) && basis.reduced,
                true,
            ),
            (Self::Certify(asked), Claim::Basis(basis)) => {
                (non_zero(basis.polynomials()).eq(non_zero(asked)), true)
            }
            (Self::Certify(asked), Claim::NotBasis(claim)) => {
                (non_zero(&claim.candidate).eq(non_zero(asked)), false)
            }
            (Self::Equal(asked), Claim::Equal(Equal { other, .. })) => (other == asked, true),
            (Self::Equal(asked), Claim::NotEqual(NotEqual { other, .. })) => {
                (other == asked, false)
            }
            (Self::Intersect(asked), Claim::Intersection(claim))
            | (Self::Quotient(asked), Claim::Quotient(claim))
            | (Self::Saturate(asked), Claim::Saturation(claim)) => (claim.other == *asked, true),
            (Self::Dimension, Claim::Dimension(_))
            | (Self::Hilbert, Claim::Hilbert(_))
            | (Self::Primes, Claim::Primes(_)) => (true, true),
            (Self::Group(asked), Claim::Group(claim)) => (claim.degree == *asked, true),
            _ => return None,
        };
        fits.then_some(yes)
    }

    /// Yes or no, if the claim answers this question of membership for the polynomial. A normal
    /// form is the same under every strong basis, so the basis of a no need not be reduced.
    fn decided_by(
        &self,
        asked: &Polynomial,
        nonzero: &[Polynomial],
        claim: &Claim,
    ) -> Option<bool> {
        if !nonzero.is_empty() {
            let Claim::Localised(claim) = claim else {
                return None;
            };
            let (fits, yes) = match (self, &claim.answer) {
                (_, LocalisedAnswer::Member(_, member)) => (self.allows(member), true),
                (Self::Member(_), LocalisedAnswer::NotMember(..))
                | (Self::Radical(_), LocalisedAnswer::NoPower(..))
                | (Self::Multiple(_), LocalisedAnswer::NoMultiple(..)) => (true, false),
                _ => return None,
            };
            return (fits && claim.nonzero == nonzero && claim.polynomial() == asked)
                .then_some(yes);
        }
        match (self, claim) {
            (_, Claim::Member(claim)) => {
                (claim.polynomial == *asked && self.allows(claim)).then_some(true)
            }
            (Self::Member(_), Claim::NotMember(NotMember { polynomial, .. }))
            | (Self::Radical(_), Claim::NoPower(NoPower { polynomial, .. }))
            | (Self::Multiple(_), Claim::NoMultiple(NoMultiple { polynomial, .. })) => {
                (polynomial == asked).then_some(false)
            }
            _ => None,
        }
    }

    /// Whether a yes has the power, the multiple and the cofactors of this kind of question.
    fn allows(&self, claim: &Member) -> bool {
        (claim.power == 1 || matches!(self, Self::Radical(_)))
            && claim.multiple.is_some() == matches!(self, Self::Multiple(_))
            && claim.cofactors.is_some() == self.expands()
    }
}

fn non_zero<'a>(
    list: impl IntoIterator<Item = &'a Polynomial>,
) -> impl Iterator<Item = &'a Polynomial> {
    list.into_iter()
        .filter(|polynomial| !polynomial.0.is_empty())
}
