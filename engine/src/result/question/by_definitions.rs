//! Division by definitions as a way to answer questions of membership, in turns with the others.

use grobcert_certificates::sparse::{self as model, Basis, Evidence};

use super::asked::Asked;
use crate::algorithm::{Definitions, Divided};
use crate::monomial::Monomial;
use crate::polynomial::Polynomial;
use crate::ring::Certified;
use crate::steps::Summand;
use crate::sum::Domain;
use crate::{Error, Way};

/// The work, a few milliseconds', in which the other ways may answer before this one starts.
const HEAD_START: u64 = 1 << 23;
/// With more generators than this, that is not enough even to start.
const MAX_SMALL: usize = 500;

/// Answers for the polynomials at these positions, by way of a basis.
pub(super) type Ordinary<'a, R, T> = dyn Fn(&mut Asked<'_, R>, &[usize]) -> Result<T, Error> + 'a;

pub(super) struct Answers<R: Domain, T> {
    /// For each polynomial, what is left of it if the definitions have settled it.
    pub(super) divided: Vec<Option<Divided<Polynomial<R>>>>,
    /// The generators, if what is left are normal forms that rest on them.
    pub(super) basis: Option<Basis>,
    /// The answer for the other polynomials, if there are any.
    pub(super) others: Option<T>,
}

/// `may_refute` says whether a normal form is an answer.
pub(super) fn answer<R: Certified + Domain, T>(
    asked: &mut Asked<'_, R>,
    targets: &[Polynomial<R>],
    may_refute: bool,
    ordinary: &Ordinary<'_, R, T>,
) -> Result<Answers<R, T>, Error> {
    let ideal = &asked.ideal;
    let given = (&ideal.generators[..ideal.rank()], ideal.modulus.as_ref());
    let definitions = ideal.options.may_choose() && asked.problem.module.is_none();
    let definitions = definitions.then(|| Definitions::new(&ideal.ws, given, targets));
    let mut open: Vec<usize> = (0..targets.len()).collect();
    let mut answers = Answers {
        divided: targets.iter().map(|_| None).collect(),
        basis: None,
        others: None,
    };
    let Some(mut definitions) = definitions.flatten() else {
        answers.others = Some(ordinary(asked, &open)?);
        return Ok(answers);
    };
    if ideal.rank() <= MAX_SMALL {
        answers.others = within(asked, HEAD_START, &|asked| ordinary(asked, &open))?;
    }
    while answers.others.is_none() {
        let more = definitions.advance(&asked.ideal.options)?;
        open.retain(|&k| !definitions.is_member(k));
        if open.is_empty() || may_refute && definitions.has_normal_forms() {
            answers.basis = (!open.is_empty()).then(|| state(asked, &definitions));
            asked.ideal.ws.stats.way = Way::Definitions;
            open.clear();
            break;
        }
        answers.others = match more {
            true => within(asked, definitions.work(), &|asked| ordinary(asked, &open))?,
            false => Some(ordinary(asked, &open)?),
        };
    }
    if open.len() < targets.len() {
        answers.divided = definitions.finish(&mut asked.ideal.ws);
        open.iter().for_each(|&k| answers.divided[k] = None);
    }
    Ok(answers)
}

/// Runs another way for at most this much work, and leaves no trace of it but its counts if that is
/// not enough. It gets one thread, so that where it stops is a matter of counted work alone.
fn within<R: Domain, T>(
    asked: &mut Asked<'_, R>,
    work: u64,
    run: &dyn Fn(&mut Asked<'_, R>) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    let untouched = asked.ideal.ws.fork();
    let threads = std::mem::replace(&mut asked.ideal.options.threads, 1);
    let most = asked.ideal.ws.budget.max_work;
    asked.ideal.ws.budget.max_work = work.min(most);
    let outcome = run(asked);
    asked.ideal.options.threads = threads;
    asked.ideal.ws.budget.max_work = most;
    match outcome {
        Ok(answer) => Ok(Some(answer)),
        Err(Error::Timeout) if most < work => Err(Error::Timeout),
        // A limit of the user's stops the next turn too.
        Err(Error::Timeout | Error::Memory | Error::ExponentOverflow) => {
            let spent = std::mem::replace(&mut asked.ideal.ws, untouched);
            asked.ideal.ws.stats.include(&spent.stats);
            Ok(None)
        }
        Err(error) => Err(error),
    }
}

/// The generators as a basis. They are made monic, which over `ZZ/n` they must be to be a strong one.
fn state<R: Certified + Domain>(asked: &mut Asked<'_, R>, definitions: &Definitions<R>) -> Basis {
    let mut elements = Vec::new();
    for (row, unit) in definitions.monic_factors().into_iter().enumerate() {
        let (Some(unit), ideal) = (unit, &mut asked.ideal) else {
            continue;
        };
        let (ring, mut g) = (
            &*ideal.ws.ring,
            Polynomial::clone(ideal.generators[row].value()),
        );
        g.coefficients
            .iter_mut()
            .for_each(|c| *c = ring.mul(c, &unit));
        if let Some(modulus) = &ideal.modulus {
            g = g.modulo(ring, modulus);
        }
        elements.push(model::Element {
            row: ideal
                .ws
                .record(vec![Summand::new(unit, Monomial::ONE, row)]),
            polynomial: asked.encode(&g),
        });
    }
    Basis {
        elements,
        reduced: false,
        evidence: Evidence::Pairs,
    }
}
