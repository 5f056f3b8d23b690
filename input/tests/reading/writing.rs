//! What is shown of a reading.

use grobcert_input::{Overrides, Reading, read, write_problem};

use crate::{assert_reads, assert_refused, error};

fn reading(text: &str) -> Reading {
    read(text.as_bytes(), &Overrides::default()).unwrap()
}

#[test]
fn the_summary_tells_what_was_inferred() {
    for (text, is_inferred, summary) in [
        (
            "vars: x\nx",
            false,
            "a problem file: ring ZZ; variable x; order grevlex; 1 generator",
        ),
        (
            "order: lex\nx, y",
            true,
            "a problem file: ring ZZ; variables x, y; order lex; 2 generators",
        ),
        (
            "",
            true,
            "a list of polynomials: ring ZZ; no variables; order grevlex; no generators",
        ),
        (
            "1\nx;",
            true,
            "a file for PHCpack: ring ZZ; variable x; order grevlex; 1 generator",
        ),
        (
            "R = ZZ/5[a..z]; I = ideal a",
            true,
            "Macaulay2: ring GF(5); 26 variables a, b, ..., z; order grevlex; 1 generator",
        ),
    ] {
        let reading = reading(text);
        assert_eq!(reading.summary(), format!("read as {summary}"));
        assert_eq!(reading.is_inferred(), is_inferred, "{text}");
    }
}

#[test]
fn an_error_names_the_language() {
    for (text, language) in [
        ("ring r; ideal I = w;", "Singular"),
        ("ideal I = w;", "Singular"),
        ("R = QQ[x]\nring I\nI = ideal w", "Macaulay2"),
        ("P<x> := PolynomialRing(Rationals());", "Magma"),
        ("R.<x> = QQ[]", "Sage"),
        ("from sympy import *", "SymPy"),
        ("using Oscar", "Oscar"),
        ("with(Groebner):", "Maple"),
        ("GroebnerBasis[{x}]", "Mathematica"),
        ("x, y\n6\nx", "a file for msolve"),
        ("x +", "a list of polynomials"),
    ] {
        let message = error(text).to_string();
        assert!(
            message.contains(&format!("(read as {language})\n")),
            "{message}"
        );
    }
}

#[test]
fn no_generators_get_a_warning() {
    for text in [
        "vars: x",
        "ring r; ideal I;",
        "R.<x> = QQ[]\nI = R.ideal([])",
    ] {
        let reading = reading(text);
        assert!(reading.problem().generators.is_empty());
        assert!(
            reading.notes()[0].to_string().contains("no generators"),
            "{text}"
        );
    }
}

#[test]
fn a_problem_is_written_as_a_clean_file() {
    let written =
        write_problem(reading("ring r = 7, (x,y), (lp(1), dp); ideal I = y - x, 0;").problem());
    assert_eq!(
        written,
        "ring: GF(7)\nvars: x, y\norder: lex(1), grevlex(1)\n\n6*x + y\n0\n"
    );
}

#[test]
fn odd_names_are_read_back() {
    let names = "ideal ideal(1) matrix ring vars order e E e1 f f1 I I[1] _ _[1] x' x_ x_(1,2) x(1)(2) and sqrt(2) pi α x₁ i1 sage a b2 in";
    let polynomials = |name: &str| {
        [
            name.to_owned(),
            format!("2*{name} - 3"),
            format!("-{name}^2\n{name}"),
        ]
    };
    for name in names.split(' ') {
        for generators in polynomials(name) {
            let text = format!("vars: {name}\n{generators}");
            let listed = generators.replace('\n', ", ");
            assert_reads(&[(&text, &format!("ZZ | {name} | grevlex | {listed}"))]);
        }
    }
    assert_refused(&[(
        "ring r = 0, (x, §@t), dp; ideal I = x;",
        "cannot be the name",
    )]);
}
