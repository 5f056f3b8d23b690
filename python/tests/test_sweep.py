from __future__ import annotations

import csv
import multiprocessing
import os
import pickle
import signal
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path
from typing import Any

import pytest

import grobcert
from grobcert import Ideal, InputError, Outcome, sweep


def family(count: int) -> dict[str, Ideal]:
    return {f"n{n}": Ideal([f"{n}*x*y + 1", "6*x^2 + 1"]) for n in range(count)}


def statuses(outcomes: dict[str, Outcome]) -> list[str]:
    return [outcome.status for outcome in outcomes.values()]


def table() -> list[dict[str, str]]:
    with open("out/outcomes.csv", newline="") as file:
        return list(csv.DictReader(file))


def assert_complete(problems: dict[str, Ideal]) -> None:
    assert [row["name"] for row in table()] == list(problems)
    for row in table():
        verdict = grobcert.check(Path("out", row["certificate"]), problems[row["name"]])
        assert (row["status"], row["sha256"]) == ("verified", verdict.sha256)


class Counting(ThreadPoolExecutor):
    def __init__(self) -> None:
        super().__init__(2)
        self.names: list[str] = []

    def submit(self, fn: Callable[..., Any], /, *args: Any) -> Future[Any]:
        self.names.append(pickle.loads(args[0]).pending.name)
        return super().submit(fn, *args)


def redone(problems: dict[str, Any], question: Any = "basis", **options: Any) -> list[str]:
    with Counting() as pool:
        sweep(problems, question, "out", pool, **options)
    return pool.names


def test_a_referee_checks_the_folder(command: Callable[..., str]) -> None:
    problems = family(3)
    outcomes = sweep(problems, "member", "out", polynomial="3x - y")
    assert [outcome.answer for outcome in outcomes.values()] == ["member", "not a member", "member"]
    assert_complete(problems)
    printed = command("check", "out")
    assert all(outcome.sha256 in printed for outcome in outcomes.values())


def test_only_what_is_missing_or_changed_is_done_again() -> None:
    problems = family(5)
    assert redone(problems, check=False) == redone(problems) == list(problems)
    assert redone(problems) == []
    Path("out/n0.cert").unlink()
    Path("out/n1.cert").write_bytes(Path("out/n2.cert").read_bytes())
    journal = Path("out/outcomes.jsonl")
    journal.write_bytes(journal.read_bytes()[:-20])
    old, problems["n3"] = Path("out/n3.cert").read_bytes(), Ideal("x")
    assert redone(problems) == ["n0", "n1", "n3", "n4"]
    assert_complete(problems)
    assert [path.read_bytes() for path in Path("out").glob("n3.cert.*.old")] == [old]
    assert len(redone(problems, lambda ideal: ideal.member("x"))) == 5
    assert redone(problems, "member", polynomial="x") == []
    assert len(redone(problems, "member", polynomial="x^2")) == 5


def test_a_limit_or_a_bad_problem_loses_nothing_else(hard: str) -> None:
    Path("bad.sys").write_text("x +")
    problems = {"hard": Ideal(hard), "bad": "bad.sys", "gone": "gone.sys", "easy": Ideal("x")}
    outcomes = sweep(problems, "basis", "out", max_memory="1M")
    assert statuses(outcomes) == ["limit", "invalid", "failed", "verified"]
    assert [row["message"][:16] for row in table()[:2]] == ["the memory limit", "bad.sys: line 1,"]
    assert redone(problems, max_memory="1M") == []
    assert redone(problems, max_memory="1M", retry=True) == ["hard"]
    assert redone(problems, max_memory="2M") == ["hard"]


def test_any_name_gets_a_file_of_its_own() -> None:
    names = [
        "E8",
        "e8",
        "../up",
        "a/b",
        "a_b",
        "",
        ".",
        "-rf",
        "NUL",
        "outcomes",
        "x" * 300,
        "a\nb",
        (2, 3),
    ]
    outcomes = sweep({name: Ideal([n]) for n, name in enumerate(names)}, "basis", "out")
    files = [outcome.certificate for outcome in outcomes.values()]
    assert (files[0], files[-1]) == ("E8.cert", "2-3.cert")
    assert len({file.lower() for file in files}) == len(names)
    assert sorted(files) == sorted(path.name for path in Path().rglob("*.cert"))
    assert os.listdir() == ["out"]
    with pytest.raises(InputError, match="two problems are named `1`"):
        sweep([(1, Ideal("x")), ("1", Ideal("y"))], "basis", "out")


