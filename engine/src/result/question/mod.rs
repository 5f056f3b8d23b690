//! Each question, answered with claims.

mod asked;
mod basis;
mod by_definitions;
mod certify;
mod cofactors;
mod eliminate;
mod localised;
mod member;
mod membership;
mod multiple;
mod radical_member;
mod syzygies;

use std::sync::{Arc, Mutex};

use grobcert_certificates::sparse as model;
use grobcert_certificates::sparse::Problem;

use super::Answer;
use super::model::Pruning;
use crate::ideal::Ideal;
use crate::ring::Certified;
use crate::sum::Domain;
use crate::{Error, Options};
use asked::Asked;

/// A question about an ideal or a submodule, with the claims that answer it.
///
/// A question of membership gets one claim for each polynomial, after a `Basis` claim if any of them
/// rests on one. With `expand`, its `Member` claims have cofactors.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the fields are described with the enum")]
pub enum Question<'a> {
    /// The reduced strong Gröbner basis: `Basis`.
    Basis,
    /// That basis as combinations of the generators: `Basis` and `Cofactors`.
    Cofactors,
    /// Generators of all syzygies: `Syzygies`, with vectors if they are to be expanded.
    Syzygies { expand: bool },
    /// Whether each lies in the ideal: `Member` or `NotMember`.
    Member {
        polynomials: &'a [model::Polynomial],
        expand: bool,
    },
    /// The least power of each that does: `Member` or `NoPower`. Not for a module.
    RadicalMember {
        polynomials: &'a [model::Polynomial],
        expand: bool,
    },
    /// Over `ZZ`, the least positive multiple of each that does: `Member` or `NoMultiple`.
    Multiple {
        polynomials: &'a [model::Polynomial],
        expand: bool,
    },
    /// The goal for each where none of `nonzero` is zero: `Localised`, which rests on no other claim.
    /// Not for a module.
    ///
    /// A yes has the least power or multiple, and then the least exponent of their product h. Only
    /// if the basis of the ideal is slow to come may a single polynomial get an exponent, of at most
    /// 4, that is not known to be the least.
    Localised {
        polynomials: &'a [model::Polynomial],
        nonzero: &'a [model::Polynomial],
        goal: Goal,
        expand: bool,
    },
    /// The ideal without the variables at these positions: `Elimination`.
    Eliminate(&'a [usize]),
    /// Whether these are a strong Gröbner basis of the ideal: a `Basis` claim that states them, or
    /// `NotBasis`, after the true basis if it rests on that.
    Certify(&'a [model::Polynomial]),
}

/// What is to lie in an ideal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// The polynomial itself.
    Plain,
    /// A power of it.
    Radical,
    /// Over `ZZ`, a positive multiple of it.
    Multiple,
}

/// The work, about a millisecond's, within which a problem modulo n is answered as one over the ring
/// with n added, and the terms from which that is not tried.
const WITHOUT_RESIDUES: u64 = 1 << 20;
const MANY_TERMS: usize = 256;

pub(crate) fn answer<R: Certified + Domain>(
    ring: R,
    modulus: Option<R::Element>,
    problem: &Problem,
    question: Question<'_>,
    options: &Options,
) -> Result<Answer, Error> {
    let (ring, mut options) = (Arc::new(ring), options.clone());
    if problem.module.is_some() {
        // Residues rest on the Koszul syzygies with n.
        options.residues = Some(false);
    }
    if modulus.is_some() && options.may_choose() && options.residues.is_none() {
        // Units modulo n make small cofactors and syzygies harder to read.
        if problem.generators.iter().map(|f| f.0.len()).sum::<usize>() < MANY_TERMS {
            let (alone, ring) = (options.clone().threads(1), Arc::clone(&ring));
            match within(
                WITHOUT_RESIDUES,
                ring,
                modulus.clone(),
                problem,
                question,
                &alone,
            ) {
                Err(Error::Timeout | Error::Memory | Error::ExponentOverflow) => {}
                outcome => return outcome,
            }
        }
        options.residues = Some(true);
    }
    within(u64::MAX, ring, modulus, problem, question, &options)
}

/// Times out after so much work.
fn within<R: Certified + Domain>(
    work: u64,
    ring: Arc<R>,
    modulus: Option<R::Element>,
    problem: &Problem,
    question: Question<'_>,
    options: &Options,
) -> Result<Answer, Error> {
    let mut asked = Asked::new(ring, modulus, problem, options)?;
    let budget = &mut asked.ideal.ws.budget;
    budget.max_work = budget.max_work.min(work);
    let mut claims = match question {
        Question::Basis => basis::answer(&mut asked),
        Question::Cofactors => cofactors::answer(&mut asked),
        Question::Syzygies { expand } => syzygies::answer(&mut asked, expand),
        Question::Member {
            polynomials,
            expand,
        } => membership::answer(&mut asked, polynomials, expand, member::kind()),
        Question::RadicalMember {
            polynomials,
            expand,
        } => membership::answer(&mut asked, polynomials, expand, radical_member::kind()),
        Question::Multiple {
            polynomials,
            expand,
        } => membership::answer(&mut asked, polynomials, expand, multiple::kind()),
        Question::Localised {
            polynomials,
            nonzero,
            goal,
            expand,
        } => localised::answer(&mut asked, polynomials, nonzero, goal, expand),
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
    let mut stats = ws.stats.clone();
    stats.work = ws.budget.work;
    Ok(Answer {
        problem: problem.clone(),
        claims,
        stats,
        signatures,
        steps: Mutex::new(Box::new(move || pruning.steps(ws))),
    })
}
