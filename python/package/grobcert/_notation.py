"""Polynomials as text and as LaTeX, shortened for a screen."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from . import _native
from ._dialect import Dialect

Element = _native.Polynomial | tuple[_native.Polynomial, ...]

SHOWN_LINES = 40
_SHOWN_TERMS = 24
_LONG_NUMBER = re.compile(r"(\d{20})\d{30,}(\d{10})")


class Text:
    """As the command prints."""

    times = "*"

    def polynomial(self, polynomial: _native.Polynomial) -> str:
        return polynomial.text()

    def element(self, element: Element | list[_native.Polynomial]) -> str:
        if isinstance(element, _native.Polynomial):
            return self.polynomial(element)
        return self.enclosed("[]", ", ".join(map(self.polynomial, element)))

    def enclosed(self, brackets: str, inside: str) -> str:
        return brackets[0] + inside + brackets[1]

    def power(self, base: str, exponent: int) -> str:
        return f"{base}^{exponent}"

    def words(self, words: str) -> str:
        return words

    def number(self, number: int) -> str:
        return _native.decimal(number)

    def cyclic(self, order: int | None = None) -> str:
        return "Z" if order is None else f"Z/{self.number(order)}"

    def joined(self, parts: Sequence[str]) -> str:
        """The sum of terms that carry their own minus."""
        signed = (f" - {part[1:]}" if part.startswith("-") else f" + {part}" for part in parts[1:])
        return parts[0] + "".join(signed) if parts else "0"


class ShortText(Text):
    def polynomial(self, polynomial: _native.Polynomial) -> str:
        text = _LONG_NUMBER.sub(r"\1...\2", polynomial.head(_SHOWN_TERMS).text())
        return text + (
            f" + ... ({len(polynomial)} terms)" if len(polynomial) > _SHOWN_TERMS else ""
        )


class Latex(Text):
    times = r"\,"

    def __init__(self, problem: _native.Problem, dialect: Dialect) -> None:
        self._problem = problem
        self._dialect = dialect
        self._names = [*problem.names, problem.symbol or ""]
        self._typeset: dict[int, str] = {}

    def variable(self, at: int) -> str:
        if at not in self._typeset:
            own = self._dialect.latex(at) or _typeset(self._names[at])
            # Two variables must not look alike, as `x1` and `x_1` would.
            self._typeset[at] = _upright(self._names[at]) if own in self._typeset.values() else own
        return self._typeset[at]

    def polynomial(self, polynomial: _native.Polynomial) -> str:
        terms = [self._term(*term) for term in polynomial.head(_SHOWN_TERMS).terms()]
        if len(polynomial) > _SHOWN_TERMS:
            terms.append(rf"\cdots\ \text{{({len(polynomial)} terms)}}")
        return self.joined(terms)

    def _term(self, numerator: int, denominator: int, factors: Iterable[tuple[int, int]]) -> str:
        powers = [
            self.variable(at) if e == 1 else self.power(self.variable(at), e) for at, e in factors
        ]
        size = self.number(abs(numerator))
        if denominator != 1:
            size = rf"\frac{{{size}}}{{{self.number(denominator)}}}"
        parts = powers if size == "1" and powers else [size, *powers]
        return "-" * (numerator < 0) + " ".join(parts)

    def enclosed(self, brackets: str, inside: str) -> str:
        return rf"\left{brackets[0]}{inside}\right{brackets[1]}"

    def power(self, base: str, exponent: int) -> str:
        return (
            f"{{{base}}}^{{{exponent}}}" if "^" in base or "'" in base else f"{base}^{{{exponent}}}"
        )

    def words(self, words: str) -> str:
        return r"\text{" + words.replace("ö", "oe").replace("_", " ") + "}"

    def number(self, number: int) -> str:
        return _LONG_NUMBER.sub(r"\1\\ldots \2", _native.decimal(number))

    def cyclic(self, order: int | None = None) -> str:
        return r"\mathbb{Z}" + ("" if order is None else f"/{self.number(order)}")

    def ambient(self) -> str:
        """The polynomial ring, or the free module over it."""
        problem, count = self._problem, len(self._names) - 1
        if problem.ring.startswith("GF"):
            ring = rf"\mathbb{{F}}_{{{self.number(problem.characteristic)}}}"
        elif problem.characteristic:
            ring = f"({self.cyclic(problem.characteristic)})"
        else:
            ring = rf"\mathbb{{{problem.ring[0]}}}"
        if problem.symbol:
            ring += f"[{self.variable(count)}]"
        variables = [self.variable(at) for at in range(min(count, _SHOWN_TERMS))]
        if variables:
            ring += "[" + ", ".join(variables + [r"\ldots"] * (count > _SHOWN_TERMS)) + "]"
        return ring if problem.rank is None else f"{ring}^{{{problem.rank}}}"


def _typeset(name: str) -> str:
    """A certificate's name, in which only `_` means anything to LaTeX."""
    match = re.fullmatch(r"([^\W\d_]+)(?:_?(\d+)|_([^\W_]+)|[\[(]([\d,]+)[\])])?('*)", name)
    if not match:
        return _upright(name)
    stem = match[1] if len(match[1]) == 1 else rf"\mathit{{{match[1]}}}"
    index = match[2] or match[3] or match[4]
    return stem + (f"_{{{index}}}" if index else "") + match[5]


def _upright(name: str) -> str:
    return r"\mathtt{" + name.replace("_", r"\_") + "}"
