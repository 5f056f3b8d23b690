//! From format 1 to the sparse model. Nothing is lost, not even a fault.

use super::certificate::{Basis, Certificate, Claim, Cover, Element, Flaw, Step};
use super::problem::{Polynomial, Problem, Term};
use crate::sparse::{self, Monomial};

impl From<&Polynomial> for sparse::Polynomial {
    fn from(polynomial: &Polynomial) -> Self {
        let term = |term: &Term| sparse::Term {
            coefficient: term.coefficient.clone(),
            monomial: Monomial::from_exponents(term.exponents.iter().copied()),
        };
        Self(polynomial.0.iter().map(term).collect())
    }
}

impl From<&Problem> for sparse::Problem {
    fn from(problem: &Problem) -> Self {
        let generators = list(&problem.generators, problem.vars.len());
        let (ring, order) = (problem.ring.clone(), problem.order.clone());
        Self::new(ring, problem.vars.clone(), order, generators)
    }
}

impl From<&Certificate> for sparse::Certificate {
    fn from(certificate: &Certificate) -> Self {
        let variables = certificate.problem.vars.len();
        let (steps, claims) = (certificate.steps.iter(), certificate.claims.iter());
        Self {
            problem: (&certificate.problem).into(),
            steps: steps.map(|step| step.to_sparse(variables)).collect(),
            claims: claims.map(|claim| claim.to_sparse(variables)).collect(),
        }
    }
}

impl From<Certificate> for sparse::Certificate {
    /// Frees each step as it goes.
    fn from(mut certificate: Certificate) -> Self {
        let variables = certificate.problem.vars.len();
        let steps = std::mem::take(&mut certificate.steps).into_iter();
        Self {
            steps: steps.map(|step| step.to_sparse(variables)).collect(),
            ..Self::from(&certificate)
        }
    }
}

impl Polynomial {
    /// The polynomial in so many variables. A term with another number of exponents gets a monomial
    /// that is not valid, so it is refused in the same place.
    pub fn to_sparse(&self, variables: usize) -> sparse::Polynomial {
        let mut polynomial = sparse::Polynomial::from(self);
        for (new, old) in polynomial.0.iter_mut().zip(&self.0) {
            if old.exponents.len() != variables {
                new.monomial = Monomial::from_iter([(0, 0)]);
            }
        }
        polynomial
    }
}

fn list(polynomials: &[Polynomial], variables: usize) -> Vec<sparse::Polynomial> {
    polynomials.iter().map(|f| f.to_sparse(variables)).collect()
}

impl Step {
    fn to_sparse(&self, variables: usize) -> sparse::Step {
        match self {
            Self::Sum(summands) => {
                let summand = |(row, f): &(_, Polynomial)| (*row, f.to_sparse(variables));
                sparse::Step::Sum(summands.iter().map(summand).collect())
            }
            Self::Koszul(a, b) => sparse::Step::Koszul(*a, *b),
        }
    }
}

impl Element {
    fn to_sparse(&self, variables: usize) -> sparse::Element {
        sparse::Element {
            polynomial: self.polynomial.to_sparse(variables),
            row: self.row,
        }
    }
}

impl Cover {
    fn to_sparse(&self) -> sparse::Cover {
        sparse::Cover {
            module_order: self.module_order,
            roots: self.roots.clone(),
            elements: self.elements.clone(),
            syzygies: self.syzygies.clone(),
            unlisted_koszul: false,
        }
    }
}

impl Basis {
    fn to_sparse(&self, variables: usize) -> sparse::Basis {
        let cover = self.cover.as_ref().map(Cover::to_sparse);
        sparse::Basis {
            elements: (self.elements.iter().map(|e| e.to_sparse(variables))).collect(),
            reduced: self.reduced,
            evidence: cover.map_or(sparse::Evidence::Absent, sparse::Evidence::Cover),
        }
    }
}

impl Claim {
    pub(super) fn to_sparse(&self, variables: usize) -> sparse::Claim {
        use sparse::Claim as New;
        let one = |polynomial: &Polynomial| polynomial.to_sparse(variables);
        let matrix = |rows: &[Vec<Polynomial>]| rows.iter().map(|v| list(v, variables)).collect();
        match self {
            Self::Basis(basis) => New::Basis(basis.to_sparse(variables)),
            Self::Cofactors(vectors) => New::Cofactors(matrix(vectors)),
            Self::Syzygies {
                rows,
                vectors,
                complete,
            } => New::Syzygies(sparse::Syzygies {
                rows: rows.clone(),
                vectors: vectors.as_deref().map(matrix),
                complete: complete
                    .as_ref()
                    .map(|(order, cover)| sparse::Completeness {
                        with_koszul: false,
                        order: order.clone(),
                        cover: cover.to_sparse(),
                    }),
            }),
            Self::Member {
                polynomial,
                power,
                multiple,
                row,
                cofactors,
            } => New::Member(sparse::Member {
                polynomial: one(polynomial),
                power: *power,
                multiple: multiple.clone(),
                row: *row,
                cofactors: cofactors.as_ref().map(|vector| list(vector, variables)),
            }),
            Self::NotMember {
                polynomial,
                normal_form,
            } => New::NotMember(sparse::NotMember {
                polynomial: one(polynomial),
                normal_form: one(normal_form),
                row: None,
            }),
            Self::NoMultiple {
                polynomial,
                multiple,
                remainder,
            } => New::NoMultiple(sparse::NoMultiple {
                polynomial: one(polynomial),
                multiple: multiple.clone(),
                remainder: one(remainder),
                row: None,
            }),
            Self::NoPower {
                polynomial,
                witness,
            } => New::NoPower(sparse::NoPower {
                polynomial: one(polynomial),
                witness: list(witness, variables + 1),
            }),
            Self::Elimination { drop, basis } => New::Elimination(sparse::Elimination {
                drop: drop.clone(),
                basis: basis.to_sparse(variables),
            }),
            Self::NotBasis { candidate, flaw } => New::NotBasis(sparse::NotBasis {
                candidate: list(candidate, variables),
                flaw: match flaw {
                    Flaw::Outside { index, normal_form } => sparse::Flaw::Outside {
                        index: *index,
                        normal_form: one(normal_form),
                        row: None,
                    },
                    Flaw::MissingLeadingTerm(element) => {
                        sparse::Flaw::MissingLeadingTerm(element.to_sparse(variables))
                    }
                },
            }),
        }
    }
}
