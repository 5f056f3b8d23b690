//! Questions and answers in the sparse model, whose certificates may need format 2.

#[cfg(test)]
mod tests;

use grobcert_certificates::Ring;
use grobcert_certificates::sparse::Problem;

pub use crate::result::{Answer, Goal, Question};
use crate::{Error, Options};

/// Answers one question about the problem's ideal or submodule.
pub fn answer(
    problem: &Problem,
    question: Question<'_>,
    options: &Options,
) -> Result<Answer, Error> {
    let invalid = |reason: &str| Err(Error::Invalid(reason.into()));
    if matches!(
        question,
        Question::Multiple { .. }
            | Question::Localised {
                goal: Goal::Multiple,
                ..
            }
    ) && problem.ring != Ring::Integers
    {
        return Err(Error::Invalid(format!(
            "a multiple is sought over ZZ only, and the ring is {}",
            problem.ring
        )));
    }
    if problem.module.is_some() {
        if matches!(question, Question::RadicalMember { .. }) {
            return invalid("a vector has no powers, so radical membership needs an ideal");
        } else if matches!(question, Question::Localised { .. }) {
            return invalid("membership where polynomials are not zero needs an ideal");
        } else if options.signatures {
            return invalid("signatures are reported for an ideal only, and this is a module");
        }
    }
    if options.signatures && matches!(question, Question::Localised { .. }) {
        return invalid(
            "signatures are not reported for membership where polynomials are not zero",
        );
    }
    crate::result::ask(problem, question, options)
}
