//! The keys that the commands' JSON has for a claim, with polynomials as handles and numbers as
//! `int`. The tests compare them with that JSON.

use std::sync::Arc;

use grobcert_solver::certificates::sparse::{
    Difference, Flaw, Localised, LocalisedAnswer, Member, NotBasis, Syzygies,
};
use grobcert_solver::certificates::{Coefficient, Integer, Scalar};
use grobcert_solver::{self as solver, Claim, Problem};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::integer::to_python;
use crate::polynomial::Polynomial;

/// The basis that a claim states, if it states one.
pub fn basis(claim: &Claim) -> Option<Vec<&solver::Polynomial>> {
    Some(match claim {
        Claim::Basis(basis) => basis.polynomials().collect(),
        Claim::Elimination(claim) => {
            let elements = claim.basis.polynomials();
            elements.filter(|g| g.is_free_of(&claim.drop)).collect()
        }
        Claim::Intersection(claim) | Claim::Quotient(claim) | Claim::Saturation(claim) => {
            claim.basis.iter().collect()
        }
        _ => return None,
    })
}

pub fn of<'py>(
    py: Python<'py>,
    problem: &Arc<Problem>,
    claim: &Claim,
) -> PyResult<Bound<'py, PyDict>> {
    let keys = Keys {
        dict: PyDict::new(py),
        problem,
    };
    if let Some(basis) = basis(claim) {
        keys.list("basis", basis)?;
    }
    keys.claim(claim)?;
    Ok(keys.dict)
}

struct Keys<'py, 'a> {
    dict: Bound<'py, PyDict>,
    problem: &'a Arc<Problem>,
}

