//! Scripts for Singular, Macaulay2 and SymPy.
//!
//! Each defines `normal`, which brings an expression into the ring, and `recheck`, which compares
//! two. It succeeds only if it has counted every identity, so an error that the program reports
//! and then passes over is a failure too.

use grobcert_certificates::Ring;

use crate::error::Error;
use crate::notation::{Notation, Syntax, fill, is_rational, modulus, sum};
use crate::plan::{NOTHING, Plan};
use crate::system::{Identity, Sum, System};

const SINGULAR_VARIABLES: usize = 32_767;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Singular,
    Macaulay2,
    Python,
}

pub fn write(plan: &Plan<'_>, language: Language) -> Result<String, Error> {
    let problem = plan.problem();
    let syntax = match language {
        Language::Python => Syntax::Python,
        _ => Syntax::Plain,
    };
    let notation = plan.notation(syntax);
    if language == Language::Singular && notation.names.len() > SINGULAR_VARIABLES {
        return Err(Error::Limit(format!(
            "Singular takes at most {SINGULAR_VARIABLES} variables; try `--to coq`"
        )));
    }
    let (comment, how_to_run, declare, end) = match language {
        Language::Singular => ("//", "Singular -q FILE", "poly ", ";"),
        Language::Macaulay2 => ("--", "M2 --script FILE", "", ";"),
        Language::Python => ("#", "python3 FILE", "", ""),
    };
    let mut script = String::new();
    for line in plan.scope(how_to_run).into_iter().chain(notation.legend()) {
        script += format!("{comment} {line}").trim_end();
        script.push('\n');
    }
    if plan.count() == 0 {
        let quit = if language == Language::Singular {
            "quit;\n"
        } else {
            ""
        };
        return Ok(format!("{script}\nprint(\"{NOTHING}\"){end}\n{quit}"));
    }
    script += &match language {
        Language::Singular => singular(&problem.ring, &notation),
        Language::Macaulay2 => macaulay2(&problem.ring, &notation),
        Language::Python => python(&problem.ring, &notation),
    };

    let line = |text: String| fill(&text, 96, "\n    ") + end + "\n";
    for system in &plan.systems {
        // Python lets a line break only inside parentheses.
        let define = |row, value| {
            let value = line(format!("normal({value})"));
            format!("{declare}{} = {value}", system.row_name(row))
        };
        let heading = system.heading();
        script += &format!("\n{comment} {heading}, then combinations of what is defined above.\n");
        for (row, generator) in system.generators() {
            script += &define(row, notation.polynomial(generator));
        }
        for (row, parts) in system.steps() {
            script += &define(row, combination(system, &notation, &parts));
        }
        script.push('\n');
        for identity in &system.identities {
            let right = match (&identity.cofactors, identity.row) {
                (Some(cofactors), _) => combination(system, &notation, cofactors),
                (None, Some(row)) => system.row_name(row),
                (None, None) => "0".to_owned(),
            };
            let (name, left) = (&identity.name, left(&notation, identity));
            script += &line(format!("recheck(\"{name}\", {left}, {right})"));
        }
    }
    Ok(script + &line(format!("conclude({})", plan.count())))
}

fn combination(system: &System<'_>, notation: &Notation, parts: &Sum<'_>) -> String {
    let product = |&(row, p)| format!("({})*{}", notation.polynomial(p), system.row_name(row));
    sum(parts.iter().map(product).collect())
}

fn left(notation: &Notation, identity: &Identity<'_>) -> String {
    let multiple = (identity.multiple).map(|m| format!("({})", notation.coefficient(m)));
    let is_plain = multiple.is_none() && identity.factors.is_empty() && identity.power == 1;
    if is_plain && identity.remainder.is_none() {
        return notation.polynomial(&identity.element);
    }
    // Without `normal`, Singular would multiply two constants as machine integers.
    let power = |&(base, exponent): &(_, u32)| {
        let base = format!("normal({})", notation.polynomial(base));
        notation.power(&base, exponent.into())
    };
    let element = (&identity.element, identity.power);
    let powers = identity.factors.iter().chain([&element]).map(power);
    let product = Vec::from_iter(multiple.into_iter().chain(powers)).join("*");
    match &identity.remainder {
        Some(remainder) => format!("{product} - ({})", notation.polynomial(remainder)),
        None => product,
    }
}

