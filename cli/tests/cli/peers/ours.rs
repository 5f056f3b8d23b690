//! Our answers, each with a certificate that the separate checker accepts, and their comparison.

use serde_json::Value;

use super::case::{Case, Kind, Rows, lines};
use crate::sandbox::Sandbox;

/// The answer as a peer would print it. Generators are the reduced basis of what they generate.
pub fn answer(sandbox: &Sandbox, case: &Case) -> String {
    let problem = case.header(case.rank) + &lines(&case.generators, case.rank);
    sandbox
        .write("a.sys", &problem)
        .write("b.sys", lines(&case.other, case.rank));
    let asked = lines(&case.other[..1], case.rank);
    let member = format!("member a.sys '{}'", asked.trim());
    let nonzero = |option: &str| format!("{member} --nonzero '{}' {option}", case.other[1][0]);
    let command = match case.kind {
        Kind::Basis => "basis a.sys".into(),
        Kind::Member => member.clone(),
        Kind::Syzygies => "syzygies a.sys".into(),
        Kind::Intersect => "intersect a.sys b.sys".into(),
        Kind::Equal => "equal a.sys b.sys".into(),
        Kind::Quotient => "quotient a.sys b.sys".into(),
        Kind::Saturate => "saturate a.sys b.sys".into(),
        Kind::Nonzero => nonzero(""),
        Kind::NonzeroRadical => nonzero("--radical"),
        Kind::NonzeroMultiple => nonzero("--multiple"),
        Kind::Dimension => "dimension a.sys".into(),
        Kind::Hilbert => "hilbert a.sys".into(),
        Kind::Primes => "primes a.sys".into(),
        Kind::Group => "group a.sys".into(),
        Kind::Piece => "group a.sys --degree 3".into(),
    };
    let run = sandbox.run(&format!(
        "grobcert {command} --format json --cert a.cert --timeout 60"
    ));
    assert!(
        matches!(run.code, 0 | 1),
        "\n{problem}{:?}\n{run}",
        case.other
    );
    sandbox.ok("grobcert-check a.cert");
    let json: Value = serde_json::from_str(&run.stdout).unwrap();
    let words = |keys: &[&str]| {
        keys.iter()
            .flat_map(|&key| texts(&json[key]))
            .collect::<Vec<_>>()
            .join(" ")
    };
    let rows = |key: &str| {
        json[key]
            .as_array()
            .unwrap()
            .iter()
            .map(texts)
            .collect::<Rows>()
    };
    match case.kind {
        Kind::Basis | Kind::Intersect | Kind::Quotient | Kind::Saturate => {
            lines(&rows("basis"), case.rank)
        }
        Kind::Syzygies => reduced(sandbox, case, &rows("syzygies")),
        Kind::Dimension => words(&["dimension"]),
        Kind::Hilbert => words(&["dimension", "numerator"]),
        Kind::Primes => words(&["primes", "unfactored"]),
        Kind::Group | Kind::Piece => words(&["free_rank", "torsion"]),
        _ => (run.code == 0).to_string(),
    }
}

/// A peer's answer in the same form. It comes after [`answer`], whose files it uses.
pub fn normalised(sandbox: &Sandbox, case: &Case, theirs: &str) -> String {
    use Kind::{Basis, Intersect, Quotient, Saturate, Syzygies};
    if !matches!(
        case.kind,
        Basis | Syzygies | Intersect | Quotient | Saturate
    ) {
        return theirs.to_owned();
    }
    let entries = |vector: &str| vector.split(',').map(str::to_owned).collect();
    let rows: Rows = theirs.split_terminator(';').map(entries).collect();
    if case.kind == Basis {
        let run = sandbox
            .write("c.sys", lines(&rows, case.rank))
            .run("grobcert certify a.sys c.sys");
        if run.code == 1 {
            return format!("no strong basis: {theirs}");
        }
        run.expect(0);
    }
    reduced(sandbox, case, &rows)
}

fn reduced(sandbox: &Sandbox, case: &Case, rows: &Rows) -> String {
    let rank = case.answer_rank();
    sandbox.write("c.sys", case.header(rank) + &lines(rows, rank));
    let basis = sandbox.ok("grobcert basis c.sys --timeout 60");
    if basis.is_empty() {
        lines(&[], rank)
    } else {
        basis
    }
}

/// A number, a string, or those of an array.
fn texts(value: &Value) -> Vec<String> {
    match value {
        Value::Array(values) => values.iter().flat_map(texts).collect(),
        Value::String(text) => vec![text.clone()],
        Value::Number(number) => vec![number.to_string()],
        other => panic!("{other} is no part of an answer"),
    }
}
