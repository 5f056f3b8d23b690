//! What each claim means.

use grobcert_certificates::Ring;
use grobcert_certificates::sparse::{
    Certificate, Claim, Difference, Elimination, Flaw, Localised, LocalisedAnswer, Member,
    NotBasis, Operation, Problem, Syzygies,
};

use super::domain::{WORK, integer};
use super::ideal::{Ideal, has_power};
use super::module::{Module, Vector};
use super::rows::Rows;
use super::{Doubt, Result, ensure, group, invariants};

/// Decides whether all that the certificate states is true.
pub fn confirm(certificate: &Certificate) -> Result<()> {
    let problem = &certificate.problem;
    ensure(!certificate.claims.is_empty(), "nothing is claimed")?;
    let ideal = Ideal::new(problem, &[])?;
    let module = &ideal.module;
    let has_result =
        |result: Ideal, claim: &Operation| result.has_basis(claim.basis.iter(), true, &[]);
    let mut stated = None;
    for claim in &certificate.claims {
        match claim {
            Claim::Basis(basis) => {
                ideal.has_basis(basis.polynomials(), basis.reduced, &[])?;
                stated = Some(&basis.elements);
            }
            Claim::Cofactors(matrix) => {
                let elements = stated.filter(|elements| elements.len() == matrix.len());
                let elements = elements.ok_or(Doubt::False("the cofactors belong to no basis"))?;
                for (g, cofactors) in elements.iter().zip(matrix) {
                    ideal.combines(cofactors, &module.load(&g.polynomial)?)?;
                }
            }
            Claim::Syzygies(claim) => syzygies(certificate, claim)?,
            Claim::Member(claim) => member(&ideal, claim, &module.constant(0, integer(1)))?,
            Claim::NotMember(claim) => ideal.lacks(&claim.polynomial, &claim.normal_form)?,
            Claim::NoMultiple(claim) => {
                let rational = rational(problem)?;
                ensure(
                    !rational.contains(&rational.module.load(&claim.polynomial)?)?,
                    "a multiple is a member",
                )?;
            }
            Claim::NoPower(claim) => ensure(
                !has_power(problem, &claim.polynomial, WORK)?,
                "a power is a member",
            )?,
            Claim::Elimination(Elimination { drop, basis }) => {
                Ideal::new(problem, drop)?.has_basis(basis.polynomials(), basis.reduced, drop)?
            }
            Claim::NotBasis(claim) => not_basis(&ideal, claim)?,
            Claim::Equal(claim) => {
                let other = ideal.other(&claim.other)?;
                ensure(
                    ideal.includes(&other)? && other.includes(&ideal)?,
                    "the ideals differ",
                )?;
            }
            Claim::NotEqual(claim) => {
                let other = ideal.other(&claim.other)?;
                let (has, lacks) = match claim.difference {
                    Difference::OnlyInProblem => (&ideal, &other),
                    Difference::OnlyInOther => (&other, &ideal),
                };
                let f = has.generators.get(claim.index).ok_or(NO_ELEMENT)?;
                ensure(!lacks.contains(f)?, "the generator lies in both")?;
            }
            Claim::Intersection(claim) => has_result(ideal.intersection(&claim.other)?, claim)?,
            _ if module.has_positions => return Err(Doubt::False("the claim is not for modules")),
            Claim::Quotient(claim) => has_result(ideal.quotient(&claim.other)?, claim)?,
            Claim::Saturation(claim) => has_result(ideal.saturation(&claim.other)?, claim)?,
            Claim::Localised(claim) => localised(problem, &ideal, claim)?,
            Claim::Dimension(claim) => ensure(
                claim.dimension == invariants::dimension(&problem.ring, &ideal)?,
                "the dimension is another",
            )?,
            Claim::Hilbert(claim) => invariants::hilbert(&problem.ring, &ideal, claim)?,
            Claim::Primes(claim) => {
                over_integers(problem).and_then(|()| invariants::primes(&ideal, claim))?
            }
            Claim::Group(claim) => over_integers(problem)
                .and_then(|()| group::confirm(&problem.order, &ideal, claim))?,
            _ => return Err(Doubt::False("the claim is unknown")),
        }
    }
    Ok(())
}

const NO_ELEMENT: Doubt = Doubt::False("there is no such element");

