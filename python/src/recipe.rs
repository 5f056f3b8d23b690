//! Follows a recipe: a flat list of steps that says how expressions are made from terms and texts.

use grobcert_solver::certificates::Integer;
use grobcert_solver::input::sparse::{Builder, Expansion};
use grobcert_solver::{Polynomial, Problem, input};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::failure::Failure;
use crate::integer::from_python;
use crate::job::Job;

/// Operands are the numbers of earlier steps, so nothing here is recursive.
pub enum Step {
    Term(Integer, Integer, Vec<(u32, u32)>),
    Text(String),
    GeneratorText(String),
    Sum(Vec<usize>),
    Product(Vec<usize>),
    Power(usize, u32),
    Vector(Vec<usize>),
    /// Its operand is the next result.
    Finish(usize),
}

impl Step {
    pub fn from_python(step: &Bound<'_, PyTuple>) -> PyResult<Self> {
        let first = step.get_item(1)?;
        Ok(match step.get_item(0)?.extract()? {
            "term" => Self::Term(
                from_python(&first)?,
                from_python(&step.get_item(2)?)?,
                step.get_item(3)?.extract()?,
            ),
            "text" => Self::Text(first.extract()?),
            "generator" => Self::GeneratorText(first.extract()?),
            "sum" => Self::Sum(first.extract()?),
            "product" => Self::Product(first.extract()?),
            "power" => Self::Power(first.extract()?, step.get_item(2)?.extract()?),
            "vector" => Self::Vector(first.extract()?),
            "finish" => Self::Finish(first.extract()?),
            other => return Err(PyValueError::new_err(format!("unknown step {other}"))),
        })
    }

    fn operands(&self) -> &[usize] {
        match self {
            Self::Sum(all) | Self::Product(all) | Self::Vector(all) => all,
            Self::Power(one, _) | Self::Finish(one) => std::slice::from_ref(one),
            _ => &[],
        }
    }
}

/// The results, in the ring and variables of the problem.
pub fn follow(steps: &[Step], problem: &Problem, job: &Job) -> Result<Vec<Polynomial>, Failure> {
    let mut evaluation = Evaluation {
        builder: Builder::new(problem),
        values: Vec::with_capacity(steps.len()),
        uses: vec![0; steps.len()],
        results: Vec::new(),
    };
    for &operand in steps.iter().flat_map(Step::operands) {
        evaluation.uses[operand] += 1;
    }
    for (at, step) in steps.iter().enumerate() {
        job.wanted()?;
        let value = evaluation.take(step).map_err(|error| {
            let failure = match step {
                Step::Text(_) | Step::GeneratorText(_) => error.into(),
                _ => Failure::unplaced(error),
            };
            Failure::Step(at, Box::new(failure))
        })?;
        evaluation.values.push(value);
    }
    Ok(evaluation.results)
}

struct Evaluation<'a> {
    builder: Builder<'a>,
    /// The value of each step, until its last use.
    values: Vec<Option<Expansion>>,
    uses: Vec<usize>,
    results: Vec<Polynomial>,
}

impl Evaluation<'_> {
    fn operand(&mut self, at: usize) -> Result<Expansion, input::Error> {
        const KEPT: &str = "an operand is an earlier step with a value";
        self.uses[at] -= 1;
        match self.uses[at] {
            0 => Ok(self.values[at].take().expect(KEPT)),
            _ => self.builder.copy(self.values[at].as_ref().expect(KEPT)),
        }
    }

    fn take(&mut self, step: &Step) -> Result<Option<Expansion>, input::Error> {
        let operands = step.operands().iter().map(|&at| self.operand(at));
        let mut operands = operands.collect::<Result<Vec<_>, _>>()?;
        let builder = &mut self.builder;
        let value = match step {
            Step::Term(above, below, factors) => builder.term(above, below, factors),
            Step::Text(text) => builder.read(text),
            Step::GeneratorText(text) => builder.read_generator(text),
            Step::Sum(_) => builder.sum(operands),
            Step::Product(_) => {
                let first = operands.remove(0);
                (operands.iter()).try_fold(first, |product, next| builder.product(&product, next))
            }
            Step::Power(_, exponent) => builder.power(operands.remove(0), *exponent),
            Step::Vector(_) => builder.vector(operands),
            Step::Finish(_) => {
                self.results.push(builder.finish(operands.remove(0))?);
                return Ok(None);
            }
        };
        value.map(Some)
    }
}
