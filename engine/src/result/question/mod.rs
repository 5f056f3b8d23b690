//! Each question, answered with claims.

mod asked;
mod basis;
mod certify;
mod cofactors;
mod eliminate;
mod member;
mod multiple;
mod radical_member;
mod syzygies;

use std::sync::Arc;

use grobcert_certificates as model;
use grobcert_certificates::Problem;

use super::Answer;
use super::model::{Pruning, decode};
use crate::ideal::Ideal;
use crate::monomial::{MonomialOrder, Monomials};
use crate::ring::Certified;
use crate::sum::Domain;
use crate::{Error, Options};
use asked::Asked;

#[derive(Clone, Copy)]
pub(crate) enum Question<'a> {
    Basis,
    Cofactors,
    Syzygies { expand: bool },
    Member(&'a model::Polynomial),
    RadicalMember(&'a model::Polynomial),
    Multiple(&'a model::Polynomial),
    Eliminate(&'a [usize]),
    Certify(&'a [model::Polynomial]),
}

pub(crate) fn answer<R: Certified + Domain>(
    ring: R,
    modulus: Option<R::Element>,
    problem: &Problem,
    question: Question<'_>,
    options: &Options,
) -> Result<Answer, Error> {
    let mut monomials = Monomials::new(MonomialOrder::new(&problem.order, problem.vars.len())?);
    let generators = problem
        .generators
        .iter()
        .map(|f| decode(&ring, &mut monomials, f))
        .collect::<Result<_, _>>()?;
    let ideal = Ideal::new(Arc::new(ring), monomials, generators, modulus, options)?;
    let mut asked = Asked {
        ideal,
        problem,
        signatures: None,
    };
    let mut claims = match question {
        Question::Basis => basis::answer(&mut asked),
        Question::Cofactors => cofactors::answer(&mut asked),
        Question::Syzygies { expand } => syzygies::answer(&mut asked, expand),
        Question::Member(f) => member::answer(&mut asked, f),
        Question::RadicalMember(f) => radical_member::answer(&mut asked, f),
        Question::Multiple(f) => multiple::answer(&mut asked, f),
        Question::Eliminate(drop) => eliminate::answer(&mut asked, drop),
        Question::Certify(candidate) => certify::answer(&mut asked, candidate),
    }?;
    let Asked {
        ideal: Ideal { mut ws, .. },
        signatures,
        ..
    } = asked;
    ws.spend(0)?;
    let pruning = Pruning::apply(&ws.steps, &mut claims);
    let stats = ws.stats.clone();
    Ok(Answer {
        problem: problem.clone(),
        claims,
        stats,
        signatures,
        steps: Box::new(move || pruning.steps(ws)),
    })
}