/// Not every language has a ring without variables.
fn variable_list(names: &[String]) -> String {
    match names {
        [] => "unused".to_owned(),
        _ => fill(&names.join(", "), 80, "\n    "),
    }
}

/// The name of the imaginary unit, if the ring has one.
fn imaginary<'a>(ring: &Ring, notation: &'a Notation) -> Option<&'a str> {
    notation
        .symbol()
        .filter(|_| *ring == Ring::GaussianIntegers)
}

fn singular(ring: &Ring, notation: &Notation) -> String {
    let coefficients = match modulus(ring) {
        Some(n) => format!("(integer, {n})"),
        None if is_rational(ring) => "0".to_owned(),
        None => "integer".to_owned(),
    };
    let (relation, normal) = match imaginary(ring, notation) {
        Some(i) => (
            format!("ideal relation = std(ideal({i}^2 + 1));\n"),
            "reduce(given, relation)",
        ),
        None => (String::new(), "given"),
    };
    let variables = variable_list(&notation.names);
    format!(
        r#"
ring base = {coefficients}, ({variables}), (dp, L(2147483647));
{relation}int passed = 0;

proc normal(poly given) {{ return({normal}); }}

proc recheck(string label, poly left, poly right) {{
  if (normal(left - right) == 0) {{ passed = passed + 1; }} else {{ print("FAILED: " + label); }}
}}

proc conclude(int expected) {{
  if (passed == expected) {{ print("OK: identities rechecked: " + string(passed)); quit; }}
  print("FAILED: only " + string(passed) + " of " + string(expected) + " identities hold");
  // `quit` always gives the exit status 0, so Singular sends itself a signal instead.
  int sent = system("sh", "kill -TERM " + string(system("pid")));
  quit;
}}
"#
    )
}

fn macaulay2(ring: &Ring, notation: &Notation) -> String {
    let coefficients = if is_rational(ring) { "QQ" } else { "ZZ" };
    let quotient = match (modulus(ring), imaginary(ring, notation)) {
        (Some(n), _) => format!("/({n})"),
        (_, Some(i)) => format!("/({i}^2 + 1)"),
        _ => String::new(),
    };
    let variables = variable_list(&notation.names);
    format!(
        r#"
baseOfProof = {coefficients}[{variables}]{quotient};
passed = 0;

normal = given -> promote(given, baseOfProof);

recheck = (label, lhs, rhs) ->
  if normal(lhs - rhs) == 0 then passed = passed + 1 else print("FAILED: " | label);

conclude = expected -> (
  if passed == expected then (print("OK: identities rechecked: " | toString passed); exit 0);
  print("FAILED: only " | toString passed | " of " | toString expected | " identities hold");
  exit 1);
"#
    )
}

fn python(ring: &Ring, notation: &Notation) -> String {
    let imaginary = imaginary(ring, notation);
    let domain = match imaginary {
        Some(_) => "ZZ_I",
        None if is_rational(ring) => "QQ",
        None => "ZZ",
    };
    let names = &notation.names[..notation.names.len() - usize::from(imaginary.is_some())];
    let variables = variable_list(names);
    let unit = imaginary.map_or_else(String::new, |i| format!("{i} = base(ZZ_I(0, 1))\n"));
    let reduce = modulus(ring).map(|n| format!(".trunc_ground(ZZ({}))", notation.integer(n)));
    let reduce = reduce.unwrap_or_default();
    format!(
        r#"
import sys

from sympy.polys.domains import {domain}
from sympy.polys.rings import PolyElement, ring

(base, {variables}) = ring("""{variables}""", {domain})
{unit}passed: "list[str]" = []


def normal(given: object) -> PolyElement:
    return base(given){reduce}


def recheck(label: str, left: object, right: object) -> None:
    if normal(base(left) - base(right)) == 0:
        passed.append(label)
    else:
        print(f"FAILED: {{label}}")


def conclude(expected: int) -> None:
    if len(passed) != expected:
        print(f"FAILED: only {{len(passed)}} of {{expected}} identities hold")
        sys.exit(1)
    print(f"OK: identities rechecked: {{expected}}")

"#
    )
}
