//! A problem. It also serves as a list of polynomials in the ring and variables of another.

use std::collections::HashMap;
use std::sync::Arc;

use grobcert_solver::certificates::sparse::Statement;
use grobcert_solver::input::{self, Reading};
use grobcert_solver::{self as solver, Certificate, Encoding, Overrides};
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::failure::Failure;
use crate::job::Limits;
use crate::polynomial::Polynomial;
use crate::recipe::{self, Step};
use crate::source::Source;

#[pyclass(frozen, eq, module = "grobcert._native")]
#[derive(PartialEq)]
pub struct Problem(pub Arc<solver::Problem>);

/// A problem, and the notes on how it was read.
type Noted = (Problem, Vec<String>);

#[pymethods]
impl Problem {
    /// From the bytes of a pickle, which are those of a certificate without claims.
    #[new]
    fn new(py: Python<'_>, encoded: &[u8]) -> PyResult<Self> {
        let read = py.detach(|| Certificate::read(encoded));
        let read = read.map_err(|error| Failure::Input(error.to_string()).raise(py))?;
        Ok(Self(Arc::new(read.problem)))
    }

    fn __getnewargs__(&self, py: Python<'_>) -> PyResult<(Vec<u8>,)> {
        py.detach(|| {
            let bare = Certificate {
                problem: (*self.0).clone(),
                steps: Vec::new(),
                claims: Vec::new(),
            };
            let mut encoded = Vec::new();
            bare.write_format_2(&mut encoded, Encoding::Binary)?;
            Ok((encoded,))
        })
    }

    /// Reads a file in any format.
    #[staticmethod]
    fn read(
        source: &Bound<'_, PyAny>,
        headers: HashMap<String, String>,
        limits: &Limits,
    ) -> PyResult<Noted> {
        let (py, source) = (source.py(), Source::from_python(source)?);
        limits.run(py, move |_| {
            let name = source.name();
            let bytes = source.read(input::MAX_FILE_BYTES as u64)?;
            match (input::read(&bytes, &overrides(&headers)), name) {
                (Ok(reading), _) => Ok(noted(reading)),
                (Err(error), Some(name)) => Err(error.in_file(name).into()),
                (Err(error), None) => Err(error.into()),
            }
        })
    }

    /// Reads one generator from each text.
    #[staticmethod]
    fn parse(
        py: Python<'_>,
        texts: Vec<String>,
        headers: HashMap<String, String>,
        limits: &Limits,
    ) -> PyResult<Noted> {
        limits.run(py, move |_| {
            Ok(noted(input::sparse::read_generators(
                &texts,
                &overrides(&headers),
            )?))
        })
    }

    /// The same ring, variables and order with the results of a recipe as generators. With
    /// `scalars` they are polynomials even if this problem is a module.
    fn build(
        &self,
        py: Python<'_>,
        recipe: Vec<Bound<'_, PyTuple>>,
        scalars: bool,
        limits: &Limits,
    ) -> PyResult<Self> {
        let convert = |step| limits.poll(py).and_then(|()| Step::from_python(step));
        let steps = recipe.iter().map(convert).collect::<PyResult<Vec<_>>>()?;
        let mut problem = without_generators(&self.0);
        problem.module = problem.module.filter(|_| !scalars);
        limits.run(py, move |job| {
            problem.generators = recipe::follow(&steps, &problem, job)?;
            Ok(Self(Arc::new(problem)))
        })
    }

    #[getter]
    fn ring(&self) -> String {
        self.0.ring.to_string()
    }

    /// The ring's own symbol, i or t.
    #[getter]
    fn symbol(&self) -> Option<&str> {
        self.0.ring.symbol()
    }

    /// The p or n of the ring, or 0.
    #[getter]
    fn characteristic<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        use solver::certificates::Ring::{IntegersMod, PrimeField, PrimeFieldPolynomials};
        match &self.0.ring {
            PrimeField(n) | IntegersMod(n) | PrimeFieldPolynomials(n, _) => {
                crate::integer::to_python(py, n)
            }
            _ => crate::integer::to_python(py, &0.into()),
        }
    }

    #[getter]
    fn names(&self) -> &[String] {
        &self.0.vars
    }

    #[getter]
    fn order(&self) -> String {
        self.0.order.to_string()
    }

    #[getter]
    fn rank(&self) -> Option<usize> {
        self.0.module.map(|module| module.rank)
    }

    #[getter]
    fn position(&self) -> Option<String> {
        self.0.module.map(|module| module.position.to_string())
    }

    fn __len__(&self) -> usize {
        self.0.generators.len()
    }

    fn generators<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyAny>>> {
        let generators = self.0.generators.iter();
        generators
            .map(|g| Polynomial::element(py, &self.0, g))
            .collect()
    }

    /// The text of a problem file.
    fn show(&self, py: Python<'_>) -> String {
        py.detach(|| input::write_problem(&self.0))
    }

    /// That of the statement with no claim.
    fn sha256(&self, py: Python<'_>) -> String {
        py.detach(|| Statement::new(&self.0, &[]).sha256())
    }
}

pub fn without_generators(problem: &solver::Problem) -> solver::Problem {
    let solver::Problem {
        ring, vars, order, ..
    } = problem;
    let mut bare = solver::Problem::new(ring.clone(), vars.clone(), order.clone(), Vec::new());
    bare.module = problem.module;
    bare
}

fn overrides(headers: &HashMap<String, String>) -> Overrides {
    let apply = |overrides: Overrides, (key, value): (&String, &String)| match key.as_str() {
        "ring" => overrides.ring(value),
        "vars" => overrides.vars(value),
        "order" => overrides.order(value),
        "rank" => overrides.rank(value),
        "position" => overrides.position(value),
        _ => unreachable!("the package gives no other header"),
    };
    headers.iter().fold(Overrides::default(), apply)
}

fn noted(reading: Reading) -> Noted {
    let notes = reading.notes().iter().map(ToString::to_string).collect();
    (Problem(Arc::new(reading.into_problem())), notes)
}

/// The names that the header `vars:` makes of this text, if it takes it.
#[pyfunction]
pub fn read_names(text: &str) -> Option<Vec<String>> {
    let reading = input::sparse::read_generators(&[], &Overrides::default().vars(text));
    Some(reading.ok()?.into_problem().vars)
}
