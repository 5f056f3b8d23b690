"""Sage's polynomials and their rings, to terms and back."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing, IntegerModRing_generic
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.multi_polynomial_ring_base import MPolynomialRing_base
from sage.rings.polynomial.polydict import ETuple
from sage.rings.polynomial.polynomial_ring import PolynomialRing_commutative
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ
from sage.structure.element import get_coercion_model

from . import _native
from ._dialect import Dialect, is_a
from ._errors import InputError, refusal, shown
from ._names import valid_names
from ._recipe import Recipe

_RINGS = "the base rings are ZZ, QQ, GF(p), Zmod(n), GaussianIntegers(), QQ[t] and GF(p)[t]"
_FAMILIES = {"degrevlex": "grevlex", "deglex": "deglex", "lex": "lex"}


class Elements(Dialect):
    """Polynomials of one parent, whose variables may stand in another sequence than ours."""

    def __init__(self, parent: Any, names: Sequence[str], as_vectors: bool) -> None:
        places = {name: at for at, name in enumerate(parent.variable_names())}
        self._places = [places[name] for name in names]
        generators = parent.gens()
        super().__init__([generators[place] for place in self._places])
        self._parent = parent
        self._as_vectors = as_vectors

    def polynomial(self, polynomial: _native.Polynomial) -> Any:
        base, count = self._parent.base_ring(), len(self._places)
        symbol = base.gen() if is_polynomial_ring(base) else _imaginary_unit(base)
        several = is_multivariate(self._parent)
        coefficients: dict[Any, Any] = {}
        for numerator, denominator, factors in polynomial.terms():
            part = base(ZZ(numerator) if denominator == 1 else ZZ(numerator) / ZZ(denominator))
            exponents = {self._places[at]: e for at, e in factors if at < count}
            if len(exponents) < len(factors):
                part *= symbol ** factors[-1][1]
            monomial = ETuple(exponents, count) if several else exponents.get(0, 0)
            coefficients[monomial] = coefficients.get(monomial, 0) + part
        return self._parent(coefficients) if coefficients else self._parent.zero()

    def vector(self, entries: list[Any]) -> Any:
        return (self._parent ** len(entries))(entries) if self._as_vectors else entries


def is_multivariate(ring: Any) -> bool:
    return isinstance(ring, MPolynomialRing_base)


def is_polynomial_ring(ring: Any) -> bool:
    return isinstance(ring, MPolynomialRing_base | PolynomialRing_commutative)


def _is_residues(ring: Any) -> bool:
    return isinstance(ring, IntegerModRing_generic)


def _imaginary_unit(ring: Any) -> Any:
    """The generator of the Gaussian integers, if the ring is that."""
    if is_a(ring, "sage.rings.number_field.order", "Order"):
        field = ring.number_field()
        if field.is_absolute() and list(field.polynomial()) == [1, 0, 1] and field.gen() in ring:
            return ring(field.gen())
    return None


def common_parent(parents: Iterable[Any]) -> Any:
    distinct = list(dict.fromkeys(parents))
    try:
        return get_coercion_model().common_parent(*distinct)
    except TypeError:
        listed = " and ".join(shown(parent) for parent in distinct[:3])
        raise refusal(f"no ring holds {listed}", "convert the generators to one ring") from None


def ring_of(base: Any) -> str:
    """The ring's name in a problem file."""
    if base is ZZ or base is QQ:
        return "ZZ" if base is ZZ else "QQ"
    if _is_residues(base):
        modulus = _native.decimal(int(base.characteristic()))
        return f"GF({modulus})" if isinstance(base, FiniteField) else f"ZZ/{modulus}"
    if _imaginary_unit(base) is not None:
        return "ZZ[i]"
    if isinstance(base, PolynomialRing_commutative):
        field = base.base_ring()
        if field is QQ or (_is_residues(field) and field.is_field()):
            scalars = "QQ" if field is QQ else ring_of(GF(field.characteristic()))
            return f"{scalars}[{valid_names(base.variable_names(), ['i'])[0]}]"
    raise refusal(f"the base ring {shown(base)} is not supported", _RINGS)


