"""Questions, and the answers that the solver gives."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any

from . import _native, _wording
from ._certificate import Certificate
from ._dialect import Dialect
from ._keys import Fields, Keys, of_problem
from ._notation import SHOWN_LINES, Latex, ShortText, Text

GIVE_A_BASIS = ("basis", "cofactors", "eliminate", "intersect", "quotient", "saturate")


@dataclass(frozen=True)
class Query:
    """A question in the problem's ring and variables."""

    command: str
    polynomials: _native.Problem | None = None
    nonzero: _native.Problem | None = None
    compact: bool = False
    several: bool = False
    drop: tuple[int, ...] = ()
    degree: int | None = None


@dataclass(frozen=True)
class Settings:
    """How to compute."""

    check: bool = True
    algorithm: str = "weak"
    module_order: str | None = None
    signatures: bool = False


class Answer(Keys):
    """The answer to a question. The keys of the command's JSON are its attributes.

    It is false just for a definite no. `str` gives what the command prints.
    """

    def __init__(
        self, query: Query, certificate: Certificate, solved: Fields, dialect: Dialect
    ) -> None:
        self.certificate = certificate
        self._query = query
        self._solved = solved
        self._dialect = dialect

    @property
    def verdict(self) -> str | None:
        """The checker's verdict in one line. None if there was no check."""
        verdict: str | None = self._solved["verdict"]
        return verdict

    @property
    def sha256(self) -> str:
        """The hash of the statement, as `grobcert check` prints it."""
        return self.certificate.sha256

    @property
    def stats(self) -> dict[str, Any]:
        """What the engine did, by its own word."""
        return {"way": self._solved["way"], **dict(self._solved["counts"])}

    @property
    def signatures(self) -> dict[str, Any] | None:
        """With `signatures=True`, the signature basis as strings. It is not checked."""
        signatures: dict[str, Any] | None = self._solved["signatures"]
        return signatures

    @cached_property
    def _fields(self) -> Fields:  # type: ignore[override]
        native, command = self.certificate._native, self._query.command
        fields, claims = of_problem(native.problem()), native.claims()
        if len(claims) > 1 and native.tags()[0] == "basis":
            fields.update(claims.pop(0))
        for own in claims:
            yes = own.get("member", True)
            if command == "radical":
                own.update({"power": 1, **own} if yes else {}, radical_member=yes)
            elif command == "multiple":
                own.update(has_multiple=yes)
            elif command == "certify":
                own.setdefault("is_basis", True)
        if not self._query.several:
            return fields | claims[0]
        return (
            fields | {"answers": claims} | ({"member": bool(self)} if command == "member" else {})
        )

    def __bool__(self) -> bool:
        return bool(self._solved["yes"])

    def __iter__(self) -> Iterator[Any]:
        """The elements, if a basis was asked for."""
        if self._query.command not in GIVE_A_BASIS:
            raise TypeError(f"this answer is no list; its attributes are {', '.join(self.keys())}")
        return iter(self.basis)

    def __reduce__(self) -> tuple[Any, ...]:
        return Answer, (self._query, self.certificate, self._solved, self._dialect)

    def __str__(self) -> str:
        return "\n".join(_wording.lines(self._query.command, self._fields, Text()))

    def _abridged(self, notation: Text) -> list[str]:
        command = self._query.command
        lines = list(islice(_wording.lines(command, self._fields, notation), SHOWN_LINES + 1))
        if len(lines) > SHOWN_LINES:
            lines[-1] = notation.words("... (str gives the rest)")
        empty = {"primes": "no primes", "syzygies": "no syzygies"}.get(command, "the empty basis")
        return [*(lines or [notation.words(empty)]), notation.words(self.verdict or "not checked")]

    def __repr__(self) -> str:
        return "\n".join(self._abridged(ShortText()))

    def _latex_(self) -> str:
        lines = self._abridged(Latex(self.certificate._native.problem(), self._dialect))
        return r"\begin{array}{l}" + r" \\ ".join("{}" + line for line in lines) + r"\end{array}"

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._latex_()}$"


def solve(
    problem: _native.Problem,
    dialect: Dialect,
    query: Query,
    settings: Settings,
    limits: _native.Limits,
) -> Answer:
    certificate, solved = _native.solve(problem, query, settings, limits)
    return Answer(query, Certificate(certificate), solved, dialect)
