//! Chooses the arithmetic for a problem's ring.

use dashu_int::IBig;
use grobcert_certificates::{Problem, Ring};

use super::question::answer;
use super::{Answer, Question};
use crate::ring::Integers;
use crate::{Error, Options};

pub(crate) fn ask(
    problem: &Problem,
    question: Question<'_>,
    options: &Options,
) -> Result<Answer, Error> {
    match &problem.ring {
        Ring::Integers => answer(Integers, None, problem, question, options),
        Ring::IntegersMod(n) if Integers::from_model(n) > IBig::ONE => answer(
            Integers,
            Some(Integers::from_model(n)),
            problem,
            question,
            options,
        ),
        ring => Err(Error::Invalid(format!("the ring {ring} is not supported"))),
    }
}
