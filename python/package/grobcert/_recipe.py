"""Expressions as a flat list of steps, which the native part expands in the problem's ring."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from . import _native
from ._dialect import Dialect
from ._errors import InputError, refusal, shown
from ._names import ordinary

_LARGEST_EXPONENT = 2**32 - 1


class Recipe:
    """Each method that adds a step returns its number, by which later steps name it."""

    def __init__(self, problem: _native.Problem, dialect: Dialect, limits: _native.Limits) -> None:
        self.steps: list[tuple[object, ...]] = []
        self.problem = problem
        self.limits = limits
        self.positions = dialect.positions()
        self.names = problem.names
        self.is_gaussian = problem.ring == "ZZ[i]"
        self._by_name = {name: at for at, name in enumerate([*self.names, problem.symbol])}
        self._by_name.pop(None, None)
        if self.positions is None:
            self._by_name.update((str(own), at) for at, own in enumerate(dialect.variables))

    def add(self, *step: object) -> int:
        self.limits.poll()
        self.steps.append(step)
        return len(self.steps) - 1

    def term(self, numerator: int, denominator: int, factors: Sequence[tuple[int, int]]) -> int:
        # A larger exponent is beyond the limit just as well.
        bounded = [(at, min(exponent, _LARGEST_EXPONENT)) for at, exponent in factors]
        return self.add("term", numerator, denominator, bounded)

    def power(self, base: int, exponent: int) -> int:
        return self.add("power", base, min(exponent, _LARGEST_EXPONENT))

    def named(self, name: str) -> int:
        """The position of the variable, or of the ring's symbol, that has this name."""
        position = self._by_name.get(name)
        if position is None and (read := ordinary(name)):
            position = self._by_name.get(read)
        if position is None:
            raise self.undeclared(name)
        return position

    def undeclared(self, variable: Any) -> InputError:
        return refusal(
            f"{shown(variable)} is not a declared variable",
            f"add it to the variables, which are {shown(', '.join(self.names[:20]))}",
        )

    def imaginary_unit(self) -> int:
        if not self.is_gaussian:
            cause = f"the imaginary unit is not in the ring {shown(self.problem.ring)}"
            raise refusal(cause, "use the ring ZZ[i], or a variable i and the generator i^2 + 1")
        return len(self.names)

    def admit(self, characteristic: int) -> None:
        """Residues have a meaning only modulo a divisor of their own modulus."""
        own = self.problem.characteristic
        if characteristic and not (own and characteristic % own == 0):
            raise refusal(
                f"its coefficients are residues modulo {shown(characteristic)}, "
                f"which have no value in {shown(self.problem.ring)}",
                "lift them to the integers first",
            )
