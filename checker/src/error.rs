//! Why a certificate was not verified.

use std::{fmt, io};

use grobcert_certificates::sparse::Certificate;

use crate::fault::{Fault, Origin, Stop};

/// A rejection, or a limit that was reached before there was a verdict.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The certificate does not prove its claims.
    Rejected(Rejection),
    /// The time ran out.
    Timeout,
    /// The check needs more than so many bytes.
    Memory(u64),
    /// One of the checker's fixed limits was reached; the text says which.
    Limit(&'static str),
}

/// The first obligation that a certificate fails.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rejection {
    claim: Option<(usize, &'static str)>,
    origin: Option<Origin>,
    fault: Fault,
}

impl Rejection {
    /// The position of the claim, from 0, unless the fault lies outside the claims.
    pub fn claim(&self) -> Option<usize> {
        self.claim.map(|claim| claim.0)
    }

    /// The name of the obligation, as listed in `docs/certificates.md`.
    pub fn obligation(&self) -> &'static str {
        self.fault.name()
    }
}

impl Error {
    pub(crate) fn new(stop: Stop, certificate: &Certificate) -> Self {
        match stop {
            Stop::Rejected(claim, origin, fault) => {
                let claim = claim.map(|at| (at, certificate.claims[at].tag()));
                Self::Rejected(Rejection {
                    claim,
                    origin,
                    fault,
                })
            }
            Stop::Timeout => Self::Timeout,
            Stop::Memory(bytes) => Self::Memory(bytes),
            Stop::Overflow => Self::Limit("an exponent has grown to 2^48"),
            Stop::Limit(which) => Self::Limit(which),
        }
    }

    /// 1 for a rejection and 3 for a limit.
    pub fn exit_code(&self) -> u8 {
        if matches!(self, Self::Rejected(_)) {
            1
        } else {
            3
        }
    }

    /// Writes a rejection as a line of JSON. A limit is no verdict, and writes nothing.
    pub fn write_json(&self, mut writer: impl io::Write) -> io::Result<()> {
        let Self::Rejected(rejection) = self else {
            return Ok(());
        };
        let verdict = serde_json::json!({
            "verdict": "rejected",
            "claim": rejection.claim(),
            "obligation": rejection.obligation(),
            "reason": rejection.to_string(),
        });
        writeln!(writer, "{verdict}")
    }
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((position, kind)) = self.claim {
            write!(f, "claim {position} ({kind}): ")?;
        }
        if let Some(origin) = self.origin {
            write!(f, "in {origin}: ")?;
        }
        write!(f, "{} [{}]", self.fault, self.obligation())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rejected(rejection) => write!(f, "rejected: {rejection}"),
            Self::Timeout => f.write_str("no verdict: the time limit was reached"),
            Self::Memory(bytes) => {
                write!(
                    f,
                    "no verdict: the memory limit of {bytes} bytes was reached"
                )
            }
            Self::Limit(which) => write!(f, "no verdict: {which}"),
        }
    }
}

impl std::error::Error for Error {}
