"""The options that limit and show a call."""

from __future__ import annotations

import math
import operator
import os
import sys
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, TypedDict

from . import _memory, _native
from ._errors import InputError, shown

if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_native.forked)


@dataclass(frozen=True, kw_only=True)
class Progress:
    """What a running call is doing."""

    seconds: float
    stage: str
    """`preparing`, `computing`, `expanding` or `checking`."""
    detail: str
    """How far that has come, for people to read."""

    def __str__(self) -> str:
        return f"[{self.seconds:.1f} s] {self.stage}" + (f": {self.detail}" if self.detail else "")


class LimitOptions(TypedDict, total=False):
    timeout: float | None
    max_memory: float | str | None
    threads: int | None
    progress: bool | Callable[[Progress], object] | None


class StatusLine:
    """One line on standard error that is written over, in a terminal and in Jupyter."""

    def __init__(self) -> None:
        self._width = 0

    def show(self, status: object) -> None:
        text = str(status)
        print("\r" + text.ljust(self._width), end="", file=sys.stderr, flush=True)
        self._width = len(text)

    def wipe(self) -> None:
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)


def natural(value: Any, name: str, least: int = 0, below: int = 2**32) -> int:
    """An option's value as an `int`. It may be Sage's or SymPy's."""
    try:
        if least <= (number := operator.index(value)) < below:
            return number
    except TypeError:
        pass
    raise InputError(
        f"{name} is {shown(value)}, but must be an integer from {least} to {below - 1}"
    )


def seconds(value: Any) -> float:
    try:
        if (number := float(value)) >= 0:
            return number
    except (TypeError, ValueError, OverflowError):
        pass
    raise InputError(f"timeout is {shown(value)}, but must be a number of seconds")


def countdown(options: Mapping[str, Any]) -> Callable[[], Any]:
    """For a call that is made of calls: gives the limits that are left for the next."""
    timeout, max_memory = options.get("timeout"), options.get("max_memory")
    end = time.monotonic() + (math.inf if timeout is None else seconds(timeout))
    return lambda: {"timeout": max(end - time.monotonic(), 0), "max_memory": max_memory}


@contextmanager
def limited(
    *,
    timeout: float | None = None,
    max_memory: float | str | None = None,
    threads: int | None = None,
    progress: bool | Callable[[Progress], object] | None = None,
) -> Iterator[_native.Limits]:
    """The limits of one call, whose clock starts now."""
    start, line = time.monotonic(), StatusLine()
    observer = progress if callable(progress) else line.show

    def report(stage: str, detail: str) -> None:
        observer(Progress(seconds=time.monotonic() - start, stage=stage, detail=detail))

    try:
        yield _native.Limits(
            None if timeout is None else seconds(timeout),
            _memory.default_limit() if max_memory is None else _memory.size(max_memory),
            max_memory is not None,
            0 if threads is None else natural(threads, "threads", below=1025),
            report if progress else None,
        )
    finally:
        line.wipe()
