use grobcert_input::{Overrides, read_problem, read_problem_with_notes};

use crate::{assert_reads, assert_refused, summary};

#[test]
fn singular() {
    assert_reads(&[
        (
            "// ring: QQ\nring r = integer, (x,y), dp; /* a\nb */ ideal I = 4xy+1,\n 6x2+1;",
            "ZZ | x y | grevlex | 4*x*y + 1, 6*x^2 + 1",
        ),
        (
            "ring r; ideal I = -z;",
            "GF(32003) | x y z | grevlex | 32002*z",
        ),
        (
            "int n = 8; ring r = 7, x(1..2), (c, lp); poly f = n*x(2)^n; ideal I = f, f + x(1);",
            "GF(7) | x(1) x(2) | lex | x(2)^8, x(1) + x(2)^8",
        ),
        (
            "ring r = (integer, 2, 3), (x,y,z), (Dp(1), dp); ideal I; I[1] = -x; I[2] = y; I = I, z;",
            "ZZ/8 | x y z | deglex(1), grevlex(2) | 7*x, y, z",
        ),
        (
            "ring r = (integer, 6), (x,y), (a(1,2), dp); ideal A = x; ideal B = y; ideal I = A + B;",
            "ZZ/6 | x y | weights(1,2) | x, y",
        ),
        (
            "ring r = 0, x, lp; ideal I = ideal(1/2x);",
            "QQ | x | lex | 1/2*x",
        ),
        ("ring r = ZZ[x,y]; ideal I = y;", "ZZ | x y | grevlex | y"),
    ]);
    assert_refused(&[
        ("ring r = 0, (x,y), §ds; ideal I = x;", "--order"),
        ("ring r = 0, (x,y), §wp(1,2); ideal I = x;", "--order"),
        ("ring r = §(0,t), x, dp; ideal I = x;", "QQ[t]"),
        ("ring r = §6, x, dp; ideal I = x;", "not prime"),
        ("ring r; ideal I = 2§x^2;", "two readings"),
        ("ring r; ideal I = x^§2^3;", "two readings"),
        ("ring r; ideal I = §cyclic(3);", "not run"),
        ("ring r; poly f = §lead(x2 + y); ideal I = f;", "not run"),
        (
            "ring r; ideal I = x; ideal J = I, §w;",
            "not a declared variable",
        ),
        ("ring r; ideal I = x; §ideal J = y;", "either this or `I`"),
        ("ring r; ideal I = x; §I = y;", "replaces"),
        ("ring r; ideal I = x; §I = sat(I, y);", "changes `I`"),
        (
            "ring r; ideal I; §for (int k = 1; k < deg(x); k++) { I[k] = x^k; }",
            "changes `I`",
        ),
        ("ring r; §qring q = std(x2); ideal I = x;", "not understood"),
        (
            "ring r; ideal I = x; ring s = 0, y, dp; §ideal J = y;",
            "either this or `I`",
        ),
        ("ring r;§", "no ideal"),
    ]);
}

#[test]
fn macaulay2() {
    assert_reads(&[
        (
            "-- a\nR = ZZ[x,y] -* b *-\nI = ideal(4*x*y+1,\n 6*x^2+1)",
            "ZZ | x y | grevlex | 4*x*y + 1, 6*x^2 + 1",
        ),
        (
            "p = 7; kk = ZZ/p; R = kk[a..c, MonomialOrder => Lex]; f = b^2 -\n a\nI = ideal f",
            "GF(7) | a b c | lex | 6*a + b^2",
        ),
        (
            "QQ[x_1..x_3, MonomialOrder => {Lex => 1, 2}]\nideal {x_1, x_3}",
            "QQ | x_1 x_2 x_3 | lex(1), grevlex(2) | x_1, x_3",
        ),
        (
            "R = (ZZ/6)[x,y, MonomialOrder => GLex]; I = ideal matrix {{x, y}}",
            "ZZ/6 | x y | deglex | x, y",
        ),
        (
            "R = QQ[t][x,y, Weights => {1,2}]; L = {t*x, y}; I = ideal L + ideal(x)",
            "QQ[t] | x y | weights(1,2) | t*x, y, x",
        ),
        (
            "A = QQ[t]; R = A[x]; I = ideal(t*x)",
            "QQ[t] | x | grevlex | t*x",
        ),
    ]);
    assert_refused(&[
        (
            "R = QQ[x,y, §SkewCommutative => true]; I = ideal(x)",
            "commutative",
        ),
        (
            "R = QQ[x,y, MonomialOrder => §Eliminate 1]; I = ideal(x)",
            "--order",
        ),
        ("R = §RR[x]; I = ideal(x)", "--ring"),
        ("R = §QQ[x]/(x^2); I = ideal(x)", "relations"),
        ("R = QQ[x]; §S = R/(x^2); I = ideal(x)", "not understood"),
        ("R = QQ[x,y]; I = ideal(§xy)", "not a declared variable"),
        ("R = QQ[x,y]; I = ideal§(x, y)^2", "not understood"),
        ("R = QQ[x,y]; I = ideal(§{x} + {y})", "not understood"),
    ]);
}

