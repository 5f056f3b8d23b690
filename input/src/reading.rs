//! What a reader found in an input.

use grobcert_certificates::sparse::Problem;

use crate::error::Note;

/// How many variables a summary lists in full.
const LISTED: usize = 8;

/// A problem, and what its author should be told about how it was read.
#[derive(Clone, Debug)]
pub struct Reading {
    pub(crate) problem: Problem,
    pub(crate) notes: Vec<Note>,
    pub(crate) language: &'static str,
    pub(crate) inferred: bool,
}

impl Reading {
    /// The problem that was read.
    pub fn problem(&self) -> &Problem {
        &self.problem
    }

    /// The problem alone.
    pub fn into_problem(self) -> Problem {
        self.problem
    }

    /// Statements that were passed over, and likely slips. The caller should show them.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// What the input was taken for, such as `Singular` or `a list of polynomials`.
    pub fn language(&self) -> &'static str {
        self.language
    }

    /// Whether the language or the variables were inferred. The caller should then show the
    /// [summary](Self::summary).
    pub fn is_inferred(&self) -> bool {
        self.inferred
    }

    /// One line, such as `read as Singular: ring QQ; variables x, y; order grevlex; 2 generators`.
    pub fn summary(&self) -> String {
        let Problem {
            ring, vars, order, ..
        } = &self.problem;
        let variables = match &vars[..] {
            [] => "no variables".to_owned(),
            [only] => format!("variable {only}"),
            [first, second, .., last] if vars.len() > LISTED => {
                format!("{} variables {first}, {second}, ..., {last}", vars.len())
            }
            _ => format!("variables {}", vars.join(", ")),
        };
        let generators = match self.problem.generators.len() {
            0 => "no generators".to_owned(),
            1 => "1 generator".to_owned(),
            count => format!("{count} generators"),
        };
        let module = self.problem.module.map_or_else(String::new, |module| {
            format!("; rank {}; position {}", module.rank, module.position)
        });
        format!(
            "read as {}: ring {}; {variables}; order {}{module}; {generators}",
            self.language,
            crate::error::shorten(&ring.to_string()),
            crate::error::shorten(&order.to_string()),
        )
    }
}
