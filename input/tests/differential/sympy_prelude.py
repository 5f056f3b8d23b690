"""Runs scripts in SymPy, and compares what they hand to `groebner` with a reading."""

from typing import Any

import sympy

calls: list[tuple[list[Any], Any, str]] = []


def groebner(system: Any, *gens: Any, **options: Any) -> None:
    """The first step of SymPy's `groebner`, which makes polynomials of its arguments."""
    polys, found = sympy.parallel_poly_from_expr(list(system), *gens, **options)
    ring = str(found.domain)
    calls.append((polys, found, "QQ" if ring == "ZZ" and "domain" not in options else ring))


def trial(script: str, expected: list[str]) -> None:
    calls.clear()
    try:
        exec(script, {"print": lambda *_: None})
        polys, found, ring = calls[-1]
    except Exception:
        print("@ rejected")
        return
    if expected[:2] != [ring, ",".join(map(str, found.gens))]:
        print("@ ran", ring, found.gens)
        return
    names = {str(symbol): symbol for symbol in found.gens}
    monomials, ours = (
        [sympy.Poly(sympy.sympify(f, names), *found.gens, domain=found.domain) for f in part.split(",")]
        for part in expected[2:]
    )
    keys = [found.order(monomial.monoms()[0]) for monomial in monomials]
    is_in_order = keys == sorted(keys, reverse=True)
    is_same = is_in_order and [f.as_dict() for f in ours] == [f.as_dict() for f in polys]
    print("@ ran", "same" if is_same else polys)


sympy.groebner = groebner
