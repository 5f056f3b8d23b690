//! A certificate: reading, checking, exporting, and what it states.

use std::io;
use std::sync::{Arc, OnceLock};

use grobcert_export::Target;
use grobcert_solver::certificates::sparse::Statement;
use grobcert_solver::{self as solver, Claim, Method};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::failure::Failure;
use crate::job::Limits;
use crate::keys;
use crate::problem::{Problem, without_generators};
use crate::source::Source;

const TARGETS: [(&str, Target); 9] = [
    ("json", Target::Json),
    ("binary", Target::Binary),
    ("singular", Target::Singular),
    ("macaulay2", Target::Macaulay2),
    ("sympy", Target::Sympy),
    ("coq", Target::Coq),
    ("coq-theorem", Target::CoqTheorem),
    ("lean", Target::Lean),
    ("latex", Target::Latex),
];

/// The entry of a table with this name, or an error that lists the names.
pub fn choose<T: Copy>(what: &str, name: &str, table: &[(&str, T)]) -> Result<T, Failure> {
    let found = table.iter().find(|entry| entry.0 == name);
    found.map(|entry| entry.1).ok_or_else(|| {
        let names: Vec<_> = table.iter().map(|entry| entry.0).collect();
        Failure::Input(format!(
            "{what} is {name:?}, but must be one of {}",
            names.join(", ")
        ))
    })
}

#[pyclass(frozen, module = "grobcert._native")]
pub struct Certificate {
    whole: Arc<solver::Certificate>,
    problem: OnceLock<Arc<solver::Problem>>,
}

impl From<solver::Certificate> for Certificate {
    fn from(whole: solver::Certificate) -> Self {
        Self {
            whole: Arc::new(whole),
            problem: OnceLock::new(),
        }
    }
}

/// The summary, the theorem, and the JSON of the verdict without its statement.
type Verdict = (String, String, Vec<u8>);

/// Takes the JSON of a verdict up to its statement, which can be huge, and refuses the rest.
struct Preamble(Vec<u8>);

impl io::Write for Preamble {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        const FIRST_KEY: &[u8] = br#","ring""#;
        self.0.extend(bytes);
        if self.0.ends_with(FIRST_KEY) {
            self.0.splice(self.0.len() - FIRST_KEY.len().., *b"}");
            return Err(io::ErrorKind::WriteZero.into());
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[pymethods]
impl Certificate {
    #[staticmethod]
    fn read(source: &Bound<'_, PyAny>, limits: &Limits) -> PyResult<Self> {
        let (py, source) = (source.py(), Source::from_python(source)?);
        limits.run(py, |_| source.certificate().map(Self::from))
    }

    fn export(&self, py: Python<'_>, target: String, limits: &Limits) -> PyResult<Vec<u8>> {
        let whole = Arc::clone(&self.whole);
        limits.run(py, move |_| {
            Ok(grobcert_export::export(
                &whole,
                choose("the target", &target, &TARGETS)?,
            )?)
        })
    }

    fn check(
        &self,
        py: Python<'_>,
        problem: Option<&Problem>,
        method: String,
        full: bool,
        limits: &Limits,
    ) -> PyResult<Verdict> {
        let (whole, problem) = (Arc::clone(&self.whole), problem.map(|p| Arc::clone(&p.0)));
        limits.run(py, move |job| {
            let method: Method = method.parse().map_err(Failure::Input)?;
            let options = job.options.clone().method(method);
            let verified = solver::check(&whole, problem.as_deref(), &options)?;
            let text = match full {
                true => verified.in_full().to_string(),
                false => verified.to_string(),
            };
            let mut preamble = Preamble(Vec::new());
            let _ = verified.write_json(&mut preamble);
            Ok((verified.summary(), text, preamble.0))
        })
    }

    fn sha256(&self, py: Python<'_>, limits: &Limits) -> PyResult<String> {
        let whole = Arc::clone(&self.whole);
        limits.run(py, move |_| {
            Ok(Statement::new(&whole.problem, &whole.claims).sha256())
        })
    }

    fn problem(&self) -> Problem {
        Problem(Arc::clone(
            self.problem
                .get_or_init(|| Arc::new(self.whole.problem.clone())),
        ))
    }

    /// The tag of each claim.
    fn tags(&self) -> Vec<&'static str> {
        self.whole.claims.iter().map(Claim::tag).collect()
    }

    /// The keys of each claim. The certificate must be well formed.
    fn claims<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyDict>>> {
        let problem = self.problem().0;
        self.whole
            .claims
            .iter()
            .map(|claim| keys::of(py, &problem, claim))
            .collect()
    }

    /// The problem whose generators are the last basis that is stated.
    fn basis_problem(&self) -> Option<Problem> {
        let basis = self.whole.claims.iter().rev().find_map(keys::basis)?;
        let mut problem = without_generators(&self.whole.problem);
        problem.generators = basis.into_iter().cloned().collect();
        Some(Problem(Arc::new(problem)))
    }
}
