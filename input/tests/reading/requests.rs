//! Which basis a script asks for, when some of its calls are not understood.

use crate::{assert_generators, assert_reads, assert_refused, assert_refused_after};

const SINGULAR: &str = "ring r = 0, (u,v), dp; ideal I = u3, v;\n";
const MACAULAY2: &str = "R = QQ[u,v]; I = ideal(u^3, v)\n";
const MAGMA: &str = "P<u,v> := PolynomialRing(Rationals(), 2);\n";
const OSCAR: &str = "R, (u, v) = polynomial_ring(QQ, [:u, :v]); I = ideal(R, [u^3, v])\n";

#[test]
fn side_computations_leave_the_problem() {
    assert_generators(
        SINGULAR,
        &[
            ("std(I); ideal J = jacob(I);", "u^3, v"),
            ("ideal J = radical(I); reduce(u, std(J));", "u^3, v"),
            ("dim(std(radical(I)));", "u^3, v"),
            ("std(I); < \"report.sing\";", "u^3, v"),
            ("qring Q = std(ideal(v));", "u^3, v"),
        ],
    );
    assert_generators(
        MACAULAY2,
        &[
            ("gb I; J = I + minors(1, jacobian I)", "u^3, v"),
            ("gb I\nload \"report.m2\"", "u^3, v"),
        ],
    );
}

#[test]
fn a_later_request_is_not_passed_over() {
    assert_refused_after(
        SINGULAR,
        &[
            ("std(I); ideal J = §jacob(I); std(J);", "not run"),
            ("std(I); ideal J = §jacob(I); vdim(std(J));", "not run"),
            ("std(I); ideal J = §cyclic(2);", "not run"),
            ("ideal J = §radical(I); print(std(J));", "not run"),
            ("§< \"more.sing\"; std(I);", "may change anything"),
            ("std(I); §< \"more.sing\"; std(I);", "may change anything"),
        ],
    );
    assert_refused(&[
        (
            "GroebnerBasis[{u}, {u}]\n§GroebnerBasis[{u, v}, {u}, {v}]",
            "not understood",
        ),
        (
            "GroebnerBasis[{u}, {u}]\nGroebnerBasis[{u} §/. u -> v, {v}]",
            "found `/.`",
        ),
    ]);
}

#[test]
fn what_is_not_parsed_has_no_stand_in() {
    assert_refused_after(
        MAGMA,
        &[
            (
                "I := Ideal([u]); GroebnerBasis([v^k : k in [1..5 §by 2]]);",
                "`by`",
            ),
            (
                "I := Ideal([u]); J := I + Ideal([v^k : k in [1..5 §by 2]]);",
                "`by`",
            ),
            ("F := [u]; G := F cat [v^k : k in [1..5 §by 2]];", "`by`"),
        ],
    );
    assert_refused(&[(
        "R.<u> = QQ[]\nI = ideal(u^2)\n§try:\n  J = I + ideal(u)\n  J.groebner_basis()\nexcept: pass",
        "not understood",
    )]);
}

#[test]
fn a_bound_name_hides_the_outer_one() {
    assert_refused(&[
        (
            "k = 2; §Do[Print[GroebnerBasis[{u^k}, {u}]], {k, 5, 5}]",
            "not run",
        ),
        (
            "R = QQ[u]; k = 2; §scan(select({5}, isPrime), k -> gb ideal(u^k))",
            "not run",
        ),
    ]);
}

#[test]
fn symbols_and_defaults_may_have_been_set() {
    assert_refused(&[
        (
            "with(Groebner): §alias(s = RootOf(z^2 - 3)): Basis([s*u], plex(u, s));",
            "may change anything",
        ),
        (
            "with(Groebner): §read \"values\": Basis([s*u], plex(u, s));",
            "may change anything",
        ),
        (
            "§SetOptions[GroebnerBasis, Modulus -> 5]; GroebnerBasis[{6 u}, {u}]",
            "not run",
        ),
    ]);
}

#[test]
fn an_order_that_oscar_is_given_is_not_dropped() {
    assert_refused_after(
        OSCAR,
        &[
            (
                "§groebner_basis(I, ordering = lex(R)) |> println",
                "another order",
            ),
            (
                "§with_ordering(R, lex(R)) do\n  groebner_basis(I)\nend",
                "another order",
            ),
            ("§fglm(I, destination_ordering = lex(R))", "another order"),
            ("groebner_basis_f4(I, eliminate = §1)", "no counterpart"),
        ],
    );
}

#[test]
fn sage_rings_need_no_spaces() {
    assert_reads(&[
        (
            "R.<u,v>=ZZ[]\nI=ideal(2*u,v)",
            "ZZ | u v | grevlex | 2*u, v",
        ),
        (
            "K.<t>=QQ[];R.<u>=PolynomialRing(K,1,order='lex');I=R.ideal([t*u^k for k in range(3) if k>=2])",
            "QQ[t] | u | lex | t*u^2",
        ),
    ]);
    assert_refused(&[
        ("R.<u> = QQ[]\nS.<u>=§R.quo(u^2)\nI = ideal(u)", "not run"),
        ("R.<u,v> = §QQ[[]]\nI = R.ideal(u)", "power series"),
        ("R = §ZZ[['u']]\nI = R.ideal(R.gen(0))", "power series"),
        (
            "from sage.all import *\nR = QQ['u']; u = R.gen(0)\nI = R.ideal(u**(1§^3))",
            "exclusive or",
        ),
    ]);
}

#[test]
fn a_set_in_python_may_be_changed_in_place() {
    let start = "R.<u,v> = QQ[]\nF = {u}\n";
    assert_generators(start, &[("I = R.ideal(F)", "u")]);
    assert_refused_after(
        start,
        &[
            ("§F.add(v)\nI = R.ideal(F)", "changes `F`"),
            ("G = F\n§G.update([v])\nI = R.ideal(F)", "changes `G`"),
            ("G = F\n§G |= {v}\nI = R.ideal(F)", "changes `G`"),
        ],
    );
}
