//! Questions and answers in the types of format 1.

use std::{fmt, slice};

use grobcert_certificates::{self as model, Certificate, Claim, Polynomial, Problem};

use crate::result::Signatures;
use crate::sparse::{self, Question};
use crate::{Error, Options, Stats};

const EXPRESSIBLE: &str = "the answer was made for format 1";

/// The claims that answer a question. They are the engine's word until a checker accepts
/// [`Answer::into_certificate`].
pub struct Answer {
    problem: Problem,
    claims: Vec<Claim>,
    found: sparse::Answer,
}

impl Answer {
    /// The claims. The last is the answer, and any before it are what it rests on.
    pub fn claims(&self) -> &[Claim] {
        &self.claims
    }

    /// What the computation did.
    pub fn stats(&self) -> &Stats {
        self.found.stats()
    }

    /// The signature basis, if [`Options::signatures`] asked for it.
    pub fn signatures(&self) -> Option<&Signatures> {
        self.found.signatures()
    }

    /// The claims with the steps that they need. This takes time in proportion to its size.
    pub fn into_certificate(self) -> Certificate {
        let steps = self.found.into_certificate().steps.into_iter();
        let steps = steps.map(|step| step.to_dense(self.problem.vars.len()).expect(EXPRESSIBLE));
        Certificate {
            steps: steps.collect(),
            problem: self.problem,
            claims: self.claims,
        }
    }
}

impl fmt::Debug for Answer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.found.fmt(f)
    }
}

fn check_lengths(polynomials: &[Polynomial], problem: &Problem) -> Result<(), Error> {
    let variables = problem.vars.len();
    let mut lengths = polynomials
        .iter()
        .flat_map(|f| &f.0)
        .map(|term| term.exponents.len());
    match lengths.find(|&length| length != variables) {
        Some(given) => Err(Error::Invalid(format!(
            "a term has {given} exponents for {variables} variables"
        ))),
        None => Ok(()),
    }
}

fn to_sparse(
    polynomials: &[Polynomial],
    problem: &Problem,
) -> Result<Vec<model::sparse::Polynomial>, Error> {
    check_lengths(polynomials, problem)?;
    Ok(polynomials.iter().map(Into::into).collect())
}

fn ask(problem: &Problem, question: Question<'_>, options: &Options) -> Result<Answer, Error> {
    check_lengths(&problem.generators, problem)?;
    let options = options.clone().format_1(true);
    let found = sparse::answer(&problem.into(), question, &options)?;
    let claims = found.claims().iter();
    let claims = claims.map(|claim| claim.to_dense(problem.vars.len()).expect(EXPRESSIBLE));
    Ok(Answer {
        problem: problem.clone(),
        claims: claims.collect(),
        found,
    })
}

/// The reduced strong Gröbner basis: a `Basis` claim.
pub fn basis(problem: &Problem, options: &Options) -> Result<Answer, Error> {
    ask(problem, Question::Basis, options)
}

/// The reduced basis as combinations of the generators: a `Basis` and a `Cofactors` claim.
pub fn cofactors(problem: &Problem, options: &Options) -> Result<Answer, Error> {
    ask(problem, Question::Cofactors, options)
}

/// Generators of all syzygies: a `Syzygies` claim with vectors.
pub fn syzygies(problem: &Problem, options: &Options) -> Result<Answer, Error> {
    ask(problem, Question::Syzygies { expand: true }, options)
}

/// Like [`syzygies`], but they stay rows of the certificate, which is far smaller.
pub fn compact_syzygies(problem: &Problem, options: &Options) -> Result<Answer, Error> {
    ask(problem, Question::Syzygies { expand: false }, options)
}

/// Whether f lies in the ideal: a `Member` claim, made as soon as f reduces to zero, or a `Basis`
/// and a `NotMember` claim.
pub fn member(problem: &Problem, f: &Polynomial, options: &Options) -> Result<Answer, Error> {
    let polynomials = &to_sparse(slice::from_ref(f), problem)?;
    ask(
        problem,
        Question::Member {
            polynomials,
            expand: true,
        },
        options,
    )
}

/// The least power of f that lies in the ideal: a `Member` or a `NoPower` claim.
pub fn radical_member(
    problem: &Problem,
    f: &Polynomial,
    options: &Options,
) -> Result<Answer, Error> {
    let polynomials = &to_sparse(slice::from_ref(f), problem)?;
    ask(
        problem,
        Question::RadicalMember {
            polynomials,
            expand: true,
        },
        options,
    )
}

/// Over `ZZ`, the least positive integer whose product with f lies in the ideal: a `Member` claim,
/// or a `Basis` and a `NoMultiple` claim.
pub fn multiple(problem: &Problem, f: &Polynomial, options: &Options) -> Result<Answer, Error> {
    let polynomials = &to_sparse(slice::from_ref(f), problem)?;
    ask(
        problem,
        Question::Multiple {
            polynomials,
            expand: true,
        },
        options,
    )
}

/// The ideal without the variables at these positions: an `Elimination` claim.
pub fn eliminate(problem: &Problem, drop: &[usize], options: &Options) -> Result<Answer, Error> {
    ask(problem, Question::Eliminate(drop), options)
}

/// Whether the candidate is a strong Gröbner basis of the ideal: a `Basis` claim that states it, or
/// a `NotBasis` claim, after the true basis if it rests on that.
pub fn certify(
    problem: &Problem,
    candidate: &[Polynomial],
    options: &Options,
) -> Result<Answer, Error> {
    ask(
        problem,
        Question::Certify(&to_sparse(candidate, problem)?),
        options,
    )
}
