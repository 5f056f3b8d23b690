from __future__ import annotations

import pickle
import random
from pathlib import Path
from typing import Any

import pytest

import grobcert
from grobcert import Ideal, InputError, LimitError


def system(sympy: Any, seed: int, fractions: bool) -> list[Any]:
    draw, symbols = random.Random(seed), sympy.symbols("a y x")

    def term() -> Any:
        number = sympy.Rational(draw.randint(-9, 9), draw.randint(1, 3) if fractions else 1)
        return number * sympy.Mul(*draw.choices(symbols, k=draw.randint(0, 2)))

    return [sum(term() for _ in range(3)) + symbol for symbol in symbols[: draw.randint(2, 3)]]


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"domain": "QQ"},
        {"field": True},
        {"modulus": 7},
        {"domain": "GF(32003)", "polys": True},
        {"modulus": 5, "symmetric": False, "method": "f5b"},
        {"wrt": "a"},
    ],
)
def test_seeded_bases_are_sympys(sympy: Any, options: dict[str, Any]) -> None:
    for seed in range(18):
        order = [{}, {"order": "grlex"}, {"order": sympy.grevlex}][seed % 3]
        modular = "modulus" in options or "polys" in options
        generators = system(sympy, seed, fractions=seed % 4 == 0 and not modular)
        gens = sympy.symbols("y a x") if seed % 2 and "wrt" not in options else ()
        ours = grobcert.groebner(generators, *gens, **options, **order)
        theirs = sympy.groebner(generators, *gens, **options, **order)
        assert (list(ours), ours.exprs, ours.polys) == (list(theirs), theirs.exprs, theirs.polys)
        assert ours == theirs == pickle.loads(pickle.dumps(ours))
        assert (repr(ours), ours.is_zero_dimensional) == (repr(theirs), theirs.is_zero_dimensional)
        for probe in [generators[0] * ours.gens[0], ours.gens[-1] ** 3 + 1]:
            assert ours.reduce(probe) == theirs.reduce(probe)
            assert ours.contains(probe) == (theirs.reduce(probe)[1] == 0)


def test_groebner_takes_what_sympys_takes(sympy: Any) -> None:
    x, y = sympy.symbols("x y")
    polys = [sympy.Poly(f, y, x) for f in [2 * x * y - 1, x**2 - y, x**3 - x * y]]
    for arguments in [
        (polys,),
        (polys[:2],),
        (polys, [y, x]),
        (["x**2 - y", "2*x*y - 1"],),
        ([0], x),
        ([3], x),
        ([sympy.Eq(x**2, y), y], x, y),
        (sympy.Matrix([x, y**2]),),
        ([sympy.sin(x) ** 2 - y, y], sympy.sin(x), y),
    ]:
        assert list(grobcert.groebner(*arguments)) == list(sympy.groebner(*arguments))
    basis = pickle.loads(pickle.dumps(grobcert.groebner(polys, x, y, order="grevlex")))
    assert basis.fglm("lex").exprs == sympy.groebner(polys, x, y).exprs
    with pytest.raises(InputError, match="`y` is not among the generators"):
        grobcert.groebner([x * y - 1], x)


def test_the_integers_by_name_give_the_strong_basis(sympy: Any) -> None:
    x, y = sympy.symbols("x y")
    generators = [4 * x * y + 1, 6 * x**2 + 1]
    assert grobcert.groebner(generators).answer.ring == "QQ"
    strong = grobcert.groebner(generators, x, y, order="grevlex", domain=sympy.ZZ)
    assert strong == [x * y + 2 * y**2 + 1, 8 * y**2 + 3, 3 * x - 2 * y]
    quotients, remainder = strong.reduce(5 * x**2 * y)
    assert (
        sympy.expand(sum(q * g for q, g in zip(quotients, strong, strict=True)) + remainder)
        == 5 * x**2 * y
    )
    assert remainder == Ideal(generators).member(5 * x**2 * y).normal_form
    assert not grobcert.groebner([2 * x], domain="ZZ").contains(x)


def test_the_type_that_went_in_comes_back(sympy: Any) -> None:
    x, y, t = sympy.symbols("x y t")
    assert Ideal([(x + y) ** 2, sympy.Eq(x, 1)]).generators == [x**2 + 2 * x * y + y**2, x - 1]
    for domain, ring, f in [
        (sympy.ZZ, "ZZ", 2 * x - y),
        (sympy.QQ, "QQ", x - y / 2),
        (sympy.GF(7), "GF(7)", x - y),
        (sympy.GF(6), "ZZ/6", x + 2),
        (sympy.ZZ_I, "ZZ[i]", (1 + sympy.I) * x),
        (sympy.QQ[t], "QQ[t]", (t / 2 + 1) * x + t),
        (sympy.GF(5)[t], "GF(5)[t]", t**2 * x + 1),
    ]:
        poly = sympy.Poly(f, y, x, domain=domain)
        ideal = pickle.loads(pickle.dumps(Ideal([poly])))
        assert (ideal.ring, ideal.vars, ideal.generators) == (ring, [y, x], [poly])
        assert (
            ideal == Ideal([f], ring, "y, x") == Ideal([str(f).replace("I", "i")], domain, [y, x])
        )
    assert Ideal([sympy.Matrix([x, 2])]).basis().basis == [sympy.Matrix([x, 2])]
    assert Ideal([(x, 2)]).member([x**2, 2 * x]).cofactors == [x]
    assert Ideal("x*y").member(x**2 * y).cofactors == ["x"]
    Path("a.sys").write_text("x*y - 1")
    assert Ideal.read("a.sys", vars=[y, x]).basis().basis == [x * y - 1]


