//! The statement that was verified, in words and as JSON.

mod abridged;
mod wording;

use std::fmt::{self, Display, Formatter};
use std::io;

use grobcert_certificates::sparse::{Claim, Evidence, Problem, Statement};
use grobcert_certificates::{self as dense, sparse};
use serde::Serialize;

use crate::kernel::prime::PROVED_BITS;
use crate::options::Method;
use crate::rings;
use wording::Wording;

/// A certificate all of whose claims are true. It displays as the theorem that was established,
/// with very long lists and polynomials abbreviated.
#[derive(Clone, Copy, Debug)]
pub struct Verified<'a> {
    pub(crate) certificate: Source<'a>,
    pub(crate) method: Method,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Source<'a> {
    Dense(&'a dense::Certificate),
    Sparse(&'a sparse::Certificate),
}

/// The method that a verdict rests on, when this one was asked for. It is still `cover` if the
/// pairs of even one basis were not reduced.
pub(crate) fn method_used(asked: Method, claims: &[Claim]) -> Method {
    let bases: Vec<_> = claims.iter().flat_map(Claim::bases).collect();
    let by_pairs = bases.iter().all(|basis| basis.evidence == Evidence::Pairs);
    if asked == Method::Cover && by_pairs && !bases.is_empty() {
        Method::Pairs
    } else {
        asked
    }
}

impl Verified<'_> {
    fn with<T>(&self, look: impl FnOnce(&Problem, &[Claim]) -> T) -> T {
        match self.certificate {
            Source::Sparse(certificate) => look(&certificate.problem, &certificate.claims),
            Source::Dense(dense::Certificate {
                problem, claims, ..
            }) => {
                let (problem, claims) = dense::Statement::new(problem, claims).to_sparse();
                look(&problem, &claims)
            }
        }
    }

    /// The SHA-256 of the problem and what is claimed, whatever the evidence, the format and the
    /// encoding.
    pub fn sha256(&self) -> String {
        self.with(|problem, claims| Statement::new(problem, claims).sha256())
    }

    /// The claims, if they can be of the kinds that format 1 lacks.
    fn sparse_claims(&self) -> &[Claim] {
        match self.certificate {
            Source::Dense(_) => &[],
            Source::Sparse(certificate) => &certificate.claims,
        }
    }

    /// What was taken on trust, if anything: that the p of a large `GF(p)` is prime, or that the
    /// large numbers in a list of primes are.
    pub fn assumption(&self) -> Option<String> {
        let ring = match self.certificate {
            Source::Dense(certificate) => &certificate.problem.ring,
            Source::Sparse(certificate) => &certificate.problem.ring,
        };
        let listed = self.sparse_claims().iter().flat_map(|claim| match claim {
            Claim::Primes(claim) => &claim.primes[..],
            _ => &[],
        });
        let assumed = listed
            .filter(|p| p.bits() > PROVED_BITS)
            .chain(rings::assumed_prime(ring));
        let assumed: Vec<_> = assumed.map(ToString::to_string).collect();
        Some(match assumed.split_last()? {
            (p, []) => format!("{p} is prime"),
            (last, others) => format!("{} and {last} are prime", others.join(", ")),
        })
    }

    /// One line that names the claims, the method and any assumption.
    pub fn summary(&self) -> String {
        let assuming = self
            .assumption()
            .map(|what| format!(", assuming that {what}"));
        let (kinds, assuming) = (
            self.with(|_, claims| wording::kinds(claims)),
            assuming.unwrap_or_default(),
        );
        let is_partial = self.sparse_claims().iter().any(wording::has_unfactored);
        let partial = if is_partial {
            ", with numbers left unfactored"
        } else {
            ""
        };
        format!(
            "verified: {kinds} (method {}){partial}{assuming}",
            self.method
        )
    }

    /// Displays as the theorem with nothing abbreviated.
    pub fn in_full(&self) -> impl Display + '_ {
        struct Full<'a>(Verified<'a>);

        impl Display for Full<'_> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                self.0.write_text(f, true)
            }
        }

        Full(*self)
    }

    fn write_text(&self, f: &mut Formatter<'_>, full: bool) -> fmt::Result {
        writeln!(f, "{}", self.summary())?;
        self.with(|problem, claims| Wording::new(problem, claims, full).write(f))?;
        write!(f, "SHA-256 of the statement: {}", self.sha256())
    }

    /// Writes the verdict and the whole statement as a line of JSON.
    pub fn write_json(&self, mut writer: impl io::Write) -> io::Result<()> {
        #[derive(Serialize)]
        struct Verdict<'a> {
            verdict: &'static str,
            method: String,
            #[serde(skip_serializing_if = "Option::is_none")]
            assumption: Option<String>,
            #[serde(skip_serializing_if = "String::is_empty")]
            warning: String,
            sha256: String,
            #[serde(flatten)]
            statement: Statement<'a>,
        }

        self.with(|problem, claims| {
            let statement = Statement::new(problem, claims);
            let wording = Wording::new(problem, claims, true);
            let verdict = Verdict {
                verdict: "verified",
                method: self.method.to_string(),
                assumption: self.assumption(),
                warning: [wording.warnings(), wording.cautions()].concat().join(" "),
                sha256: statement.sha256(),
                statement,
            };
            serde_json::to_writer(&mut writer as &mut dyn io::Write, &verdict)
        })?;
        writeln!(writer)
    }
}

impl Display for Verified<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.write_text(f, false)
    }
}
