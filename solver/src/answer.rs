//! The answer to a question.

use std::fmt;

use grobcert_certificates::sparse::{
    Certificate, Claim, Elimination, Polynomial, Problem, Statement,
};
use grobcert_engine::{self as engine, Signatures, Stats};

/// Claims that answer the question that was asked. They are verified, unless
/// [`Options::check`](crate::Options::check) switched that off.
pub struct Answer {
    pub(crate) body: Body,
    pub(crate) yes: bool,
    pub(crate) verdict: Option<String>,
    pub(crate) stats: Stats,
    pub(crate) signatures: Option<Signatures>,
}

pub(crate) enum Body {
    Certified(Certificate),
    /// The steps are still in the engine's form.
    Claimed(Problem, Box<engine::sparse::Answer>),
}

impl Body {
    pub(crate) fn claims(&self) -> &[Claim] {
        match self {
            Self::Certified(certificate) => &certificate.claims,
            Self::Claimed(_, answer) => answer.claims(),
        }
    }

    pub(crate) fn signatures(&self) -> Option<&Signatures> {
        match self {
            Self::Certified(_) => None,
            Self::Claimed(_, answer) => answer.signatures(),
        }
    }

    pub(crate) fn into_certificate(self) -> Certificate {
        match self {
            Self::Certified(certificate) => certificate,
            Self::Claimed(_, answer) => answer.into_certificate(),
        }
    }
}

impl Answer {
    /// False for a definite no: not a basis, not equal, or some polynomial is not a member.
    pub fn is_yes(&self) -> bool {
        self.yes
    }

    /// The problem that was asked about.
    pub fn problem(&self) -> &Problem {
        match &self.body {
            Body::Certified(Certificate { problem, .. }) | Body::Claimed(problem, _) => problem,
        }
    }

    /// The claims that are the answer: one, or one for each polynomial of a
    /// [`Membership`](crate::Membership), in its order.
    pub fn answers(&self) -> &[Claim] {
        match self.claims() {
            [Claim::Basis(_), answers @ ..] if !answers.is_empty() => answers,
            answers => answers,
        }
    }

    /// The [answers](Self::answers), after the basis if they rest on one.
    pub fn claims(&self) -> &[Claim] {
        self.body.claims()
    }

    /// The basis that the claims state, if they state one: that of the ideal, or of the result of an
    /// elimination, an intersection, a quotient or a saturation. The zero ideal has the empty basis.
    /// One that a question of membership rests on need not be reduced.
    pub fn basis(&self) -> Option<Vec<&Polynomial>> {
        self.claims().iter().rev().find_map(|claim| match claim {
            Claim::Basis(basis) => Some(basis.polynomials().collect()),
            Claim::Elimination(Elimination { drop, basis }) => {
                Some(basis.polynomials().filter(|g| g.is_free_of(drop)).collect())
            }
            Claim::Intersection(claim) | Claim::Quotient(claim) | Claim::Saturation(claim) => {
                Some(claim.basis.iter().collect())
            }
            _ => None,
        })
    }

    /// A polynomial as text, in the problem's ring and variables. A vector of a module is shown as
    /// `[f1, f2]`, unless it is zero.
    pub fn show<'a>(&'a self, polynomial: &'a Polynomial) -> impl fmt::Display + 'a {
        Shown(self.problem(), polynomial)
    }

    /// The problem and the claims, which serialise to the command's JSON and have a SHA-256.
    pub fn statement(&self) -> Statement<'_> {
        Statement::new(self.problem(), self.claims())
    }

    /// The checker's verdict in one line, with anything that it assumed. None if there was no check.
    pub fn verdict(&self) -> Option<&str> {
        self.verdict.as_deref()
    }

    /// The certificate, unless [`Options::certificate`](crate::Options::certificate) did without.
    /// An operation on ideals or an invariant always has one.
    pub fn certificate(&self) -> Option<&Certificate> {
        match &self.body {
            Body::Certified(certificate) => Some(certificate),
            Body::Claimed(..) => None,
        }
    }

    /// The certificate, which is built now if the answer came without.
    pub fn into_certificate(self) -> Certificate {
        self.body.into_certificate()
    }

    /// What the engine did, by its own word.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }

    /// The signature basis, if [`Options::signatures`](crate::Options::signatures) asked for it. It
    /// is not checked.
    pub fn signatures(&self) -> Option<&Signatures> {
        self.signatures.as_ref()
    }
}

struct Shown<'a>(&'a Problem, &'a Polynomial);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(problem, polynomial) = self;
        // A cofactor has no position, even in a module.
        let mut terms = polynomial.0.iter();
        match terms.all(|term| term.monomial.is_valid(problem.vars.len())) {
            true => polynomial.display(&problem.ring, &problem.vars).fmt(f),
            false => problem.display(polynomial).fmt(f),
        }
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answer")
            .field("verdict", &self.verdict)
            .field("claims", &self.claims())
            .finish_non_exhaustive()
    }
}