/// Decides whether the power or the multiple of each member is the least, as the engine promises
/// and no certificate shows. Only the factors of a multiple below 100 are tried.
pub fn confirm_least(certificate: &Certificate) -> Result<()> {
    for claim in &certificate.claims {
        let Claim::Member(Member {
            polynomial,
            power,
            multiple,
            ..
        }) = claim
        else {
            continue;
        };
        let ideal = Ideal::new(&certificate.problem, &[])?;
        let (module, domain) = (&ideal.module, &ideal.module.domain);
        ensure(
            *power == 1 || !ideal.contains(&ideal.expression(polynomial, power - 1, None)?)?,
            "a lower power is a member",
        )?;
        let Some(multiple) = multiple else { continue };
        let multiple = domain.load(multiple)?;
        ensure(
            domain.normalizer(&multiple)? == integer(1),
            "the multiple is negative",
        )?;
        for factor in 2..100 {
            let (quotient, rest) = domain.divide(&multiple, &integer(factor))?;
            let smaller =
                module.product(&module.constant(0, quotient), &module.load(polynomial)?)?;
            ensure(
                !rest.is_empty() || !ideal.contains(&smaller)?,
                "a smaller multiple is a member",
            )?;
        }
    }
    Ok(())
}

fn over_integers(problem: &Problem) -> Result<()> {
    ensure(problem.ring == Ring::Integers, "the ring is not ZZ")
}

/// The ideal over `QQ` of a problem over `ZZ`.
fn rational(problem: &Problem) -> Result<Ideal> {
    over_integers(problem)?;
    let mut rational = problem.clone();
    rational.ring = Ring::Rationals;
    Ideal::new(&rational, &[])
}

/// The claim holds with one more factor.
fn member(ideal: &Ideal, claim: &Member, factor: &Vector) -> Result<()> {
    let member = ideal.expression(&claim.polynomial, claim.power, claim.multiple.as_ref())?;
    let member = ideal.module.product(factor, &member)?;
    ensure(ideal.contains(&member)?, "the member is none")?;
    (claim.cofactors.iter()).try_for_each(|cofactors| ideal.combines(cofactors, &member))
}

fn not_basis(ideal: &Ideal, NotBasis { candidate, flaw }: &NotBasis) -> Result<()> {
    match flaw {
        Flaw::Outside {
            index, normal_form, ..
        } => ideal.lacks(candidate.get(*index).ok_or(NO_ELEMENT)?, normal_form),
        Flaw::MissingLeadingTerm(witness) => {
            let witness = ideal.module.load(&witness.polynomial)?;
            ensure(
                !witness.is_empty() && ideal.contains(&witness)?,
                "the witness is no member",
            )?;
            ensure(
                !ideal.leads(&ideal.module.load_all(candidate)?, &witness)?,
                "the leading term is there",
            )
        }
        _ => Err(Doubt::False("the flaw is unknown")),
    }
}

fn localised(problem: &Problem, ideal: &Ideal, claim: &Localised) -> Result<()> {
    let (module, f) = (&ideal.module, claim.polynomial());
    let one = module.constant(0, integer(1));
    let lacks = |ideal: &Ideal| {
        let local = ideal.where_nonzero(&claim.nonzero)?;
        ensure(
            !local.contains(&local.module.load(f)?)?,
            "it is a member after all",
        )
    };
    match &claim.answer {
        LocalisedAnswer::Member(exponent, yes) => {
            let mut factor = one;
            for h in &claim.nonzero {
                module.domain.spend(*exponent as usize)?;
                for _ in 0..*exponent {
                    factor = module.product(&module.load(h)?, &factor)?;
                }
            }
            member(ideal, yes, &factor)
        }
        LocalisedAnswer::NotMember(..) => lacks(ideal),
        LocalisedAnswer::NoMultiple(..) => lacks(&rational(problem)?),
        LocalisedAnswer::NoPower(..) => {
            let local = ideal.where_nonzero(claim.nonzero.iter().chain([f]))?;
            ensure(!local.contains(&one)?, "a power is a member")
        }
        _ => Err(Doubt::False("the answer is unknown")),
    }
}

fn syzygies(certificate: &Certificate, claim: &Syzygies) -> Result<()> {
    let module = &Module::new(&certificate.problem, &[])?;
    let rows = Rows::all(module, &certificate.problem.generators, &certificate.steps)?;
    let written = claim.rows.iter().map(|&row| rows.get(row).cloned());
    let mut written: Vec<_> = written.collect::<Result<_>>()?;
    for row in &written {
        ensure(module.state(row)?.0.is_empty(), "a syzygy does not vanish")?;
    }
    if let Some(vectors) = &claim.vectors {
        ensure(
            *vectors == rows.vectors(module, &claim.rows)?,
            "the vectors are not the rows",
        )?;
    }
    let Some(complete) = &claim.complete else {
        return Ok(());
    };
    for b in (0..rows.generators).filter(|_| complete.with_koszul) {
        for a in 0..b {
            written.push(rows.koszul(module, a, b)?);
        }
    }
    let first = (0..rows.generators).map(|row| rows.get(row).cloned());
    let positions = module.rank + rows.generators;
    let all = module.basis(first.collect::<Result<_>>()?, positions)?;
    let generated = module.basis(written, positions)?;
    for syzygy in all.iter().filter(|row| module.value(row).is_empty()) {
        ensure(
            module.contains(&generated, syzygy)?,
            "a syzygy is not generated",
        )?;
    }
    Ok(())
}
