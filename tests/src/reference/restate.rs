//! Makes what the claims state agree with their rows again, as a careful forger would after a
//! change, so that only the deeper obligations can fail.

use grobcert_certificates::sparse::{
    Basis, Certificate, Claim, Difference, Dimension, Elimination, Flaw, Group, Hilbert, NotBasis,
    NotEqual, OrderedBasis, Polynomial, Primes, Problem, Step,
};
use grobcert_certificates::{Coefficient, Order, Row};

use super::domain::integer;
use super::module::Module;
use super::rows::Rows;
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

/// Restates all but the derived problems. It stops at the first thing that has no meaning.
pub fn restate(certificate: &mut Certificate) -> Result<()> {
    let Certificate {
        problem,
        steps,
        claims,
    } = certificate;
    let own = Replay::new(problem, &[], steps)?;
    own.tidy(&mut problem.generators)?;
    let (module, rows) = (&own.module, &own.rows);
    let ordered = |OrderedBasis { order, basis }: &mut OrderedBasis| {
        Replay::in_order(problem, &problem.generators, order, steps)?.basis(basis)
    };
    let mut basis_rows = Vec::new();
    for claim in claims {
        match claim {
            Claim::Basis(basis) | Claim::Hilbert(Hilbert { basis, .. }) => {
                own.basis(basis)?;
                basis_rows = basis.elements.iter().map(|g| g.row).collect();
            }
            Claim::Cofactors(matrix) => {
                let cofactors = basis_rows.iter().map(|&row| rows.cofactors(module, row));
                *matrix = cofactors.collect::<Result<_>>()?;
            }
            Claim::Syzygies(claim) if claim.vectors.is_some() => {
                claim.vectors = Some(rows.vectors(module, &claim.rows)?)
            }
            Claim::Member(claim) if claim.cofactors.is_some() => {
                claim.cofactors = Some(rows.cofactors(module, claim.row)?)
            }
            Claim::NotMember(claim) => {
                own.tidy([&mut claim.polynomial])?;
                own.rest(&mut claim.normal_form, None, &claim.polynomial, claim.row)?;
            }
            Claim::NoMultiple(claim) => {
                own.tidy([&mut claim.polynomial])?;
                own.rest(
                    &mut claim.remainder,
                    Some(&claim.multiple),
                    &claim.polynomial,
                    claim.row,
                )?;
            }
            Claim::NotBasis(NotBasis { candidate, flaw }) => {
                own.tidy(&mut *candidate)?;
                match flaw {
                    Flaw::MissingLeadingTerm(witness) => {
                        witness.polynomial = own.value(witness.row)?
                    }
                    Flaw::Outside {
                        index,
                        normal_form,
                        row,
                    } if *index < candidate.len() => {
                        own.rest(normal_form, None, &candidate[*index], *row)?
                    }
                    _ => {}
                }
            }
            Claim::Elimination(Elimination { drop, basis }) => {
                Replay::new(problem, drop, steps)?.basis(basis)?
            }
            Claim::Equal(claim) => {
                claim.other = claim
                    .rows
                    .iter()
                    .map(|&row| own.value(row))
                    .collect::<Result<_>>()?
            }
            Claim::NotEqual(claim) => {
                own.tidy(&mut claim.other)?;
                not_equal(problem, claim)?;
            }
            Claim::Intersection(claim) | Claim::Quotient(claim) | Claim::Saturation(claim) => {
                own.tidy(claim.other.iter_mut().chain(&mut claim.basis))?;
                claim.start.iter_mut().try_for_each(ordered)?;
            }
            Claim::Localised(claim) => own.tidy(&mut claim.nonzero)?,
            Claim::Dimension(Dimension { basis, .. })
            | Claim::Primes(Primes { basis, .. })
            | Claim::Group(Group { basis, .. }) => ordered(basis)?,
            _ => {}
        }
    }
    Ok(())
}

fn not_equal(problem: &Problem, claim: &mut NotEqual) -> Result<()> {
    let (has, lacks) = match claim.difference {
        Difference::OnlyInProblem => (&problem.generators, &claim.other),
        Difference::OnlyInOther => (&claim.other, &problem.generators),
    };
    let replay = Replay::in_order(problem, lacks, &claim.basis.order, &claim.steps)?;
    replay.basis(&mut claim.basis.basis)?;
    let f = has
        .get(claim.index)
        .ok_or(Doubt::False("there is no such generator"))?;
    replay.rest(&mut claim.normal_form, None, f, claim.row)
}

/// Rows in some order.
struct Replay {
    module: Module,
    rows: Rows,
}

impl Replay {
    fn new(problem: &Problem, drop: &[usize], steps: &[Step]) -> Result<Self> {
        let module = Module::new(problem, drop)?;
        let rows = Rows::all(&module, &problem.generators, steps)?;
        Ok(Self { module, rows })
    }

    fn in_order(
        problem: &Problem,
        generators: &[Polynomial],
        order: &Order,
        steps: &[Step],
    ) -> Result<Self> {
        let mut problem = problem.clone();
        (problem.generators, problem.order) = (generators.to_vec(), order.clone());
        Self::new(&problem, &[], steps)
    }

    fn value(&self, row: Row) -> Result<Polynomial> {
        self.module.state(self.rows.get(row)?)
    }

    fn tidy<'a>(&self, polynomials: impl IntoIterator<Item = &'a mut Polynomial>) -> Result<()> {
        for f in polynomials {
            *f = self.module.state(&self.module.load(f)?)?;
        }
        Ok(())
    }

    fn basis(&self, basis: &mut Basis) -> Result<()> {
        for g in &mut basis.elements {
            g.polynomial = self.value(g.row)?;
        }
        Ok(())
    }

    /// What is left of a multiple of f without the row, if there is one.
    fn rest(
        &self,
        rest: &mut Polynomial,
        multiple: Option<&Coefficient>,
        f: &Polynomial,
        row: Option<Row>,
    ) -> Result<()> {
        let (module, Some(row)) = (&self.module, row) else {
            return self.tidy([rest]);
        };
        let factor = multiple.map_or(Ok(integer(1)), |multiple| module.domain.load(multiple))?;
        let multiple = module.product(&module.constant(0, factor), &module.load(f)?)?;
        *rest = module.state(&module.difference(&multiple, self.rows.get(row)?)?)?;
        Ok(())
    }
}
