//! Vectors in problem files.

use grobcert_certificates::sparse::Problem;
use grobcert_input::{Overrides, read, read_problem, sparse};

use crate::{assert_generators, assert_reads_back, assert_refused, assert_refused_after};

pub fn module(text: &str, overrides: &Overrides) -> Problem {
    let reading = read(text.as_bytes(), overrides).unwrap_or_else(|e| panic!("{text}\n{e}"));
    reading.into_problem()
}

/// `rank position: vectors`
pub fn summary(problem: &Problem) -> String {
    let module = problem.module.expect("it is a module");
    let show = |vector| problem.display(vector).to_string();
    let vectors: Vec<_> = problem.generators.iter().map(show).collect();
    format!("{} {}: {}", module.rank, module.position, vectors.join(" "))
}

#[test]
fn vectors_are_read_as_people_paste_them() {
    for body in [
        "[x, y^2]\n[0, 0]\n[1, -x]",
        "[x, y^2], [0, 0], [1, -x];",
        "[x,\n y^2]\n0\n[1,\n -x]",
        "[x, y^2],\n[0, 0]\n[1, -x].",
        "[[x, y^2],\n [0, 0],\n [1, -x]]",
        "M = {[x, y²], 0, [1, −x]}",
        "module([x, y^2], [0, 0], [1, -x])",
        "[(x, y^2), (0, 0), (1, -x)]",
        "u = [x, y^2]\nv := [0, 0]\nw = [(1), -(x)]",
        "_[1]=[x,y^2]\n_[2]=[0]\n_[3]=[1,-x]",
        "M[1]=x*gen(1)+y^2*gen(2)\nM[2]=0\nM[3]=-x*gen(2)+gen(1)",
        "x*gen(1)\n+y^2*gen(2),\n0,\n-x*gen(2)+gen(1)",
    ] {
        for headers in ["rank: 2\n", "vars: x, y\nRank: 2\n"] {
            let text = format!("{headers}{body}");
            let found = summary(&module(&text, &Overrides::default()));
            assert_eq!(found, "2 top: [x, y^2] [0, 0] [1, -x]", "{text}");
            assert_reads_back(text.as_bytes());
        }
    }
    for (text, expected) in [
        ("rank: 1\n[x]\n[y]", "1 top: [x] [y]"),
        ("rank: 1\n[[x], [y]]", "1 top: [x] [y]"),
        ("rank: 2\n[(x + 1), (y)]", "2 top: [x + 1, y]"),
        ("position: POT\nrank: 3\n[]", "3 pot: "),
        (
            "ring: QQ[t]\nrank: 2\n[t*x + x, t]",
            "2 top: [(t + 1)*x, t]",
        ),
    ] {
        assert_eq!(summary(&module(text, &Overrides::default())), expected);
        assert_reads_back(text.as_bytes());
    }
}

#[test]
fn terms_descend_with_the_first_position_largest() {
    let terms = |position| {
        let overrides = Overrides::default().rank("2").position(position);
        let problem = module("vars: x, y\nrank: 5\n[1 + y, x + y]", &overrides);
        let terms = problem.generators[0].0.iter();
        let variables = terms.map(|term| term.monomial.factors().map(|(v, _)| v).collect());
        variables.collect::<Vec<Vec<_>>>()
    };
    assert_eq!(terms("top"), [&[0, 3][..], &[1, 2], &[1, 3], &[2]]);
    assert_eq!(terms("pot"), [&[1, 2][..], &[2], &[0, 3], &[1, 3]]);
}

#[test]
fn what_is_no_vector_of_the_rank_is_refused_at_its_place() {
    assert_refused_after(
        "rank: 2\n[x, y]\n",
        &[
            ("§[x, y, 1]", "has 3 entries, but the rank is 2"),
            ("§[x]", "has 1 entry, but the rank is 2"),
            ("§x + y", "not a vector"),
            ("§2*[x, y]", "not a vector"),
            ("§{x, y}", "not a vector"),
            ("§x*gen(1) + y", "not a vector"),
            ("§gen(1)*gen(2)", "not a vector"),
            ("x*§gen(3)", "no unit vector of rank 2"),
            ("§[x, y", "never closed"),
            ("[§, y]", "expected a number"),
        ],
    );
    assert_refused(&[
        ("vars: x\nrank: 2\n[x, §gen(1)]", "a vector itself"),
        ("rank: 2\n§x2*gen(1) + gen(2)", "short form"),
        ("rank: 2\n_[1]=[§x2,y]", "short form"),
        ("rank: §0", "must be positive"),
        ("rank: 2\nposition: §first", "`top` or `pot`"),
        ("position: §pot\nx", "has no rank"),
        ("§[x, y]\n[y, 1]", "`rank: 2` or `--rank 2`"),
        ("vars: x\n[§[x, 1, 0], [1, x, 0]]", "`rank: 3`"),
    ]);
    assert!(read(b"rank: 1000000\nx*gen(1)", &Overrides::default()).is_err_and(|e| e.is_limit()));
}

#[test]
fn without_a_rank_brackets_hold_an_ideal() {
    assert_generators(
        "",
        &[
            ("[x, y]", "x, y"),
            ("[[x, y]]", "x, y"),
            ("[x]\n[y]", "x, y"),
            ("rank := x\nposition := y", "x, y"),
        ],
    );
}

#[test]
fn the_dense_reader_refuses_a_module() {
    let error = read_problem(b"rank: 2\n[x, y]", &Overrides::default()).unwrap_err();
    assert!(error.cause().contains("is a module"), "{error}");
}

#[test]
fn vectors_are_read_against_a_module() {
    let problem = module("rank: 2\n[x, y]\n[y, 0]", &Overrides::default());
    let one = sparse::read_polynomial("[y, 0]", &problem);
    assert_eq!(one.as_ref(), Ok(&problem.generators[1]));
    assert!(sparse::read_polynomial("y", &problem).is_err());
    let list = |text: &str| sparse::read_polynomials(text.as_bytes(), &problem);
    assert_eq!(list("rank: 2\n[x, y], [y, 0]").unwrap(), problem.generators);
    for header in ["rank: 3", "position: pot"] {
        assert!(list(header).unwrap_err().cause().contains("differs"));
    }
}
