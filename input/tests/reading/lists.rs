//! Lists with labels, numbers, words and LaTeX, and the files of PHCpack.

use grobcert_input::Overrides;

use crate::{assert_reads, assert_refused, noted, summary};

#[test]
fn labels_numbers_and_comments_are_no_algebra() {
    let texts = [
        "f_1 = a^3 - b\nf_2 = -a*b",
        "f = a^3 - b, g = -a*b = 0",
        "f(a, b) = a^3 - b\ng(a, b) = -a*b",
        "first := a^3 - b; second := -a*b;",
        "eq1: a^3 = b\neq2: -a*b",
        "vars: a, b\ng1 = a^3 - b\ng2 = -a*b",
        "I[1]=a^3-b\nI[2]=-a*b",
        "I = <a^3 - b, -a*b>",
        "F := [a^3 - b, -a*b];",
        "(1) a^3 - b\n(2) -a*b",
        "1. a^3 - b\n2. -a*b",
        "1) a^3 - b,\n2) -a*b",
        "a^3 = b,   (7)\n0 = a*b.   (8)",
        "-- some curves\na^3 - b -- cubic, or so\n-a*b --axes",
    ];
    assert_reads(&texts.map(|text| (text, "ZZ | a b | grevlex | a^3 - b, -a*b")));
}

#[test]
fn what_only_resembles_them_is_algebra() {
    assert_reads(&[
        (
            "u = t^2\nv1 = t^3",
            "ZZ | u t v1 | grevlex | -t^2 + u, -t^3 + v1",
        ),
        ("f = 2*a\na + f^2", "ZZ | f a | grevlex | f - 2*a, f^2 + a"),
        ("vars: f1, x\nf1 = x", "ZZ | f1 x | grevlex | f1 - x"),
        (
            "(2)*x + (3) y\n(2) + y\nx--y",
            "ZZ | x y | grevlex | 2*x + 3*y, y + 2, x + y",
        ),
        (
            "mass*x(1) - 3 rate + 2 alpha y[2]",
            "ZZ | mass x(1) rate alpha y[2] | grevlex | mass*x(1) + 2*alpha*y[2] - 3*rate",
        ),
        (
            "var1(1) + tau(1) + col(1) + col(2)",
            "ZZ | var1(1) tau(1) col(1) col(2) | grevlex | var1(1) + tau(1) + col(1) + col(2)",
        ),
        (
            "vars: sqrt(2), and\nsqrt(2) and",
            "ZZ | sqrt(2) and | grevlex | sqrt(2)*and",
        ),
    ]);
}

#[test]
fn what_may_be_prose_is_refused() {
    assert_refused(&[
        ("x - §cos(1)*y", "function"),
        ("x - §Sqrt[5]", "function"),
        ("x - §erf(1)", "function"),
        ("x - §pi*y", "two readings"),
        ("§Katsura-2\nx + y", "text"),
        ("§cyclic2\nx + y", "text"),
        ("§Solve x^2 + y = 0", "text"),
        ("x^2 - 1, §and -y + 1", "text"),
        ("x^2 - 4 §circle\ny", "text"),
        ("x^2 + y (§parabola)", "text"),
        ("§p1 = s*t\np2 = s^2", "a label, or a variable"),
        ("§line = x - y\nconic = x*y - 1", "a label, or a variable"),
        ("§f = x^2\ng = f*x", "a label, or a variable"),
        ("§I = x^2, y", "a label, or a variable"),
        ("x = 1\ny = 3 §(2)", "number of an equation"),
        (
            "vars: x, y\nx = 1 §(2.1)\ny = 3 (2.2)",
            "number of an equation",
        ),
        ("§(a) x + 1\n(b) y", "number of an equation"),
        ("§1 x + y\n2 x*y", "number of an equation"),
        ("x §-- y", "a comment, or two minus signs"),
        ("x2 + y2 - 1\n§xy - 1", "two readings"),
        ("_[1]=§x2-y", "short form"),
        ("x_§{k} + y", "index"),
    ]);
}

