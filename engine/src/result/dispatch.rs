//! Chooses the arithmetic for a problem's ring.

use dashu_int::IBig;
use grobcert_certificates::Ring;
use grobcert_certificates::sparse::Problem;

use super::question::answer;
use super::{Answer, Question};
use crate::ring::{
    Adjoined, GaussianIntegers, Integers, Prime, PrimeField, Rationals, TaggedIntegers, Univariate,
    WordField,
};
use crate::{Error, Options};

pub(crate) fn ask(
    problem: &Problem,
    question: Question<'_>,
    options: &Options,
) -> Result<Answer, Error> {
    let adjoined = |ring: Adjoined| answer(ring, None, problem, question, options);
    match &problem.ring {
        Ring::Integers => answer(TaggedIntegers, None, problem, question, options),
        Ring::IntegersMod(n) => match Integers::from_model(n) {
            n if n > IBig::ONE => {
                answer(TaggedIntegers, Some(n.into()), problem, question, options)
            }
            n => Err(Error::Invalid(format!("ZZ/{n} needs a modulus above 1"))),
        },
        Ring::Rationals => answer(Rationals, None, problem, question, options),
        Ring::PrimeField(p) => {
            let p = Prime::new(p, options)?;
            match WordField::new(&p) {
                Some(field) => answer(field, None, problem, question, options),
                None => answer(PrimeField::new(&p), None, problem, question, options),
            }
        }
        Ring::GaussianIntegers => adjoined(Adjoined::Gaussian(GaussianIntegers)),
        Ring::PrimeFieldPolynomials(p, _) => {
            let field = PrimeField::new(&Prime::new(p, options)?);
            adjoined(Adjoined::Modular(Univariate(field)))
        }
        Ring::RationalPolynomials(_) => adjoined(Adjoined::Rational(Univariate(Rationals))),
        ring => Err(Error::Invalid(format!("the ring {ring} is not supported"))),
    }
}