def test_any_name_survives(sympy: Any) -> None:
    names = [
        "a b",
        "a,b",
        r"\alpha_{1}",
        "1",
        "",
        "x",
        "x_2",
        "i",
        "x\ny",
        "é²",
        "\ud800",
        "n" * 2000,
        "x1..x3",
        r"\input{a}$",
    ]
    symbols = [sympy.Symbol("x", positive=True), sympy.Dummy("x"), sympy.Dummy("x")]
    symbols += [*map(sympy.Symbol, names), sympy.IndexedBase("A")[1, sympy.Symbol("k")]]
    generators = [symbol**2 - number for number, symbol in enumerate(symbols)]
    for given in [symbols, None]:
        ideal = Ideal(generators, "ZZ[i]" if given else "ZZ", given)
        answer = pickle.loads(pickle.dumps(ideal.basis()))
        assert set(answer.basis) == set(generators)
        assert Ideal(ideal.show()) == ideal
        assert ideal.eliminate(symbols[1:]).basis == generators[:1]
        latex = ideal._latex_()
        assert r"\alpha_{1}" in latex
        assert "$" not in latex
        assert r"\input" not in latex
    with pytest.raises(InputError, match="has the name of a variable"):
        Ideal([sympy.Symbol("x")]).member(symbols[0])
    with pytest.raises(InputError, match="has the name of a variable"):
        Ideal("x").member(symbols[0] - sympy.Symbol("x"))


def test_ordinary_names_give_the_commands_hash(sympy: Any, command: Any) -> None:
    a, b, c = sympy.Symbol("x_{1}"), sympy.Symbol("α"), sympy.IndexedBase("A")[1, 2]
    Path("a.sys").write_text("vars: x_{1}, α, A[1,2]\n2*x_1*α + 1, 6*A[1,2]^2 - α")
    command("basis", "a.sys", "--cert", "a.cert")
    assert Ideal([2 * a * b + 1, 6 * c**2 - b], vars=[a, b, c]).basis().sha256 in command(
        "check", "a.cert"
    )


def test_any_integer_survives(sympy: Any) -> None:
    x, big = sympy.Symbol("x"), 7**20000
    answer = pickle.loads(pickle.dumps(Ideal([x - big]).basis()))
    assert answer.basis == [x - big]
    assert "..." in repr(answer)
    assert Ideal([big * x + 1], "QQ").basis().basis == [x + sympy.Rational(1, big)]
    assert Ideal([big * x]).member(x, multiple=True).multiple == big
    assert Ideal([x - 2**5_000_000]).generators == [x - 2**5_000_000]
    with pytest.raises(LimitError, match=r"2\^24 bits"):
        Ideal([2**2**24])


def test_what_is_no_polynomial_is_shown(sympy: Any) -> None:
    x, y = sympy.symbols("x y")
    for culprit, message in [
        (0.5 * x, r"`0.50*` is a float"),
        (sympy.Poly(0.5 * x), "is a float"),
        (y + 1 / x, "`1/x` is not a polynomial"),
        (sympy.sqrt(x), r"`sqrt\(x\)`"),
        (x**y, r"`x\*\*y`"),
        (y * sympy.sin(x), r"`sin\(x\)`"),
        (sympy.pi * x, "`pi`"),
        (x + sympy.oo, "`oo`"),
        (x / 2, "1/2 is a fraction"),
        (sympy.I * x, "imaginary unit"),
        (x > 1, "`x > 1`"),
        (sympy.Symbol("A", commutative=False) * x, "`A` is not a polynomial"),
        (sympy.Poly(x, modulus=5), "residues modulo `5`"),
    ]:
        with pytest.raises(InputError, match="generator 2: .*" + message):
            Ideal([x, culprit], "ZZ")
    with pytest.raises(InputError, match="zero in the ring"):
        Ideal([x / 7], "GF(7)")
    assert Ideal([(2 * x + 2) * (y + 1) / 2]).generators == [x * y + x + y + 1]


def test_no_expression_is_too_deep(sympy: Any) -> None:
    x = sympy.Symbol("x")
    deep = shared = x
    for _ in range(10000):
        deep = sympy.Basic.__new__(sympy.Add, deep, sympy.S.One)
    for _ in range(200):
        shared = sympy.Basic.__new__(sympy.Add, shared, shared)
    assert Ideal([deep, shared]).generators == [x + 10000, 2**200 * x]
    with pytest.raises(InputError, match="a large `sin`"):
        Ideal([sympy.Basic.__new__(sympy.sin, deep)])
    for huge in [(x + 1) ** 10**7, x**2**70]:
        with pytest.raises(LimitError):
            Ideal([huge])
