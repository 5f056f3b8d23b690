"""The type in which polynomials came in and go back. This one is strings."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from typing import Any

from . import _native


def is_a(value: object, module: str, name: str) -> bool:
    """Whether the value is of a class of another package, which is not imported for this."""
    found = getattr(sys.modules.get(module), name, None)
    return found is not None and isinstance(value, found)


def is_sympy(value: object) -> bool:
    return is_a(value, "sympy.core.basic", "Basic")


def is_sage(value: object) -> bool:
    return is_a(value, "sage.structure.sage_object", "SageObject")


class Dialect:
    def __init__(self, variables: Sequence[Any]) -> None:
        self.variables = tuple(variables)
        """The user's objects, in the problem's sequence."""

    def positions(self) -> dict[Any, int] | None:
        """The position of each SymPy symbol. None if symbols are told by their names."""
        return None

    def polynomial(self, polynomial: _native.Polynomial) -> Any:
        return polynomial.text()

    def vector(self, entries: list[Any]) -> Any:
        return entries

    def latex(self, position: int) -> str | None:
        """The user's own way to typeset a variable."""
        return None

    def convert(self, value: Any) -> Any:
        """A value of a key, with its polynomials and vectors made."""
        if isinstance(value, _native.Polynomial):
            return self.polynomial(value)
        if isinstance(value, tuple):
            return self.vector([self.polynomial(entry) for entry in value])
        if isinstance(value, list):
            return [self.convert(item) for item in value]
        return value
