//! A polynomial or a vector, as text and as terms.

use std::sync::Arc;

use grobcert_solver::certificates::{Coefficient, Scalar};
use grobcert_solver::{self as solver, Problem};
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyTuple};

use crate::integer::to_python;

#[pyclass(frozen, module = "grobcert._native")]
pub struct Polynomial {
    /// Its ring and variables.
    problem: Arc<Problem>,
    terms: solver::Polynomial,
}

impl Polynomial {
    pub fn new(problem: &Arc<Problem>, terms: solver::Polynomial) -> Self {
        let problem = Arc::clone(problem);
        Self { problem, terms }
    }

    /// Something that could be a generator: in a module, the tuple of its entries.
    pub fn element<'py>(
        py: Python<'py>,
        problem: &Arc<Problem>,
        element: &solver::Polynomial,
    ) -> PyResult<Bound<'py, PyAny>> {
        if problem.module.is_none() {
            return Ok(Bound::new(py, Self::new(problem, element.clone()))?.into_any());
        }
        let entries = problem.entries(element).into_iter();
        Ok(PyTuple::new(py, entries.map(|entry| Self::new(problem, entry)))?.into_any())
    }
}

#[pymethods]
impl Polynomial {
    fn __len__(&self) -> usize {
        self.terms.0.len()
    }

    /// The first terms.
    fn head(&self, count: usize) -> Self {
        let terms = self.terms.0.iter().take(count).cloned().collect();
        Self::new(&self.problem, solver::Polynomial(terms))
    }

    fn text(&self, py: Python<'_>) -> String {
        let Problem { ring, vars, .. } = &*self.problem;
        py.detach(|| self.terms.display(ring, vars).to_string())
    }

    /// Numerator, denominator and factors of each term. The ring's symbol is a variable after the last.
    fn terms<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        let (list, one) = (PyList::empty(py), PyInt::new(py, 1).into_any());
        for term in &self.terms.0 {
            py.check_signals()?;
            let powers = match &term.coefficient {
                Coefficient::Scalar(scalar) => std::slice::from_ref(scalar),
                Coefficient::Powers(powers) => powers,
                _ => unreachable!("the rings have no other coefficients"),
            };
            for (power, scalar) in powers.iter().enumerate().rev() {
                let (numerator, denominator) = match scalar {
                    Scalar::Integer(n) if n.bits() == 0 => continue,
                    Scalar::Integer(n) => (to_python(py, n)?, one.clone()),
                    Scalar::Fraction(f) => (to_python(py, &f.0)?, to_python(py, &f.1)?),
                };
                let symbol = (power > 0).then_some((self.problem.vars.len() as u32, power as u32));
                let factors: Vec<_> = term.monomial.factors().chain(symbol).collect();
                list.append((numerator, denominator, PyTuple::new(py, factors)?))?;
            }
        }
        Ok(list)
    }
}
