from __future__ import annotations

from pathlib import Path

import pytest


def test_the_package_is_built_as_the_command_is(checkout: Path) -> None:
    """It has a workspace of its own, and must not lose the checker's tests for overflow."""
    tomllib = pytest.importorskip("tomllib")
    main, own = (
        tomllib.loads((checkout / folder / "Cargo.toml").read_text()) for folder in (".", "python")
    )
    assert own["package"]["version"] == main["workspace"]["package"]["version"]
    # A panic must not end the interpreter.
    del main["profile"]["release"]["panic"]
    for manifest in (main, own):
        release = manifest["profile"]["release"]
        release["package"] = {
            name: value for name, value in release["package"].items() if "grobcert-" in name
        }
    assert own["profile"]["release"] == main["profile"]["release"]
