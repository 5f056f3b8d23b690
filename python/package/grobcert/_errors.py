"""The exceptions, one for each exit code of the command that is no answer."""

from __future__ import annotations

import sys
import tempfile
import warnings


class Error(Exception):
    """The base of grobcert's exceptions."""


class InputError(Error, ValueError):
    """A problem, a question, an option or a file's content is not understood."""


class LimitError(Error):
    """A limit was reached, so there is no answer."""


class TimeLimit(LimitError, TimeoutError):
    """The time that `timeout=` allows has passed."""


class MemoryLimit(LimitError, MemoryError):
    """The call needs more memory than `max_memory=` allows, or than the system has."""


class Rejected(Error):
    """A certificate does not prove its claims, or is about another problem."""

    def __init__(self, message: str, claim: int | None = None, obligation: str = "") -> None:
        super().__init__(message)
        self.claim = claim
        """The position of the claim at fault, from 0, if the fault lies in one."""
        self.obligation = obligation
        """The name of the obligation that failed."""


class Bug(Error):
    """The engine's result failed its check, or grobcert broke down. Please report it."""


class ReadingWarning(UserWarning):
    """Part of an input was passed over, or looks like a slip."""


def bug(cause: str, evidence: bytes | None) -> Bug:
    """The exception for a bug, once the evidence is saved."""
    advice = "send the input"
    if evidence is not None:
        try:
            descriptor, path = tempfile.mkstemp(".cert", "grobcert-bug-")
            with open(descriptor, "wb") as file:
                file.write(evidence)
            advice = f"the evidence is saved in {path}"
        except OSError as error:
            advice = f"the evidence could not be saved ({error}), so send the input"
    return Bug(f"{cause}\nThis is a bug in grobcert. Please report it: {advice}")


def refusal(cause: str, remedy: str) -> InputError:
    return InputError(f"{cause}\nhelp: {remedy}")


def shown(culprit: object) -> str:
    """The user's object in backquotes, short and safe to print."""
    try:
        text = str(culprit)
    except (RecursionError, ValueError):  # Too deep, or with too many digits.
        return f"a large `{type(culprit).__name__}`"
    short = text if len(text) <= 100 else text[:100] + "..."
    return "`" + "".join(c if c.isprintable() else " " for c in short) + "`"


def warn(message: str, category: type[Warning]) -> None:
    """Warns at the line that called into the package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
