//! The native part of the Python package: handles on problems, polynomials and certificates, and
//! the calls that take time. The interface that users see is in `package/grobcert`.

#![deny(unsafe_code)]

mod certificate;
mod failure;
mod heap;
mod integer;
mod job;
mod keys;
mod polynomial;
mod problem;
mod recipe;
mod solve;
mod source;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::{
        certificate::Certificate,
        integer::decimal,
        job::{Limits, forked},
        polynomial::Polynomial,
        problem::{Problem, read_names},
        solve::solve,
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
