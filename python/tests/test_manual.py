"""The `python` blocks of the manual run in sequence, and print what they show."""

from __future__ import annotations

import doctest
import re
from pathlib import Path

import pytest

import grobcert


@pytest.mark.usefixtures("sympy", "sage")
@pytest.mark.parametrize("page", ["docs/python.md", "python/README.md"])
def test_the_examples_run(checkout: Path, page: str) -> None:
    Path("examples").symlink_to(checkout / "examples")
    blocks = re.findall(r"```python\n(.*?)```", (checkout / page).read_text(), re.DOTALL)
    assert all(block.startswith(">>> ") for block in blocks)
    test = doctest.DocTestParser().get_doctest("\n".join(blocks), {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert failed == 0 < attempted


def test_the_example_of_the_package_runs() -> None:
    failed, attempted = doctest.testmod(grobcert)
    assert failed == 0 < attempted
