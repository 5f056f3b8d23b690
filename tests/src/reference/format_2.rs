//! Format 2, by way of format 1: its evidence is ignored, and `with_koszul` is spelt out.

use grobcert_certificates::sparse::{Certificate, Claim, Elimination, Evidence, Flaw, NotBasis};
use grobcert_certificates::{self as dense, Row};

use super::domain::integer;
use super::module::{MAX_VARIABLES, Module};
use super::rows::{Rows, value};
use super::{Doubt, Result};

/// The place for the row of a no.
pub fn row_of(claim: &mut Claim) -> Option<&mut Option<Row>> {
    match claim {
        Claim::NotMember(claim) => Some(&mut claim.row),
        Claim::NoMultiple(claim) => Some(&mut claim.row),
        Claim::NotBasis(NotBasis {
            flaw: Flaw::Outside { row, .. },
            ..
        }) => Some(row),
        _ => None,
    }
}

/// The certificate without all that only format 2 can say.
pub fn stripped(certificate: &Certificate) -> Result<dense::Certificate> {
    if certificate.problem.vars.len() > MAX_VARIABLES {
        return Err(Doubt::TooHard);
    }
    let mut certificate = certificate.clone();
    for claim in &mut certificate.claims {
        row_of(claim).map(Option::take);
        match claim {
            Claim::Basis(basis) | Claim::Elimination(Elimination { basis, .. }) => {
                basis.evidence = Evidence::Absent
            }
            Claim::Syzygies(claim) => claim.complete.iter_mut().for_each(|complete| {
                (complete.with_koszul, complete.cover.unlisted_koszul) = (false, false)
            }),
            _ => {}
        }
    }
    certificate
        .to_dense()
        .ok_or(Doubt::False("a monomial is not valid"))
}

/// A certificate of format 1 whose claims are true just if these are.
pub fn equivalent(certificate: &Certificate) -> Result<dense::Certificate> {
    let mut plain = stripped(certificate)?;
    for (at, claim) in certificate.claims.iter().enumerate() {
        let Claim::Syzygies(claim) = claim else {
            continue;
        };
        if !claim.complete.iter().any(|complete| complete.with_koszul) {
            continue;
        }
        let dense::Claim::Syzygies { complete, .. } = &mut plain.claims[at] else {
            unreachable!("claims keep their places");
        };
        let (complete, mut rows) = (complete.take(), claim.rows.clone());
        for b in 0..plain.problem.generators.len() {
            for a in 0..b {
                rows.push(certificate.problem.first_rows() + plain.steps.len());
                plain.steps.push(dense::Step::Koszul(a, b));
            }
        }
        plain.claims.push(dense::Claim::Syzygies {
            rows,
            vectors: None,
            complete,
        });
    }
    Ok(plain)
}

/// Makes what the claims state agree with their rows again, the rows of a no included.
pub fn restate(certificate: &mut Certificate) -> Result<()> {
    let mut plain = stripped(certificate)?;
    super::rows::restate(&mut plain)?;
    let module = Module::new(&plain.problem, &[])?;
    let rows = Rows::all(&module, &plain)?;
    for (new, old) in plain.claims.iter_mut().zip(&mut certificate.claims) {
        let Some(&mut Some(row)) = row_of(old) else {
            continue;
        };
        let (factor, f, rest) = match new {
            dense::Claim::NotMember {
                polynomial,
                normal_form,
            } => (integer(1), &*polynomial, normal_form),
            dense::Claim::NoMultiple {
                polynomial,
                multiple,
                remainder,
            } => (module.domain.load(multiple)?, &*polynomial, remainder),
            dense::Claim::NotBasis {
                candidate,
                flaw: dense::Flaw::Outside { index, normal_form },
            } if *index < candidate.len() => (integer(1), &candidate[*index], normal_form),
            _ => continue,
        };
        let multiple = module.product(&module.constant(0, factor), &module.load(f)?)?;
        *rest = module.state(&module.difference(&multiple, &value(rows.get(row)?))?, 0)?;
    }
    let mut restated = Certificate::from(plain);
    for (new, old) in restated.claims.iter_mut().zip(&mut certificate.claims) {
        if let (Some(new), Some(old)) = (row_of(new), row_of(old)) {
            *new = *old;
        }
        match (new, old) {
            (Claim::Basis(new), Claim::Basis(old)) => new.evidence = old.evidence.clone(),
            (Claim::Elimination(new), Claim::Elimination(old)) => {
                new.basis.evidence = old.basis.evidence.clone()
            }
            (Claim::Syzygies(new), Claim::Syzygies(old)) => new.complete = old.complete.take(),
            _ => {}
        }
    }
    *certificate = restated;
    Ok(())
}
