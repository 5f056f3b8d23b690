"""One problem of a sweep with its question: posed by the caller, answered by any worker."""

from __future__ import annotations

import os
import pickle
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from . import _memory, _native, _wording
from ._answer import GIVE_A_BASIS, Answer, Query, Settings, solve
from ._dialect import Dialect
from ._errors import Error, InputError, LimitError
from ._ideal import Ideal, Options, split
from ._ledger import Outcome, digest
from ._limits import countdown, limited, natural, seconds
from ._notation import ShortText

COMMANDS = (
    *("basis", "cofactors", "syzygies", "member", "eliminate", "certify", "equal"),
    *("intersect", "quotient", "saturate", "dimension", "hilbert", "primes", "group"),
)

ABANDONED: set[str] = set()
"""The runs that ended early. Workers that are threads of the caller see it, and stop."""

_ONE_METHOD = (
    "the question of a sweep must call one method of the ideal, and return what that gives"
)


@dataclass(frozen=True)
class Task:
    """It holds no object of SymPy or Sage, so workers need only this package."""

    problem: _native.Problem
    query: Query
    settings: Settings
    threads: int
    pending: Outcome

    def __bool__(self) -> bool:
        raise TypeError(_ONE_METHOD)


class _Recorder(Ideal):
    """Its methods give the task in place of the answer."""

    defaults: Mapping[str, Any]

    def _ask(self, options: Options, pose: Callable[[_native.Limits], Query]) -> Any:
        settings, rest = split({**self.defaults, **options})
        if rest.get("cert") or rest.get("progress"):
            raise TypeError("the question of a sweep takes neither cert nor progress")
        with limited(**countdown(rest)()) as limits:
            query = pose(limits)
        lists = [self._problem, query.polynomials, query.nonzero]
        parts = [query.command, query.compact, query.drop, query.degree]
        parts += [own.sha256() if own is not None else "" for own in lists]
        key = digest(repr(parts).encode())
        pending = Outcome(name="", status="failed", question=query.command, task=key)
        threads = natural(rest.get("threads") or 0, "threads")
        return Task(self._problem, query, settings, threads, with_limits(pending, rest))


def with_limits(outcome: Outcome, options: Mapping[str, Any]) -> Outcome:
    timeout, max_memory = options.get("timeout"), options.get("max_memory")
    return replace(
        outcome,
        timeout=None if timeout is None else seconds(timeout),
        max_memory=None if max_memory is None else _memory.size(max_memory),
    )


def pose(
    name: str, problem: Any, question: Callable[[Ideal], Any], options: Mapping[str, Any]
) -> Task:
    given = Path(problem) if isinstance(problem, str | os.PathLike) else problem
    recorder = _Recorder(given, **countdown(options)())
    recorder.defaults = options
    task = question(recorder)
    if not isinstance(task, Task):
        raise TypeError(_ONE_METHOD)
    return replace(task, pending=replace(task.pending, name=name))


def failure(pending: Outcome, error: BaseException) -> Outcome:
    if isinstance(error, LimitError):
        return replace(pending, status="limit", message=str(error))
    if isinstance(error, InputError):
        return replace(pending, status="invalid", message=str(error))
    return replace(pending, status="failed", message=f"{type(error).__name__}: {error}")


def work(payload: bytes, run: str) -> bytes:
    """Bytes go both ways, since some executors look into the objects that they are given."""
    task: Task = pickle.loads(payload)
    start, pending, certificate = time.monotonic(), task.pending, None

    def give_up_if_abandoned(_: object) -> None:
        if run in ABANDONED:
            raise Error("the sweep has ended")

    try:
        with limited(
            timeout=pending.timeout,
            max_memory=pending.max_memory,
            threads=task.threads,
            progress=give_up_if_abandoned,
        ) as limits:
            answer = solve(
                task.problem, Dialect(task.problem.names), task.query, task.settings, limits
            )
        outcome = replace(
            pending,
            status="verified" if answer.verdict else "unchecked",
            answer=_in_short(answer, task.query),
            sha256=answer.sha256,
            message=answer.verdict or "",
        )
        certificate = bytes(answer.certificate)
    except Error as error:
        outcome = failure(pending, error)
    return pickle.dumps((replace(outcome, seconds=round(time.monotonic() - start, 3)), certificate))


def _in_short(answer: Answer, query: Query) -> str:
    fields, lines = answer._fields, _wording.lines(query.command, answer._fields, ShortText())
    if query.several:
        return f"{sum(map(bool, answer.answers))} of {len(answer.answers)}"
    if query.command in GIVE_A_BASIS:
        return f"basis of {len(fields['basis'])}"
    if "syzygies" in fields:
        return f"syzygies: {len(fields['syzygies'])}"
    return ", ".join(lines) if query.command in ("primes", "hilbert") else next(lines)
