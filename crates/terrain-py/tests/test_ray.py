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
def ray() -> Iterator[Any]:
    """The Ray that the example starts when it is told of no other."""
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("RAY_ADDRESS", raising=False)
        with runpy.run_path(str(EXAMPLE))["running_ray"](cpus=2) as ray:
            assert [node["NodeManagerAddress"] for node in ray.nodes()] == ["127.0.0.1"]
            yield ray


def run_example(
    patch: pytest.MonkeyPatch, out: Path, flags: str, recipe: object = RECIPE
) -> object:
    patch.setattr(sys, "argv", [EXAMPLE.name, str(out), json.dumps(recipe), *flags.split()])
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


@pytest.mark.usefixtures("ray")
def test_tiles_of_land_make_up_one_window(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    recipe = {"kind": "land", "seed": 4, "at": [-3000, 900], "size": [17, 9], "step": 30}
    assert run_example(monkeypatch, tmp_path, "--tiles 6 3 --format npz", recipe) == 0
    whole = tk.generate(recipe, size=(97, 25)).arrays()["height"]
    for row, column in np.ndindex(3, 6):
        tile = np.load(tmp_path / f"x{column}_y{row}.npz")["height"]
        np.testing.assert_array_equal(tile, whole[8 * row :, 16 * column :][:9, :17])

    assert run_example(monkeypatch, tmp_path, "--tiles 2 2") == 2
    assert run_example(monkeypatch, tmp_path, "--train 0 5") == 2
