from __future__ import annotations

import pickle
import random
from typing import Any

import pytest

import grobcert
from grobcert import Ideal, InputError


def test_seeded_bases_over_the_integers_agree_with_sage(sage: Any) -> None:
    orders = [
        "degrevlex",
        "deglex",
        "lex",
        "lex(1),degrevlex(2)",
        sage.TermOrder("wdegrevlex", (1, 1, 2)),
    ]
    for seed in range(40):
        draw, ring = (
            random.Random(seed),
            sage.PolynomialRing(sage.ZZ, "x,y,z", order=orders[seed % 5]),
        )
        theirs = ring.ideal(
            [
                sum(
                    draw.randint(-6, 6) * sage.prod(draw.choices(ring.gens(), k=k))
                    for k in (2, 1, draw.randint(0, 2))
                )
                for _ in range(draw.randint(2, 3))
            ]
        )
        ideal = Ideal(theirs)
        ours, expected = ideal.basis().basis, theirs.groebner_basis()
        assert all(g.parent() is ring and g in theirs for g in ours)
        assert ideal.member(expected, compact=True)
        leads = {(abs(g.lc()), g.lm()) for g in expected}
        least = {
            a
            for a in leads
            if not any(
                a != b and b[0].divides(a[0]) and ring.monomial_divides(b[1], a[1]) for b in leads
            )
        }
        assert {(g.lc(), g.lm()) for g in ours} == least


def test_a_ring_brings_its_coefficients(sage: Any) -> None:
    for base, name in [
        (sage.ZZ, "ZZ"),
        (sage.QQ, "QQ"),
        (sage.GF(7), "GF(7)"),
        (sage.GF(2**127 - 1), f"GF({2**127 - 1})"),
        (sage.Zmod(12), "ZZ/12"),
        (sage.GaussianIntegers(), "ZZ[i]"),
        (sage.QQ["t"], "QQ[t]"),
        (sage.GF(5)["t"], "GF(5)[t]"),
    ]:
        for ring in [base["y,x"], base["x"]]:
            x, symbol = ring.gens()[-1], name[-2] if "[" in name else "1"
            generator = x**2 - 3 * base.gens()[-1] - 2
            ideal = pickle.loads(pickle.dumps(Ideal(ring.ideal(generator))))
            assert ideal == Ideal([f"x^2 - 3*{symbol} - 2"], name, ring.variable_names())
            answer = ideal.member(generator * x)
            assert answer.polynomial == generator * x
            assert answer.cofactors[0].parent() == ring


def test_an_order_is_taken_only_where_it_is_ours(sage: Any) -> None:
    taken = 0
    for name in ["wdegrevlex", "wdeglex"]:
        for weights in [(2,), (1, 2), (2, 1), (1, 1, 1), (2, 2, 3), (2, 2, 1), (1, 2, 3)]:
            order = sage.TermOrder(name, weights) + sage.TermOrder("deglex", 1)
            ring = sage.PolynomialRing(sage.ZZ, len(weights) + 1, "x", order=order)
            f = (sum(ring.gens()) + 1) ** 5
            try:
                ideal = Ideal([f])
            except InputError:
                assert Ideal([f], order="lex").generators == [f]
            else:
                assert ideal.show().splitlines()[-1] == str(f)
                taken += 1
    assert taken == 7


def test_arguments_override_the_ring(sage: Any) -> None:
    ring = sage.ZZ["x,y"]
    x, y = ring.gens()
    assert Ideal([2 * x + y], "QQ").basis(timeout=sage.ZZ(60), threads=sage.ZZ(1)).basis == [
        x + y / 2
    ]
    assert Ideal([2 * x + y], vars=[y, x]).generators == [2 * x + y]
    assert Ideal([x * y + 1], "QQ[y]").names == ["x"]
    assert Ideal(sage.QQ["z"].gens(), sage.QQ["z"]).names == ["z"]
    assert Ideal([], ring).member(x).normal_form == x
    assert Ideal([x - 7**20000, sage.ZZ(0)]).basis().basis == [x - 7**20000]
    assert Ideal([x - y, y**2]).eliminate(y).basis == [x**2]
    grobcert.check(Ideal([x, 2]).basis().certificate, problem=ring.ideal(x, 2))


def test_vectors_and_submodules(sage: Any) -> None:
    ring = sage.ZZ["x,y"]
    x, y = ring.gens()
    rows = [sage.vector(ring, [2 * x, y]), sage.vector(ring, [0, x])]
    module = Ideal((ring**2).submodule(rows))
    assert module == Ideal(rows) == Ideal(sage.matrix(rows))
    assert module.generators == rows
    assert module.member(y * rows[0]).cofactors == [y, 0]


def test_other_rings_are_refused(sage: Any) -> None:
    x, y = sage.QQ["x,y"].gens()
    for generator, message in [
        (sage.RR["x,y"].gen(), "Real Field"),
        (sage.GF(4)["x,y"].gen(), "Finite Field in z2"),
        (sage.ZZ["t"]["x,y"].gen(), "not supported"),
        (x / y, "`x/y` lies in"),
        (sage.PolynomialRing(sage.QQ, "x,y", order="negdegrevlex").gen(), "term order"),
        (sage.LaurentPolynomialRing(sage.QQ, "x,y").gen(), "Laurent"),
        (x.parent().quotient(x**2).gen(), "Quotient"),
    ]:
        with pytest.raises(InputError, match=message):
            Ideal([generator])
    with pytest.raises(InputError, match="residues modulo"):
        Ideal([x]).member(sage.GF(5)["x,y"].gen())
    with pytest.raises(InputError, match="no ring holds"):
        Ideal([x, sage.GF(5)["x,y"].gen()])
