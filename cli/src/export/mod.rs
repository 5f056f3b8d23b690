//! Certificates for readers who run none of our code.

mod coq;
mod expanded;
mod latex;
mod latex_math;
mod notation;
mod plan;
mod script;
mod shape;

use clap::ValueEnum;
use grobcert_certificates::{Certificate, Encoding};

use crate::failure::Failure;
use script::Language;

/// What a certificate can be turned into.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Target {
    /// The certificate in JSON
    Json,
    /// The certificate in the binary encoding
    Binary,
    /// A Singular script that rechecks the identities
    Singular,
    /// A Macaulay2 script that rechecks the identities
    Macaulay2,
    /// A Python script that rechecks the identities with SymPy
    Sympy,
    /// Coq lemmas over Z that prove the identities
    Coq,
    /// A LaTeX document with the statement and the cofactors
    Latex,
}

/// The whole export, so that a failure prints none of it. The claims are not checked here: that is
/// the job of whoever runs the export.
pub fn export(certificate: &Certificate, target: Target) -> Result<Vec<u8>, Failure> {
    let encoded = |encoding| {
        let mut bytes = Vec::new();
        match certificate.write(&mut bytes, encoding) {
            Ok(()) => Ok(bytes),
            Err(error) => Err(Failure::usage(format!("cannot encode: {error}"))),
        }
    };
    let plan = || shape::validate(certificate).and_then(|()| plan::Plan::new(certificate));
    let text = match target {
        Target::Json => return encoded(Encoding::Json),
        Target::Binary => return encoded(Encoding::Binary),
        Target::Singular => script::write(&plan()?, Language::Singular),
        Target::Macaulay2 => script::write(&plan()?, Language::Macaulay2),
        Target::Sympy => script::write(&plan()?, Language::Python),
        Target::Coq => coq::write(&plan()?)?,
        Target::Latex => latex::write(&plan()?),
    };
    Ok(text.into_bytes())
}
