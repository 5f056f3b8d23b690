"""Files that appear whole or not at all."""

from __future__ import annotations

import errno
import os
import tempfile
import uuid
from pathlib import Path
from typing import TypeAlias

PathLike: TypeAlias = "str | os.PathLike[str]"


def write_whole(path: PathLike, content: bytes) -> None:
    """A failure leaves an existing file as it was. A device or a pipe is written directly."""
    target = Path(path)
    if target.exists() and not target.is_file():
        target.write_bytes(content)
        return
    target = target.resolve()
    temporary = target.with_name(f".grobcert-{uuid.uuid4().hex}")
    try:
        with open(temporary, "xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        os.replace(temporary, target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        temporary.unlink(missing_ok=True)


def refuse_unwritable(path: PathLike) -> None:
    """Fails now, so that no work is lost to a mistyped path."""
    target = Path(path)
    if target.is_dir():
        raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR), os.fspath(path))
    if target.is_file() or not target.exists():
        try:
            tempfile.TemporaryFile(dir=target.resolve().parent).close()
        except OSError as error:
            raise OSError(error.errno, error.strerror, os.fspath(path)) from None
