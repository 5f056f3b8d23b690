"""Certificates as objects."""

from __future__ import annotations

import os
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, overload

from . import _native
from ._files import PathLike, write_whole
from ._limits import LimitOptions, limited

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Certificate:
    """Claims about a problem, with their proof. Holding one verifies nothing: `check` does."""

    def __init__(self, native: _native.Certificate) -> None:
        self._native = native

    @staticmethod
    def read(source: PathLike | bytes, **limits: Unpack[LimitOptions]) -> Certificate:
        """Reads a file, or its bytes, in either encoding."""
        with limited(**limits) as within:
            return read(source, within)

    def save(self, path: PathLike, **limits: Unpack[LimitOptions]) -> None:
        """Writes JSON if the path ends in `.json`, and otherwise the binary encoding."""
        with limited(**limits) as within:
            save(self, path, within)

    @overload
    def export(self, to: Literal["binary"], **limits: Unpack[LimitOptions]) -> bytes: ...  # type: ignore[overload-overlap]
    @overload
    def export(self, to: str, **limits: Unpack[LimitOptions]) -> str: ...
    def export(self, to: str, **limits: Unpack[LimitOptions]) -> str | bytes:
        """What `grobcert export --to` prints, for instance for `singular`, `lean` or `latex`."""
        with limited(**limits) as within:
            content = self._native.export(to, within)
        return content if to == "binary" else content.decode()

    @cached_property
    def sha256(self) -> str:
        """The hash of the statement, which is the same whatever the proof."""
        with limited() as within:
            return self._native.sha256(within)

    def __bytes__(self) -> bytes:
        return self.export("binary")

    def __reduce__(self) -> tuple[Any, ...]:
        return Certificate.read, (bytes(self),)

    def __repr__(self) -> str:
        tags = self._native.tags()
        return f"<Certificate: {', '.join(tags[:8])}{', ...' if tags[8:] else ''}>"


def read(source: PathLike | bytes, limits: _native.Limits) -> Certificate:
    content = source if isinstance(source, bytes) else os.fspath(source)
    return Certificate(_native.Certificate.read(content, limits))


def save(certificate: Certificate, path: PathLike, limits: _native.Limits) -> None:
    encoding = "json" if os.fspath(path).lower().endswith(".json") else "binary"
    write_whole(path, certificate._native.export(encoding, limits))
