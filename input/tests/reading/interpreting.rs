//! What a script's statements do to its values, and which ideal is then the problem.

use crate::{assert_generators, assert_reads, assert_refused, assert_refused_after};

const SINGULAR: &str = "ring r = 0, (x,y,z), dp;\n";
const MACAULAY2: &str = "R = QQ[x,y,z]\n";
const MAGMA: &str = "P<x,y,z> := PolynomialRing(Rationals(), 3, \"grevlex\");\n";
const SAGE: &str = "R.<x,y,z> = QQ[]\n";
const OSCAR: &str = "using Oscar\nR, (x, y, z) = polynomial_ring(QQ, [:x, :y, :z])\n";

#[test]
fn singular_has_its_own_arithmetic() {
    assert_generators(
        SINGULAR,
        &[
            (
                "ideal I = 7/2*x, 3/4y2, x*3/5, x**2, x2^3;",
                "7/2*x, 3/4*y^2, 3/5*x, x^2, x^6",
            ),
            (
                "int a = 9; ideal I = x^(a div 2), y^(a mod 2), z - a/3, x/a;",
                "x^4, y, z - 3, 1/9*x",
            ),
            (
                "poly a = 9; bigint b = 70000; ideal I = x - a/2, y - b*b;",
                "x - 9/2, y - 4900000000",
            ),
            ("int z = 5; poly xy = 1; ideal I = x - z, xy;", "x - 5, 1"),
            (
                "matrix m[2][2] = x, y, z; ideal I = m, det(m), m[2,1];",
                "x, y, z, 0, -y*z, z",
            ),
            ("ideal I = jacob(x2y + z3);", "2*x*y, x^2, 3*z^2"),
        ],
    );
    assert_refused_after(
        SINGULAR,
        &[
            ("ideal I = §5/3^2*x;", "two readings"),
            ("ideal I = y/§5/7;", "two readings"),
            ("ideal I = xy/§2y;", "only division by a number"),
            ("ideal I = x - §9 / 2;", "drops the remainder"),
            ("ideal I = §(1)/(2)*x;", "drops the remainder"),
            ("ideal I = x - §2^40;", "overflows"),
            ("int n = 65536; ideal I = §n*n*x;", "overflows"),
            ("ideal I = §xy^2;", "two readings"),
            ("poly xy = 1; ideal I = §2xy;", "two readings"),
            ("ideal I = x, y; I = §I + 1/2;", "matrix"),
        ],
    );
}

#[test]
fn macaulay2_has_its_own_arithmetic() {
    assert_generators(
        MACAULAY2,
        &[
            (
                "I = ideal(x/2/3, 2^-1*y, z^(7//2), -7 % 3 * x)",
                "1/6*x, 1/2*y, z^3, -x",
            ),
            ("I = ideal x^2*y + z", "x^2*y, z"),
            ("I = ideal matrix{{x, y}, {z, 1}}", "x, z, y, 1"),
            (
                "I = minors(2, matrix{{x, y, z}, {y, z, 0}})",
                "-y^2 + x*z, -y*z, -z^2",
            ),
            (
                "I = ideal\"2x2y-1/2z, x(y+z)2\"",
                "2*x^2*y - 1/2*z, x*y^2 + 2*x*y*z + x*z^2",
            ),
            ("I = monomialIdeal(z^2, y, x*y, x^3)", "x^3, y, z^2"),
            (
                "f_1 = x; f_2 = y\nI = ideal(f_1*f_2, R_2, 2x)",
                "x*y, z, 2*x",
            ),
        ],
    );
    assert_refused_after(
        MACAULAY2,
        &[
            ("I = ideal(§y**3)", "tensor"),
            ("I = ideal(§x/2_R)", "fractions"),
            ("I = §monomialIdeal(x + y)", "leading monomials"),
            ("I = §ideal(2, 3)", "of numbers"),
            ("I = §ideal\"x^2\"", "classic"),
            ("I = ideal(x^2 - y\n§x*z)", "no comma"),
        ],
    );
}

#[test]
fn oscar_has_its_own_arithmetic() {
    assert_generators(
        OSCAR,
        &[
            (
                "I = ideal(R, [2x^2 - 1//2*y, 3(x + 1), ZZ(2)^64*z])",
                "2*x^2 - 1/2*y, 3*x + 3, 18446744073709551616*z",
            ),
            (
                "F = [x^k for k in 1:2]\nG = F\npush!(G, y)\nI = ideal(F)",
                "x, x^2, y",
            ),
        ],
    );
    assert_refused_after(
        OSCAR,
        &[
            ("I = ideal(R, [§1/3*x])", "floating-point"),
            ("I = ideal(R, [§2^64*x])", "overflows"),
            ("I = ideal(R, [x §-y])", "new entry"),
            (
                "f = x + 1\ng = f\n§mul!(g, g, y)\nI = ideal(R, [f])",
                "may change anything",
            ),
        ],
    );
    assert_reads(&[(
        "R, u = polynomial_ring(GF(5), :u => 1:2)\nI = ideal([u[2]^2 - u[1]])\ngroebner_basis(I, ordering = lex(R))",
        "GF(5) | u[1] u[2] | lex | 4*u[1] + u[2]^2",
    )]);
}

