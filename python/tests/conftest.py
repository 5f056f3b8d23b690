from __future__ import annotations

import importlib
import os
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

import pytest

CHECKOUT = Path(__file__).resolve().parents[2]


def missing(what: str) -> None:
    """CI sets the variable, since it has installed everything."""
    if os.environ.get("GROBCERT_TEST_ALL"):
        pytest.fail(f"{what} is missing")
    pytest.skip(f"{what} is missing")


def required(module: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError:
        missing(module)


@pytest.fixture(scope="session")
def sympy() -> Any:
    return required("sympy")


@pytest.fixture(scope="session")
def sage() -> Any:
    return required("sage.all__sagemath_singular")


@pytest.fixture(scope="session")
def distributed() -> Any:
    return required("distributed")


@pytest.fixture(scope="session")
def checkout() -> Path:
    return CHECKOUT


@pytest.fixture(scope="session")
def command() -> Callable[..., str]:
    """Runs `grobcert`, and gives what it prints for a yes or a no."""
    program = Path(os.environ.get("GROBCERT_BIN", CHECKOUT / "target/debug")) / "grobcert"
    if not program.exists():
        missing(str(program))

    def run(*arguments: object) -> str:
        done = subprocess.run(
            [program, *map(str, arguments)], capture_output=True, text=True, timeout=120
        )
        assert done.returncode in (0, 1), done.stderr
        return done.stdout

    return run


@pytest.fixture(scope="session")
def hard() -> str:
    """Cyclic-9, which no test sees the end of."""
    sums = [
        " + ".join("*".join(f"x{(i + j) % 9}" for j in range(k)) for i in range(9))
        for k in range(1, 9)
    ]
    return ", ".join([*sums, "*".join(f"x{i}" for i in range(9)) + " - 1"])


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
