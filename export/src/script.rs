//! Scripts for Singular, Macaulay2 and SymPy.
//!
//! Each defines `normal`, which brings an expression into the ring, and `recheck`, which compares
//! two. It succeeds only if it has counted every identity, so an error that the program reports
//! and then passes over is a failure too.

use grobcert_certificates::sparse::Polynomial;
use grobcert_certificates::{Ring, Row};

use crate::notation::{Notation, Syntax, fill, modulus, sum};
use crate::plan::{Identity, Plan, Right};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Language {
    Singular,
    Macaulay2,
    Python,
}

pub fn write(plan: &Plan<'_>, language: Language) -> String {
    let problem = plan.problem();
    let syntax = match language {
        Language::Python => Syntax::Python,
        _ => Syntax::Plain,
    };
    let notation = Notation::new(problem, syntax);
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
    script += &match language {
        Language::Singular => singular(&problem.ring, &notation),
        Language::Macaulay2 => macaulay2(&problem.ring, &notation),
        Language::Python => python(&problem.ring, &notation),
    };

    let line = |text: String| fill(&text, 96, "\n    ") + end + "\n";
    // Python lets a line break only inside parentheses.
    let define = |row, value| {
        let value = line(format!("normal({value})"));
        format!("{declare}{} = {value}", plan.row_name(row))
    };
    script += &format!("\n{comment} The generators, then combinations of what is defined above.\n");
    for (row, generator) in problem.generators.iter().enumerate() {
        script += &define(row, notation.polynomial(generator));
    }
    for row in problem.generators.len()..problem.first_rows() {
        script += &define(row, "0".to_owned());
    }
    for (row, parts) in plan.steps() {
        let parts = parts.iter().map(|(row, multiplier)| (*row, multiplier));
        script += &define(row, combination(plan, &notation, parts));
    }
    script.push('\n');
    for identity in &plan.identities {
        let right = match identity.right {
            Right::Row(row) => plan.row_name(row),
            Right::Vector(vector) => combination(plan, &notation, vector.iter().enumerate()),
        };
        let (name, left) = (&identity.name, left(&notation, identity));
        script += &line(format!("recheck(\"{name}\", {left}, {right})"));
    }
    script + &line(format!("conclude({})", plan.identities.len()))
}

fn combination<'a>(
    plan: &Plan<'_>,
    notation: &Notation,
    parts: impl Iterator<Item = (Row, &'a Polynomial)>,
) -> String {
    let product = |(row, p)| format!("({})*{}", notation.polynomial(p), plan.row_name(row));
    sum(parts
        .filter(|(_, p)| !p.0.is_empty())
        .map(product)
        .collect())
}

fn left(notation: &Notation, identity: &Identity<'_>) -> String {
    let text = (identity.polynomial).map_or_else(|| "0".to_owned(), |p| notation.polynomial(p));
    // Without `normal`, Singular would multiply two constants as machine integers.
    let power = || notation.power(&format!("normal({text})"), identity.power.into());
    let product = match identity.multiple {
        Some(multiple) => format!("({})*{}", notation.coefficient(multiple), power()),
        None if identity.power > 1 || identity.remainder.is_some() => power(),
        None => text,
    };
    match identity.remainder {
        Some(remainder) => format!("{product} - ({})", notation.polynomial(remainder)),
        None => product,
    }
}

fn is_rational(ring: &Ring) -> bool {
    matches!(ring, Ring::Rationals | Ring::RationalPolynomials(_))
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
