"""Names that a certificate can hold, for symbols of any name."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from . import _native


def ordinary(name: str) -> str | None:
    """The one name that the command makes of this text, as `x_1` of `x_{1}`."""
    names = _native.read_names(name) if name.isprintable() and len(name) < 1000 else None
    return names[0] if names and len(names) == 1 else None


def valid_names(wanted: Sequence[str], reserved: Iterable[str | None] = ()) -> list[str]:
    """Distinct valid names. A name that is valid stays, for the first symbol that has it."""
    taken = set(reserved)
    chosen: dict[int, str] = {}
    read = [ordinary(name) for name in wanted]
    for at, name in enumerate(wanted):
        if read[at] == name and name not in taken:
            taken.add(chosen.setdefault(at, name))
    counts: dict[str, int] = {}
    for at, name in enumerate(wanted):
        if at not in chosen:
            candidate = read[at] or _plain(name)
            stem = _plain(candidate)
            while candidate in taken:
                counts[stem] = counts.get(stem, 1) + 1
                candidate = f"{stem}_{counts[stem]}"
            taken.add(chosen.setdefault(at, candidate))
    return [chosen[at] for at in range(len(wanted))]


def _plain(name: str) -> str:
    for letters in (r"[^\W_]+", r"[A-Za-z0-9]+"):
        words = "_".join(re.findall(letters, name))[:100]
        for candidate in (words, "v" + words):
            if ordinary(candidate) == candidate:
                return candidate
    return "v"
