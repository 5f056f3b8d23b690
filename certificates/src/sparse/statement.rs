//! What a certificate says, without its rows and evidence.

use std::io::BufWriter;

use serde::{Serialize, Serializer};
use sha2::{Digest, Sha256};

use super::claim::{Claim, Flaw, Member, NoMultiple, NoPower, NotBasis, NotMember};
use super::claim::{Elimination, Syzygies};
use super::problem::{Polynomial, Problem};

/// A problem and what is claimed about it. It serialises to the JSON object that the programs
/// print, with polynomials as strings. Making one checks nothing.
#[derive(Clone, Copy, Debug)]
pub struct Statement<'a> {
    problem: &'a Problem,
    claims: &'a [Claim],
}

#[derive(Serialize)]
#[serde(untagged)]
enum Value<'a> {
    Flag(bool),
    Count(usize),
    Text(String),
    Polynomial(Printed<'a>),
    List(Vec<Value<'a>>),
    Object(#[serde(serialize_with = "object")] Entries<'a>),
}

type Entries<'a> = Vec<(&'static str, Value<'a>)>;

fn object<S: Serializer>(entries: &Entries<'_>, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(entries.iter().map(|(key, value)| (key, value)))
}

struct Printed<'a>(&'a Polynomial, &'a Problem);

impl Serialize for Printed<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0.display(&self.1.ring, &self.1.vars))
    }
}

impl<'a> Statement<'a> {
    /// The statement that these claims hold for this problem.
    pub fn new(problem: &'a Problem, claims: &'a [Claim]) -> Self {
        Self { problem, claims }
    }

    /// The SHA-256 of the statement's JSON without white space, in hexadecimal.
    pub fn sha256(&self) -> String {
        let mut hash = Sha256::new();
        serde_json::to_writer(BufWriter::new(&mut hash), self)
            .expect("keys are strings, and a hash takes any bytes");
        format!("{:x}", hash.finalize())
    }

    fn one(&self, polynomial: &'a Polynomial) -> Value<'a> {
        Value::Polynomial(Printed(polynomial, self.problem))
    }

    fn list(&self, polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Value<'a> {
        Value::List(polynomials.into_iter().map(|p| self.one(p)).collect())
    }

    fn matrix(&self, rows: &'a [Vec<Polynomial>]) -> Value<'a> {
        Value::List(rows.iter().map(|row| self.list(row)).collect())
    }

    fn entries(&self, claim: &'a Claim) -> Entries<'a> {
        let outside = |polynomial, last| {
            vec![
                ("polynomial", self.one(polynomial)),
                ("member", Value::Flag(false)),
                last,
            ]
        };
        match claim {
            Claim::Basis(basis) => vec![
                (
                    "basis",
                    self.list(basis.elements.iter().map(|e| &e.polynomial)),
                ),
                ("reduced", Value::Flag(basis.reduced)),
            ],
            Claim::Cofactors(rows) => vec![("cofactors", self.matrix(rows))],
            Claim::Syzygies(Syzygies {
                rows,
                vectors,
                complete,
            }) => {
                let with_koszul = complete.as_ref().map(|complete| complete.with_koszul);
                let mut entries = vec![
                    match vectors {
                        Some(vectors) => ("syzygies", self.matrix(vectors)),
                        None => ("syzygy_rows", Value::Count(rows.len())),
                    },
                    ("complete", Value::Flag(with_koszul == Some(false))),
                ];
                if with_koszul == Some(true) {
                    entries.push(("complete_with_koszul", Value::Flag(true)));
                }
                entries
            }
            Claim::Member(Member {
                polynomial,
                power,
                multiple,
                cofactors,
                ..
            }) => {
                let mut entries = vec![("polynomial", self.one(polynomial))];
                let multiple = multiple
                    .as_ref()
                    .map(|m| m.display(&self.problem.ring).to_string());
                // `member` is about the polynomial itself, not about a power or a multiple of it.
                match (*power, multiple.as_deref().unwrap_or("1")) {
                    (1, "1") => entries.push(("member", Value::Flag(true))),
                    (_, "1") => entries.push(("radical_member", Value::Flag(true))),
                    (1, _) => entries.push(("has_multiple", Value::Flag(true))),
                    _ => {}
                }
                entries.extend((*power != 1).then_some(("power", Value::Count(*power as usize))));
                entries.extend(multiple.map(|m| ("multiple", Value::Text(m))));
                entries.extend(cofactors.as_ref().map(|row| ("cofactors", self.list(row))));
                entries
            }
            Claim::NotMember(NotMember {
                polynomial,
                normal_form,
                ..
            }) => outside(polynomial, ("normal_form", self.one(normal_form))),
            Claim::NoMultiple(NoMultiple { polynomial, .. }) => {
                outside(polynomial, ("has_multiple", Value::Flag(false)))
            }
            Claim::NoPower(NoPower { polynomial, .. }) => {
                outside(polynomial, ("radical_member", Value::Flag(false)))
            }
            Claim::Elimination(Elimination { drop, basis }) => {
                let names = drop.iter().filter_map(|&at| self.problem.vars.get(at));
                let elements = basis.elements.iter().map(|e| &e.polynomial);
                vec![
                    (
                        "drop",
                        Value::List(names.cloned().map(Value::Text).collect()),
                    ),
                    ("basis", self.list(elements.filter(|p| p.is_free_of(drop)))),
                    ("reduced", Value::Flag(basis.reduced)),
                ]
            }
            Claim::NotBasis(NotBasis { candidate, flaw }) => {
                let mut entries = vec![
                    ("candidate", self.list(candidate)),
                    ("is_basis", Value::Flag(false)),
                ];
                match flaw {
                    Flaw::Outside {
                        index, normal_form, ..
                    } => {
                        entries.extend(candidate.get(*index).map(|p| ("outside", self.one(p))));
                        entries.push(("normal_form", self.one(normal_form)));
                    }
                    Flaw::MissingLeadingTerm(element) => {
                        entries.push(("missing", self.one(&element.polynomial)));
                    }
                }
                entries
            }
        }
    }
}

impl Serialize for Statement<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Problem {
            ring,
            vars,
            order,
            generators,
        } = self.problem;
        let mut entries = vec![
            ("ring", Value::Text(ring.to_string())),
            (
                "vars",
                Value::List(vars.iter().cloned().map(Value::Text).collect()),
            ),
            ("order", Value::Text(order.to_string())),
            ("generators", self.list(generators)),
        ];
        // Claims share the top level only while no key can be taken for that of another claim.
        let mut further = Vec::new();
        let of_ideal = |c: &Claim| {
            matches!(
                c,
                Claim::Basis(_) | Claim::Cofactors(_) | Claim::Syzygies(_)
            )
        };
        for (position, claim) in self.claims.iter().enumerate() {
            let new = self.entries(claim);
            let repeats = new.iter().any(|a| entries.iter().any(|b| a.0 == b.0));
            let shares = match &self.claims[..position] {
                [] | [Claim::Basis(_)] => true,
                [.., last] => of_ideal(last) && of_ideal(claim),
            };
            if further.is_empty() && shares && !repeats {
                entries.extend(new);
            } else {
                further.push(Value::Object(new));
            }
        }
        if !further.is_empty() {
            entries.push(("further_claims", Value::List(further)));
        }
        object(&entries, serializer)
    }
}