#[test]
fn magma() {
    assert_reads(&[
        (
            "P<x,y> := PolynomialRing(Integers(), 2); // a\nI := ideal<P | y^2 + x,\n 2*y>;",
            "ZZ | x y | lex | x + y^2, 2*y",
        ),
        (
            "> K := GF(7);\n> P<[x]> := PolynomialRing(K, 2, \"grevlex\");\n> B := [x[1], -x[2]];\n> I := Ideal(B);",
            "GF(7) | x[1] x[2] | grevlex | x[1], 6*x[2]",
        ),
        (
            "K<t> := PolynomialRing(Rationals()); P<x> := PolynomialRing(K, 1, \"glex\"); F := [P | t*x];",
            "QQ[t] | x | deglex | t*x",
        ),
        (
            "P<x> := PolynomialRing(Integers(6), 1); I := ideal<P | x + 1> + ideal<P | 2>;",
            "ZZ/6 | x | lex | x + 1, 2",
        ),
    ]);
    assert_refused(&[
        ("P<§x,y> := PolynomialRing(Integers(), 3);", "3 variables"),
        (
            "P<x,y> := PolynomialRing(Integers(), 2, §\"elim\", 1);",
            "--order",
        ),
        (
            "P<x> := PolynomialRing(Integers()); F := [x];\n§for k in Primes do Append(~F, x^k); end for;",
            "changes `F`",
        ),
        (
            "P<x> := PolynomialRing(Integers()); f := x;\n§f div:= x; I := ideal<P | f>;",
            "changes `f`",
        ),
    ]);
}

#[test]
fn sage() {
    assert_reads(&[
        (
            "# a\nR.<x,y> = PolynomialRing(ZZ, 2)\nI = R.ideal([x + y**2,\n 2*y])",
            "ZZ | x y | grevlex | y^2 + x, 2*y",
        ),
        (
            "sage: K = GF(7)\nsage: R.<x,y> = K[]\nsage: I = (x, -y)*R",
            "GF(7) | x y | grevlex | x, 6*y",
        ),
        (
            "R = PolynomialRing(Zmod(6), 'x', 2, order='lex')\nx0, x1 = R.gens()\nI = Ideal(R, [x1] + [x0])",
            "ZZ/6 | x0 x1 | lex | x1, x0",
        ),
        (
            "R = PolynomialRing(QQ, 3, 'xyz', order=\"deglex(1),lex(2)\"); I = ideal(z)",
            "QQ | x y z | deglex(1), lex(2) | z",
        ),
        (
            "R = QQ['t']['x, y']\nI = R*[t*x]",
            "QQ[t] | x y | grevlex | t*x",
        ),
    ]);
    assert_refused(&[
        ("R.<x> = PolynomialRing(QQ, order=§'neglex')", "--order"),
        ("R.<x,y> = §PolynomialRing(QQ, 3)", "disagree"),
        ("R = §PolynomialRing(QQ, 2, 'x[1]')", "not understood"),
        ("R.<x,y> = QQ[]\nf = x + 1\nI = R.ideal(§f(y))", "not run"),
        (
            "R.<x,y> = QQ[]\ny, x = §sorted(R.gens())\nI = R.ideal(x)",
            "not run",
        ),
        (
            "R.<x,y> = QQ[]\nF = [x]\n§F.remove(x)\nI = R.ideal(F)",
            "changes `F`",
        ),
        (
            "R.<x,y> = QQ[]\nif §x.is_prime():\n  I = R.ideal(x)",
            "not run",
        ),
    ]);
}

#[test]
fn what_is_not_run_is_named() {
    for (script, expected) in [
        (
            "LIB \"a.lib\";\nring r = 0, x, dp; option(redSB);\nideal I = x;\nideal G = std(I); G;\nquit;",
            &[
                (1, "LIB \"a.lib\""),
                (2, "option(redSB)"),
                (4, "ideal G = std(I)"),
                (4, "G"),
                (5, "quit"),
            ][..],
        ),
        (
            "R = QQ[x]\nI = ideal(x)\nG = gens gb I\nJ = ideal G\nprint J",
            &[(3, "G = gens gb I"), (4, "J = ideal G"), (5, "print J")],
        ),
        (
            "P<x> := PolynomialRing(Rationals(), 1, \"grevlex\"); I := ideal<P|x>;\ntime G := GroebnerBasis(I);",
            &[(2, "time G := GroebnerBasis(I)")],
        ),
        (
            "R.<x> = QQ[]\nI = R.ideal(x)\nG = I.groebner_basis()\nfor g in G:\n  print(g)",
            &[(3, "G = I.groebner_basis()"), (4, "for g in G:   print(g)")],
        ),
    ] {
        let (problem, notes) =
            read_problem_with_notes(script.as_bytes(), &Overrides::default()).unwrap();
        assert_eq!(summary(&problem), "QQ | x | grevlex | x");
        let notes: Vec<_> = notes.iter().map(ToString::to_string).collect();
        let note = |(line, code): &(usize, &str)| format!("line {line}: `{code}` is not run");
        assert_eq!(notes, expected.iter().map(note).collect::<Vec<_>>());
        let strict = read_problem(script.as_bytes(), &Overrides::default());
        assert_eq!(strict.unwrap_err().line(), expected[0].0);
    }
}

#[test]
fn overrides_replace_what_has_no_counterpart() {
    let script = b"ring r = (0,t), (x,y), wp(1,2); ideal I = tx + y2;";
    let read = read_problem(script, &Overrides::default().ring("QQ[t]").order("lex"));
    assert_eq!(summary(&read.unwrap()), "QQ[t] | x y | lex | t*x + y^2");
}
