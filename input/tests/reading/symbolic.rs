//! SymPy, Maple and Mathematica, where the call for a basis says what the ring is.

use crate::{assert_reads, assert_refused, assert_refused_after};

#[test]
fn sympy() {
    assert_reads(&[
        (
            "import sympy as sp\na, y, x = sp.symbols('a y x')\nsp.groebner([a + y**2/2, sp.Eq(x, sp.Rational(1, 3))])",
            "QQ | x y a | lex | 1/2*y^2 + a, x - 1/3",
        ),
        (
            "from sympy import *\nv = symbols('v1:3')\nprint(groebner([v[0] - v[1]**2], *v, order='grevlex', modulus=5))",
            "GF(5) | v1 v2 | grevlex | 4*v2^2 + v1",
        ),
        (
            "from sympy.abc import x, y\nF = [x*y - 1]\nsolve(F, x, y)",
            "QQ | x y | grevlex | x*y - 1",
        ),
        (
            "from sympy import ring, ZZ, grlex\nR, u, v = ring('u,v', ZZ, grlex)\ngroebner([2*u - v**2], R)",
            "ZZ | u v | deglex | -v^2 + 2*u",
        ),
    ]);
    assert_refused_after(
        "from sympy import *\nx, y = symbols('x y')\n",
        &[
            ("groebner([x§^2 + y], x, y)", "no power"),
            ("groebner([§1/3*x], x, y)", "floating-point"),
            ("groebner([x - §sqrt(2)], x, y)", "not run"),
            ("§groebner([x*y], x)", "`y` is not a declared variable"),
            ("groebner([x], x, domain=§RR)", "--ring"),
        ],
    );
}

#[test]
fn maple() {
    assert_reads(&[
        (
            "with(Groebner):\nF := [x^2 - y, x*y = 1/2]:\nG := Basis(F, tdeg(y, x), characteristic = 7);",
            "GF(7) | y x | grevlex | x^2 + 6*y, y*x + 3",
        ),
        (
            "restart; F := {seq(u[k]^2 - k, k = 1..2)}; Groebner[Basis](F, plex(u[1], u[2]));",
            "QQ | u[1] u[2] | lex | u[1]^2 - 1, u[2]^2 - 2",
        ),
        (
            "J := <x - y^2>: Groebner:-Basis(J, grlex(x, y));",
            "QQ | x y | deglex | -y^2 + x",
        ),
    ]);
    assert_refused(&[
        (
            "f := x - a: a := 3: §Groebner:-Basis([f], plex(x));",
            "has got a value",
        ),
        (
            "with(Groebner): §Basis([x^2 - I], plex(x));",
            "not a declared variable",
        ),
    ]);
}

#[test]
fn mathematica() {
    assert_reads(&[
        (
            "Clear[x]\nf = x^2 - 1/2 x y; (* a (* b *) *)\nGroebnerBasis[{f == 1, 2 (y + 1)}, {x, y}, MonomialOrder -> DegreeReverseLexicographic]",
            "QQ | x y | grevlex | x^2 - 1/2*x*y - 1, 2*y + 2",
        ),
        (
            "GroebnerBasis[Table[u[k]^2 - k, {k, 2}], {u[1], u[2]}, CoefficientDomain -> Integers]",
            "ZZ | u[1] u[2] | lex | u[1]^2 - 1, u[2]^2 - 2",
        ),
    ]);
    assert_refused(&[
        ("GroebnerBasis[{x - §Sqrt[2]}, {x}]", "not run"),
        (
            "§GroebnerBasis[{x - t, y - t^2}, {x, y}, {t}]",
            "not understood",
        ),
        ("GroebnerBasis[{x - y\n§x y}, {x, y}]", "no comma"),
    ]);
}
