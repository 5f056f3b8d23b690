"""The folder of a sweep: its certificates, and the table of outcomes."""

from __future__ import annotations

import csv
import errno
import hashlib
import io
import json
import os
import re
import sys
from dataclasses import asdict, dataclass, fields, replace
from pathlib import Path

from ._errors import InputError
from ._files import PathLike, write_whole

_COLUMNS = ["name", "status", "question", "answer", "sha256", "certificate", "seconds", "message"]
_PLAIN = re.compile(
    r"(?!(?i:con|prn|aux|nul|com\d|lpt\d|outcomes)(\.|$))[A-Za-z0-9][\w.,=+-]{0,99}", re.ASCII
)


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """What became of one problem of a sweep."""

    name: str
    status: str
    """`verified`, `unchecked`, `limit`, `invalid` or `failed`."""
    question: str = ""
    answer: str = ""
    """In a few words. The certificate has the whole of it."""
    sha256: str = ""
    """The hash of the statement."""
    certificate: str = ""
    """The name of the file in the folder."""
    seconds: float = 0.0
    message: str = ""
    """The verdict, or why there is none."""
    timeout: float | None = None
    max_memory: int | None = None
    task: str = ""
    """A hash of the problem and the question."""
    file_sha256: str = ""
    crashes: int = 0
    """How often a pool broke while it had this problem."""


def digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


class Ledger:
    """An outcome is appended to `outcomes.jsonl` once its certificate is whole."""

    def __init__(self, folder: PathLike) -> None:
        self.folder = Path(folder)
        self.folder.mkdir(parents=True, exist_ok=True)
        self._journal = self.folder / "outcomes.jsonl"
        self._lock = _lock(self.folder / ".outcomes.lock")
        try:
            self.outcomes = _read(self._journal)
            self._tidy()
        except BaseException:
            os.close(self._lock)
            raise
        # Some file systems do not tell the cases of letters apart.
        self._owners = {o.certificate.lower(): o.name for o in self.outcomes.values()}

    def holds(self, outcome: Outcome) -> bool:
        """Whether the certificate is still the one that was written."""
        path = self.folder / outcome.certificate
        return path.is_file() and digest(path.read_bytes()) == outcome.file_sha256

    def record(self, outcome: Outcome, certificate: bytes | None = None) -> Outcome:
        file = self._file_for(outcome.name)
        path = self.folder / file
        # An answer to another question may have taken hours, so it is only moved out of the way.
        if path.is_file() and (old := path.read_bytes()) != certificate:
            path.replace(self.folder / f"{file}.{digest(old)[:8]}.old")
        if certificate is not None:
            write_whole(path, certificate)
            outcome = replace(outcome, certificate=file, file_sha256=digest(certificate))
        with open(self._journal, "ab") as journal:
            journal.write(_line(outcome))
        self.outcomes[outcome.name] = outcome
        return outcome

    def close(self, names: list[str]) -> None:
        """Writes the table, with these names first."""
        try:
            first = {name: self.outcomes[name] for name in names if name in self.outcomes}
            self.outcomes = first | self.outcomes
            self._tidy()
        finally:
            os.close(self._lock)

    def _tidy(self) -> None:
        write_whole(self._journal, b"".join(map(_line, self.outcomes.values())))
        table = io.StringIO()
        writer = csv.DictWriter(table, _COLUMNS, extrasaction="ignore")
        writer.writeheader()
        for outcome in self.outcomes.values():
            writer.writerow(asdict(outcome) | {"message": " ".join(outcome.message.split())})
        write_whole(self.folder / "outcomes.csv", table.getvalue().encode(errors="replace"))

    def _file_for(self, name: str) -> str:
        file = f"{name}.cert"
        if _PLAIN.fullmatch(name) and self._owners.setdefault(file.lower(), name) == name:
            return file
        stem = "_".join(re.findall(r"[A-Za-z0-9]+", name))[:60] or "problem"
        return f"{stem}~{digest(name.encode(errors='surrogatepass'))[:16]}.cert"


def _line(outcome: Outcome) -> bytes:
    return json.dumps(asdict(outcome)).encode() + b"\n"


def _read(journal: Path) -> dict[str, Outcome]:
    """The last outcome for each name. A line that a crash has torn is work to do again."""
    outcomes, known = {}, {field.name for field in fields(Outcome)}
    for line in journal.read_bytes().splitlines() if journal.exists() else []:
        try:
            outcome = Outcome(**{k: v for k, v in json.loads(line).items() if k in known})
            outcomes[outcome.name] = outcome
        except (ValueError, TypeError, AttributeError):
            continue
    return outcomes


def _lock(path: Path) -> int:
    """Keeps other processes out, where the file system can. Forked workers do not inherit it."""
    descriptor = os.open(path, os.O_WRONLY | os.O_CREAT, 0o666)
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.lockf(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError as error:
            if error.errno in (errno.EACCES, errno.EAGAIN):
                os.close(descriptor)
                raise InputError(f"another sweep is at work in {path.parent}") from None
    return descriptor
