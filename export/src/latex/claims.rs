//! The sentence of each claim about a basis or a member.

use grobcert_certificates::sparse::{
    Basis, Claim, Elimination, Flaw, Member, Monomial, NoMultiple, NoPower, NotBasis, NotMember,
    Polynomial, Syzygies,
};

use super::Document;

fn kind(basis: &Basis) -> &'static str {
    if basis.reduced {
        "The reduced strong Gr\\\"obner basis"
    } else {
        "A strong Gr\\\"obner basis"
    }
}

impl Document<'_> {
    pub(super) fn claim(&mut self, claim: &Claim) {
        match claim {
            Claim::Basis(basis) => {
                self.say(&format!("{} of $\\mathbf{{I}}$ consists of", kind(basis)));
                self.list("g", basis.elements.iter().map(|e| &e.polynomial));
            }
            Claim::Cofactors(rows) => {
                self.say(r"We have $\mathbf{g}_j = \sum_k \mathbf{c}_{j,k} \mathbf{f}_k$ with this cofactor matrix.");
                self.matrix("c", rows);
            }
            Claim::Syzygies(Syzygies {
                rows,
                vectors,
                complete,
            }) => {
                let all = match complete.as_ref().map(|complete| complete.with_koszul) {
                    Some(true) => {
                        " With the Koszul syzygies of the generators, they generate all syzygies."
                    }
                    Some(false) => " They generate all syzygies.",
                    None => "",
                };
                if let Some(vectors) = vectors {
                    self.say(&format!(
                        "The rows of this matrix are syzygies: \
                         $\\sum_k \\mathbf{{s}}_{{j,k}} \\mathbf{{f}}_k = 0$.{all}"
                    ));
                    self.matrix("s", vectors);
                } else {
                    let count = rows.len();
                    self.say(&format!(
                        "The certificate holds {count} syzygies as steps.{all}"
                    ));
                }
            }
            Claim::Member(claim) => self.member(claim, ""),
            Claim::NotMember(NotMember {
                polynomial,
                normal_form,
                ..
            }) => self.outside(polynomial, normal_form),
            Claim::NoMultiple(NoMultiple { polynomial, .. }) => {
                self.about_i("contains no non-zero integer multiple of");
                self.one("p", polynomial);
            }
            Claim::NoPower(NoPower { polynomial, .. }) => {
                self.about_i("contains no power of");
                self.one("p", polynomial);
            }
            Claim::Elimination(Elimination { drop, basis }) => {
                let names: Vec<_> = drop
                    .iter()
                    .map(|&at| self.math.names[at].as_str())
                    .collect();
                self.say(&format!(
                    "{} of the ideal that is left of $\\mathbf{{I}}$ on eliminating \
                     $\\{{{}\\}}$ consists of",
                    kind(basis),
                    names.join(",\\allowbreak ")
                ));
                let elements = basis.elements.iter().map(|e| &e.polynomial);
                self.list("e", elements.filter(|p| p.is_free_of(drop)));
            }
            Claim::NotBasis(NotBasis { candidate, flaw }) => self.not_basis(candidate, flaw),
            Claim::Equal(claim) => self.equal(claim),
            Claim::NotEqual(claim) => self.not_equal(claim),
            Claim::Intersection(claim) => self.operation(r"\mathbf{I} \cap \mathbf{J}", claim),
            Claim::Quotient(claim) => self.operation(r"\mathbf{I} : \mathbf{J}", claim),
            Claim::Saturation(claim) => self.operation(r"\mathbf{I} : \mathbf{J}^{\infty}", claim),
            Claim::Localised(claim) => self.localised(claim),
            Claim::Dimension(claim) => self.dimension(claim.dimension),
            Claim::Hilbert(claim) => self.hilbert(claim),
            Claim::Primes(claim) => self.primes(claim),
            Claim::Group(claim) => self.group(claim),
            _ => self.not_shown(),
        }
    }

    pub(super) fn not_shown(&mut self) {
        self.say("The certificate makes a further claim that is not shown here.");
    }

    pub(super) fn about_i(&mut self, predicate: &str) {
        self.say(&format!("The {} $\\mathbf{{I}}$ {predicate}", self.noun));
    }

    /// The multiple and a dot, or nothing.
    pub(super) fn multiple(&self, claim: &Member) -> String {
        let factor = |multiple| self.math.term(multiple, &Monomial::ONE) + " \\cdot ";
        claim.multiple.as_ref().map(factor).unwrap_or_default()
    }

    /// The factor, which may be empty, goes before the polynomial.
    pub(super) fn member(&mut self, claim: &Member, factor: &str) {
        let mut member = self.multiple(claim) + factor + "\\mathbf{p}";
        if claim.power > 1 {
            member += &format!("^{{{}}}", claim.power);
        }
        self.about_i(&format!("contains ${member}$, where"));
        self.one("p", &claim.polynomial);
        if let Some(cofactors) = &claim.cofactors {
            self.say(&format!(
                "Indeed ${member} = \\sum_k \\mathbf{{c}}_k \\mathbf{{f}}_k$ with"
            ));
            self.scalars("c", cofactors);
        }
    }

    fn outside(&mut self, polynomial: &Polynomial, normal_form: &Polynomial) {
        self.about_i("does not contain");
        self.one("p", polynomial);
        self.say("The normal form of $\\mathbf{p}$ is");
        self.one("r", normal_form);
    }

    fn not_basis(&mut self, candidate: &[Polynomial], flaw: &Flaw) {
        self.say(r#"These polynomials are not a strong Gr\"obner basis of $\mathbf{I}$:"#);
        self.list("b", candidate);
        match flaw {
            Flaw::Outside {
                index, normal_form, ..
            } => self.outside(&candidate[*index], normal_form),
            Flaw::MissingLeadingTerm(element) => {
                self.say(
                    r"None of their leading terms divides that of this member of $\mathbf{I}$:",
                );
                self.one("p", &element.polynomial);
            }
            _ => {}
        }
    }
}
