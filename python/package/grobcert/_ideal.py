"""Ideals and submodules, with a method for each command."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from dataclasses import fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _certificate, _native, _setting
from ._answer import Answer, Query, Settings, solve
from ._dialect import Dialect
from ._elements import borrow, build, is_collection, is_vector, listed
from ._errors import InputError, refusal, shown
from ._files import PathLike, refuse_unwritable
from ._limits import LimitOptions, limited, natural
from ._notation import SHOWN_LINES, Latex, ShortText
from ._recipe import Recipe
from ._setting import Setting

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Options(LimitOptions, total=False):
    check: bool
    algorithm: str
    module_order: str | None
    signatures: bool
    cert: PathLike | None


def split(options: Mapping[str, Any]) -> tuple[Settings, dict[str, Any]]:
    """How to compute, and the other options."""
    if unknown := options.keys() - Options.__optional_keys__:
        known = ", ".join(sorted(Options.__optional_keys__))
        raise TypeError(f"`{min(unknown)}` is not an option; the options are {known}")
    rest = dict(options)
    own = {field.name: rest.pop(field.name) for field in fields(Settings) if field.name in rest}
    return Settings(**own), rest


class Ideal:
    """An ideal of a polynomial ring, or a submodule of a free module over one.

    `generators` is a list of SymPy expressions or `Poly`s, Sage polynomials, strings, or vectors of
    these; an ideal or a submodule of Sage; the text of a problem file; or an `Answer` with a basis.
    What is left out of `ring`, `vars` (the largest first), `order` and `rank` comes from the
    generators, or else is `ZZ` and `grevlex`.

    Each question takes the options `timeout`, `max_memory`, `threads`, `progress`, `check`, `cert`,
    `algorithm`, `module_order` and `signatures`, and gives an `Answer` that has been checked.
    """

    _problem: _native.Problem
    _dialect: Dialect

    def __init__(
        self,
        generators: Any,
        ring: Any = None,
        vars: Any = None,
        order: Any = None,
        *,
        rank: int | None = None,
        position: str | None = None,
        **limits: Unpack[LimitOptions],
    ) -> None:
        setting = Setting(ring, vars, order, rank, position)
        with limited(**limits) as within:
            if isinstance(generators, Answer | Ideal):
                posed = _restated(generators, setting, within)
            elif isinstance(generators, str):
                posed = _setting.read(generators.encode(errors="replace"), setting, within)
            elif isinstance(generators, os.PathLike):
                posed = _setting.read(os.fsdecode(generators), setting, within)
            else:
                posed = _setting.pose(generators, setting, within)
        self._problem, self._dialect = posed

    @classmethod
    def read(
        cls,
        path: PathLike,
        ring: Any = None,
        vars: Any = None,
        order: Any = None,
        *,
        rank: int | None = None,
        position: str | None = None,
        **limits: Unpack[LimitOptions],
    ) -> Ideal:
        """Reads a file in any format that the command reads. The arguments override the file.

        Polynomials come back as strings, unless `vars` are SymPy's or Sage's.
        """
        return cls(Path(path), ring, vars, order, rank=rank, position=position, **limits)

    @property
    def ring(self) -> str:
        return self._problem.ring

    @property
    def vars(self) -> list[Any]:
        return list(self._dialect.variables)

    @property
    def names(self) -> list[str]:
        """The variables as certificates and strings name them."""
        return self._problem.names

    @property
    def order(self) -> str:
        return self._problem.order

    @property
    def rank(self) -> int | None:
        """None for an ideal."""
        return self._problem.rank

    @property
    def position(self) -> str | None:
        return self._problem.position

    @property
    def generators(self) -> list[Any]:
        """Expanded, with their coefficients in the ring."""
        return [self._dialect.convert(element) for element in self._problem.generators()]

    def show(self) -> str:
        """The text of a problem file that reads back to this problem."""
        return self._problem.show()

    def basis(self, **options: Unpack[Options]) -> Answer:
        """The reduced strong Gröbner basis, as `basis`."""
        return self._ask(options, lambda _: Query("basis"))

    def cofactors(self, **options: Unpack[Options]) -> Answer:
        """That `basis`, and in `cofactors` each element as a combination of the generators."""
        return self._ask(options, lambda _: Query("cofactors"))

    def syzygies(self, *, compact: bool = False, **options: Unpack[Options]) -> Answer:
        """Generators of all `syzygies`. With `compact` they stay steps of the certificate."""
        return self._ask(options, lambda _: Query("syzygies", compact=bool(compact)))

    def member(
        self,
        polynomial: Any,
        *,
        radical: bool = False,
        multiple: bool = False,
        nonzero: Any = (),
        compact: bool = False,
        **options: Unpack[Options],
    ) -> Answer:
        """Whether a polynomial is a member, with `cofactors` or its `normal_form`.

        `radical` asks about a power of it, and `multiple` about an integer multiple. `nonzero`
        allows a power of these polynomials as one more factor. With `compact` the cofactors are not
        expanded. For a list of polynomials there are `answers`, and the whole is true if all are.
        """
        if radical and multiple:
            raise InputError("radical and multiple cannot be asked together")
        command = "radical" if radical else "multiple" if multiple else "member"

        def pose(limits: _native.Limits) -> Query:
            asked, several = self._list(polynomial, "polynomial", limits)
            factors = listed(() if nonzero is None else nonzero)
            inverted = build(factors, "nonzero", self._problem, self._dialect, limits, scalars=True)
            return Query(command, asked, inverted, bool(compact), several)

        return self._ask(options, pose)

    def eliminate(self, drop: Any, **options: Unpack[Options]) -> Answer:
        """The reduced `basis` of the members that are free of these variables."""

        def pose(limits: _native.Limits) -> Query:
            given = Setting(vars=list(drop) if isinstance(drop, set) else drop).variables() or []
            built = build(given, "drop", self._problem, self._dialect, limits, scalars=True)
            variables = {((at, 1),): at for at in range(len(self.names))}
            positions = set()
            for variable, polynomial in zip(given, built.generators(), strict=True):
                match polynomial.terms():  # type: ignore[union-attr]
                    case [(1, 1, factors)] if factors in variables:
                        positions.add(variables[factors])
                    case _:
                        raise InputError(f"drop: {shown(variable)} is not a variable")
            return Query("eliminate", drop=tuple(sorted(positions)))

        return self._ask(options, pose)

    def certify(self, basis: Any, **options: Unpack[Options]) -> Answer:
        """Whether polynomials from elsewhere are a strong Gröbner basis of this ideal."""
        return self._ask_about("certify", basis, options)

    def equal(self, other: Any, **options: Unpack[Options]) -> Answer:
        """Whether another ideal, or a list of generators, is this ideal."""
        return self._ask_about("equal", other, options)

    def intersect(self, other: Any, **options: Unpack[Options]) -> Answer:
        """The reduced `basis` of the intersection."""
        return self._ask_about("intersect", other, options)

    def quotient(self, by: Any, **options: Unpack[Options]) -> Answer:
        """The reduced `basis` of I : J, where J is an ideal, a list or one polynomial."""
        return self._ask_about("quotient", by, options)

    def saturate(self, by: Any, **options: Unpack[Options]) -> Answer:
        """The reduced `basis` of I : J^∞, where J is an ideal, a list or one polynomial."""
        return self._ask_about("saturate", by, options)

    def dimension(self, **options: Unpack[Options]) -> Answer:
        """The Krull `dimension` of the quotient ring, which is -1 for the unit ideal."""
        return self._ask(options, lambda _: Query("dimension"))

    def hilbert(self, **options: Unpack[Options]) -> Answer:
        """Over a field, the Hilbert series as `numerator` and `dimension`, and the `degree`."""
        return self._ask(options, lambda _: Query("hilbert"))

    def primes(self, **options: Unpack[Options]) -> Answer:
        """Over `ZZ`, the p with I : p ≠ I: the `primes`, and the factors of the `unfactored`."""
        return self._ask(options, lambda _: Query("primes"))

    def group(self, degree: int | None = None, **options: Unpack[Options]) -> Answer:
        """Over `ZZ`, the quotient or its piece of this degree, as `free_rank` and `torsion`."""
        piece = None if degree is None else natural(degree, "degree")
        return self._ask(options, lambda _: Query("group", degree=piece))

    def _ask_about(self, command: str, other: Any, options: Options) -> Answer:
        role = "candidate" if command == "certify" else "other generator"
        return self._ask(options, lambda limits: Query(command, self._list(other, role, limits)[0]))

    def _ask(self, options: Options, pose: Callable[[_native.Limits], Query]) -> Answer:
        settings, rest = split(options)
        path = rest.pop("cert", None)
        if path is not None:
            refuse_unwritable(path)
        with limited(**rest) as limits:
            answer = solve(self._problem, self._dialect, pose(limits), settings, limits)
            if path is not None:
                _certificate.save(answer.certificate, path, limits)
        return answer

    def _list(self, given: Any, role: str, limits: _native.Limits) -> tuple[_native.Problem, bool]:
        """Elements in this ring and these variables, and whether they were given as a list."""
        if isinstance(given, Answer | Ideal):
            problem, dialect = _stated(given)
            if problem.ring != self.ring or problem.rank != self.rank:
                raise refusal(
                    f"the other is in {_ambient(problem)}, and this in {_ambient(self._problem)}",
                    "make both with the same ring and rank, or give a list of generators",
                )
            items, several = borrow(problem, dialect), True
        else:
            items, several = listed(given), is_collection(given)
            if self.rank is not None and several and items and not any(map(is_vector, items)):
                items, several = [items], False
        return build(items, role, self._problem, self._dialect, limits), several

    def __contains__(self, polynomial: Any) -> bool:
        return bool(self.member(polynomial, compact=True))

    def __eq__(self, other: object) -> bool:
        """Whether it is the same problem, generator for generator. `equal` compares the ideals."""
        if not isinstance(other, Ideal):
            return NotImplemented
        return self._problem == other._problem

    def __hash__(self) -> int:
        return hash(self._problem.sha256())

    def __repr__(self) -> str:
        generators = self._problem.generators()
        listing = list(map(ShortText().element, generators[:SHOWN_LINES]))
        if generators[SHOWN_LINES:]:
            listing.append(f"... ({len(generators)} generators)")
        kind, position = ("Ideal", "") if self.rank is None else ("Submodule", f", {self.position}")
        return f"{kind} ({', '.join(listing)}) of {_ambient(self._problem)}, {self.order}{position}"

    def _latex_(self) -> str:
        latex, generators = Latex(self._problem, self._dialect), self._problem.generators()
        ambient, listing = latex.ambient(), list(map(latex.element, generators[:SHOWN_LINES]))
        inside = r",\; ".join(listing + [r"\ldots"] * (len(generators) > SHOWN_LINES)) or "0"
        return rf"\left\langle {inside} \right\rangle \subseteq {ambient}"

    def _repr_latex_(self) -> str:
        return rf"$\displaystyle {self._latex_()}$"


def _ambient(problem: _native.Problem) -> str:
    names, ring = problem.names, problem.ring
    variables = ", ".join(names if len(names) < 12 else [*names[:2], "...", names[-1]])
    text = f"({ring})[{variables}]" if "/" in ring else f"{ring}[{variables}]"
    return text if problem.rank is None else f"{text}^{problem.rank}"


def _stated(given: Answer | Ideal) -> _setting.Posed:
    """An ideal's own problem, or the one whose generators are an answer's basis."""
    if isinstance(given, Ideal):
        return given._problem, given._dialect
    problem = given.certificate._native.basis_problem()
    if problem is None:
        raise InputError("this answer has no basis, so it gives no ideal")
    return problem, given._dialect


def _restated(given: Answer | Ideal, setting: Setting, limits: _native.Limits) -> _setting.Posed:
    problem, dialect = _stated(given)
    changes = {name: value for name, value in vars(setting).items() if value is not None}
    if not changes:
        return problem, dialect
    own = Setting(problem.ring, dialect.variables, problem.order, problem.rank, problem.position)
    changed, dialect = _setting.pose(borrow(problem, dialect), replace(own, **changes), limits)
    Recipe(changed, dialect, limits).admit(problem.characteristic)
    return changed, dialect