def test_a_question_asks_one_thing() -> None:
    for question in [lambda ideal: bool(ideal.member("x")), lambda ideal: ideal.ring]:
        with pytest.raises(TypeError, match="one method"):
            sweep(family(1), question, "out")


def test_problems_are_drawn_as_they_are_needed() -> None:
    finished: list[Outcome] = []

    def problems() -> Iterator[Ideal]:
        for drawn, ideal in enumerate(family(12).values()):
            assert drawn - len(finished) < 3
            yield ideal

    with ThreadPoolExecutor(2) as pool:
        sweep(problems(), "basis", "out", pool, in_flight=3, progress=finished.append)
    assert len(finished) == 12


def test_an_interruption_keeps_what_is_done_and_stops_the_threads(hard: str) -> None:
    def interrupt(_: Outcome) -> None:
        raise KeyboardInterrupt

    problems, pool = {"hard": Ideal(hard), **family(1)}, ThreadPoolExecutor(2)
    futures: list[Future[Any]] = []
    submit = pool.submit
    pool.submit = lambda *args: futures.append(submit(*args)) or futures[-1]
    with pytest.raises(KeyboardInterrupt), pool:
        sweep(problems, "basis", "out", pool, progress=interrupt, timeout=60)
    assert "the sweep has ended" in pickle.loads(futures[0].result())[0].message
    assert_complete(family(1))


def die_of_n2(fn: Callable[..., Any], *args: Any) -> Any:
    if pickle.loads(args[0]).pending.name == "n2":
        os._exit(1)
    return fn(*args)


class Fragile(ProcessPoolExecutor):
    def __init__(self) -> None:
        super().__init__(2, multiprocessing.get_context("fork"))

    def submit(self, fn: Callable[..., Any], /, *args: Any) -> Future[Any]:
        return super().submit(die_of_n2, fn, *args)


ONE_FAILED = ["verified"] * 2 + ["failed"] + ["verified"] * 9


def test_a_pool_that_breaks_is_replaced() -> None:
    assert statuses(sweep(family(12), "basis", "out", Fragile)) == ONE_FAILED
    assert redone(family(12)) == ["n2"]
    assert_complete(family(12))


def test_sweeping_again_gets_past_a_problem_that_kills_its_worker() -> None:
    for _ in range(3):
        with Fragile() as pool, pytest.warns(RuntimeWarning, match="the executor broke"):
            outcomes = sweep(family(12), "basis", "out", pool)
        assert len(outcomes) == len(table()) == 12
    assert statuses(outcomes) == ONE_FAILED


def test_a_dask_cluster_loses_a_worker(distributed: Any, hard: str, tmp_path: Path) -> None:
    problems, killed = {"hard": Ideal(hard), **family(20)}, []
    cluster = distributed.LocalCluster(
        n_workers=2,
        threads_per_worker=1,
        host="127.0.0.1",
        scheduler_port=0,
        dashboard_address=None,
        local_directory=str(tmp_path / "dask"),
    )
    with cluster, distributed.Client(cluster) as client:
        # The workers do not see the folder.
        (tmp_path / "elsewhere").mkdir()
        client.run(os.chdir, tmp_path / "elsewhere")

        def kill_a_busy_worker(_: Outcome) -> None:
            busy = (
                [] if killed else [worker for worker, tasks in client.processing().items() if tasks]
            )
            if busy:
                killed.append(client.run(os.getpid, workers=busy[:1])[busy[0]])
                os.kill(killed[0], signal.SIGKILL)

        outcomes = sweep(
            problems, "basis", "out", client.get_executor(), progress=kill_a_busy_worker, timeout=3
        )
        assert killed
        assert statuses(outcomes) == ["limit"] + ["verified"] * 20
        assert statuses(sweep(family(22), "basis", "out", client)) == ["verified"] * 22
    for name, ideal in family(22).items():
        grobcert.check(f"out/{name}.cert", ideal)
