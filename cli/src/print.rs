//! Results as text and as JSON.

use std::fmt::Display;
use std::io::{self, BufWriter, StdoutLock, Write};

use grobcert_solver::certificates;
use grobcert_solver::certificates::sparse::{
    Flaw, Member, NotBasis, NotMember, Statement, Syzygies,
};
use grobcert_solver::{
    Claim, ModuleOrder, Polynomial, Problem, Question, Signature, Signatures, Stats,
};
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::args::Format;
use crate::decision::Decision;
use crate::failure::Failure;
use crate::rows;

type Out = BufWriter<StdoutLock<'static>>;

/// Writes to standard output through a buffer.
pub fn to_stdout(write: impl FnOnce(&mut Out) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    (write(&mut out).and_then(|()| out.flush()))
        .map_err(|error| Failure::usage(format!("cannot write to standard output: {error}")))
}

/// Writes a line to standard error, whose failure there is no way to report.
pub fn remark(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// Whether the user asked one question, or gave a list, which may have just one entry.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layout {
    Single,
    List,
}

/// The answer to a question, and the extras that were asked for.
pub struct Report<'a> {
    pub problem: &'a Problem,
    pub question: &'a Question,
    /// Claims that answer the question.
    pub claims: &'a [Claim],
    /// The claims without the basis that they rest on.
    pub answers: &'a [Claim],
    pub layout: Layout,
    /// The basis that they state, if any.
    pub basis: &'a [&'a Polynomial],
    pub stats: Option<&'a Stats>,
    pub signatures: Option<&'a Signatures>,
    /// For printing long results.
    pub threads: usize,
}

#[derive(Serialize)]
struct Object<'a> {
    #[serde(flatten)]
    statement: Statement<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    is_basis: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    member: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    answers: Option<Vec<Decision>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    signatures: Option<SignatureBasis>,
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "counts")]
    stats: Option<&'a Stats>,
}

fn counts<S: Serializer>(stats: &Option<&Stats>, to: S) -> Result<S::Ok, S::Error> {
    let mut map = to.serialize_map(None)?;
    if let Some(stats) = stats {
        for (name, count) in stats.counts() {
            map.serialize_entry(name, &count)?;
        }
        map.serialize_entry("way", &stats.way().to_string())?;
    }
    map.end()
}

/// The terms in each vector.
fn sizes(vectors: &[Vec<Polynomial>]) -> impl Iterator<Item = usize> {
    vectors
        .iter()
        .map(|vector| vector.iter().map(|f| f.0.len()).sum())
}

#[derive(Serialize)]
struct SignatureBasis {
    module_order: ModuleOrder,
    elements: Vec<Signed>,
    syzygies: Vec<String>,
}

#[derive(Serialize)]
struct Signed {
    signature: String,
    polynomial: String,
}

