//! The polynomial identities in a certificate, and the claims that go beyond them.

mod claims;
mod operations;

use std::collections::HashMap;

use grobcert_certificates::sparse::{
    Basis, Certificate, Claim, Polynomial, Problem, Statement, Step,
};
use grobcert_certificates::{Ring, Row};

use crate::derived::Generators;
use crate::notation::{Notation, Syntax};
use crate::system::{Identity, Source, Space, System, Vector};

/// What a file says, and prints when it is run, if it holds no identity.
pub const NOTHING: &str = "NOTHING RECHECKED: this file holds no identity; use grobcert-check";

/// What an export of a well-formed certificate has to hold.
pub struct Plan<'a> {
    certificate: &'a Certificate,
    pub systems: Vec<System<'a>>,
    rechecked: Vec<String>,
    not_rechecked: Vec<String>,
}

impl<'a> Plan<'a> {
    pub fn new(certificate: &'a Certificate) -> Self {
        Self::of_some(certificate, |_| true)
    }

    /// The claims that are not chosen are listed as left out.
    pub fn of_some(certificate: &'a Certificate, chosen: impl Fn(&Claim) -> bool) -> Self {
        let (mut draft, mut discarded) = (Draft::new(certificate), Draft::new(certificate));
        let (mut rechecked, mut not_rechecked) = (Vec::new(), Vec::new());
        let note = |list: &mut Vec<String>, text: &str| {
            let text = match certificate.problem.module {
                Some(_) => text.replace("ideal", "module"),
                None => text.to_owned(),
            };
            if !text.is_empty() && !list.contains(&text) {
                list.push(text);
            }
        };
        for claim in &certificate.claims {
            let (draft, list) = match chosen(claim) {
                true => (&mut draft, &mut rechecked),
                false => (&mut discarded, &mut not_rechecked),
            };
            let (identities, rest) = draft.add(claim);
            note(list, identities);
            note(&mut not_rechecked, rest);
        }
        let systems = draft.sources.iter().flat_map(Source::systems);
        let systems: Vec<_> = systems.filter(|s| !s.identities.is_empty()).collect();
        if systems.is_empty() {
            rechecked.clear();
        }
        Self {
            certificate,
            systems,
            rechecked,
            not_rechecked,
        }
    }

    pub fn problem(&self) -> &'a Problem {
        &self.certificate.problem
    }

    /// How many identities there are, where each entry of a vector counts.
    pub fn count(&self) -> usize {
        self.systems.iter().map(|s| s.identities.len()).sum()
    }

    /// It has names for the new variables of every derived problem.
    pub fn notation(&self, syntax: Syntax) -> Notation {
        let widest = self.systems.iter().map(|system| system.variables).max();
        Notation::new(self.problem(), syntax).with_variables(widest.unwrap_or(0))
    }

    pub fn leave_out(&mut self, claim: &str) {
        self.not_rechecked.push(claim.to_owned());
    }

    /// The lines of an opening comment: what is and is not rechecked. None holds a user's text.
    pub fn scope(&self, how_to_run: &str) -> Vec<String> {
        let statement = Statement::new(self.problem(), &self.certificate.claims);
        let mut lines = vec![
            "The identities of a grobcert certificate, in plain polynomial arithmetic.".to_owned(),
            format!("Run: {how_to_run}"),
            format!("Statement SHA-256: {}", statement.sha256()),
        ];
        for (heading, claims, none) in [
            ("This file rechecks:", &self.rechecked, "  NOTHING"),
            (
                "It does NOT recheck:",
                &self.not_rechecked,
                "  (no such claim)",
            ),
        ] {
            lines.extend([String::new(), heading.to_owned()]);
            lines.extend(claims.iter().map(|claim| format!("  - that {claim}")));
            lines.extend(claims.is_empty().then(|| none.to_owned()));
        }
        lines
    }
}

/// What the identities of a claim show, and what else it says. Either may be empty.
type Scope = (&'static str, &'static str);

/// The place of the certificate's own problem among the sources.
const OWN: usize = 0;

/// Gathers the identities of the claims.
struct Draft<'a> {
    certificate: &'a Certificate,
    /// That of the certificate's own problem.
    space: Space,
    sources: Vec<Source<'a>>,
    /// How often each kind of name was given.
    numbers: HashMap<&'static str, usize>,
}

impl<'a> Draft<'a> {
    fn new(certificate: &'a Certificate) -> Self {
        let problem = &certificate.problem;
        let space = Space {
            variables: problem.vars.len(),
            rank: problem.module.map(|module| module.rank),
        };
        let mut draft = Self {
            certificate,
            space,
            sources: Vec::new(),
            numbers: HashMap::new(),
        };
        let generators = draft.stated("the generators", &problem.generators);
        draft.open("", generators, &certificate.steps);
        draft
    }

    fn ring(&self) -> &'a Ring {
        &self.certificate.problem.ring
    }

    fn number(&mut self, kind: &'static str) -> usize {
        let number = self.numbers.entry(kind).or_default();
        *number += 1;
        *number
    }

    fn stated(&self, about: &'static str, list: &[Polynomial]) -> Generators {
        let (space, list) = (self.space, self.space.split_all(list));
        Generators { about, space, list }
    }

    /// Adds a source, and gives its place.
    fn open(&mut self, kind: &'static str, generators: Generators, steps: &'a [Step]) -> usize {
        let label = match kind {
            "" => String::new(),
            _ => format!("{kind}{}", self.number(kind)),
        };
        self.sources.push(Source {
            label,
            about: generators.about,
            space: generators.space,
            generators: generators.list,
            has_modulus: matches!(self.ring(), Ring::IntegersMod(_)),
            steps,
            identities: Vec::new(),
        });
        self.sources.len() - 1
    }

    /// Adds that an element is the value of a row of this source.
    fn identity(
        &mut self,
        source: usize,
        kind: &'static str,
        element: Vector,
        row: Option<Row>,
    ) -> &mut Identity<'a, Vector> {
        let name = format!("{kind}_{}", self.number(kind));
        let identities = &mut self.sources[source].identities;
        identities.push(Identity {
            name,
            element,
            power: 1,
            row,
            ..Identity::default()
        });
        identities.last_mut().expect("one was just added")
    }

    /// The same for an element as the certificate has it.
    fn value(
        &mut self,
        source: usize,
        kind: &'static str,
        element: &Polynomial,
        row: Row,
    ) -> &mut Identity<'a, Vector> {
        let element = self.sources[source].space.split(element);
        self.identity(source, kind, element, Some(row))
    }

    fn basis(&mut self, source: usize, kind: &'static str, basis: &Basis) {
        for element in &basis.elements {
            self.value(source, kind, &element.polynomial, element.row);
        }
    }
}
