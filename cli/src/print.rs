//! Results as text and as JSON.

use std::fmt::Display;
use std::io::{self, BufWriter, StdoutLock, Write};

use grobcert_solver::certificates;
use grobcert_solver::certificates::sparse::{Localised, LocalisedAnswer, Statement};
use grobcert_solver::{Claim, ModuleOrder, Question, Signature, Signatures, Stats};
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::args::Format;
use crate::failure::Failure;
use crate::text::Text;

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
    pub answer: Text<'a>,
    pub layout: Layout,
    pub stats: Option<&'a Stats>,
    pub signatures: Option<&'a Signatures>,
}

#[derive(Serialize)]
struct Object<'a, Answers> {
    #[serde(flatten)]
    statement: Statement<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    is_basis: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    member: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    answers: Option<Answers>,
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

fn is_member(claim: &Claim) -> bool {
    matches!(
        claim,
        Claim::Member(_)
            | Claim::Localised(Localised {
                answer: LocalisedAnswer::Member(..),
                ..
            })
    )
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
        to_stdout(|out| {
            self.answer
                .write(out)
                .and_then(|()| self.signature_comments(out))
        })?;
        if let Some(stats) = self.stats {
            remark(format_args!("way: {}", stats.way()));
            for (name, count) in stats.counts() {
                remark(format_args!("{name}: {count}"));
            }
        }
        Ok(())
    }

    fn json(&self, out: &mut Out) -> io::Result<()> {
        let Text {
            problem,
            question,
            claims,
            answers,
            ..
        } = self.answer;
        let certified = matches!(
            (question, claims),
            (Question::Certify(_), [Claim::Basis(_)])
        );
        let listed = (self.layout == Layout::List).then_some(answers);
        let shared = claims.len() - listed.map_or(0, <[_]>::len);
        let decisions = listed.map(|answers| Statement::new(problem, answers));
        let object = Object {
            statement: Statement::new(problem, &claims[..shared]),
            member: listed
                .filter(|_| matches!(question, Question::Member(_)))
                .map(|answers| answers.iter().all(is_member)),
            answers: decisions.as_ref().map(Statement::each_claim),
            is_basis: certified.then_some(true),
            signatures: self.signature_basis(),
            stats: self.stats,
        };
        serde_json::to_writer(&mut *out, &object)?;
        writeln!(out)
    }

    fn signature(&self, signature: &Signature) -> String {
        let term = certificates::Polynomial(vec![signature.term.clone()]);
        let term = term.display(&self.answer.problem.ring, &self.answer.problem.vars);
        format!("({term})*e{}", signature.generator + 1)
    }

    fn signature_basis(&self) -> Option<SignatureBasis> {
        let signed = |(signature, polynomial): &(_, certificates::Polynomial)| Signed {
            signature: self.signature(signature),
            polynomial: polynomial
                .display(&self.answer.problem.ring, &self.answer.problem.vars)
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
