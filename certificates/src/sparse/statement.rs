//! What a certificate says, without its rows and evidence.

use std::io::BufWriter;

use num_bigint::BigInt;
use serde::{Serialize, Serializer};
use sha2::{Digest, Sha256};

use super::claim::Claim;
use super::ideal::{Elimination, Flaw, Member, NoMultiple, NoPower, NotBasis, NotMember, Syzygies};
use super::operation::{Difference, Localised, LocalisedAnswer, NotEqual, Operation};
use super::problem::{Polynomial, Problem};
use crate::Integer;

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
    Count(u64),
    Signed(i64),
    Text(String),
    Polynomial(Printed<'a>),
    Vector(Vector<'a>),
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

/// It is split only while it is written, since its entries can be far more than its terms.
struct Vector<'a>(&'a Polynomial, &'a Problem);

impl Serialize for Vector<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let entries = self.1.entries(self.0);
        serializer.collect_seq(entries.iter().map(|entry| Printed(entry, self.1)))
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

    /// An array with the keys of each claim, which serialises as the statement does.
    pub fn each_claim(&self) -> impl Serialize + 'a {
        let object = |claim| Value::Object(self.entries(claim));
        Value::List(self.claims.iter().map(object).collect())
    }

    fn polynomial(&self, polynomial: &'a Polynomial) -> Value<'a> {
        Value::Polynomial(Printed(polynomial, self.problem))
    }

    /// Something that could be a generator: in a module, the array of its entries.
    fn one(&self, element: &'a Polynomial) -> Value<'a> {
        match self.problem.module {
            None => self.polynomial(element),
            Some(_) => Value::Vector(Vector(element, self.problem)),
        }
    }

    fn list(&self, elements: impl IntoIterator<Item = &'a Polynomial>) -> Value<'a> {
        Value::List(elements.into_iter().map(|p| self.one(p)).collect())
    }

    fn row(&self, row: &'a [Polynomial]) -> Value<'a> {
        Value::List(row.iter().map(|p| self.polynomial(p)).collect())
    }

    fn matrix(&self, rows: &'a [Vec<Polynomial>]) -> Value<'a> {
        Value::List(rows.iter().map(|row| self.row(row)).collect())
    }

    fn member(&self, claim: &'a Member) -> Entries<'a> {
        let mut entries = vec![("polynomial", self.one(&claim.polynomial))];
        let (power, ring) = (claim.power, &self.problem.ring);
        let multiple = claim.multiple.as_ref().map(|m| m.display(ring).to_string());
        // `member` is about the polynomial itself, not about a power or a multiple of it.
        match (power, multiple.as_deref().unwrap_or("1")) {
            (1, "1") => entries.push(("member", Value::Flag(true))),
            (_, "1") => entries.push(("radical_member", Value::Flag(true))),
            (1, _) => entries.push(("has_multiple", Value::Flag(true))),
            _ => {}
        }
        entries.extend((power != 1).then_some(("power", Value::Count(power.into()))));
        entries.extend(multiple.map(|m| ("multiple", Value::Text(m))));
        entries.extend((claim.cofactors.as_ref()).map(|row| ("cofactors", self.row(row))));
        entries
    }

    /// Its keys are those of plain membership, and speak of I : h^∞.
    fn localised(&self, claim: &'a Localised) -> Entries<'a> {
        let mut entries = vec![("nonzero", self.row(&claim.nonzero))];
        let also = match &claim.answer {
            LocalisedAnswer::Member(exponent, member) => {
                entries.push(("nonzero_power", Value::Count((*exponent).into())));
                entries.extend(self.member(member));
                return entries;
            }
            LocalisedAnswer::NotMember(..) => None,
            LocalisedAnswer::NoMultiple(..) => Some("has_multiple"),
            LocalisedAnswer::NoPower(..) => Some("radical_member"),
        };
        entries.push(("polynomial", self.one(claim.polynomial())));
        entries.push(("member", Value::Flag(false)));
        entries.extend(also.map(|key| (key, Value::Flag(false))));
        entries
    }

    fn operation(&self, name: &str, claim: &'a Operation) -> Entries<'a> {
        vec![
            ("operation", Value::Text(name.to_owned())),
            ("other", self.list(&claim.other)),
            ("basis", self.list(&claim.basis)),
            ("reduced", Value::Flag(true)),
        ]
    }

    fn not_equal(&self, claim: &'a NotEqual) -> Entries<'a> {
        let (key, generators) = match claim.difference {
            Difference::OnlyInProblem => ("generators", &self.problem.generators),
            Difference::OnlyInOther => ("other", &claim.other),
        };
        let mut entries = vec![
            ("other", self.list(&claim.other)),
            ("equal", Value::Flag(false)),
            ("only_in", Value::Text(key.to_owned())),
        ];
        entries.extend((generators.get(claim.index)).map(|f| ("outside", self.one(f))));
        entries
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
                        None => ("syzygy_rows", Value::Count(rows.len() as u64)),
                    },
                    ("complete", Value::Flag(with_koszul == Some(false))),
                ];
                if with_koszul == Some(true) {
                    entries.push(("complete_with_koszul", Value::Flag(true)));
                }
                entries
            }
            Claim::Member(claim) => self.member(claim),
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
            Claim::Equal(claim) => vec![
                ("other", self.list(&claim.other)),
                ("equal", Value::Flag(true)),
            ],
            Claim::NotEqual(claim) => self.not_equal(claim),
            Claim::Intersection(claim) => self.operation("intersect", claim),
            Claim::Quotient(claim) => self.operation("quotient", claim),
            Claim::Saturation(claim) => self.operation("saturate", claim),
            Claim::Localised(claim) => self.localised(claim),
            Claim::Dimension(claim) => vec![("dimension", Value::Signed(claim.dimension))],
            Claim::Hilbert(claim) => vec![
                ("numerator", integers(&claim.numerator)),
                ("dimension", Value::Signed(claim.dimension)),
                ("degree", number(&claim.degree)),
            ],
            Claim::Primes(claim) => vec![
                ("primes", integers(&claim.primes)),
                ("unfactored", integers(&claim.unfactored)),
            ],
            Claim::Group(claim) => {
                let degree = claim.degree.map(|d| ("degree", Value::Count(d.into())));
                let group = [
                    ("free_rank", number(&BigInt::from(claim.free_rank).into())),
                    ("torsion", integers(&claim.torsion)),
                ];
                degree.into_iter().chain(group).collect()
            }
        }
    }
}

fn integers<'a>(list: &[Integer]) -> Value<'a> {
    Value::List(list.iter().map(|n| Value::Text(n.to_string())).collect())
}

/// A string from 2⁵³ on, where many readers of JSON round a number.
fn number<'a>(integer: &Integer) -> Value<'a> {
    let exact = integer.to_i64().filter(|_| integer.bits() <= 53);
    exact.map_or_else(|| Value::Text(integer.to_string()), Value::Signed)
}

impl Serialize for Statement<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Problem {
            ring,
            vars,
            order,
            generators,
            module,
        } = self.problem;
        let mut entries = vec![
            ("ring", Value::Text(ring.to_string())),
            (
                "vars",
                Value::List(vars.iter().cloned().map(Value::Text).collect()),
            ),
            ("order", Value::Text(order.to_string())),
        ];
        if let Some(module) = module {
            entries.push(("rank", Value::Count(module.rank as u64)));
            entries.push(("position", Value::Text(module.position.to_string())));
        }
        entries.push(("generators", self.list(generators)));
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
                [] => true,
                // Beside `other` or `nonzero`, the key `basis` would seem to be about something else.
                [Claim::Basis(_)] => !new.iter().any(|a| matches!(a.0, "other" | "nonzero")),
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
