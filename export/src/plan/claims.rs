//! The identities of each kind of claim.

use grobcert_certificates::sparse::{
    Claim, Elimination, Flaw, Member, NoMultiple, NotBasis, NotMember, Polynomial, Syzygies,
};
use grobcert_certificates::{Coefficient, Row};

use super::{Draft, OWN, Scope};
use crate::system::{Identity, Sum, Vector};

const EVIDENCE: &str = "each element of the basis that serves as evidence lies in the ideal";

fn sum(cofactors: &[Polynomial]) -> Sum<'_> {
    let all = cofactors.iter().enumerate();
    all.filter(|(_, cofactor)| !cofactor.0.is_empty()).collect()
}

impl<'a> Draft<'a> {
    pub(super) fn add(&mut self, claim: &'a Claim) -> Scope {
        let claims = &self.certificate.claims;
        match claim {
            Claim::Basis(basis) => {
                if !claims.iter().any(|c| matches!(c, Claim::Cofactors(_))) {
                    self.basis(OWN, "basis", basis);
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
                    let identity = self.value(OWN, "basis", &element.polynomial, element.row);
                    identity.cofactors = Some(sum(vector));
                }
                ("the cofactors multiply out to the basis elements", "")
            }
            Claim::Syzygies(claim) => self.syzygies(claim),
            Claim::Member(claim) => {
                self.member(claim);
                let what = match (claim.power, &claim.multiple) {
                    (1, None) => "the polynomial lies in the ideal",
                    (_, None) => "the stated power of the polynomial lies in the ideal",
                    (1, _) => "the stated multiple of the polynomial lies in the ideal",
                    _ => "the stated multiple of a power of the polynomial lies in the ideal",
                };
                (what, "")
            }
            Claim::NotMember(claim) => (
                self.not_member(OWN, claim),
                "the polynomial is outside the ideal",
            ),
            Claim::NoMultiple(claim) => (
                self.no_multiple(OWN, claim),
                "no multiple of the polynomial lies in the ideal",
            ),
            Claim::NoPower(_) => ("", "no power of the polynomial lies in the ideal"),
            Claim::Elimination(Elimination { drop, basis }) => {
                for element in &basis.elements {
                    if element.polynomial.is_free_of(drop) {
                        self.value(OWN, "elimination", &element.polynomial, element.row);
                    }
                }
                (
                    "each element of the elimination ideal's basis lies in the ideal",
                    "these elements generate the elimination ideal and are its Groebner basis",
                )
            }
            Claim::NotBasis(claim) => (
                self.not_basis(claim),
                "the candidate is not a strong Groebner basis of the ideal",
            ),
            Claim::Equal(claim) => self.equal(claim),
            Claim::NotEqual(claim) => self.not_equal(claim),
            Claim::Intersection(claim) => self.intersection(claim),
            Claim::Quotient(claim) => self.quotient(claim),
            Claim::Saturation(claim) => self.saturation(claim),
            Claim::Localised(claim) => self.localised(claim),
            Claim::Primes(claim) => self.primes(claim),
            Claim::Dimension(claim) => {
                self.basis(OWN, "evidence", &claim.basis.basis);
                (EVIDENCE, "the quotient ring has the stated dimension")
            }
            Claim::Hilbert(claim) => {
                self.basis(OWN, "evidence", &claim.basis);
                let rest = "the Hilbert series, the dimension and the degree are as stated";
                (EVIDENCE, rest)
            }
            Claim::Group(claim) => {
                self.basis(OWN, "evidence", &claim.basis.basis);
                (EVIDENCE, "the abelian group is the stated one")
            }
            _ => ("", "the claims of other kinds hold"),
        }
    }

    fn syzygies(&mut self, claim: &'a Syzygies) -> Scope {
        if let Some(vectors) = &claim.vectors {
            for vector in vectors {
                self.identity(OWN, "syzygy", Vector::new(), None).cofactors = Some(sum(vector));
            }
        } else {
            for &row in &claim.rows {
                self.identity(OWN, "syzygy", Vector::new(), Some(row));
            }
        }
        let all = match claim.complete.as_ref().map(|complete| complete.with_koszul) {
            Some(true) => "these and the Koszul syzygies of the generators generate all syzygies",
            Some(false) => "the syzygies generate all syzygies",
            None => "",
        };
        ("each syzygy multiplies out to zero", all)
    }

    pub(super) fn member(&mut self, claim: &'a Member) -> &mut Identity<'a, Vector> {
        let identity = self.value(OWN, "member", &claim.polynomial, claim.row);
        (identity.power, identity.multiple) = (claim.power, claim.multiple.as_ref());
        identity.cofactors = claim.cofactors.as_deref().map(sum);
        identity
    }

    /// The division behind a no, if the certificate names its row. Says what that rechecks.
    pub(super) fn division(
        &mut self,
        source: usize,
        row: Option<Row>,
        multiple: Option<&'a Coefficient>,
        [polynomial, remainder]: [&Polynomial; 2],
    ) -> &'static str {
        let Some(row) = row else { return "" };
        let remainder = self.sources[source].space.split(remainder);
        let identity = self.value(source, "division", polynomial, row);
        (identity.multiple, identity.remainder) = (multiple, Some(remainder));
        match multiple {
            Some(_) => "a multiple of the polynomial, minus its remainder, lies in the ideal",
            None => "the polynomial minus its stated normal form lies in the ideal",
        }
    }

    pub(super) fn not_member(&mut self, source: usize, claim: &NotMember) -> &'static str {
        let both = [&claim.polynomial, &claim.normal_form];
        self.division(source, claim.row, None, both)
    }

    pub(super) fn no_multiple(&mut self, source: usize, claim: &'a NoMultiple) -> &'static str {
        let both = [&claim.polynomial, &claim.remainder];
        self.division(source, claim.row, Some(&claim.multiple), both)
    }

    fn not_basis(&mut self, claim: &NotBasis) -> &'static str {
        match &claim.flaw {
            Flaw::MissingLeadingTerm(element) => {
                self.value(OWN, "missing", &element.polynomial, element.row);
                "the polynomial that the candidate misses lies in the ideal"
            }
            Flaw::Outside {
                index,
                normal_form,
                row,
            } => self.division(OWN, *row, None, [&claim.candidate[*index], normal_form]),
            _ => "",
        }
    }
}
