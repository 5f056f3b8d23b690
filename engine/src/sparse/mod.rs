//! Questions and answers in the sparse model, whose certificates may need format 2.

#[cfg(test)]
mod tests;

use grobcert_certificates::Ring;
use grobcert_certificates::sparse::Problem;

pub use crate::result::{Answer, Question};
use crate::{Error, Options};

/// Answers one question about the problem's ideal.
pub fn answer(
    problem: &Problem,
    question: Question<'_>,
    options: &Options,
) -> Result<Answer, Error> {
    if matches!(question, Question::Multiple { .. }) && problem.ring != Ring::Integers {
        return Err(Error::Invalid(format!(
            "a multiple is sought over ZZ only, and the ring is {}",
            problem.ring
        )));
    }
    crate::result::ask(problem, question, options)
}
