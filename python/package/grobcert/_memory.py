"""Sizes as users write them, and the memory that is available."""

from __future__ import annotations

import functools
import os
import re
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from ._errors import InputError, shown

MOST = 2**63 - 1

# For each version of control groups: its mark, its folder, the file with the limit, and the
# statistic for the memory that cannot be reclaimed.
_GROUPS = [
    ("0::", "/sys/fs/cgroup", "memory.max", "anon "),
    (":memory:", "/sys/fs/cgroup/memory", "memory.limit_in_bytes", "total_rss "),
]


def size(value: Any) -> int:
    """The bytes in a number, or in a text such as `500M` or `1.5GiB`."""
    try:
        if not isinstance(value, str):
            number, unit = float(value), ""
        elif match := re.fullmatch(r"\s*([\d.]+)\s*(?:([kmgt])(?:i?b)?|b)?\s*", value.lower()):
            number, unit = float(match[1]), match[2] or ""
        else:
            raise ValueError
        if not number >= 0:
            raise ValueError
    except (TypeError, ValueError, OverflowError):
        cause = f"max_memory is {shown(value)}, but must be a size such as 10**9, '500M' or '4G'"
        raise InputError(cause) from None
    return int(min(number * 1024 ** ["", "k", "m", "g", "t"].index(unit), MOST))


def default_limit() -> int:
    """Half of what is available, since a table that grows asks for twice its size."""
    return _available(int(time.monotonic())) // 2


@functools.lru_cache(maxsize=1)
def _available(_second: int) -> int:
    return min(_bounds(), default=MOST)


def _bounds() -> Iterator[int]:
    machine = _number("/proc/meminfo", "MemAvailable:")
    if machine is not None:
        yield machine
    elif "SC_PHYS_PAGES" in getattr(os, "sysconf_names", {}):
        yield os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    for key, used in [("Max address space", "VmSize:"), ("Max data size", "VmData:")]:
        if limit := _number("/proc/self/limits", key):
            yield max(limit - (_number("/proc/self/status", used) or 0), 0)
    for line in _lines("/proc/self/cgroup"):
        for mark, mount, file, used in _GROUPS:
            if mark in line:
                group = Path(line.partition(mark)[2].lstrip("/"))
                for folder in (mount / own for own in [group, *group.parents]):
                    if limit := _number(folder / file, ""):
                        yield max(limit - (_number(folder / "memory.stat", used) or 0), 0)


def _lines(path: str | Path) -> list[str]:
    try:
        return Path(path).read_text(errors="replace").splitlines()
    except OSError:
        return []


def _number(path: str | Path, key: str) -> int | None:
    """The bytes on the line that starts with the key."""
    for line in _lines(path):
        if match := re.match(re.escape(key) + r"\s*(\d+)", line):
            return int(match[1]) * (1024 if line.endswith("kB") else 1)
    return None
