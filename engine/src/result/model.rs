//! Translation between the certificate's model and the engine's data.

use grobcert_certificates as model;
use grobcert_certificates::{Basis, Claim, Cover, Flaw, Row};

use crate::Error;
use crate::monomial::{Monomial, Monomials};
use crate::polynomial::Polynomial;
use crate::ring::Certified;
use crate::steps::{Step, Summand};
use crate::workspace::Workspace;

pub(super) fn decode<R: Certified>(
    ring: &R,
    monomials: &mut Monomials,
    f: &model::Polynomial,
) -> Result<Polynomial<R>, Error> {
    let foreign = || Error::Invalid("a coefficient is no element of the ring".into());
    let terms = f.0.iter().map(|term| {
        Ok((
            ring.decode(&term.coefficient).ok_or_else(foreign)?,
            &term.exponents[..],
        ))
    });
    Polynomial::from_terms(ring, monomials, terms.collect::<Result<Vec<_>, Error>>()?)
}

pub(super) fn term<R: Certified>(
    ring: &R,
    monomials: &Monomials,
    (m, c): (Monomial, &R::Element),
) -> model::Term {
    model::Term {
        coefficient: ring.encode(c),
        exponents: monomials.exponents(m).collect(),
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
            Claim::Basis(basis) | Claim::Elimination { basis, .. } => {
                let Basis {
                    elements, cover, ..
                } = basis;
                found.extend(elements.iter_mut().map(|element| &mut element.row));
                found.extend(cover.iter_mut().flat_map(of_cover));
            }
            Claim::Syzygies { rows, complete, .. } => {
                found.extend(rows);
                found.extend(complete.iter_mut().flat_map(|(_, cover)| of_cover(cover)));
            }
            Claim::Member { row, .. } => found.push(row),
            Claim::NotBasis {
                flaw: Flaw::MissingLeadingTerm(element),
                ..
            } => found.push(&mut element.row),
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
    pub(super) fn apply<R: Certified>(ws: &Workspace<R>, claims: &mut [Claim]) -> Self {
        let rows = rows_of(claims);
        let needed = ws.steps.ancestry(rows.iter().map(|row| **row));
        let count = |before: &mut Row, &needed: &bool| {
            Some(std::mem::replace(before, *before + Row::from(needed)))
        };
        let numbers: Vec<Row> = needed.iter().scan(0, count).collect();
        rows.into_iter().for_each(|row| *row = numbers[*row]);
        Self { needed, numbers }
    }

    pub(super) fn steps<R: Certified>(&self, ws: Workspace<R>) -> Vec<model::Step> {
        let Workspace {
            ring,
            monomials,
            steps,
            ..
        } = ws;
        let convert = |step: Step<R>| match step {
            Step::Koszul(a, b) => model::Step::Koszul(self.numbers[a.row], self.numbers[b.row]),
            Step::Sum(summands) => model::Step::Sum(self.multipliers(&*ring, &monomials, summands)),
        };
        let needed = &self.needed[steps.generators..];
        steps
            .steps
            .into_iter()
            .zip(needed)
            .filter(|(_, needed)| **needed)
            .map(|(step, _)| convert(step))
            .collect()
    }

    /// Collects the summands of each row into one polynomial.
    fn multipliers<R: Certified>(
        &self,
        ring: &R,
        monomials: &Monomials,
        mut summands: Vec<Summand<R>>,
    ) -> Vec<(Row, model::Polynomial)> {
        summands.sort_unstable_by(|a, b| {
            a.row
                .cmp(&b.row)
                .then_with(|| monomials.cmp(b.monomial, a.monomial))
        });
        summands.dedup_by(|later, earlier| {
            let alike = (later.row, later.monomial) == (earlier.row, earlier.monomial);
            if alike {
                earlier.coefficient = ring.add(&earlier.coefficient, &later.coefficient);
            }
            alike
        });
        let multiplier = |group: &[Summand<R>]| {
            let mut terms = Vec::with_capacity(group.len());
            let live = group.iter().filter(|s| !ring.is_zero(&s.coefficient));
            terms.extend(live.map(|s| term(ring, monomials, (s.monomial, &s.coefficient))));
            (!terms.is_empty())
                .then(|| (self.numbers[group[0].row as Row], model::Polynomial(terms)))
        };
        summands
            .chunk_by(|a, b| a.row == b.row)
            .filter_map(multiplier)
            .collect()
    }
}
