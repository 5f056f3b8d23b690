//! Lean 4 theorems: the equations of the generators imply that of a member, by Mathlib's
//! `linear_combination`.
//!
//! That tactic knows no characteristic, so n or i² + 1 is one more hypothesis, with a coefficient of
//! its own. Each `have` states the value of a row in full, so that no identity has to expand another.

use std::collections::{BTreeMap, HashSet};

use grobcert_certificates::sparse::{Certificate, Claim, Localised, LocalisedAnswer};
use grobcert_certificates::{Ring, Row};

use crate::error::Error;
use crate::expanded::Value;
use crate::notation::{Notation, Syntax, fill, is_rational, sum};
use crate::plan::{NOTHING, Plan};
use crate::system::{Identity, System};
use crate::values::{Parts, Values, parts};

/// The most words that the cofactors of one `linear_combination` may take: about as many terms.
const SMALL: usize = 200;

/// Lean takes quadratic time to infer that exponents are natural numbers, so a statement with more
/// terms than this says so.
const INFERRED: usize = 40;

/// Each theorem repeats the steps that it needs, so the file can outgrow the certificate by far.
const MOST_BYTES: usize = 1 << 27;

const PREAMBLE: &str = "
import Mathlib

set_option maxHeartbeats 0
set_option maxRecDepth 65536
set_option linter.unusedVariables false
";

fn is_membership(claim: &Claim) -> bool {
    matches!(
        claim,
        Claim::Member(_)
            | Claim::Localised(Localised {
                answer: LocalisedAnswer::Member(..),
                ..
            })
    )
}

pub fn write(certificate: &Certificate) -> Result<String, Error> {
    // Beside a membership, a basis only serves the answers that are no. A syzygy would say 0 = 0.
    let mut plan = match certificate.claims.iter().any(is_membership) {
        true => Plan::of_some(certificate, is_membership),
        false => Plan::of_some(certificate, |claim| !matches!(claim, Claim::Syzygies(_))),
    };
    if plan.systems.iter().any(System::is_entry) {
        plan.leave_out("the entries of a vector share their cofactors: only the proofs show it");
    }
    let notation = plan.notation(Syntax::Lean);
    let mut comment = plan.scope("lake env lean FILE.lean, in a project that has Mathlib");
    comment.extend(notation.legend());
    let comment = comment.iter().map(|line| format!("-- {line}"));
    let mut text: String = comment.map(|l| l.trim_end().to_owned() + "\n").collect();
    text += PREAMBLE;
    let ring = &plan.problem().ring;
    let mut values = Values::new(ring);
    for system in &plan.systems {
        text += &format!("\n-- {}, as hypotheses.\n", system.heading());
        values.start(system);
        let mut writer = Writer {
            system,
            ring,
            notation: &notation,
            values: &mut values,
        };
        for identity in &system.identities {
            text += &writer.theorem(identity)?;
            if text.len() > MOST_BYTES {
                let why = "the theorems are too long for Lean; try `--to singular`";
                return Err(Error::Limit(why.to_owned()));
            }
        }
    }
    if plan.count() == 0 {
        text += &format!("\n#print \"{NOTHING}\"\n");
    }
    Ok(text)
}

/// A line that goes on further to the right than any tactic, as Lean demands.
fn line(indent: usize, text: &str) -> String {
    " ".repeat(indent) + &fill(text, 94, "\n      ") + "\n"
}

/// A name and what it says.
type Hypothesis = (String, String);

/// A factor of the conclusion, and the name of the hypothesis that it is not zero.
struct Factor {
    name: String,
    base: String,
    exponent: u32,
}

struct Writer<'a, 'p> {
    system: &'a System<'p>,
    ring: &'p Ring,
    notation: &'a Notation,
    values: &'a mut Values<'p>,
}

impl Writer<'_, '_> {
    /// A polynomial in a statement. A constant needs its type, or it would be a natural number.
    fn term(&self, value: &Value) -> String {
        let text = value.written(self.notation, value.terms() > INFERRED);
        match value.is_constant() {
            true => format!("({text} : R)"),
            false => text,
        }
    }

    fn variables(&self) -> Vec<&str> {
        let names = self.notation.names[..self.system.variables].iter();
        (names.map(String::as_str).chain(self.notation.symbol())).collect()
    }

    fn hypotheses(&self) -> Vec<Hypothesis> {
        let relation = Value::relation(self.ring).map(|value| ("relation".to_owned(), value));
        let generators = self.system.generators();
        let generators = generators.map(|(row, g)| (self.system.row_name(row), Value::of(g)));
        let all = relation.into_iter().chain(generators);
        all.map(|(name, value)| (name, self.term(&value) + " = 0"))
            .collect()
    }

    /// All that comes before the first tactic.
    fn statement(&self, name: &str, domain: bool, given: &[Hypothesis], zero: &str) -> String {
        let classes = match (is_rational(self.ring), domain) {
            (true, _) => "[Field R] [CharZero R]",
            (false, true) => "[CommRing R] [IsDomain R]",
            (false, false) => "[CommRing R]",
        };
        let variables = match self.variables().join(" ") {
            none if none.is_empty() => none,
            names => format!(" ({names} : R)"),
        };
        let mut text = line(
            0,
            &format!("theorem {name} {{R : Type*}} {classes}{variables}"),
        );
        for (name, statement) in given {
            text += &line(4, &format!("({name} : {statement})"));
        }
        format!(
            "\n{} :\n{}",
            text.trim_end(),
            line(4, &format!("{zero} = 0 := by"))
        )
    }

