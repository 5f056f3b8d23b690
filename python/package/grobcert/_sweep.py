"""Asks one question of many problems, on any executor, and keeps what comes back."""

from __future__ import annotations

import math
import operator
import os
import pickle
import uuid
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    CancelledError,
    Executor,
    Future,
    wait,
)
from dataclasses import replace
from pathlib import Path
from typing import Any

from . import _task
from ._answer import Answer
from ._elements import is_sage_span
from ._errors import Error, InputError, shown, warn
from ._files import PathLike
from ._ideal import Ideal, Options, split
from ._ledger import Ledger, Outcome
from ._limits import StatusLine, natural
from ._task import Task

_IN_FLIGHT = 256
_NOT_RUN = "not run, since the executor broke: sweep again with a new one"


def sweep(
    problems: Mapping[Any, Any] | Iterable[Any],
    question: str | Callable[[Ideal], Answer],
    folder: PathLike,
    executor: Executor | Callable[[], Executor] | None = None,
    *,
    retry: bool = False,
    in_flight: int | None = None,
    progress: bool | Callable[[Outcome], object] = False,
    **options: Any,
) -> dict[str, Outcome]:
    """Leaves `NAME.cert` for each problem and the table `outcomes.csv`, and gives the outcomes.

    `problems` maps names to `Ideal`s, ideals of Sage or paths; or it yields those, or pairs of a
    name and one. `question` is the name of a method of `Ideal`, which gets the further keywords, or
    a function such as `lambda ideal: ideal.member(ideal.vars[0])`, which runs in this process.

    Without an `executor`, the problems are solved here in turn. A function that makes one lets the
    sweep replace a pool that breaks. At most `in_flight` problems are with it at a time.

    A second call does only what is missing. A problem that reached a limit is tried again if a
    limit is now larger, or with `retry`. `progress` is called with each outcome.
    """
    options.setdefault("threads", None if executor is None else 1)
    if isinstance(question, str):
        if question not in _task.COMMANDS:
            raise InputError(
                f"the question is {shown(question)}, but must be one of {', '.join(_task.COMMANDS)}"
            )
        arguments = {key: options.pop(key) for key in options.keys() - Options.__optional_keys__}
        question = operator.methodcaller(question, **arguments)
    unposed = _task.with_limits(Outcome(name="", status="failed"), split(options)[1])
    in_flight = None if in_flight is None else natural(in_flight, "in_flight", least=1)

    outcomes: dict[str, Outcome | None] = {}
    line, counts = StatusLine(), Counter[str]()

    def report(outcome: Outcome) -> None:
        outcomes[outcome.name] = outcome
        counts[outcome.status] += 1
        if callable(progress):
            progress(outcome)
        elif progress:
            line.show(", ".join(f"{count} {status}" for status, count in counts.items()))

    ledger = Ledger(folder)
    run = _Run(executor, in_flight, ledger, report)
    try:
        for name, problem in _named(problems):
            if name in outcomes:
                raise InputError(f"two problems are named {shown(name)}")
            outcomes[name] = None
            try:
                task = _task.pose(name, problem, question, options)
            except (Error, OSError, ArithmeticError, LookupError, ValueError) as error:
                report(ledger.record(_task.failure(replace(unposed, name=name), error)))
                continue
            stored = ledger.outcomes.get(name)
            if stored is None or stored.task != task.pending.task:
                run.add(task)
            elif _stands(stored, task, ledger, retry):
                report(stored)
            else:
                run.add(replace(task, pending=replace(task.pending, crashes=stored.crashes)))
        run.finish()
    finally:
        line.wipe()
        try:
            run.close()
        finally:
            ledger.close(list(outcomes))
    if run.is_broken:
        warn(
            f"the executor broke, and {counts['failed']} problems have no answer; "
            "sweep again with a new one",
            RuntimeWarning,
        )
    return {name: outcome for name, outcome in outcomes.items() if outcome}


def _named(problems: Mapping[Any, Any] | Iterable[Any]) -> Iterator[tuple[str, Any]]:
    if isinstance(problems, str | os.PathLike):
        raise TypeError("problems is one path; give a list, such as sorted(folder.glob('*.sys'))")
    for number, item in enumerate(problems.items() if isinstance(problems, Mapping) else problems):
        if isinstance(problems, Mapping) or _is_pair(item):
            key, problem = item
        else:
            key, problem = Path(item).stem if isinstance(item, str | os.PathLike) else number, item
        yield "-".join(map(str, key)) if isinstance(key, tuple) else str(key), problem