#[test]
fn variables_may_be_counted_by_a_name() {
    assert_reads(&[
        (
            "int k = 2; ring r = 0, (u(k..1), v(1..k)(0..1)), dp; ideal I = u(k)*v(k-1)(0);",
            "QQ | u(2) u(1) v(1)(0) v(1)(1) v(2)(0) v(2)(1) | grevlex | u(2)*v(1)(0)",
        ),
        (
            "k = 2\nR = QQ[u_0..u_(k-1), v_(1,1)..v_(k,2)]\nI = ideal(u_(k-2)*v_(k,1))",
            "QQ | u_0 u_1 v_(1,1) v_(1,2) v_(2,1) v_(2,2) | grevlex | u_0*v_(2,1)",
        ),
        (
            "k = 2\nR = PolynomialRing(QQ, ['u%d' % i for i in range(k)] + [f'v{k}'])\nu = R.gens()\nI = R.ideal(u[0]*u[-1])",
            "QQ | u0 u1 v2 | grevlex | u0*v2",
        ),
    ]);
}

#[test]
fn statements_that_change_a_value_are_followed() {
    assert_generators(
        SINGULAR,
        &[
            ("int k = 4; k--; ideal I = x^k;", "x^3"),
            (
                "ideal I; for (int k = 1; k <= 2; k++) { I[k] = var(k)^k; }",
                "x, y^2",
            ),
            (
                "ideal I = x; if (nvars(r) > 2) { I = I + y; } else { I = I, z; }",
                "x, y",
            ),
            (
                "ideal I = x2, xy - 1; I = std(I); I = I, z;",
                "x^2, x*y - 1, z",
            ),
            (
                "proc f(int k) { ideal I = y; k = 1; return(I); }\nint k = 2; ideal I = x^k; f(3);",
                "x^2",
            ),
            ("ideal I = x; quit; I = y;", "x"),
            (
                "ideal I; I = I, x, 2x; ideal J = I + y; J = J, I[3], 0;",
                "x, y, 2*x, 0",
            ),
        ],
    );
    assert_generators(
        MACAULAY2,
        &[
            (
                "(f, g) = (x, y); (f, g) = (g, f*g)\nI = ideal(f, g)",
                "y, x*y",
            ),
            (
                "I = ideal x\nfor k from 2 to 3 do I = I + y^k",
                "x, y^2, y^3",
            ),
            ("I = ideal apply(2, k -> R_k - k)\nI = trim I", "x, y - 1"),
            ("I = ideal x\nend--\nI = I + y \"", "x"),
            ("S = ZZ/2[x]\nuse R\nI = ideal(2*x)", "2*x"),
        ],
    );
    assert_generators(
        MAGMA,
        &[
            (
                "F := [P.k^2 : k in [1..3] | k ne 2]; Append(~F, &+F); F cat:= [y]; I := Ideal(F);",
                "x^2, z^2, x^2 + z^2, y",
            ),
            (
                "f := x; for k := 1 to 2 do f *:= y; end for; GroebnerBasis([f]);",
                "x*y^2",
            ),
        ],
    );
    assert_generators(
        SAGE,
        &[
            ("y, x, z = R.gens()\nI = R.ideal(x)", "y"),
            (
                "F = [x]\nG = F\nG += [y]\nG = G + [z]\nI = R.ideal(F)",
                "x, y",
            ),
            (
                "F = []\nfor k in [1..3]:\n    if k % 2 == 1:\n        F.append(x^k)\nI = ideal(F[-2:])",
                "x, x^3",
            ),
            (
                "I = R.ideal('x^2 - y')\nI += R.ideal(z)\nprint I.dimension()",
                "x^2 - y, z",
            ),
        ],
    );
}

