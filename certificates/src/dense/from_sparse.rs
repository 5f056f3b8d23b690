//! From the sparse model to format 1. Each function gives `None` for what that format cannot say,
//! and takes memory for an exponent of each variable in each term.

use super::certificate::{Basis, Certificate, Claim, Cover, Element, Flaw, Step};
use super::problem::{Polynomial, Problem, Term};
use crate::sparse;

impl sparse::Polynomial {
    /// The polynomial with so many exponents in each term, if its monomials are valid.
    pub fn to_dense(&self, variables: usize) -> Option<Polynomial> {
        let mut terms = Vec::with_capacity(self.0.len());
        for sparse::Term {
            coefficient,
            monomial,
        } in &self.0
        {
            if !monomial.is_valid(variables) {
                return None;
            }
            let mut exponents = vec![0; variables];
            (monomial.factors()).for_each(|(v, exponent)| exponents[v as usize] = exponent);
            terms.push(Term {
                coefficient: coefficient.clone(),
                exponents,
            });
        }
        Some(Polynomial(terms))
    }
}

fn list(polynomials: &[sparse::Polynomial], variables: usize) -> Option<Vec<Polynomial>> {
    polynomials.iter().map(|f| f.to_dense(variables)).collect()
}

/// Converts a value that may be absent.
fn optional<S, D>(value: &Option<S>, convert: impl FnOnce(&S) -> Option<D>) -> Option<Option<D>> {
    value
        .as_ref()
        .map_or(Some(None), |value| convert(value).map(Some))
}

impl sparse::Problem {
    /// The problem with an exponent for each variable in each term, if it is an ideal and its
    /// monomials are valid.
    pub fn to_dense(&self) -> Option<Problem> {
        if self.module.is_some() {
            return None;
        }
        Some(Problem {
            ring: self.ring.clone(),
            vars: self.vars.clone(),
            order: self.order.clone(),
            generators: list(&self.generators, self.vars.len())?,
        })
    }
}

impl sparse::Certificate {
    /// The certificate in the types of format 1, if that format can say the same.
    pub fn to_dense(&self) -> Option<Certificate> {
        let (variables, steps, claims) = (self.problem.vars.len(), &self.steps, &self.claims);
        Some(Certificate {
            claims: (claims.iter().map(|claim| claim.to_dense(variables)))
                .collect::<Option<_>>()?,
            steps: (steps.iter().map(|step| step.to_dense(variables))).collect::<Option<_>>()?,
            problem: self.problem.to_dense()?,
        })
    }
}

impl sparse::Step {
    /// The step with so many exponents in each term, if its monomials are valid.
    pub fn to_dense(&self, variables: usize) -> Option<Step> {
        Some(match self {
            Self::Sum(summands) => {
                let summand =
                    |(row, f): &(_, sparse::Polynomial)| Some((*row, f.to_dense(variables)?));
                Step::Sum(summands.iter().map(summand).collect::<Option<_>>()?)
            }
            Self::Koszul(a, b) => Step::Koszul(*a, *b),
        })
    }
}

impl sparse::Element {
    fn to_dense(&self, variables: usize) -> Option<Element> {
        Some(Element {
            polynomial: self.polynomial.to_dense(variables)?,
            row: self.row,
        })
    }
}

impl sparse::Cover {
    fn to_dense(&self) -> Option<Cover> {
        (!self.unlisted_koszul).then(|| Cover {
            module_order: self.module_order,
            roots: self.roots.clone(),
            elements: self.elements.clone(),
            syzygies: self.syzygies.clone(),
        })
    }
}

impl sparse::Basis {
    fn to_dense(&self, variables: usize) -> Option<Basis> {
        let elements = self.elements.iter().map(|e| e.to_dense(variables));
        Some(Basis {
            cover: match &self.evidence {
                sparse::Evidence::Absent => None,
                sparse::Evidence::Pairs | sparse::Evidence::Converted(_) => return None,
                sparse::Evidence::Cover(cover) => Some(cover.to_dense()?),
            },
            elements: elements.collect::<Option<_>>()?,
            reduced: self.reduced,
        })
    }
}

impl sparse::Claim {
    /// Leaves out what only format 2 has, as far as the checker can do without it. The statement stays.
    pub(crate) fn drop_evidence_of_format_2(&mut self) {
        match self {
            Self::Basis(basis) | Self::Elimination(sparse::Elimination { basis, .. }) => {
                match &basis.evidence {
                    sparse::Evidence::Cover(cover) if !cover.unlisted_koszul => {}
                    _ => basis.evidence = sparse::Evidence::Absent,
                }
            }
            Self::NotMember(sparse::NotMember { row, .. })
            | Self::NoMultiple(sparse::NoMultiple { row, .. })
            | Self::NotBasis(sparse::NotBasis {
                flaw: sparse::Flaw::Outside { row, .. },
                ..
            }) => *row = None,
            _ => {}
        }
    }

    /// The claim with so many exponents in each term, if format 1 can say the same.
    pub fn to_dense(&self, variables: usize) -> Option<Claim> {
        let matrix = |rows: &Vec<Vec<_>>| {
            rows.iter()
                .map(|row| list(row, variables))
                .collect::<Option<_>>()
        };
        Some(match self {
            Self::Basis(basis) => Claim::Basis(basis.to_dense(variables)?),
            Self::Cofactors(vectors) => Claim::Cofactors(matrix(vectors)?),
            Self::Syzygies(claim) => Claim::Syzygies {
                complete: optional(&claim.complete, |complete| {
                    let cover = complete.cover.to_dense()?;
                    (!complete.with_koszul).then(|| (complete.order.clone(), cover))
                })?,
                rows: claim.rows.clone(),
                vectors: optional(&claim.vectors, matrix)?,
            },
            Self::Member(claim) => Claim::Member {
                polynomial: claim.polynomial.to_dense(variables)?,
                power: claim.power,
                multiple: claim.multiple.clone(),
                row: claim.row,
                cofactors: optional(&claim.cofactors, |vector| list(vector, variables))?,
            },
            Self::NotMember(claim) if claim.row.is_none() => Claim::NotMember {
                polynomial: claim.polynomial.to_dense(variables)?,
                normal_form: claim.normal_form.to_dense(variables)?,
            },
            Self::NoMultiple(claim) if claim.row.is_none() => Claim::NoMultiple {
                polynomial: claim.polynomial.to_dense(variables)?,
                multiple: claim.multiple.clone(),
                remainder: claim.remainder.to_dense(variables)?,
            },
            Self::NoPower(claim) => Claim::NoPower {
                polynomial: claim.polynomial.to_dense(variables)?,
                witness: list(&claim.witness, variables + 1)?,
            },
            Self::Elimination(claim) => Claim::Elimination {
                drop: claim.drop.clone(),
                basis: claim.basis.to_dense(variables)?,
            },
            Self::NotBasis(claim) => Claim::NotBasis {
                flaw: match &claim.flaw {
                    sparse::Flaw::Outside {
                        index,
                        normal_form,
                        row: None,
                    } => Flaw::Outside {
                        index: *index,
                        normal_form: normal_form.to_dense(variables)?,
                    },
                    sparse::Flaw::MissingLeadingTerm(element) => {
                        Flaw::MissingLeadingTerm(element.to_dense(variables)?)
                    }
                    _ => return None,
                },
                candidate: list(&claim.candidate, variables)?,
            },
            _ => return None,
        })
    }
}