def _is_pair(item: Any) -> bool:
    if not (isinstance(item, tuple) and len(item) == 2):
        return False
    return isinstance(item[1], Ideal | str | os.PathLike | list) or is_sage_span(item[1])


def _stands(stored: Outcome, task: Task, ledger: Ledger, retry: bool) -> bool:
    """Whether an outcome for the same problem and question saves the work."""
    if stored.status == "limit":
        before = [stored.timeout, stored.max_memory]
        now = [task.pending.timeout, task.pending.max_memory]
        pairs = zip(before, now, strict=True)
        raised = any(
            new != old and (old is None or (math.inf if new is None else new) > old)
            for old, new in pairs
        )
        return not (retry or raised)
    enough = ("verified",) if task.settings.check else ("verified", "unchecked")
    return stored.status in enough and ledger.holds(stored)


class _Here(Executor):
    """Works in the calling thread, where Ctrl-C reaches it."""

    _max_workers = 0

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        future: Future[Any] = Future()
        future.set_result(fn(*args, **kwargs))
        return future


class _Run:
    """Feeds the executor and records what comes back.

    When a pool breaks, nobody knows which problem is to blame. So all that it had are run last and
    one at a time, and a problem that kills its worker holds up no other.
    """

    def __init__(
        self,
        executor: Any,
        in_flight: int | None,
        ledger: Ledger,
        report: Callable[[Outcome], None],
    ) -> None:
        if hasattr(executor, "get_executor"):
            executor = executor.get_executor()
        self._factory = executor if callable(executor) else None
        self._executor: Executor | None = None if self._factory else executor or _Here()
        self._in_flight = in_flight
        self._ledger = ledger
        self._report = report
        self._id = uuid.uuid4().hex
        self._running: dict[Future[bytes], Task] = {}
        self._suspects: list[Task] = []
        self.is_broken = False

    def add(self, task: Task) -> None:
        if task.pending.crashes:
            self._suspects.append(task)
            return
        self._submit(task)
        # The standard pools tell their size, if only privately.
        workers = getattr(self._executor, "_max_workers", _IN_FLIGHT // 2)
        self._collect(self._in_flight or max(2 * workers, 1))

    def finish(self) -> None:
        self._collect(1)
        suspects, self._suspects = self._suspects, []
        for task in sorted(suspects, key=lambda task: task.pending.crashes):
            self._submit(task)
            self._collect(1)
        for task in self._suspects:
            self._report(self._ledger.outcomes[task.pending.name])

    def close(self) -> None:
        """After an interruption, keeps what is done and calls off the rest."""
        if self._running:
            _task.ABANDONED.add(self._id)
        for future in self._running:
            if not future.cancel() and future.done() and future.exception() is None:
                outcome, certificate = pickle.loads(future.result())
                if certificate is not None:
                    self._ledger.record(outcome, certificate)
        if self._factory and self._executor:
            self._executor.shutdown(wait=not self._running)

    def _submit(self, task: Task) -> None:
        # A pool may have broken while it was idle, so a new one gets a second chance.
        for _ in range(2):
            if self._executor is None and self._factory:
                self._executor = self._factory()
            if self._executor is None:
                break
            try:
                self._running[self._executor.submit(_task.work, pickle.dumps(task), self._id)] = (
                    task
                )
                return
            except BrokenExecutor:
                self._discard_executor()
        self._report(self._ledger.record(replace(task.pending, message=_NOT_RUN)))

    def _collect(self, fewer_than: int) -> None:
        """Records what is done, and waits until fewer than so many are left."""
        while self._running:
            patience = None if len(self._running) >= fewer_than else 0
            done = wait(self._running, patience, FIRST_COMPLETED).done
            if not done:
                return
            broke = [self._settle(future) for future in done]
            if any(broke):
                self._discard_executor()

    def _discard_executor(self) -> None:
        for future in wait(self._running).done:
            self._settle(future)
        if self._factory and self._executor:
            self._executor.shutdown()
        self._executor, self.is_broken = None, self._factory is None

    def _settle(self, future: Future[bytes]) -> bool:
        """Whether the executor broke."""
        task = self._running.pop(future)
        error = (
            CancelledError("the executor called it off")
            if future.cancelled()
            else future.exception()
        )
        if error is None:
            self._report(self._ledger.record(*pickle.loads(future.result())))
        elif isinstance(error, BrokenExecutor):
            suspect = replace(task.pending, crashes=task.pending.crashes + 1)
            self._ledger.record(_task.failure(suspect, error))
            self._suspects.append(replace(task, pending=suspect))
        else:
            self._report(self._ledger.record(_task.failure(task.pending, error)))
        return isinstance(error, BrokenExecutor)
