"""The Ray Data example, on an instance that keeps to this machine."""

import json
import runpy
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow.parquet
import pytest

import terrain_kit as tk

EXAMPLE = Path(__file__).parents[1] / "examples" / "ray_shards.py"
RECIPE = {"kind": "hex", "style": "classic", "size": [12, 9]}


@pytest.fixture(scope="module")
def ray(tmp_path_factory: pytest.TempPathFactory) -> Iterator[Any]:
    home = tmp_path_factory.mktemp("home")
    # Without this file Ray asks the cloud metadata services where it is, even with reporting off.
    (home / "ray_bootstrap_config.yaml").write_text("max_workers: 0\n")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("HOME", str(home))
        patch.setenv("RAY_USAGE_STATS_ENABLED", "0")
        # On Linux too, this is what makes Ray bind to loopback. It is read on import.
        patch.setenv("RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER", "0")
        import ray

        ray.init("local", num_cpus=2, include_dashboard=False, object_store_memory=2**28)
        try:
            assert [node["NodeManagerAddress"] for node in ray.nodes()] == ["127.0.0.1"]
            yield ray
        finally:
            ray.shutdown()


def run_example(patch: pytest.MonkeyPatch, out: Path, splits: str) -> object:
    patch.setattr(sys, "argv", [EXAMPLE.name, str(out), json.dumps(RECIPE), *splits.split()])
    with pytest.raises(SystemExit) as exit:
        runpy.run_path(str(EXAMPLE), run_name="__main__")
    return exit.value.code


def test_shards_hold_the_maps_of_the_command_line(
    ray: Any, tmp_path: Path, monkeypatch: pytest.MonkeyPatch, command_line: Callable[..., str]
) -> None:
    assert run_example(monkeypatch, tmp_path, "--train 0 90 --test 90 100") == 0
    shards = [pyarrow.parquet.read_table(tmp_path / split) for split in ("train", "test")]
    rows = sorted((row for each in shards for row in each.to_pylist()), key=lambda row: row["seed"])

    digests = command_line("run", tmp_path / "recipe.json", "--seeds", "0..100", "--digest")
    assert [row["digest"] for row in rows] == digests.split()
    expected = tk.generate(RECIPE, seed=95).arrays()["terrain"]
    np.testing.assert_array_equal(np.ravel(rows[95]["terrain"]), expected.ravel())


@pytest.mark.usefixtures("ray")
def test_a_shared_map_is_reported(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    assert run_example(monkeypatch, tmp_path, "--train 0 5 --test 3 8") == 1
    assert "5 train, 5 test, 2 in both" in capsys.readouterr().out

    layout = runpy.run_path(str(EXAMPLE))["layout"]
    grid = np.arange(12).reshape(3, 4)
    assert layout({"a": grid}) == layout({"a": grid.T[::-1]}) != layout({"a": grid + 1})