#[test]
fn no_product_is_implied_across_lines() {
    assert_refused(&[
        ("vars: x, y\nx + 1,\ny - 2\n§x*y,", "no comma"),
        ("(x + 1)\n§(y + 1);", "no comma"),
        ("vars: x, y\n§2\n-x + y;\nx*y;", "number of polynomials"),
        ("x, §y\n-x + 1,\nx*y", "line of variables"),
        ("x, y,\n§5\n-x + 1,\nx*y", "characteristic"),
        ("ring r; ideal I = x + y\n§z;", "no comma"),
        (
            "R.<x,y> = QQ[]\nI = R.ideal([(x + 1)\n§(y + 1)])",
            "no comma",
        ),
    ]);
    assert_reads(&[(
        "u, v,\n5\nu^2 - v,\nv",
        "GF(5) | u v | grevlex | u^2 + 4*v, v",
    )]);
}

#[test]
fn latex() {
    assert_reads(&[
        (
            r"ring: QQ
          \frac{x}{2} \cdot y^{10} - \frac12 xy^2 + 3\left(x_1 - \alpha_{2}\right)",
            "QQ | x y x_1 alpha_2 | grevlex | 1/2*x*y^10 - 1/2*x*y^2 + 3*x_1 - 3*alpha_2",
        ),
        (
            "\\begin{align*}\nx^2 &= y \\\\\n-xy &= 2\n\\end{align*}",
            "ZZ | x y | grevlex | x^2 - y, -x*y - 2",
        ),
        (
            r"$x_1x_2$, $x_1 \times 2$",
            "ZZ | x_1 x_2 | grevlex | x_1*x_2, 2*x_1",
        ),
        (
            r"I = \langle x^2, xy \rangle",
            "ZZ | x y | grevlex | x^2, x*y",
        ),
    ]);
    assert_refused(&[
        (r"x - §\sqrt{2}", "not understood"),
        (r"x^§12 \cdot y", "one digit"),
        (r"2§\frac{1}{2}x", "mixed number"),
        (r"$x$ §and $y$", "a word"),
        (r"§f\left(x\right)", "function"),
        ("x^2 + y \\\\\n& §- z", "two readings"),
    ]);
}

#[test]
fn phcpack() {
    assert_reads(&[
        (
            "2\n -a**2 + 3*b\n + 1;\n a*b - 2.E+1;\n",
            "ZZ | a b | grevlex | -a^2 + 3*b + 1, a*b - 20",
        ),
        (
            "1 3\n ab + a*b;\n\nTITLE : one; in Singular:\nring r = 0, x, dp; \"",
            "ZZ | ab a b | grevlex | a*b + ab",
        ),
    ]);
    assert_refused(&[
        ("3\nx;\ny;§", "but 2 are there"),
        ("1\nx;\n§x*y - 1;", "one more follows"),
        ("1 §2\nx;", "1 unknowns"),
        ("1\nx + 2*§i;", "square root of -1"),
        ("1\nx + §1.5;", "--ring QQ"),
    ]);
    for (ring, text, expected) in [
        ("QQ", "1\n2.5e-1*x + 1.;", "QQ | x | grevlex | 1/4*x + 1"),
        ("ZZ[i]", "1\nI*x + i**2;", "ZZ[i] | x | grevlex | i*x - 1"),
    ] {
        assert_eq!(
            summary(&noted(text, &Overrides::default().ring(ring))),
            expected
        );
    }
}

#[test]
fn a_list_may_settle_what_looks_like_prose() {
    crate::assert_generators(
        "",
        &[
            ("vars: u, v\nu -- v\nu -- 3*v", "u + v, u + 3*v"),
            ("sqrt3^2 - 3\nsqrt3*u", "sqrt3^2 - 3, sqrt3*u"),
            ("$u$ $v$", "u, v"),
        ],
    );
    crate::assert_refused(&[
        ("vars: u, v\nu\n§-- v", "two readings"),
        ("u - §π", "the number"),
        ("$\\§pi u$", "the number"),
        ("$u + v$ $§-u v$", "two readings"),
        ("\\[u + v\\] \\[§-u v\\]", "two readings"),
    ]);
}
