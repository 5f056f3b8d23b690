"""Calls that would not end by themselves. Each runs where a failure to stop it ends the test."""

from __future__ import annotations

import os
import subprocess
import sys
import textwrap
from typing import Any

import pytest

import grobcert
from grobcert import Ideal

PRELUDE = """
import os, signal, sys, threading, pytest, grobcert
from grobcert import Ideal
# A job that a shell starts in the background ignores Ctrl-C otherwise.
signal.signal(signal.SIGINT, signal.default_int_handler)
hard = Ideal(sys.argv[1])
def usable():
    assert Ideal("2x, 3x").basis().basis == ["x"]
"""
posix = pytest.mark.skipif(os.name != "posix", reason="signals, forks and named pipes")


def run(hard: str, script: str) -> None:
    script = PRELUDE + textwrap.dedent(script) + "\nusable()"
    done = subprocess.run(
        [sys.executable, "-c", script, hard], capture_output=True, text=True, timeout=120
    )
    assert done.returncode == 0, done.stderr


CTRL_C = """
    # The timer fires only if the call has released the GIL.
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        hard.basis()
"""


@posix
def test_ctrl_c_ends_a_call_and_its_threads(hard: str) -> None:
    run(
        hard,
        CTRL_C
        + """
    import time
    while os.path.exists("/proc") and len(os.listdir("/proc/self/task")) > 1:
        time.sleep(0.05)
    """,
    )


@posix
def test_ctrl_c_works_under_sages_handler(hard: str, sage: Any) -> None:
    run(hard, f"\n    import {sage.__name__}" + CTRL_C)


@posix
def test_the_time_limit_covers_computing_and_reading(hard: str) -> None:
    run(
        hard,
        """
    with pytest.raises(grobcert.TimeLimit, match="the time limit was reached"):
        hard.basis(timeout=0.2)
    os.mkfifo("silent")
    for read in [Ideal.read, grobcert.check]:
        with pytest.raises(TimeoutError):
            read("silent", timeout=0.1)
    """,
    )


def test_the_memory_limit_covers_computing_and_reading(hard: str) -> None:
    run(
        hard,
        """
    with pytest.raises(grobcert.MemoryLimit, match="the memory limit was reached"):
        hard.basis(max_memory="2M")
    with pytest.raises(MemoryError):
        Ideal("(a + b + c + d + e + f + g + h)^14", max_memory="1M")
    """,
    )


@pytest.mark.skipif(sys.platform != "linux", reason="a limit on the address space")
def test_a_refused_allocation_does_not_end_the_process(hard: str) -> None:
    run(
        hard,
        """
    import resource
    usable()
    size = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (size + (500 << 20), -1))
    assert grobcert._memory._available(-1) < 510 << 20
    with pytest.raises(grobcert.MemoryLimit, match="no more memory"):
        Ideal(["t^40000000"], "QQ[t]", "x", max_memory="100G")
    """,
    )


@posix
def test_calls_work_in_threads_and_after_a_fork(hard: str) -> None:
    run(
        hard,
        """
    from concurrent.futures import ThreadPoolExecutor
    busy, done = threading.Event(), threading.Event()
    def progress(_):
        busy.set()
        if done.is_set():
            raise EOFError
    with ThreadPoolExecutor(4) as pool:
        long = pool.submit(hard.basis, progress=progress, threads=2)
        busy.wait()
        sizes = pool.map(lambda n: Ideal(["6x", f"{n}x"]).basis(max_memory="20M").basis, range(6))
        assert list(sizes) == [["6*x"], ["x"], ["2*x"], ["3*x"], ["2*x"], ["x"]]
        if (child := os.fork()) == 0:
            usable()
            os._exit(0)
        done.set()
        assert os.waitpid(child, 0)[1] == 0
        assert isinstance(long.exception(), EOFError)
    """,
    )


def test_a_panic_is_an_exception() -> None:
    with grobcert._limits.limited() as limits, pytest.raises(grobcert.Bug, match="report it"):
        Ideal("x")._problem.build([("finish", 5)], False, limits)


def test_progress_is_reported(hard: str, capsys: pytest.CaptureFixture[str]) -> None:
    def stop(progress: grobcert.Progress) -> None:
        if progress.stage == "computing":
            raise EOFError(progress)

    with pytest.raises(EOFError, match=r"s\] computing: by .* degree \d+"):
        Ideal(hard).basis(progress=stop, timeout=60)
    with pytest.raises(grobcert.TimeLimit):
        Ideal(hard).basis(progress=True, timeout=1)
    shown = capsys.readouterr().err
    assert shown.startswith("\r[")
    assert shown.endswith(" \r")


def test_no_other_package_is_imported(hard: str) -> None:
    run(hard, "assert not {'sympy', 'sage'} & sys.modules.keys()")
