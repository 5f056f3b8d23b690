//! A short way to write certificates of format 2, with modules and derived problems.

use grobcert_certificates::sparse::{
    Basis, Certificate, Claim, Derived, Element, Evidence, Module, OrderedBasis, Polynomial,
    Position, Problem, Step,
};
use grobcert_certificates::{Encoding, Ring, Row};
use grobcert_input::{Overrides, sparse as input};

use crate::format_2::verdicts;

pub const POSITIONS: [Position; 2] = [Position::Top, Position::Pot];

/// A problem with its steps. The unit vectors are e1, e2, e3, and terms stay as they are written.
#[derive(Clone)]
pub struct Sheet {
    pub problem: Problem,
    pub steps: Vec<Step>,
}

fn setting(ring: &str, vars: &str, order: &str) -> Problem {
    let text = format!("ring: {ring}\nvars: {vars}\norder: {order}\n");
    input::read_problem(text.as_bytes(), &Overrides::default()).unwrap()
}

impl Sheet {
    /// In x, y and grevlex.
    pub fn new(ring: &str, generators: &[&str]) -> Self {
        Self::within(ring, "x, y", "grevlex", generators)
    }

    pub fn within(ring: &str, vars: &str, order: &str, generators: &[&str]) -> Self {
        let (problem, steps) = (setting(ring, vars, order), Vec::new());
        let mut sheet = Self { problem, steps };
        sheet.problem.generators = sheet.polys(generators);
        sheet
    }

    pub fn module(mut self, rank: usize, position: Position) -> Self {
        self.problem.module = Some(Module::new(rank, position));
        self
    }

    fn read(&self, ring: &Ring, text: &str) -> Polynomial {
        let vars = format!("{}, e1, e2, e3", self.problem.vars.join(", "));
        let problem = setting(&ring.to_string(), &vars, "lex");
        let read = |term| input::read_polynomial(term, &problem).unwrap().0;
        Polynomial(
            text.replace(" - ", " + -")
                .split(" + ")
                .flat_map(read)
                .collect(),
        )
    }

    pub fn poly(&self, text: &str) -> Polynomial {
        self.read(&self.problem.ring, text)
    }

    pub fn polys(&self, texts: &[&str]) -> Vec<Polynomial> {
        texts.iter().map(|text| self.poly(text)).collect()
    }

    pub fn sum(&mut self, summands: &[(Row, &str)]) -> Row {
        let ring = match &self.problem.ring {
            Ring::IntegersMod(_) => &Ring::Integers,
            ring => ring,
        };
        let summands = summands
            .iter()
            .map(|&(row, text)| (row, self.read(ring, text)));
        self.steps.push(Step::Sum(summands.collect()));
        self.problem.first_rows() + self.steps.len() - 1
    }

    /// A reduced basis, to be checked by pairs.
    pub fn basis(&self, elements: &[(&str, Row)]) -> Basis {
        let element = |&(text, row): &(&str, Row)| Element {
            polynomial: self.poly(text),
            row,
        };
        Basis {
            elements: elements.iter().map(element).collect(),
            reduced: true,
            evidence: Evidence::Pairs,
        }
    }

    pub fn ordered(&self, elements: &[(&str, Row)]) -> OrderedBasis {
        let (order, basis) = (self.problem.order.clone(), self.basis(elements));
        OrderedBasis { order, basis }
    }

    /// Claims that the generators are a basis.
    pub fn own(&self) -> OrderedBasis {
        let mut own = self.ordered(&[]);
        let generators = self.problem.generators.iter().cloned().enumerate();
        own.basis.elements = generators
            .map(|(row, polynomial)| Element { polynomial, row })
            .collect();
        own.basis.reduced = false;
        own
    }

    /// The sheet as a derived problem. Its generators are those that the checker must build.
    pub fn derived(&self, elements: &[(&str, Row)]) -> Derived {
        let (steps, basis) = (self.steps.clone(), self.basis(elements));
        Derived { steps, basis }
    }

    pub fn claims(&self, claims: Vec<Claim>) -> Certificate {
        let Self { problem, steps } = self.clone();
        Certificate {
            problem,
            steps,
            claims,
        }
    }

    pub fn claim(&self, claim: Claim) -> Certificate {
        self.claims(vec![claim])
    }
}

/// Under every method, and after a passage through both encodings.
#[track_caller]
pub fn is(certificate: &Certificate, expected: &str) {
    for encoding in [Encoding::Json, Encoding::Binary] {
        let mut bytes = Vec::new();
        certificate.write(&mut bytes, encoding).unwrap();
        assert_eq!(&Certificate::read(&bytes).unwrap(), certificate);
    }
    let ring = &certificate.problem.ring;
    assert_eq!(verdicts(certificate), [expected; 3], "over {ring}");
}

/// A copy with one change.
pub fn but<T: Clone>(original: &T, change: impl FnOnce(&mut T)) -> T {
    let mut copy = original.clone();
    change(&mut copy);
    copy
}
