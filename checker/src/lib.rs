//! A small independent checker for grobcert's certificates.
//!
//! ```
//! use grobcert_certificates::sparse::Certificate;
//! use grobcert_checker::{Options, verify};
//!
//! // 6x lies in the ideal (2x): it is 3 times the generator.
//! let certificate = Certificate::read(br#"{
//!     "grobcert": 1,
//!     "problem": {"ring": "ZZ", "vars": ["x"], "order": [{"lex": 1}], "generators": [[["2", [1]]]]},
//!     "steps": [{"sum": [[0, [["3", [0]]]]]}],
//!     "claims": [{"member": {"polynomial": [["6", [1]]], "power": 1, "row": 1}}]
//! }"#)?;
//! let verified = verify(&certificate, &Options::default())?;
//! assert!(verified.to_string().contains("6*x lies in I."));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod budget;
mod claims;
mod cover;
mod error;
mod fault;
mod kernel;
mod machine;
mod monomials;
mod names;
mod options;
mod packing;
mod rings;
// Public only for the two programs; it is no part of the interface.
#[doc(hidden)]
pub mod several;
mod threads;
mod verdict;
mod verify;

use grobcert_certificates::{self as dense, sparse::Certificate};

pub use error::{Error, Rejection};
pub use options::{Method, Options, Progress};
pub use verdict::Verified;

use budget::Budget;
use verdict::Source;

/// Checks every claim of the certificate, trusting nothing in it.
pub fn verify<'a>(certificate: &'a Certificate, options: &Options) -> Result<Verified<'a>, Error> {
    match threads::run(options.threads, || verify::verify(certificate, options)) {
        Ok(()) => Ok(Verified {
            certificate: Source::Sparse(certificate),
            method: verdict::method_used(options.method, &certificate.claims),
        }),
        Err(stop) => Err(Error::new(stop, certificate)),
    }
}

/// Like [`verify`], for a certificate in the types of format 1.
pub fn check<'a>(
    certificate: &'a dense::Certificate,
    options: &Options,
) -> Result<Verified<'a>, Error> {
    Ok(Verified {
        method: verify(&certificate.into(), options)?.method,
        certificate: Source::Dense(certificate),
    })
}

/// Checks the form of a certificate and none of its claims, so that a program can walk through it:
/// names, coefficients, monomials, the rows that it names and the basis that a claim rests on, in
/// derived problems too.
pub fn validate(certificate: &Certificate) -> Result<(), Error> {
    let survey = verify::survey(certificate, &Budget::new(&Options::default()));
    survey
        .map(drop)
        .map_err(|stop| Error::new(stop, certificate))
}
