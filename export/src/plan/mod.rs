//! The polynomial identities in a certificate, and the claims that go beyond them.

use std::collections::HashMap;

use grobcert_certificates::sparse::{
    Certificate, Claim, Element, Elimination, Flaw, Member, NotBasis, Polynomial, Problem,
    Statement, Step, Syzygies,
};
use grobcert_certificates::{Coefficient, Row};

/// `multiple · polynomial^power − remainder = right`; without a polynomial, `0 = right`.
pub struct Identity<'a> {
    /// An identifier in every language, such as `basis_3`.
    pub name: String,
    pub polynomial: Option<&'a Polynomial>,
    pub power: u32,
    pub multiple: Option<&'a Coefficient>,
    pub remainder: Option<&'a Polynomial>,
    pub right: Right<'a>,
}

/// A member of the ideal.
#[derive(Clone, Copy)]
pub enum Right<'a> {
    /// The value of a row.
    Row(Row),
    /// The generators, each times its entry.
    Vector(&'a [Polynomial]),
}

/// What an export of a well-formed certificate has to hold.
pub struct Plan<'a> {
    pub certificate: &'a Certificate,
    pub identities: Vec<Identity<'a>>,
    rechecked: Vec<&'static str>,
    not_rechecked: Vec<&'static str>,
    /// How many identities have each kind of name.
    numbers: HashMap<&'static str, usize>,
}

impl<'a> Plan<'a> {
    pub fn new(certificate: &'a Certificate) -> Self {
        let mut plan = Self {
            certificate,
            identities: Vec::new(),
            rechecked: Vec::new(),
            not_rechecked: Vec::new(),
            numbers: HashMap::new(),
        };
        certificate.claims.iter().for_each(|claim| plan.add(claim));
        plan
    }

