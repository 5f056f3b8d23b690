"""The keys of the commands' JSON as attributes, whose polynomials are made when first asked for."""

from __future__ import annotations

from typing import Any

from . import _native
from ._dialect import Dialect

Fields = dict[str, Any]


class Keys:
    """Has the keys of the JSON that apply as attributes. `keys()` lists them."""

    ring: str
    vars: list[Any]
    order: str
    rank: int
    position: str
    generators: list[Any]
    basis: list[Any]
    reduced: bool
    cofactors: list[Any]
    syzygies: list[list[Any]]
    syzygy_rows: int
    complete: bool
    complete_with_koszul: bool
    polynomial: Any
    member: bool
    normal_form: Any
    radical_member: bool
    power: int
    has_multiple: bool
    multiple: int
    nonzero: list[Any]
    nonzero_power: int
    answers: list[Keys]
    further_claims: list[Keys]
    drop: list[Any]
    is_basis: bool
    candidate: list[Any]
    outside: Any
    missing: Any
    missing_term: Any
    operation: str
    other: list[Any]
    equal: bool
    only_in: str
    dimension: int
    numerator: list[int]
    degree: int
    primes: list[int]
    unfactored: list[int]
    free_rank: int
    torsion: list[int]

    def __init__(self, fields: Fields, dialect: Dialect) -> None:
        self._fields = fields
        self._dialect = dialect

    def keys(self) -> list[str]:
        return list(self._fields)

    def __getattr__(self, key: str) -> Any:
        if key.startswith("_"):
            raise AttributeError(key)
        if key not in self._fields:
            raise AttributeError(f"there is no `{key}` here, but {', '.join(self._fields)}")
        value = self._fields[key]
        if key in ("vars", "drop"):
            value = [self._dialect.variables[at] for at in value]
        elif key in ("answers", "further_claims"):
            value = [Decision(fields, self._dialect) for fields in value]
        else:
            value = self._dialect.convert(value)
        return self.__dict__.setdefault(key, value)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._fields]


class Decision(Keys):
    """One claim among several."""

    def __bool__(self) -> bool:
        return all(self._fields.get(key, True) for key in ("member", "equal", "is_basis"))

    def __repr__(self) -> str:
        text = Dialect(())
        return repr({key: text.convert(value) for key, value in self._fields.items()})


def of_problem(problem: _native.Problem) -> Fields:
    fields: Fields = {
        "ring": problem.ring,
        "vars": range(len(problem.names)),
        "order": problem.order,
    }
    if problem.rank is not None:
        fields.update(rank=problem.rank, position=problem.position)
    return {**fields, "generators": problem.generators()}