#[test]
fn what_an_unknown_statement_may_change_is_unknown() {
    assert_refused_after(
        SINGULAR,
        &[
            (
                "int k = 1; §if (deg(x) > 0) { k++; } ideal I = x^k;",
                "changes `k`",
            ),
            (
                "int k = 1; proc f() { k = 2; } §f(); ideal I = x^k;",
                "changes `k`",
            ),
            (
                "poly f = x; poly g = y; §f, g = g, f; ideal I = f;",
                "changes `f`",
            ),
            ("ideal I = x; §execute(\"I = y;\");", "may change anything"),
            ("ideal I = x; §< \"more.sing\";", "may change anything"),
            (
                "ideal I = x, y; I = std(I); ideal J = §I[1];",
                "lists the generators",
            ),
            ("degBound = 2; ideal I = x3; §I = std(I);", "changes `I`"),
            ("def W = Weyl(); §setring W; ideal I = x*y;", "another ring"),
        ],
    );
    assert_refused_after(
        MACAULAY2,
        &[
            (
                "k = 1\n§scan(3, j -> k = k + j)\nI = ideal(x^k)",
                "changes `k`",
            ),
            (
                "f = () -> I = I + y\ng = f\nI = ideal x\n§g()",
                "changes `I`",
            ),
            ("§S = frac R\nI = ideal x", "another ring"),
            ("I = ideal x\n§load \"more.m2\"", "may change anything"),
            ("§end\nI = ideal x", "ends the script"),
        ],
    );
    assert_refused_after(
        MAGMA,
        &[
            (
                "I := ideal<P | x>; §I meet:= ideal<P | y>;",
                "not understood",
            ),
            ("F := [x, y]; §Prune(~F); I := Ideal(F);", "changes `F`"),
        ],
    );
    assert_refused_after(
        SAGE,
        &[
            ("F = [x, y]\nG = F\n§G.pop()\nI = R.ideal(F)", "changes `G`"),
            ("F = [x, y]\n§shuffle(F)\nI = R.ideal(F)", "changes `F`"),
            (
                "F = [x]\ndef f():\n    F.append(y)\n§f()\nI = R.ideal(F)",
                "changes `F`",
            ),
            (
                "f = x\n§for f in sorted([y, z]): pass\nI = R.ideal(f)",
                "changes `f`",
            ),
            ("I = R.ideal(x)\nprint(§'x\nI += R.ideal(y)", "no end"),
        ],
    );
}

#[test]
fn results_computed_from_the_ideal_leave_it_the_problem() {
    assert_generators(
        SINGULAR,
        &[
            (
                "ideal I = x2; ideal J = radical(I); list L = primdecGTZ(I); ideal P = L[1][1];",
                "x^2",
            ),
            (
                "ideal A = x2; ideal G = std(A); reduce(1, std(A + y)); qring q = G;",
                "x^2",
            ),
            ("ideal I = x2; ideal G; G = facstd(I)[1]; kill r;", "x^2"),
        ],
    );
    assert_generators(
        MACAULAY2,
        &[
            (
                "J = ideal(x*y)\nC = res J\nM = R^1/J\nS = R/J\nK = ideal gens gb J",
                "x*y",
            ),
            ("dim ideal(x, y)", "x, y"),
            ("F = {x*y, z}\nd = {1, 2}\nsolveSystem F", "x*y, z"),
        ],
    );
}

#[test]
fn the_last_ideal_that_takes_in_the_others_is_the_problem() {
    assert_generators(
        SINGULAR,
        &[
            ("ideal A = x, 2y; ideal B = A^2;", "x^2, 2*x*y, 4*y^2"),
            (
                "ideal A = x, y; ideal B = 2x, 2y; ideal C = A*B;",
                "2*x^2, 2*x*y, 2*y^2",
            ),
            ("ideal A = x, y; std(A*z);", "x*z, y*z"),
        ],
    );
    assert_generators(
        MACAULAY2,
        &[
            ("A = ideal(x, y)\nB = A*A", "x^2, x*y, x*y, y^2"),
            ("L = {x, y, z}\nJ = ideal L_{0, 2}", "x, z"),
        ],
    );
}

#[test]
fn nothing_stands_in_for_an_ideal_that_is_not_known() {
    assert_refused_after(
        SINGULAR,
        &[
            ("ideal A = x2, y; ideal B = §jacob(A);", "not run"),
            ("ideal A = x; ideal B = §intersect(A, ideal(y));", "not run"),
            ("ideal A = x*y; ideal I = §quotient(A, x);", "not run"),
            ("ideal I = x*y; ideal J = §radical(I); std(J);", "not run"),
            ("ideal I = x, y; §ideal J = I[1];", "either this or `I`"),
            ("ideal I = x; §I = 0;", "replaces"),
            (
                "ideal I = x; §qring q = std(I); ideal J = y;",
                "quotient ring",
            ),
            (
                "ideal I = x; ring s = 2, x, dp; def I = §imap(r, I);",
                "not run",
            ),
        ],
    );
    assert_refused_after(
        MACAULAY2,
        &[
            ("§M = matrix{{x, y}, {y, z}}", "is a matrix"),
            ("M = matrix{{x, y}}\nJ = §pfaffians(2, M)", "not run"),
            ("L = {x, y}\nres ideal §drop(L, 1)", "not run"),
            ("A = ideal(x, y)\nB = A^§[2]", "not understood"),
            ("A = ideal(x)\ngb §saturate(A, y)", "not run"),
        ],
    );
    assert_refused_after(
        MAGMA,
        &[("A := ideal<P | x, y>; B := §A^2;", "not understood")],
    );
    assert_refused_after(
        SAGE,
        &[
            ("F = [x, y]\nG = [§f.subs(x=1) for f in F]", "not run"),
            (
                "I = R.ideal(x)\nQ.<a,b,c> = §R.quotient(I)\nJ = Q.ideal(b)",
                "not run",
            ),
            ("I = R.ideal(§x == y)", "not understood"),
        ],
    );
    assert_refused(&[("R = ZZ[x]\nd = {1, 2}§", "no ideal")]);
}
