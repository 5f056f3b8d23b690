//! What a computation returns.

use std::fmt;
use std::sync::{Mutex, PoisonError};

use grobcert_certificates::sparse::{Certificate, Claim, Problem, Step};
use grobcert_certificates::{ModuleOrder, Polynomial, Term};

use crate::Stats;

/// The claims that answer a question. They are the engine's word until a checker accepts
/// [`Answer::into_certificate`].
pub struct Answer {
    pub(super) problem: Problem,
    pub(super) claims: Vec<Claim>,
    pub(super) stats: Stats,
    pub(super) signatures: Option<Signatures>,
    /// The lock only makes the answer `Sync`.
    pub(super) steps: Mutex<Box<dyn FnOnce() -> Vec<Step> + Send>>,
}

impl Answer {
    /// The claims. The last is the answer, and any before it are what it rests on.
    pub fn claims(&self) -> &[Claim] {
        &self.claims
    }

    /// What the computation did.
    pub fn stats(&self) -> &Stats {
        &self.stats
    }

    /// The signature basis, if [`Options::signatures`](crate::Options::signatures) asked for it.
    pub fn signatures(&self) -> Option<&Signatures> {
        self.signatures.as_ref()
    }

    /// The claims with the steps that they need. This takes time in proportion to its size.
    pub fn into_certificate(self) -> Certificate {
        let steps = self.steps.into_inner();
        Certificate {
            problem: self.problem,
            steps: steps.unwrap_or_else(PoisonError::into_inner)(),
            claims: self.claims,
        }
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Answer")
            .field("claims", &self.claims)
            .finish_non_exhaustive()
    }
}

/// The leading term of a module representation.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Signature {
    /// The term that multiplies the unit vector.
    pub term: Term,
    /// The position of the unit vector's generator, from 0. Over `ZZ/n`, n comes after the last.
    pub generator: usize,
}

/// A signature basis of the generators: a strong one for the paper's algorithms, a weak one for
/// [`Algorithm::Weak`](crate::Algorithm::Weak). Over `ZZ/n` it is the one over `ZZ` with n adjoined.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Signatures {
    /// The order in which the signatures lead.
    pub module_order: ModuleOrder,
    /// The elements with their signatures, as they were found.
    pub elements: Vec<(Signature, Polynomial)>,
    /// Signatures of syzygies, which generate those of all syzygies.
    pub syzygies: Vec<Signature>,
}
