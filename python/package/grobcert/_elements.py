"""Tells lists, vectors and polynomials apart, and has them expanded in a problem's ring."""

from __future__ import annotations

import bisect
import numbers
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from . import _native
from ._dialect import Dialect, is_a, is_sage, is_sympy
from ._errors import Error, InputError, refusal, shown
from ._recipe import Recipe


@dataclass(frozen=True)
class Borrowed:
    """A polynomial of another problem. As text, its variable `xy` could be read as a product."""

    polynomial: _native.Polynomial
    names: list[str]
    is_gaussian: bool

    def encode(self, recipe: Recipe) -> int:
        def position(at: int) -> int:
            is_unit = self.is_gaussian and at == len(self.names) - 1
            return recipe.imaginary_unit() if is_unit else recipe.named(self.names[at])

        terms = [
            recipe.term(above, below, [(position(at), e) for at, e in factors])
            for above, below, factors in self.polynomial.terms()
        ]
        return recipe.add("sum", terms)


def borrow(problem: _native.Problem, dialect: Dialect) -> list[Any]:
    """The generators, for use in another problem."""
    generators = problem.generators()
    if type(dialect) is not Dialect:
        return [dialect.convert(element) for element in generators]
    setting = [*problem.names, problem.symbol or ""], problem.ring == "ZZ[i]"
    return [
        [Borrowed(entry, *setting) for entry in g]
        if isinstance(g, tuple)
        else Borrowed(g, *setting)
        for g in generators
    ]


def is_sympy_matrix(value: object) -> bool:
    return is_a(value, "sympy", "MatrixBase")


def is_sage_vector(value: object) -> bool:
    return is_a(value, "sage.structure.element", "Vector")


def is_sage_span(value: object) -> bool:
    """An ideal or a submodule."""
    return is_a(value, "sage.rings.ideal", "Ideal_generic") or is_a(
        value, "sage.modules.free_module", "Module_free_ambient"
    )


def is_collection(value: Any) -> bool:
    """Whether it holds polynomials or vectors. Sage's polynomials can be iterated too."""
    if is_sage(value) and not isinstance(value, Sequence):
        matrix = is_a(value, "sage.structure.element", "Matrix")
        return matrix or is_sage_vector(value) or is_sage_span(value)
    if is_sympy(value) or is_sympy_matrix(value):
        return any(is_a(value, "sympy", name) for name in ("Tuple", "GroebnerBasis", "MatrixBase"))
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def listed(value: Any) -> list[Any]:
    """The items of a collection, or else the value alone."""
    if not is_collection(value):
        return [value]
    if is_sympy_matrix(value) and min(value.shape) > 1:
        raise refusal("a matrix has two readings, by rows and by columns", "give a list of vectors")
    return list(value.gens() if is_sage_span(value) else value)


def shaped(items: Iterable[Any]) -> list[Any]:
    """Each vector as a `list`. Nothing else is one."""
    return [listed(item) if is_collection(item) else item for item in items]


def is_vector(item: Any) -> bool:
    return is_collection(item) or (isinstance(item, str) and item.lstrip().startswith("["))


def build(
    items: Sequence[Any],
    role: str,
    problem: _native.Problem,
    dialect: Dialect,
    limits: _native.Limits,
    scalars: bool = False,
) -> _native.Problem:
    """The problem with these as its generators. An error names the item by its role and number."""
    recipe, ends = Recipe(problem, dialect, limits), []
    encode = _encoder(recipe)

    def blame(error: Error, at: int) -> Error:
        place = role if len(items) == 1 else f"{role} {at + 1}"
        return type(error)(f"{place}: {error}")

    for at, item in enumerate(shaped(items)):
        try:
            if isinstance(item, list):
                step = recipe.add("vector", [encode(entry) for entry in item])
            else:
                step = (
                    recipe.add("generator", encodable(item))
                    if isinstance(item, str)
                    else encode(item)
                )
        except InputError as error:
            raise blame(error, at) from None
        except RecursionError:
            raise blame(InputError("this is nested too deeply, and no polynomial"), at) from None
        ends.append(recipe.add("finish", step))
    try:
        return problem.build(recipe.steps, scalars, limits)
    except Error as error:
        failed = getattr(error, "_step", None)
        if failed is None:
            raise
        raise blame(error, bisect.bisect_left(ends, failed)) from None


def encodable(text: str) -> str:
    """A lone surrogate becomes a sign that the reader refuses, at its place."""
    return text.encode(errors="replace").decode()


def _encoder(recipe: Recipe) -> Callable[[Any], int]:
    from_sympy = None

    def encode(item: Any) -> int:
        nonlocal from_sympy
        if isinstance(item, str):
            return recipe.add("text", encodable(item))
        if isinstance(item, Borrowed):
            return item.encode(recipe)
        if is_sympy(item):
            from . import _sympy

            from_sympy = from_sympy or _sympy.Encoder(recipe)
            return from_sympy.add(item)
        if is_sage(item):
            from . import _sage

            return _sage.encode(item, recipe)
        if isinstance(item, bool):
            cause = f"this is `{item}`, which `==` gives in place of an equation"
            raise refusal(cause, "write the difference of the two sides")
        if isinstance(item, numbers.Rational):
            return recipe.term(int(item.numerator), int(item.denominator), ())
        if isinstance(item, numbers.Number):
            raise refusal(f"{shown(item)} is a float", "write an integer or a Fraction")
        raise refusal(
            f"{shown(item)}, of the type {type(item).__name__}, is not understood",
            "give a string, a SymPy expression or Poly, or a polynomial of Sage",
        )

    return encode
