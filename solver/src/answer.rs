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

impl Answer {
    /// False for a definite no: not a basis, or some polynomial is not a member.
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
        match &self.body {
            Body::Certified(certificate) => &certificate.claims,
            Body::Claimed(_, answer) => answer.claims(),
        }
    }

    /// The basis that the claims state, if they state one: that of the ideal, or after an
    /// elimination that of the elimination ideal. The zero ideal has the empty basis. One that a
    /// question of membership rests on need not be reduced.
    pub fn basis(&self) -> Option<Vec<&Polynomial>> {
        let (basis, drop) = self.claims().iter().rev().find_map(|claim| match claim {
            Claim::Basis(basis) => Some((basis, &[][..])),
            Claim::Elimination(Elimination { drop, basis }) => Some((basis, &drop[..])),
            _ => None,
        })?;
        let elements = basis.elements.iter().map(|element| &element.polynomial);
        Some(elements.filter(|g| g.is_free_of(drop)).collect())
    }

    /// A polynomial as text, in the problem's ring and variables.
    pub fn show<'a>(&'a self, polynomial: &'a Polynomial) -> impl fmt::Display + 'a {
        let Problem { ring, vars, .. } = self.problem();
        polynomial.display(ring, vars)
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
    pub fn certificate(&self) -> Option<&Certificate> {
        match &self.body {
            Body::Certified(certificate) => Some(certificate),
            Body::Claimed(..) => None,
        }
    }

    /// The certificate, which is built now if the answer came without.
    pub fn into_certificate(self) -> Certificate {
        match self.body {
            Body::Certified(certificate) => certificate,
            Body::Claimed(_, answer) => answer.into_certificate(),
        }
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

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answer")
            .field("verdict", &self.verdict)
            .field("claims", &self.claims())
            .finish_non_exhaustive()
    }
}
