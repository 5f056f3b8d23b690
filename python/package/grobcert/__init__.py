"""Strong Gröbner bases over the integers and other rings, checked and with certificates.

>>> ideal = Ideal(["4*x*y + 1", "6*x^2 + 1"], ring="ZZ")
>>> ideal.basis().basis
['3*x - 2*y', '8*y^2 + 3', 'x*y + 2*y^2 + 1']

Polynomials may be SymPy's, Sage's or strings, and come back in the type that went in.
"""

from ._answer import Answer
from ._certificate import Certificate
from ._check import Verdict, check
from ._errors import (
    Bug,
    Error,
    InputError,
    LimitError,
    MemoryLimit,
    ReadingWarning,
    Rejected,
    TimeLimit,
)
from ._groebner import GroebnerBasis, groebner
from ._ideal import Ideal
from ._keys import Keys
from ._ledger import Outcome
from ._limits import Progress
from ._native import VERSION as _VERSION
from ._sweep import sweep

__version__: str = _VERSION

__all__ = [
    "Answer",
    "Bug",
    "Certificate",
    "Error",
    "GroebnerBasis",
    "Ideal",
    "InputError",
    "Keys",
    "LimitError",
    "MemoryLimit",
    "Outcome",
    "Progress",
    "ReadingWarning",
    "Rejected",
    "TimeLimit",
    "Verdict",
    "check",
    "groebner",
    "sweep",
]

# Tracebacks then name the public place.
for _class in (Bug, Error, InputError, LimitError, MemoryLimit, Rejected, TimeLimit):
    _class.__module__ = __name__
