//! Certificates for readers who run none of grobcert's code: scripts that recheck the identities,
//! Coq lemmas, Lean theorems, and LaTeX.
//!
//! ```
//! use grobcert_certificates::sparse::Certificate;
//! use grobcert_export::{Target, export};
//!
//! // 6x lies in the ideal (2x): it is 3 times the generator.
//! let certificate = Certificate::read(br#"{
//!     "grobcert": 1,
//!     "problem": {"ring": "ZZ", "vars": ["x"], "order": [{"lex": 1}], "generators": [[["2", [1]]]]},
//!     "steps": [{"sum": [[0, [["3", [0]]]]]}],
//!     "claims": [{"member": {"polynomial": [["6", [1]]], "power": 1, "row": 1}}]
//! }"#)?;
//! let lemmas = String::from_utf8(export(&certificate, Target::Coq)?)?;
//! assert!(lemmas.contains("Definition member_1 : Z := 6*x."));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod coq;
mod coq_theorem;
mod derived;
mod error;
mod expanded;
mod latex;
mod lean;
mod notation;
mod plan;
mod script;
mod system;
mod values;

use grobcert_certificates::sparse::Certificate;
use grobcert_certificates::{Encoding, Ring};

pub use error::Error;

use plan::Plan;
use script::Language;

/// What a certificate can be turned into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// The certificate in JSON.
    Json,
    /// The certificate in the binary encoding.
    Binary,
    /// A Singular script that rechecks the identities.
    Singular,
    /// A Macaulay2 script that rechecks the identities.
    Macaulay2,
    /// A Python script that rechecks the identities with SymPy.
    Sympy,
    /// Coq lemmas over Z that prove the identities.
    Coq,
    /// A LaTeX document with the statement and the cofactors.
    Latex,
    /// A Coq theorem that states the claims, and is proved by running the proved checker.
    CoqTheorem,
    /// Lean 4 theorems that prove the memberships with Mathlib's `linear_combination`.
    Lean,
}

/// The whole export, which is UTF-8 text for every target but [`Target::Binary`]. The claims are not
/// checked here: that is the job of whoever runs the export.
pub fn export(certificate: &Certificate, target: Target) -> Result<Vec<u8>, Error> {
    let encoded = |encoding| {
        let mut bytes = Vec::new();
        match certificate.write(&mut bytes, encoding) {
            Ok(()) => Ok(bytes),
            Err(error) => Err(Error::Malformed(format!("it cannot be encoded: {error}"))),
        }
    };
    let valid = || validate(certificate).map(|()| certificate);
    let script = |language| script::write(&Plan::new(valid()?), language);
    let text = match target {
        Target::Json => return encoded(Encoding::Json),
        Target::Binary => return encoded(Encoding::Binary),
        Target::Singular => script(Language::Singular)?,
        Target::Macaulay2 => script(Language::Macaulay2)?,
        Target::Sympy => script(Language::Python)?,
        Target::Coq => coq::write(&Plan::new(valid()?))?,
        Target::CoqTheorem => coq_theorem::write(valid()?)?,
        Target::Lean => lean::write(valid()?)?,
        Target::Latex => latex::write(valid()?),
    };
    Ok(text.into_bytes())
}

/// The checker's test of the form, but for names: every target has a way to write any name.
fn validate(certificate: &Certificate) -> Result<(), Error> {
    use grobcert_checker::{Error::Rejected, validate};
    let outcome = match validate(certificate) {
        Err(Rejected(why)) if why.obligation() == "name" => validate(&renamed(certificate)),
        outcome => outcome,
    };
    outcome.map_err(|error| match error {
        Rejected(why) => Error::Malformed(why.to_string()),
        limit => Error::Limit(limit.to_string()),
    })
}

/// A copy with names that the checker takes.
fn renamed(certificate: &Certificate) -> Certificate {
    let mut copy = certificate.clone();
    copy.problem.vars = (0..copy.problem.vars.len())
        .map(|at| format!("x{at}"))
        .collect();
    if let Ring::PrimeFieldPolynomials(_, symbol) | Ring::RationalPolynomials(symbol) =
        &mut copy.problem.ring
    {
        *symbol = "t".to_owned();
    }
    copy
}