def order_of(order: Any) -> str:
    """A term order as a problem file writes it."""
    blocks = order.blocks()
    if len(blocks) < 2:
        return _family(order)
    return ", ".join(
        family if "(" in (family := _family(block)) else f"{family}({len(block)})"
        for block in blocks
    )


def _family(order: Any) -> str:
    name = order.name()
    if name in _FAMILIES:
        return _FAMILIES[name]
    if name not in ("wdegrevlex", "wdeglex"):
        raise refusal(
            f"the term order {shown(order)} is not supported",
            "give another with order=, such as 'grevlex', 'deglex', 'lex' or 'weights(2,1,3)'",
        )
    weights = [int(weight) for weight in order.weights()]
    ours = f"weights({','.join(map(str, weights))})"
    if name == "wdeglex" and len(weights) > 2 and set(weights) == {1}:
        return "deglex"
    # Sage breaks ties without the total degree. That is the same just for these weights.
    alike = len(set(weights[:-1])) <= 1 and weights[-1] >= weights[0]
    if alike and (name == "wdegrevlex" or len(weights) <= 2):
        return ours
    raise refusal(
        f"{shown(order)} breaks ties otherwise than grobcert's weights, which go on by grevlex",
        f"give order='{ours}' to use those",
    )


def parent_for(problem: _native.Problem, names: Sequence[str], given: Any) -> Any:
    """The ring of the results: the given one, if it has these coefficients and variables."""
    try:
        same = ring_of(given.base_ring()) == problem.ring
    except InputError:
        same = False
    if same and set(names) == set(given.variable_names()):
        return given
    base = given.base_ring() if same else _base_ring(problem)
    order = problem.order if problem.order in ("lex", "deglex") else "degrevlex"
    if len(names) == 1 and not is_multivariate(given):
        return PolynomialRing(base, names[0])
    return PolynomialRing(base, len(names), names=list(names), order=order)


def _base_ring(problem: _native.Problem) -> Any:
    if problem.ring == "ZZ[i]":
        from sage.rings.number_field.order import GaussianIntegers

        return GaussianIntegers()
    if problem.characteristic:
        base = (GF if problem.ring.startswith("GF") else IntegerModRing)(problem.characteristic)
    else:
        base = ZZ if problem.ring == "ZZ" else QQ
    return base if problem.symbol is None else PolynomialRing(base, problem.symbol)


def encode(element: Any, recipe: Recipe) -> int:
    """Adds a polynomial or a number to a recipe."""
    return recipe.add("sum", [recipe.term(*term) for term in _terms(element, recipe)])


def _terms(element: Any, recipe: Recipe) -> Iterator[tuple[int, int, list[tuple[int, int]]]]:
    parent = element.parent() if hasattr(element, "parent") else None
    if parent is ZZ or parent is QQ:
        yield int(element.numerator()), int(element.denominator()), []
    elif _is_residues(parent):
        recipe.admit(int(parent.characteristic()))  # type: ignore[union-attr]
        yield int(element.lift()), 1, []
    elif is_polynomial_ring(parent):
        names = element.parent().variable_names()
        for monomial, coefficient in element.dict().items():
            powers = monomial.sparse_iter() if is_multivariate(parent) else [(0, monomial)]
            factors = [(recipe.named(names[at]), int(e)) for at, e in powers if e]
            for numerator, denominator, further in _terms(coefficient, recipe):
                yield numerator, denominator, factors + further
    elif is_a(element, "sage.rings.number_field.number_field_element", "NumberFieldElement") and (
        list(element.parent().fraction_field().polynomial()) == [1, 0, 1]
        and element.parent().fraction_field().is_absolute()
    ):
        for power, part in enumerate(element.list()):
            if part:
                unit = [(recipe.imaginary_unit(), 1)] if power else []
                yield int(part.numerator()), int(part.denominator()), unit
    else:
        raise refusal(
            f"{shown(element)} lies in {shown(parent)}, which is not supported",
            f"convert it to a polynomial ring; {_RINGS}",
        )
