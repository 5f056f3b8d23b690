//! A small independent checker for grobcert's certificates.
//!
//! ```
//! use grobcert_certificates::Certificate;
//! use grobcert_checker::{Options, check};
//!
//! // 6x lies in the ideal (2x): it is 3 times the generator.
//! let certificate = Certificate::read(br#"{
//!     "grobcert": 1,
//!     "problem": {"ring": "ZZ", "vars": ["x"], "order": [{"lex": 1}], "generators": [[["2", [1]]]]},
//!     "steps": [{"sum": [[0, [["3", [0]]]]]}],
//!     "claims": [{"member": {"polynomial": [["6", [1]]], "power": 1, "row": 1}}]
//! }"#)?;
//! let verified = check(&certificate, &Options::default())?;
//! assert!(verified.to_string().contains("6*x lies in I."));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod error;
mod fault;
mod kernel;
mod machine;
mod options;
mod verdict;

use grobcert_certificates::Certificate;

pub use error::{Error, Rejection};
pub use options::{Method, Options, Progress};
pub use verdict::Verified;

/// Checks every claim of the certificate, trusting nothing in it.
pub fn check<'a>(certificate: &'a Certificate, options: &Options) -> Result<Verified<'a>, Error> {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(options.threads)
        .build();
    let pool = pool.map_err(|_| Error::Limit("the system refused to start a thread"))?;
    match pool.install(|| kernel::verify(certificate, options)) {
        Ok(()) => Ok(Verified {
            certificate,
            method: options.method,
        }),
        Err(stop) => Err(Error::new(stop, certificate)),
    }
}

/// Checks the form of a certificate and none of its claims, so that a program can walk through it:
/// names, coefficients, monomials and the rows that it names.
pub fn validate(certificate: &Certificate) -> Result<(), Error> {
    kernel::validate(certificate).map_err(|stop| Error::new(stop, certificate))
}