    pub fn problem(&self) -> &'a Problem {
        &self.certificate.problem
    }

    pub fn sha256(&self) -> String {
        Statement::new(self.problem(), &self.certificate.claims).sha256()
    }

    /// The steps that the identities rest on, each with the row that it makes. A Koszul step is
    /// the empty sum, since its value is zero by construction.
    pub fn steps(&self) -> Vec<(Row, &'a [(Row, Polynomial)])> {
        let first = self.problem().first_rows();
        let mut needed = vec![false; first + self.certificate.steps.len()];
        for identity in &self.identities {
            if let Right::Row(row) = identity.right {
                needed[row] = true;
            }
        }
        let mut steps = Vec::new();
        for (index, step) in self.certificate.steps.iter().enumerate().rev() {
            if needed[first + index] {
                let parts: &[_] = if let Step::Sum(parts) = step {
                    parts
                } else {
                    &[]
                };
                parts.iter().for_each(|(row, _)| needed[*row] = true);
                steps.push((first + index, parts));
            }
        }
        steps.reverse();
        steps
    }

    /// The identifier of a row's value.
    pub fn row_name(&self, row: Row) -> String {
        if row < self.problem().generators.len() {
            format!("gen{}", row + 1)
        } else if row < self.problem().first_rows() {
            "modulus".to_owned()
        } else {
            format!("row{row}")
        }
    }

    /// The lines of an opening comment: what is and is not rechecked. None holds a user's text.
    pub fn scope(&self, how_to_run: &str) -> Vec<String> {
        let mut lines = vec![
            "The identities of a grobcert certificate, in plain polynomial arithmetic.".to_owned(),
            format!("Run: {how_to_run}"),
            format!("Statement SHA-256: {}", self.sha256()),
        ];
        for (heading, claims) in [
            ("This file rechecks:", &self.rechecked),
            ("It does NOT recheck:", &self.not_rechecked),
        ] {
            lines.extend([String::new(), heading.to_owned()]);
            lines.extend(claims.iter().map(|claim| format!("  - that {claim}")));
            lines.extend(claims.is_empty().then(|| "  (no such claim)".to_owned()));
        }
        lines
    }

    fn identity(
        &mut self,
        kind: &'static str,
        polynomial: Option<&'a Polynomial>,
        right: Right<'a>,
    ) -> &mut Identity<'a> {
        let number = self.numbers.entry(kind).or_default();
        *number += 1;
        let position = self.identities.len();
        self.identities.push(Identity {
            name: format!("{kind}_{number}"),
            polynomial,
            power: 1,
            multiple: None,
            remainder: None,
            right,
        });
        &mut self.identities[position]
    }

    fn element(&mut self, kind: &'static str, element: &'a Element) {
        self.identity(kind, Some(&element.polynomial), Right::Row(element.row));
    }

    /// The division behind a no, if the certificate names its row. Says what that rechecks.
    fn division(
        &mut self,
        row: Option<Row>,
        multiple: Option<&'a Coefficient>,
        polynomial: &'a Polynomial,
        remainder: &'a Polynomial,
    ) -> &'static str {
        let Some(row) = row else { return "" };
        let identity = self.identity("division", Some(polynomial), Right::Row(row));
        (identity.multiple, identity.remainder) = (multiple, Some(remainder));
        match multiple {
            Some(_) => "a multiple of the polynomial, minus its remainder, lies in the ideal",
            None => "the polynomial minus its stated normal form lies in the ideal",
        }
    }

    fn add(&mut self, claim: &'a Claim) {
        let claims = &self.certificate.claims;
        let (rechecked, not_rechecked) = match claim {
            Claim::Basis(basis) => {
                if !claims.iter().any(|c| matches!(c, Claim::Cofactors(_))) {
                    basis.elements.iter().for_each(|e| self.element("basis", e));
                }
                (
                    "each basis element lies in the ideal",
                    if basis.reduced {
                        "the basis generates the ideal, is a strong Groebner basis, and is reduced"
                    } else {
                        "the basis generates the ideal and is a strong Groebner basis"
                    },
                )
            }
            Claim::Cofactors(vectors) => {
                let elements = claims.iter().flat_map(|claim| match claim {
                    Claim::Basis(basis) => &basis.elements[..],
                    _ => &[],
                });
                for (element, vector) in elements.zip(vectors) {
                    self.identity("basis", Some(&element.polynomial), Right::Vector(vector));
                }
                ("the cofactors multiply out to the basis elements", "")
            }
            Claim::Syzygies(Syzygies {
                rows,
                vectors,
                complete,
            }) => {
                let rights: Vec<_> = match vectors {
                    Some(vectors) => vectors.iter().map(|v| Right::Vector(v)).collect(),
                    None => rows.iter().copied().map(Right::Row).collect(),
                };
                for right in rights {
                    self.identity("syzygy", None, right);
                }
                let all = complete
                    .as_ref()
                    .map(|complete| match complete.with_koszul {
                        true => {
                            "these and the Koszul syzygies of the generators generate all syzygies"
                        }
                        false => "the syzygies generate all syzygies",
                    });
                ("each syzygy multiplies out to zero", all.unwrap_or(""))
            }
            Claim::Member(Member {
                polynomial,
                power,
                multiple,
                row,
                cofactors,
            }) => {
                let right = cofactors.as_deref().map_or(Right::Row(*row), Right::Vector);
                let identity = self.identity("member", Some(polynomial), right);
                (identity.power, identity.multiple) = (*power, multiple.as_ref());
                let what = match (power, multiple) {
                    (1, None) => "the polynomial lies in the ideal",
                    (_, None) => "the stated power of the polynomial lies in the ideal",
                    (1, _) => "the stated multiple of the polynomial lies in the ideal",
                    _ => "the stated multiple of a power of the polynomial lies in the ideal",
                };
                (what, "")
            }
            Claim::NotMember(claim) => (
                self.division(claim.row, None, &claim.polynomial, &claim.normal_form),
                "the polynomial is outside the ideal",
            ),
            Claim::NoMultiple(claim) => (
                self.division(
                    claim.row,
                    Some(&claim.multiple),
                    &claim.polynomial,
                    &claim.remainder,
                ),
                "no multiple of the polynomial lies in the ideal",
            ),
            Claim::NoPower(_) => ("", "no power of the polynomial lies in the ideal"),
            Claim::Elimination(Elimination { drop, basis }) => {
                let kept = basis
                    .elements
                    .iter()
                    .filter(|e| e.polynomial.is_free_of(drop));
                kept.for_each(|element| self.element("elimination", element));
                (
                    "each element of the elimination ideal's basis lies in the ideal",
                    "these elements generate the elimination ideal and are its Groebner basis",
                )
            }
            Claim::NotBasis(NotBasis { candidate, flaw }) => {
                let rechecked = match flaw {
                    Flaw::MissingLeadingTerm(element) => {
                        self.element("missing", element);
                        "the polynomial that the candidate misses lies in the ideal"
                    }
                    Flaw::Outside {
                        index,
                        normal_form,
                        row,
                    } => self.division(*row, None, &candidate[*index], normal_form),
                    _ => "",
                };
                (
                    rechecked,
                    "the candidate is not a strong Groebner basis of the ideal",
                )
            }
            _ => ("", "the claims of other kinds hold"),
        };
        for (list, text) in [
            (&mut self.rechecked, rechecked),
            (&mut self.not_rechecked, not_rechecked),
        ] {
            if !text.is_empty() && !list.contains(&text) {
                list.push(text);
            }
        }
    }
}
