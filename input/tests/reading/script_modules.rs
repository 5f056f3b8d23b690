//! Modules in scripts of Singular and Macaulay2.

use grobcert_input::{Overrides, read, sparse};

use crate::modules::{module, summary};
use crate::{assert_generators, assert_reads_back, assert_refused_after};

const SINGULAR: &str = "ring r = integer, (x, y), (dp, c);\n";
const MACAULAY2: &str = "R = ZZ[x, y, MonomialOrder => {GRevLex => 2, Position => Down}]\n";

fn assert_modules(start: &str, cases: &[(&str, &str)]) {
    for (rest, expected) in cases {
        let text = format!("{start}{rest}");
        assert_eq!(
            summary(&module(&text, &Overrides::default())),
            *expected,
            "{text}"
        );
        assert_reads_back(text.as_bytes());
    }
}

fn assert_all_refused(start: &str, cases: &[&str]) {
    for rest in cases {
        let text = format!("{start}{rest}");
        let reading = read(text.as_bytes(), &Overrides::default());
        assert!(reading.is_err_and(|error| !error.is_limit()), "{text}");
    }
}

#[test]
fn singular() {
    let both = "2 top: [x, y] [0, 2]";
    assert_modules(
        SINGULAR,
        &[
            ("module M = [x, y], [0, 2]; std(M);", both),
            (
                "module M = x*gen(1) + y*gen(2), 2*gen(2); module S = syz(M);",
                both,
            ),
            ("vector v = [x, y]; def M = module(v, -[0, -2]);", both),
            ("matrix A[2][2] = x, 0, y, 2; module M = A;", both),
            ("matrix A[2][2] = x, 0, y, 2; module M = module(A);", both),
            ("matrix A[2][2] = x, 0, y, 2; std(A);", both),
            ("module M; M[1] = [x, y]; M[2] = M[1] - [x, y - 2];", both),
            ("module M = [x, y]; M = M, [0, 2];", both),
            (
                "module A = [x, y], 0; module M = A + [0, 2]; M = std(M);",
                both,
            ),
            (
                "module M = [x], y, 0, [0, 0, 0];",
                "3 top: [x, 0, 0] [y, 0, 0] [0, 0, 0] [0, 0, 0]",
            ),
            ("module M = x*freemodule(2);", "2 top: [x, 0] [0, x]"),
            (
                "module M = ideal(x, 2)*freemodule(2);",
                "2 top: [x, 0] [0, x] [2, 0] [0, 2]",
            ),
        ],
    );
    assert_all_refused(
        SINGULAR,
        &[
            "module M = [x, y]; module N = [y, x];",
            "module M = [x, y]; module N = f(x);",
            "module M = [x, y]; M = syz(M);",
            "module M = [x, y]; M[1] = f(x);",
            "module M = [x, y]; if (f(x)) { module N = [y, x]; }",
            "module M = [x, y]; module N = intersect(M, freemodule(2));",
            "module M = [x, y]; ideal I = M;",
            "module M = [x, y]; module N = M*M;",
            "module M = [x, y]; module N = M^2;",
            "module M = [x, y]*[x, y];",
            "module M = [x, y] + 1;",
            "module M = [[x, y], 1];",
            "module M = gen(0);",
        ],
    );
}

#[test]
fn macaulay2() {
    let both = "2 top: [x, y] [0, 2]";
    assert_modules(
        MACAULAY2,
        &[
            ("M = image matrix {{x, 0}, {y, 2}}", both),
            ("image matrix {{x, 0}, {y, 2}}", both),
            (
                "m = matrix {{x, 0}, {y, 2}}; M = image m; C = coker m; gens gb M",
                both,
            ),
            ("gb matrix {{x, 0}, {y, 2}}", both),
            (
                "M = image matrix {{x}, {y}} + image matrix(R, {{0}, {2}})",
                both,
            ),
            ("M = image matrix {{x, y}}", "1 top: [x] [y]"),
        ],
    );
    assert_all_refused(
        &format!("{MACAULAY2}m = matrix {{{{x, 0}}, {{y, 2}}}}\n"),
        &[
            "M = coker m",
            "M = image transpose m",
            "M = image m; N = image transpose m",
            "M = image m; N = M ++ M",
            "M = image m; N = M + image matrix {{x}}",
            "M = image m; I = ideal gens M",
            "M = image m; N = x*M",
            "M = image m; M = saturate M",
        ],
    );
}

#[test]
fn a_cokernel_is_refused_with_the_remedy() {
    assert_refused_after(
        MACAULAY2,
        &[("M = §coker matrix {{x}, {y}}", "write `image`")],
    );
}

#[test]
fn an_order_with_the_last_position_largest_is_not_changed_silently() {
    let singular = |order| format!("ring r = 0, (x, y), {order}; module M = [x, y];");
    let macaulay2 = |order| format!("R = QQ[x, y{order}]; M = image matrix {{{{x}}, {{y}}}}");
    for (text, position, is_changed) in [
        (singular("dp"), "top", true),
        (singular("(dp, C)"), "top", true),
        (singular("(C, dp)"), "pot", true),
        (singular("(dp, c)"), "top", false),
        (singular("(c, dp)"), "pot", false),
        (macaulay2(""), "top", true),
        (
            macaulay2(", MonomialOrder => {Position => Up}"),
            "pot",
            true,
        ),
        (
            macaulay2(", MonomialOrder => {Position => Down}"),
            "pot",
            false,
        ),
        (
            macaulay2(", MonomialOrder => {Lex => 2, Position => Down}"),
            "top",
            false,
        ),
    ] {
        let (bytes, none) = (text.as_bytes(), Overrides::default());
        let reading = read(bytes, &none).unwrap();
        assert_eq!(
            summary(reading.problem()),
            format!("2 {position}: [x, y]"),
            "{text}"
        );
        let mut notes = reading.notes().iter().map(ToString::to_string);
        assert_eq!(
            notes.any(|note| note.contains("last position")),
            is_changed,
            "{text}"
        );
        assert_eq!(
            sparse::read_problem(bytes, &none).is_err(),
            is_changed,
            "{text}"
        );
        assert!(sparse::read_problem(bytes, &none.position("top")).is_ok());
    }
    let between = [
        singular("(dp(1), c, dp(1))"),
        macaulay2(", MonomialOrder => {1, Position => Down}"),
    ];
    for text in between {
        let error = read(text.as_bytes(), &Overrides::default()).unwrap_err();
        assert!(error.remedy().contains("--position"), "{error}");
    }
}

#[test]
fn an_ideal_goes_before_a_module_unless_a_rank_is_given() {
    let script = "ideal I = x, 2; module M = I*freemodule(2);";
    assert_generators(SINGULAR, &[(script, "x, 2")]);
    assert_generators(MACAULAY2, &[("m = matrix {{x, y}}; M = image m", "x, y")]);
    let with_rank = |rest: &str, rank| {
        let text = format!("{SINGULAR}{rest}");
        read(text.as_bytes(), &Overrides::default().rank(rank)).map(|r| summary(r.problem()))
    };
    assert_eq!(
        with_rank(script, "2").unwrap(),
        "2 top: [x, 0] [0, x] [2, 0] [0, 2]"
    );
    assert_eq!(
        with_rank("module M = gen(2);", "3").unwrap(),
        "3 top: [0, 1, 0]"
    );
    assert!(with_rank("module M = gen(2);", "1").is_err());
    assert!(with_rank("ideal I = x;", "1").is_err());
}