impl<'py> Keys<'py, '_> {
    fn set(&self, key: &str, value: impl IntoPyObject<'py>) -> PyResult<()> {
        self.dict.set_item(key, value)
    }

    fn one(&self, key: &str, element: &solver::Polynomial) -> PyResult<()> {
        self.set(
            key,
            Polynomial::element(self.dict.py(), self.problem, element)?,
        )
    }

    fn list<'p>(
        &self,
        key: &str,
        elements: impl IntoIterator<Item = &'p solver::Polynomial>,
    ) -> PyResult<()> {
        let element = |element| Polynomial::element(self.dict.py(), self.problem, element);
        self.set(
            key,
            elements
                .into_iter()
                .map(element)
                .collect::<PyResult<Vec<_>>>()?,
        )
    }

    fn row(&self, row: &[solver::Polynomial]) -> Vec<Polynomial> {
        row.iter()
            .map(|f| Polynomial::new(self.problem, f.clone()))
            .collect()
    }

    fn matrix(&self, key: &str, rows: &[Vec<solver::Polynomial>]) -> PyResult<()> {
        self.set(
            key,
            rows.iter().map(|row| self.row(row)).collect::<Vec<_>>(),
        )
    }

    fn integers(&self, key: &str, integers: &[Integer]) -> PyResult<()> {
        let integers = integers.iter().map(|n| to_python(self.dict.py(), n));
        self.set(key, integers.collect::<PyResult<Vec<_>>>()?)
    }

    /// Neither the polynomial nor what the further key speaks of is a member.
    fn outside(&self, polynomial: &solver::Polynomial, further: Option<&str>) -> PyResult<()> {
        self.one("polynomial", polynomial)?;
        ["member"]
            .into_iter()
            .chain(further)
            .try_for_each(|key| self.set(key, false))
    }

    fn operation(&self, name: &str, other: &[solver::Polynomial]) -> PyResult<()> {
        self.set("operation", name)?;
        self.list("other", other)?;
        self.set("reduced", true)
    }

    fn claim(&self, claim: &Claim) -> PyResult<()> {
        match claim {
            Claim::Basis(basis) => self.set("reduced", basis.reduced),
            Claim::Cofactors(rows) => self.matrix("cofactors", rows),
            Claim::Syzygies(claim) => self.syzygies(claim),
            Claim::Member(claim) => self.member(claim),
            Claim::NotMember(claim) => {
                self.outside(&claim.polynomial, None)?;
                self.one("normal_form", &claim.normal_form)
            }
            Claim::NoMultiple(claim) => self.outside(&claim.polynomial, Some("has_multiple")),
            Claim::NoPower(claim) => self.outside(&claim.polynomial, Some("radical_member")),
            Claim::Localised(claim) => self.localised(claim),
            Claim::Elimination(claim) => {
                self.set("drop", &claim.drop)?;
                self.set("reduced", claim.basis.reduced)
            }
            Claim::NotBasis(claim) => self.not_basis(claim),
            Claim::Equal(claim) => {
                self.list("other", &claim.other)?;
                self.set("equal", true)
            }
            Claim::NotEqual(claim) => {
                let (key, generators) = match claim.difference {
                    Difference::OnlyInProblem => ("generators", &self.problem.generators),
                    Difference::OnlyInOther => ("other", &claim.other),
                };
                self.list("other", &claim.other)?;
                self.set("equal", false)?;
                self.set("only_in", key)?;
                self.one("outside", &generators[claim.index])
            }
            Claim::Intersection(claim) => self.operation("intersect", &claim.other),
            Claim::Quotient(claim) => self.operation("quotient", &claim.other),
            Claim::Saturation(claim) => self.operation("saturate", &claim.other),
            Claim::Dimension(claim) => self.set("dimension", claim.dimension),
            Claim::Hilbert(claim) => {
                self.integers("numerator", &claim.numerator)?;
                self.set("dimension", claim.dimension)?;
                self.set("degree", to_python(self.dict.py(), &claim.degree)?)
            }
            Claim::Primes(claim) => {
                self.integers("primes", &claim.primes)?;
                self.integers("unfactored", &claim.unfactored)
            }
            Claim::Group(claim) => {
                claim
                    .degree
                    .map_or(Ok(()), |degree| self.set("degree", degree))?;
                self.set("free_rank", claim.free_rank)?;
                self.integers("torsion", &claim.torsion)
            }
            _ => Ok(()),
        }
    }

    fn syzygies(&self, claim: &Syzygies) -> PyResult<()> {
        match &claim.vectors {
            Some(vectors) => self.matrix("syzygies", vectors)?,
            None => self.set("syzygy_rows", claim.rows.len())?,
        }
        let with_koszul = claim.complete.as_ref().map(|complete| complete.with_koszul);
        if with_koszul == Some(true) {
            self.set("complete_with_koszul", true)?;
        }
        self.set("complete", with_koszul == Some(false))
    }

    fn member(&self, claim: &Member) -> PyResult<()> {
        self.one("polynomial", &claim.polynomial)?;
        let (raised, mut scaled) = (claim.power != 1, false);
        if let Some(multiple) = &claim.multiple {
            let text = multiple.display(&self.problem.ring).to_string();
            scaled = text != "1";
            match multiple {
                Coefficient::Scalar(Scalar::Integer(n)) => {
                    self.set("multiple", to_python(self.dict.py(), n)?)?
                }
                _ => self.set("multiple", text)?,
            }
        }
        if raised {
            self.set("power", claim.power)?;
        }
        match (raised, scaled) {
            (false, false) => self.set("member", true)?,
            (true, false) => self.set("radical_member", true)?,
            (false, true) => self.set("has_multiple", true)?,
            (true, true) => {}
        }
        claim
            .cofactors
            .iter()
            .try_for_each(|row| self.set("cofactors", self.row(row)))
    }

    fn localised(&self, claim: &Localised) -> PyResult<()> {
        self.set("nonzero", self.row(&claim.nonzero))?;
        let further = match &claim.answer {
            LocalisedAnswer::Member(exponent, member) => {
                self.set("nonzero_power", exponent)?;
                return self.member(member);
            }
            LocalisedAnswer::NoMultiple(..) => Some("has_multiple"),
            LocalisedAnswer::NoPower(..) => Some("radical_member"),
            _ => None,
        };
        self.outside(claim.polynomial(), further)
    }

    fn not_basis(&self, NotBasis { candidate, flaw }: &NotBasis) -> PyResult<()> {
        self.list("candidate", candidate)?;
        self.set("is_basis", false)?;
        match flaw {
            Flaw::Outside {
                index, normal_form, ..
            } => {
                self.one("outside", &candidate[*index])?;
                self.one("normal_form", normal_form)
            }
            Flaw::MissingLeadingTerm(element) => {
                let lead = element.polynomial.0.iter().take(1).cloned().collect();
                self.one("missing_term", &solver::Polynomial(lead))?;
                self.one("missing", &element.polynomial)
            }
            _ => Ok(()),
        }
    }
}
