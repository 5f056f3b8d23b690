//! The statement that was verified, in words and as JSON.

use std::fmt::{self, Display, Formatter};
use std::io;

use grobcert_certificates::{Basis, Certificate, Claim, Flaw, Polynomial, Ring, Statement};
use serde::Serialize;

use crate::error::kind;
use crate::{Method, kernel};

/// A certificate all of whose claims are true. It displays as the theorem that was established.
#[derive(Clone, Copy, Debug)]
pub struct Verified<'a> {
    pub(crate) certificate: &'a Certificate,
    pub(crate) method: Method,
}

impl Verified<'_> {
    fn statement(&self) -> Statement<'_> {
        Statement::new(&self.certificate.problem, &self.certificate.claims)
    }

    /// The SHA-256 of the problem and what is claimed, whatever the evidence and the encoding.
    pub fn sha256(&self) -> String {
        self.statement().sha256()
    }

    /// What was taken on trust, if anything: that the p of a large `GF(p)` is prime.
    pub fn assumption(&self) -> Option<String> {
        kernel::assumed_prime(&self.certificate.problem.ring).map(|p| format!("{p} is prime"))
    }

    /// One line that names the claims, the method and any assumption.
    pub fn summary(&self) -> String {
        let kinds: Vec<_> = self.certificate.claims.iter().map(kind).collect();
        let assuming = self
            .assumption()
            .map(|what| format!(", assuming that {what}"));
        let (kinds, assuming) = (kinds.join(", "), assuming.unwrap_or_default());
        format!("verified: {kinds} (method {}){assuming}", self.method)
    }

    /// Writes the verdict and the statement as a line of JSON.
    pub fn write_json(&self, mut writer: impl io::Write) -> io::Result<()> {
        #[derive(Serialize)]
        struct Verdict<'a> {
            verdict: &'static str,
            method: String,
            #[serde(skip_serializing_if = "Option::is_none")]
            assumption: Option<String>,
            sha256: String,
            #[serde(flatten)]
            statement: Statement<'a>,
        }

        let verdict = Verdict {
            verdict: "verified",
            method: self.method.to_string(),
            assumption: self.assumption(),
            sha256: self.sha256(),
            statement: self.statement(),
        };
        serde_json::to_writer(&mut writer, &verdict)?;
        writeln!(writer)
    }

    fn show<'p>(&'p self, polynomial: &'p Polynomial) -> impl Display + 'p {
        polynomial.display(
            &self.certificate.problem.ring,
            &self.certificate.problem.vars,
        )
    }

    fn list<'p>(
        &self,
        f: &mut Formatter<'_>,
        all: impl IntoIterator<Item = &'p Polynomial>,
    ) -> fmt::Result {
        let mut all = all.into_iter().peekable();
        if all.peek().is_none() {
            writeln!(f, "  (none)")?;
        }
        all.try_for_each(|polynomial| writeln!(f, "  {}", self.show(polynomial)))
    }

    fn vectors(&self, f: &mut Formatter<'_>, vectors: &[Vec<Polynomial>]) -> fmt::Result {
        if vectors.is_empty() {
            writeln!(f, "  (none)")?;
        }
        vectors.iter().try_for_each(|vector| {
            let entries: Vec<_> = vector
                .iter()
                .map(|entry| self.show(entry).to_string())
                .collect();
            writeln!(f, "  [{}]", entries.join(", "))
        })
    }

    fn basis(
        &self,
        f: &mut Formatter<'_>,
        basis: &Basis,
        ideal: &str,
        drop: &[usize],
    ) -> fmt::Result {
        let article = if basis.reduced { "The reduced" } else { "A" };
        writeln!(f, "{article} strong Gröbner basis of {ideal} is")?;
        let elements = basis.elements.iter().map(|element| &element.polynomial);
        self.list(f, elements.filter(|polynomial| polynomial.is_free_of(drop)))
    }

    fn claim(&self, f: &mut Formatter<'_>, claim: &Claim) -> fmt::Result {
        let problem = &self.certificate.problem;
        match claim {
            Claim::Basis(basis) => self.basis(f, basis, "I", &[]),
            Claim::Cofactors(vectors) => {
                let mut kinds = self.certificate.claims.iter().map(kind);
                let two_bases = kinds.any(|kind| kind == "elimination");
                let which = if two_bases {
                    "elements of the basis of I"
                } else {
                    "basis elements"
                };
                writeln!(f, "The {which} are these combinations of the generators:")?;
                self.vectors(f, vectors)
            }
            Claim::Syzygies {
                rows,
                vectors,
                complete,
            } => {
                let what = if complete.is_some() {
                    "generate all syzygies"
                } else {
                    "are syzygies"
                };
                let Some(vectors) = vectors else {
                    let count = rows.len();
                    return writeln!(
                        f,
                        "The rows listed in the certificate ({count}) {what} of the generators."
                    );
                };
                writeln!(f, "These vectors {what} of the generators:")?;
                self.vectors(f, vectors)
            }
            Claim::Member {
                polynomial,
                power,
                multiple,
                cofactors,
                ..
            } => {
                let mut text = self.show(polynomial).to_string();
                if *power != 1 || multiple.is_some() {
                    text = format!("({text})");
                }
                if *power != 1 {
                    text = format!("{text}^{power}");
                }
                if let Some(multiple) = multiple {
                    text = format!("({})*{text}", multiple.display(&problem.ring));
                }
                if cofactors.is_none() {
                    return writeln!(f, "{text} lies in I.");
                }
                writeln!(
                    f,
                    "{text} lies in I: it is this combination of the generators:"
                )?;
                self.vectors(f, cofactors.as_slice())
            }
            Claim::NotMember {
                polynomial,
                normal_form,
            } => self.outside(f, polynomial, normal_form),
            Claim::NoMultiple { polynomial, .. } => {
                writeln!(
                    f,
                    "No non-zero integer multiple of {} lies in I.",
                    self.show(polynomial)
                )
            }
            Claim::NoPower { polynomial, .. } => {
                writeln!(f, "No power of {} lies in I.", self.show(polynomial))
            }
            Claim::Elimination { drop, basis } => {
                let names: Vec<_> = drop.iter().map(|&at| problem.vars[at].as_str()).collect();
                let ideal = format!("the part of I that is free of {{{}}}", names.join(", "));
                self.basis(f, basis, &ideal, drop)
            }
            Claim::NotBasis { candidate, flaw } => {
                writeln!(f, "These polynomials are not a strong Gröbner basis of I:")?;
                self.list(f, candidate)?;
                match flaw {
                    Flaw::Outside { index, normal_form } => {
                        self.outside(f, &candidate[*index], normal_form)
                    }
                    Flaw::MissingLeadingTerm(element) => {
                        let member = self.show(&element.polynomial);
                        writeln!(
                            f,
                            "{member} lies in I, and none of their leading terms divides its own."
                        )
                    }
                    _ => Ok(()),
                }
            }
            _ => Ok(()),
        }
    }

    fn outside(
        &self,
        f: &mut Formatter<'_>,
        polynomial: &Polynomial,
        form: &Polynomial,
    ) -> fmt::Result {
        let (polynomial, form) = (self.show(polynomial), self.show(form));
        writeln!(
            f,
            "{polynomial} does not lie in I: its normal form is {form}."
        )
    }
}

impl Display for Verified<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let problem = &self.certificate.problem;
        let (ring, vars, order) = (&problem.ring, problem.vars.join(", "), &problem.order);
        writeln!(f, "{}", self.summary())?;
        // Such names can look like other names, like numbers or like functions.
        let symbol = ring.symbol().filter(|_| *ring != Ring::GaussianIntegers);
        let names = problem.vars.iter().map(String::as_str).chain(symbol);
        if symbol == Some("i")
            || names
                .clone()
                .any(|name| !name.is_ascii() || name.contains('('))
        {
            let names: Vec<_> = names
                .map(|name| name.escape_default().to_string())
                .collect();
            writeln!(
                f,
                "Each of these names is an indeterminate: {}",
                names.join("; ")
            )?;
        }
        writeln!(
            f,
            "Over {ring}, with the variables [{vars}] and the order {order}, let I be generated by"
        )?;
        self.list(f, &problem.generators)?;
        self.certificate
            .claims
            .iter()
            .try_for_each(|claim| self.claim(f, claim))?;
        write!(f, "SHA-256 of the statement: {}", self.sha256())
    }
}
