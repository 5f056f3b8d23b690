//! Each question, answered with claims.

mod asked;
mod basis;
mod by_definitions;
mod certify;
mod cofactors;
mod eliminate;
mod member;
mod membership;
mod multiple;
mod radical_member;
mod syzygies;

use std::sync::Arc;

use grobcert_certificates::sparse as model;
use grobcert_certificates::sparse::Problem;

use super::Answer;
use super::model::{Pruning, decode};
use crate::ideal::Ideal;
use crate::monomial::{MonomialOrder, Monomials};
use crate::ring::Certified;
use crate::sum::Domain;
use crate::{Error, Options};
use asked::Asked;

/// A question about an ideal, with the claims that answer it.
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
    /// The least power of each that does: `Member` or `NoPower`.
    RadicalMember {
        polynomials: &'a [model::Polynomial],
        expand: bool,
    },
    /// Over `ZZ`, the least positive multiple of each that does: `Member` or `NoMultiple`.
    Multiple {
        polynomials: &'a [model::Polynomial],
        expand: bool,
    },
    /// The ideal without the variables at these positions: `Elimination`.
    Eliminate(&'a [usize]),
    /// Whether these are a strong Gröbner basis of the ideal: a `Basis` claim that states them, or
    /// `NotBasis`, after the true basis if it rests on that.
    Certify(&'a [model::Polynomial]),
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
    let mut monomials = table(problem)?;
    let generators = problem
        .generators
        .iter()
        .map(|f| decode(&*ring, &mut monomials, f))
        .collect::<Result<_, _>>()?;
    let mut ideal = Ideal::new(ring, monomials, generators, modulus, options)?;
    ideal.ws.budget.max_work = work;
    let mut asked = Asked {
        ideal,
        problem,
        signatures: None,
    };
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

/// An empty table of monomials, in the form that suits the problem.
fn table(problem: &Problem) -> Result<Monomials, Error> {
    let order = MonomialOrder::new(&problem.order, problem.vars.len())?;
    let terms = problem.generators.iter().flat_map(|f| &f.0);
    let factors: usize = terms.clone().map(|t| t.monomial.factors().len()).sum();
    Ok(Monomials::for_support(
        order,
        factors / terms.count().max(1),
    ))
}
