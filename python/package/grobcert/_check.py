"""Verifies a certificate from elsewhere."""

from __future__ import annotations

import json
import os
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _certificate, _setting
from ._certificate import Certificate
from ._dialect import Dialect
from ._files import PathLike
from ._ideal import Ideal
from ._keys import Fields, Keys, of_problem
from ._limits import LimitOptions, limited

if TYPE_CHECKING:
    from typing_extensions import Unpack

_OF_THE_IDEAL = {"basis", "cofactors", "syzygies"}


class Verdict(Keys):
    """A statement that was verified. It prints as that theorem, and has its keys as attributes."""

    def __init__(
        self, certificate: Certificate, words: tuple[str, str, bytes], dialect: Dialect
    ) -> None:
        self.certificate = certificate
        self._words = words
        self._dialect = dialect
        preamble = json.loads(words[2])
        self.verdict: str = preamble["verdict"]
        self.method: str = preamble["method"]
        self.sha256: str = preamble["sha256"]
        """The hash of the statement."""
        self.summary = words[0]
        """One line that names the claims, the method and any assumption."""
        self.assumption: str | None = preamble.get("assumption")
        """What was taken on trust: that the p of a large `GF(p)` is prime."""
        self.warning: str | None = preamble.get("warning")
        """What a reader could take for more than it says."""

    @cached_property
    def _fields(self) -> Fields:  # type: ignore[override]
        """As in the JSON, claims share the top level while no key can be taken for another's."""
        native = self.certificate._native
        fields, tags = of_problem(native.problem()), native.tags()
        for at, own in enumerate(native.claims()):
            if at == 1 and tags[0] == "basis":
                shares = not own.keys() & {"other", "nonzero"}
            else:
                shares = at == 0 or {tags[at - 1], tags[at]} <= _OF_THE_IDEAL
            if shares and fields.keys().isdisjoint([*own, "further_claims"]):
                fields.update(own)
            else:
                fields.setdefault("further_claims", []).append(own)
        return fields

    def __reduce__(self) -> tuple[Any, ...]:
        return Verdict, (self.certificate, self._words, self._dialect)

    def __repr__(self) -> str:
        return self._words[1]


def check(
    certificate: Certificate | PathLike | bytes,
    problem: Any = None,
    *,
    method: str = "pairs",
    full: bool = False,
    **limits: Unpack[LimitOptions],
) -> Verdict:
    """Verifies every claim of a certificate, trusting nothing in it, or raises `Rejected`.

    A verdict speaks of the problem in the certificate, so say which one you expect: an `Ideal`, an
    ideal of Sage or the path of a file. Polynomials then come back in its type. `method` is
    `pairs`, `all-pairs` or `cover`. With `full` the printed theorem is not abbreviated.
    """
    with limited(**limits) as within:
        expected, dialect = None, None
        if isinstance(problem, Ideal):
            expected, dialect = problem._problem, problem._dialect
        elif isinstance(problem, str | os.PathLike):
            expected, dialect = _setting.read(os.fsdecode(problem), _setting.Setting(), within)
        elif problem is not None:
            expected, dialect = _setting.pose(problem, _setting.Setting(), within)
        if not isinstance(certificate, Certificate):
            certificate = _certificate.read(certificate, within)
        words = certificate._native.check(expected, method, bool(full), within)
    return Verdict(certificate, words, dialect or Dialect(certificate._native.problem().names))
