//! Hands a question to the engine or to the operations, unless it makes no sense.

use grobcert_certificates::sparse::{Certificate, MAX_FORMAT_1_VARIABLES, Problem};
use grobcert_engine::Stats;
use grobcert_engine::sparse::{self as engine, Goal};
use grobcert_operations as operations;

use crate::answer::Body;
use crate::error::Error;
use crate::malformation::malformation;
use crate::options::Options;
use crate::question::Question;

/// Claims that are yet to be confirmed, and what it took to find them.
pub(crate) fn ask(
    problem: &Problem,
    question: &Question,
    options: &Options,
) -> Result<(Body, Stats), Error> {
    if let Some(reason) = refusal(problem, question) {
        return Err(Error::Invalid(reason));
    }
    if let Some(lacking) = beyond_format_1(problem, question).filter(|_| options.format_1) {
        return Err(Error::Invalid(format!(
            "version 1 of the certificate format has no {lacking}; allow version 2"
        )));
    }
    let (polynomials, expand) = (question.polynomials(), question.expands());
    let direct = |question| {
        let found = engine::answer(problem, question, &options.for_engine())?;
        let stats = found.stats().clone();
        Ok((Body::Claimed(problem.clone(), Box::new(found)), stats))
    };
    // A derived problem would give another meaning to a malformed term.
    let begin = || match malformation(problem, question) {
        Some(reason) => Err(Error::Invalid(reason)),
        None if options.signatures => Err(Error::Invalid(
            "this question has no signature basis to report; ask for the signatures with `basis`"
                .into(),
        )),
        None => Ok(options.for_operations()),
    };
    let nonzero = question.membership().map_or(&[][..], |of| &of.nonzero);
    let membership = |goal| {
        direct(match goal {
            _ if !nonzero.is_empty() => engine::Question::Localised {
                polynomials,
                nonzero,
                goal,
                expand,
            },
            Goal::Radical => engine::Question::RadicalMember {
                polynomials,
                expand,
            },
            Goal::Multiple => engine::Question::Multiple {
                polynomials,
                expand,
            },
            _ => engine::Question::Member {
                polynomials,
                expand,
            },
        })
    };
    let found = match question {
        Question::Basis => return direct(engine::Question::Basis),
        Question::Cofactors => return direct(engine::Question::Cofactors),
        Question::Syzygies | Question::CompactSyzygies => {
            return direct(engine::Question::Syzygies { expand });
        }
        Question::Member(_) => return membership(Goal::Plain),
        Question::Radical(_) => return membership(Goal::Radical),
        Question::Multiple(_) => return membership(Goal::Multiple),
        Question::Eliminate(drop) => return direct(engine::Question::Eliminate(drop)),
        Question::Certify(candidate) => return direct(engine::Question::Certify(candidate)),
        Question::Equal(other) => operations::equal(begin()?, problem, other),
        Question::Intersect(other) => operations::intersect(begin()?, problem, other),
        Question::Quotient(other) => operations::quotient(begin()?, problem, other),
        Question::Saturate(other) => operations::saturate(begin()?, problem, other),
        Question::Dimension => operations::dimension(begin()?, problem),
        Question::Hilbert => operations::hilbert(begin()?, problem),
        Question::Primes => operations::primes(begin()?, problem),
        Question::Group(degree) => operations::group(begin()?, problem, *degree),
    }?;
    let certificate = Certificate {
        problem: problem.clone(),
        steps: found.steps,
        claims: found.claims,
    };
    Ok((Body::Certified(certificate), found.stats))
}

/// What format 1 would need for this question.
fn beyond_format_1(problem: &Problem, question: &Question) -> Option<&'static str> {
    use Question::{Basis, Certify, Cofactors, CompactSyzygies, Eliminate, Syzygies};
    match (question, question.membership()) {
        _ if problem.module.is_some() => Some("modules"),
        _ if problem.vars.len() > MAX_FORMAT_1_VARIABLES => Some("room for so many variables"),
        (_, Some(of)) => (!of.nonzero.is_empty()).then_some("non-zero conditions"),
        (Basis | Cofactors | Syzygies | CompactSyzygies | Eliminate(_) | Certify(_), _) => None,
        _ => Some("claim that answers this question"),
    }
}

/// Why the question cannot be put to this problem, and what to do. Whoever answers a question knows
/// the rings and orders that it needs.
fn refusal(problem: &Problem, question: &Question) -> Option<String> {
    let membership = question.membership();
    if membership.is_some() && question.polynomials().is_empty() {
        return Some("there is no polynomial to ask about".into());
    }
    let rank = problem.module?.rank;
    let what = match question {
        _ if membership.is_some_and(|of| !of.nonzero.is_empty()) => {
            "membership with non-zero conditions"
        }
        Question::Radical(_) => "membership in the radical",
        Question::Eliminate(_) => "elimination",
        Question::Quotient(_) => "the quotient",
        Question::Saturate(_) => "the saturation",
        Question::Dimension => "the dimension",
        Question::Hilbert => "the Hilbert series",
        Question::Primes => "the list of torsion primes",
        Question::Group(_) => "the abelian group",
        _ => return None,
    };
    let remedy = match rank {
        1 => "state it without a rank, as an ideal",
        _ => "a module takes basis, cofactors, syzygies, member, certify, equal and intersect",
    };
    Some(format!(
        "{what} is for ideals, and the problem is a module of rank {rank}; {remedy}"
    ))
}