impl Report<'_> {
    pub fn print(&self, format: Format) -> Result<(), Failure> {
        if format == Format::Json {
            return to_stdout(|out| self.json(out));
        }
        to_stdout(|out| self.text(out).and_then(|()| self.signature_comments(out)))?;
        if let Some(stats) = self.stats {
            remark(format_args!("way: {}", stats.way()));
            for (name, count) in stats.counts() {
                remark(format_args!("{name}: {count}"));
            }
        }
        Ok(())
    }

    fn json(&self, out: &mut Out) -> io::Result<()> {
        let certified = matches!(
            (self.question, self.claims),
            (Question::Certify(_), [Claim::Basis(_)])
        );
        let listed = (self.layout == Layout::List).then_some(self.answers);
        let shared = self.claims.len() - listed.map_or(0, <[_]>::len);
        let all_members = |answers: &[Claim]| answers.iter().all(|c| matches!(c, Claim::Member(_)));
        let decision = |claim| Decision::new(claim, self.problem);
        let object = Object {
            statement: Statement::new(self.problem, &self.claims[..shared]),
            member: listed
                .filter(|_| matches!(self.question, Question::Member(_)))
                .map(all_members),
            answers: listed.map(|answers| answers.iter().map(decision).collect()),
            is_basis: certified.then_some(true),
            signatures: self.signature_basis(),
            stats: self.stats,
        };
        serde_json::to_writer(&mut *out, &object)?;
        writeln!(out)
    }

    fn show<'a>(&'a self, polynomial: &'a Polynomial) -> impl Display + 'a {
        polynomial.display(&self.problem.ring, &self.problem.vars)
    }

    fn text(&self, out: &mut Out) -> io::Result<()> {
        match (self.question, self.claims) {
            (Question::Certify(_), [Claim::Basis(basis)]) => {
                let which = if basis.reduced { "the reduced" } else { "a" };
                writeln!(out, "{which} strong Gröbner basis of the ideal")
            }
            (Question::Basis | Question::Eliminate(_), _) => {
                let sizes = self.basis.iter().map(|g| g.0.len());
                rows::write(out, sizes, self.threads, |out, k| {
                    writeln!(out, "{}", self.show(self.basis[k]))
                })
            }
            (_, [Claim::Basis(basis), Claim::Cofactors(vectors)]) => {
                rows::write(out, sizes(vectors), self.threads, |out, k| {
                    self.identity(out, self.show(&basis.elements[k].polynomial), &vectors[k])
                })
            }
            (
                _,
                [
                    ..,
                    Claim::Syzygies(Syzygies {
                        vectors: Some(vectors),
                        ..
                    }),
                ],
            ) => rows::write(out, sizes(vectors), self.threads, |out, k| {
                self.vector(out, &vectors[k])
            }),
            (_, [.., Claim::Syzygies(Syzygies { rows, complete, .. })]) => {
                let more = match complete.as_ref().is_some_and(|c| c.with_koszul) {
                    true => {
                        "\nthe Koszul syzygies of the generators need not be among them: with those, they generate all syzygies"
                    }
                    false => "",
                };
                writeln!(out, "syzygies kept as steps: {}{more}", rows.len())
            }
            (_, [.., Claim::NotBasis(NotBasis { candidate, flaw })]) => {
                self.not_basis(out, candidate, flaw)
            }
            _ => self
                .answers
                .iter()
                .try_for_each(|claim| self.membership(out, claim)),
        }
    }

    fn vector(&self, out: &mut dyn Write, vector: &[Polynomial]) -> io::Result<()> {
        for (position, entry) in vector.iter().enumerate() {
            let before = if position == 0 { "[" } else { ", " };
            write!(out, "{before}{}", self.show(entry))?;
        }
        writeln!(out, "]")
    }

    /// The generators are written out, so that the line can be pasted into any other system.
    fn identity(
        &self,
        out: &mut dyn Write,
        left: impl Display,
        cofactors: &[Polynomial],
    ) -> io::Result<()> {
        write!(out, "{left} =")?;
        let mut plus = "";
        for (cofactor, generator) in cofactors.iter().zip(&self.problem.generators) {
            if !cofactor.0.is_empty() {
                write!(
                    out,
                    "{plus} ({})*({})",
                    self.show(cofactor),
                    self.show(generator)
                )?;
                plus = " +";
            }
        }
        writeln!(out, "{}", if plus.is_empty() { " 0" } else { "" })
    }

    fn membership(&self, out: &mut Out, claim: &Claim) -> io::Result<()> {
        match claim {
            Claim::Member(Member {
                polynomial,
                power,
                multiple,
                cofactors,
                ..
            }) => {
                let f = self.show(polynomial);
                let (answer, left) = match (self.question, multiple) {
                    (_, Some(m)) => {
                        let m = m.display(&self.problem.ring);
                        (format!("multiple: {m}"), format!("{m}*({f})"))
                    }
                    (Question::Radical(_), _) => {
                        (format!("power: {power}"), format!("({f})^{power}"))
                    }
                    _ => ("member".to_owned(), f.to_string()),
                };
                writeln!(out, "{answer}")?;
                cofactors
                    .iter()
                    .try_for_each(|row| self.identity(out, &left, row))
            }
            Claim::NotMember(NotMember { normal_form, .. }) => {
                writeln!(out, "not a member\nnormal form: {}", self.show(normal_form))
            }
            Claim::NoPower(_) => writeln!(out, "no power is a member"),
            Claim::NoMultiple(_) => writeln!(out, "no multiple is a member"),
            _ => unreachable!("no other claim answers a question"),
        }
    }

    fn not_basis(&self, out: &mut Out, candidate: &[Polynomial], flaw: &Flaw) -> io::Result<()> {
        writeln!(out, "not a strong Gröbner basis of the ideal")?;
        match flaw {
            Flaw::Outside {
                index, normal_form, ..
            } => {
                writeln!(out, "outside the ideal: {}", self.show(&candidate[*index]))?;
                writeln!(out, "normal form: {}", self.show(normal_form))
            }
            Flaw::MissingLeadingTerm(element) => {
                let lead = Polynomial(element.polynomial.0.iter().take(1).cloned().collect());
                writeln!(out, "missing leading term: {}", self.show(&lead))?;
                writeln!(
                    out,
                    "member that has it: {}",
                    self.show(&element.polynomial)
                )
            }
            _ => Ok(()),
        }
    }

    fn signature(&self, signature: &Signature) -> String {
        let term = certificates::Polynomial(vec![signature.term.clone()]);
        let term = term.display(&self.problem.ring, &self.problem.vars);
        format!("({term})*e{}", signature.generator + 1)
    }

    fn signature_basis(&self) -> Option<SignatureBasis> {
        let signed = |(signature, polynomial): &(_, certificates::Polynomial)| Signed {
            signature: self.signature(signature),
            polynomial: polynomial
                .display(&self.problem.ring, &self.problem.vars)
                .to_string(),
        };
        self.signatures.map(|found| SignatureBasis {
            module_order: found.module_order,
            elements: found.elements.iter().map(signed).collect(),
            syzygies: found.syzygies.iter().map(|s| self.signature(s)).collect(),
        })
    }

    /// As comments, so that the output of `basis` is still a list of the basis alone.
    fn signature_comments(&self, out: &mut Out) -> io::Result<()> {
        let Some(basis) = self.signature_basis() else {
            return Ok(());
        };
        let order = format!("{:?}", basis.module_order).to_lowercase();
        writeln!(out, "# signature basis under {order} (not checked)")?;
        for Signed {
            signature,
            polynomial,
        } in basis.elements
        {
            writeln!(out, "#   {signature}: {polynomial}")?;
        }
        writeln!(out, "# signatures of syzygies (not checked)")?;
        basis
            .syzygies
            .iter()
            .try_for_each(|signature| writeln!(out, "#   {signature}"))
    }
}
