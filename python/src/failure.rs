//! Why a job gave no result, and the Python exception for each reason.

use std::io;
use std::path::PathBuf;

use grobcert_solver::{Encoding, Error, input};
use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;

pub enum Failure {
    Input(String),
    Limit(String),
    Memory(String),
    Panic(String),
    File(io::Error, PathBuf),
    Solver(Error),
    /// A step of a recipe failed, with the number of the step.
    Step(usize, Box<Failure>),
}

impl Failure {
    /// For an error in terms, which have no line and column.
    pub fn unplaced(error: input::Error) -> Self {
        Self::of_input(
            &error,
            format!("{}\nhelp: {}", error.cause(), error.remedy()),
        )
    }

    fn of_input(error: &input::Error, message: String) -> Self {
        match error.is_limit() {
            true => Self::Limit(message),
            false => Self::Input(message),
        }
    }

    pub fn raise(self, py: Python<'_>) -> PyErr {
        self.exception(py)
            .map_or_else(|error| error, PyErr::from_value)
    }

    fn exception(self, py: Python<'_>) -> PyResult<Bound<'_, PyAny>> {
        let errors = py.import("grobcert._errors")?;
        let (class, message) = match self {
            Self::Input(text) | Self::Solver(Error::Invalid(text)) => ("InputError", text),
            Self::Limit(text) => ("LimitError", text),
            Self::Memory(text) => ("MemoryLimit", text),
            Self::Panic(text) => return errors.call_method1("bug", (text, py.None())),
            Self::File(error, path) => {
                let Some(code) = error.raw_os_error().filter(|_| cfg!(unix)) else {
                    let named =
                        io::Error::new(error.kind(), format!("{}: {error}", path.display()));
                    return Ok(PyErr::from(named).into_value(py).into_bound(py).into_any());
                };
                let reason = py.import("os")?.call_method1("strerror", (code,))?;
                return py
                    .get_type::<PyOSError>()
                    .call1((code, reason, path.into_os_string()));
            }
            Self::Step(step, failure) => {
                let exception = failure.exception(py)?;
                exception.setattr("_step", step)?;
                return Ok(exception);
            }
            Self::Solver(error) => match &error {
                Error::Timeout => ("TimeLimit", error.to_string()),
                Error::Memory { .. } => {
                    ("MemoryLimit", format!("{error}; `max_memory=` raises it"))
                }
                Error::Rejected(why) => {
                    let details = (error.to_string(), why.claim(), why.obligation());
                    return errors.call_method1("Rejected", details);
                }
                Error::OtherProblem(_) => {
                    let details = (format!("rejected: {error} [problem]"), py.None(), "problem");
                    return errors.call_method1("Rejected", details);
                }
                Error::Bug(bug) => {
                    let mut evidence = Vec::new();
                    bug.evidence().write(&mut evidence, Encoding::Binary)?;
                    return errors.call_method1("bug", (error.to_string(), evidence));
                }
                _ => ("LimitError", error.to_string()),
            },
        };
        errors.call_method1(class, (message,))
    }
}

impl From<input::Error> for Failure {
    fn from(error: input::Error) -> Self {
        Self::of_input(&error, error.to_string())
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Solver(error)
    }
}

impl From<grobcert_export::Error> for Failure {
    fn from(error: grobcert_export::Error) -> Self {
        match error {
            grobcert_export::Error::Limit(_) => Self::Limit(error.to_string()),
            _ => Self::Input(error.to_string()),
        }
    }
}
