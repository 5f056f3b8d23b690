//! Translation between the certificate's model and the engine's data.

use grobcert_certificates::Row;
use grobcert_certificates::sparse as model;
use grobcert_certificates::sparse::{Claim, Cover, Elimination, Evidence, Flaw, LocalisedAnswer};

use super::encoder::StepEncoder;
use crate::Error;
use crate::monomial::{Monomial, Monomials};
use crate::polynomial::Polynomial;
use crate::ring::Certified;
use crate::steps::Steps;
use crate::sum::Domain;
use crate::workspace::Workspace;

pub(super) fn decode<R: Certified>(
    ring: &R,
    monomials: &mut Monomials,
    f: &model::Polynomial,
) -> Result<Polynomial<R>, Error> {
    let foreign = || Error::Invalid("a coefficient is no element of the ring".into());
    let (variables, positions) = (monomials.variables(), monomials.order().positions());
    let terms = f.0.iter().map(|term| {
        let is_valid = term.monomial.is_valid(variables);
        let own = (term.monomial.factors()).filter(|f| f.0 as usize >= positions.start);
        let has_one_position = is_valid && own.map(|f| f.1).eq([1]);
        if !positions.is_empty() && !has_one_position {
            return Err(Error::Invalid(format!(
                "a term of a vector is not a monomial in {} variables times one of {} positions",
                positions.start,
                positions.len()
            )));
        } else if !is_valid {
            let cause = format!("a term is no monomial in {variables} variables");
            return Err(Error::Invalid(cause));
        }
        let coefficient = ring.decode(&term.coefficient).ok_or_else(foreign)?;
        Ok((
            monomials.intern_factors(term.monomial.factors()),
            coefficient,
        ))
    });
    let terms = terms.collect::<Result<_, Error>>()?;
    Ok(Polynomial::from_interned(ring, monomials, terms))
}

pub(super) fn term<R: Certified>(
    ring: &R,
    monomials: &Monomials,
    (m, c): (Monomial, &R::Element),
) -> model::Term {
    model::Term {
        coefficient: ring.encode(c),
        monomial: monomials.factors(m).collect(),
    }
}

pub(super) fn encode<R: Certified>(
    ring: &R,
    monomials: &Monomials,
    f: &Polynomial<R>,
) -> model::Polynomial {
    model::Polynomial(f.terms().map(|t| term(ring, monomials, t)).collect())
}

/// Every place where the claims name a row.
fn rows_of(claims: &mut [Claim]) -> Vec<&mut Row> {
    fn of_cover(cover: &mut Cover) -> impl Iterator<Item = &mut Row> {
        cover
            .roots
            .iter_mut()
            .chain(&mut cover.elements)
            .chain(&mut cover.syzygies)
    }
    let mut found = Vec::new();
    for claim in claims {
        match claim {
            Claim::Basis(basis) | Claim::Elimination(Elimination { basis, .. }) => {
                found.extend(basis.elements.iter_mut().map(|element| &mut element.row));
                match &mut basis.evidence {
                    Evidence::Cover(cover) => found.extend(of_cover(cover)),
                    Evidence::Converted(origin) => {
                        found.extend(origin.start.iter_mut().map(|element| &mut element.row));
                        found.extend(origin.cover.iter_mut().flat_map(of_cover));
                        found.extend(&mut origin.witnesses);
                    }
                    _ => {}
                }
            }
            Claim::Syzygies(claim) => {
                found.extend(&mut claim.rows);
                found.extend((claim.complete.iter_mut()).flat_map(|all| of_cover(&mut all.cover)));
            }
            Claim::Member(claim) => found.push(&mut claim.row),
            Claim::Localised(claim) => {
                if let LocalisedAnswer::Member(_, member) = &mut claim.answer {
                    found.push(&mut member.row);
                }
            }
            Claim::NotMember(claim) => found.extend(&mut claim.row),
            Claim::NoMultiple(claim) => found.extend(&mut claim.row),
            Claim::NotBasis(claim) => match &mut claim.flaw {
                Flaw::MissingLeadingTerm(element) => found.push(&mut element.row),
                Flaw::Outside { row, .. } => found.extend(row),
                _ => {}
            },
            _ => {}
        }
    }
    found
}

/// The steps that some claims need, and the numbers that their rows get when the rest is left out.
pub(super) struct Pruning {
    needed: Vec<bool>,
    numbers: Vec<Row>,
}

impl Pruning {
    /// Renumbers the rows in the claims.
    pub(super) fn apply<R: Domain>(steps: &Steps<R>, claims: &mut [Claim]) -> Self {
        let rows = rows_of(claims);
        let needed = steps.ancestry(rows.iter().map(|row| **row));
        let count = |before: &mut Row, &needed: &bool| {
            Some(std::mem::replace(before, *before + Row::from(needed)))
        };
        let numbers: Vec<Row> = needed.iter().scan(0, count).collect();
        rows.into_iter().for_each(|row| *row = numbers[*row]);
        Self { needed, numbers }
    }

    pub(super) fn steps<R: Certified + Domain>(&self, ws: Workspace<R>) -> Vec<model::Step> {
        let needed = &self.needed[ws.steps.generators..];
        let mut encoder = StepEncoder::new(&ws.monomials, &self.numbers);
        let steps = ws.steps.steps.into_iter().zip(needed);
        (steps.filter(|(_, needed)| **needed))
            .map(|(step, _)| encoder.step(&*ws.ring, &step))
            .collect()
    }

    /// Like [`Self::steps`], which frees each step as it goes, for a workspace that is still in use.
    pub(super) fn copied_steps<R: Certified + Domain>(
        &self,
        ws: &Workspace<R>,
    ) -> Vec<model::Step> {
        let mut encoder = StepEncoder::new(&ws.monomials, &self.numbers);
        let steps = (ws.steps.steps.iter()).zip(&self.needed[ws.steps.generators..]);
        (steps.filter(|(_, needed)| **needed))
            .map(|(step, _)| encoder.step(&*ws.ring, step))
            .collect()
    }
}