    fn theorem(&mut self, identity: &Identity<'_>) -> Result<String, Error> {
        let factors = self.factors(identity);
        let mut conclusion = match &factors[..] {
            [only] if only.exponent == 1 => only.base.clone(),
            _ => Vec::from_iter(factors.iter().map(Factor::written)).join(" * "),
        };
        if let Some(remainder) = &identity.remainder {
            conclusion += &format!(" - ({})", self.term(&Value::of(remainder)));
        }
        let mut text = self.statement(&identity.name, false, &self.hypotheses(), &conclusion);
        text += &self.proof(identity)?;
        if identity.remainder.is_none() && (factors.len() > 1 || identity.power > 1) {
            text += &self.corollary(&identity.name, &factors);
        }
        Ok(text)
    }

    /// The last is the element.
    fn factors(&self, identity: &Identity<'_>) -> Vec<Factor> {
        let factor = |name: String, value: &Value, exponent| Factor {
            name,
            base: self.term(value),
            exponent,
        };
        let multiple = identity.multiple.map(Value::constant);
        let multiple = multiple.filter(|multiple| *multiple != Value::one());
        let mut factors = Vec::from_iter(multiple.map(|m| factor("multiple".into(), &m, 1)));
        for (number, (h, exponent)) in (1..).zip(&identity.factors) {
            factors.push(factor(format!("nonzero{number}"), &Value::of(h), *exponent));
        }
        let element = Value::of(&identity.element);
        factors.push(factor("contrary".into(), &element, identity.power));
        factors
    }

    /// In a domain the element vanishes, since the product does and no other factor.
    fn corollary(&self, name: &str, factors: &[Factor]) -> String {
        let (element, others) = factors.split_last().expect("the element is a factor");
        let mut given = self.hypotheses();
        let mut arguments = self.variables();
        arguments.extend(given.iter().map(|hypothesis| hypothesis.0.as_str()));
        let vanishes = [&[name], &arguments[..]].concat().join(" ");
        given.extend((others.iter()).map(|f| (f.name.clone(), format!("{} ≠ 0", f.base))));
        let power = |factor: &Factor| match factor.exponent {
            1 => factor.name.clone(),
            exponent => format!("(pow_ne_zero {exponent} {})", factor.name),
        };
        let product = (factors.iter().map(power)).reduce(|a, b| format!("(mul_ne_zero {a} {b})"));
        let product = product.unwrap_or_default();
        self.statement(&format!("{name}_in_domain"), true, &given, &element.base)
            + &line(2, "by_contra contrary")
            + &line(2, &format!("exact {product} ({vanishes})"))
    }

    fn proof(&mut self, identity: &Identity<'_>) -> Result<String, Error> {
        let goal = self.values.left(identity)?;
        let stated = identity.cofactors.as_deref().map(parts);
        let Some(row) = identity.row else {
            return self.combination(2, &goal, &stated.unwrap_or_default());
        };
        let size = |parts: &Parts| parts.iter().map(|part| part.1.size()).sum::<usize>();
        let steps = self.system.steps_to([row]);
        let mut steps = Vec::from_iter(steps.iter().map(|(row, sum)| (*row, parts(sum))));
        let cofactors = match stated {
            Some(stated) => Some(stated).filter(|stated| size(stated) <= SMALL),
            None => self.values.cofactors(&steps, row, SMALL)?,
        };
        if let Some(cofactors) = cofactors {
            return self.combination(2, &goal, &cofactors);
        }

        for (row, parts) in &mut steps {
            self.values.learn(*row, parts)?;
            parts.retain(|part| !self.values[part.0].is_zero());
        }
        let mut steps = BTreeMap::from_iter(steps);
        let last = steps.remove(&row).unwrap_or(vec![(row, Value::one())]);
        let mut needed: HashSet<Row> = last.iter().map(|part| part.0).collect();
        let mut tactics = vec![self.combination(2, &goal, &last)?];
        for (row, parts) in steps.iter().rev() {
            if needed.contains(row) {
                needed.extend(parts.iter().map(|part| part.0));
                let (name, value) = (self.system.row_name(*row), self.values[*row].clone());
                let have = line(2, &format!("have {name} : {} = 0 := by", self.term(&value)));
                tactics.push(have + &self.combination(4, &value, parts)?);
            }
        }
        Ok(tactics.into_iter().rev().collect())
    }

    /// The goal exceeds the sum of the parts by a multiple of the relation, unless the certificate
    /// is false; then the tactic fails.
    fn combination(&mut self, indent: usize, goal: &Value, parts: &Parts) -> Result<String, Error> {
        let excess = goal.clone().minus(&self.values.total(parts)?);
        let (quotient, _) = excess.divide(self.ring);
        let named = parts.iter().map(|(row, m)| (self.system.row_name(*row), m));
        let named = named.chain([("relation".to_owned(), &quotient)]);
        let product =
            |(name, m): (_, &Value)| format!("({}) * {name}", m.written(self.notation, false));
        let summands = Vec::from_iter(named.filter(|part| !part.1.is_zero()).map(product));
        Ok(match summands.is_empty() {
            true => line(indent, "linear_combination"),
            false => line(indent, &format!("linear_combination {}", sum(summands))),
        })
    }
}

impl Factor {
    fn written(&self) -> String {
        let base = match self.base.ends_with(" : R)") {
            true => self.base.clone(),
            false => format!("({})", self.base),
        };
        match self.exponent {
            1 => base,
            exponent => format!("{base}^{exponent}"),
        }
    }
}
