"""The endless land, as maps and as a field."""

import json
import pickle
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pytest

import terrain_kit as tk

WINDOW = {"at": (-30_000, -20_000), "size": (150, 100), "step": 400}


@pytest.fixture(scope="module")
def field() -> tk.Field:
    return tk.Field("land", seed=5)


def test_a_field_gives_the_map_of_the_command_line(
    field: tk.Field, tmp_path: Path, command_line: Callable[..., str]
) -> None:
    flags = ["--seed", 5, "--at", "-30000,-20000", "--size", "150x100", "--step", 400]
    files = ["-o", tmp_path / "map.npz", "-o", tmp_path / "map.json"]
    digest = command_line("land", *flags, *files, "--digest")
    assert field.generate(**WINDOW).digest == digest.strip()

    arrays, saved = np.load(tmp_path / "map.npz"), json.loads((tmp_path / "map.json").read_text())
    for name, array in field.window(**WINDOW).items():
        np.testing.assert_array_equal(array, arrays[name])
    coarse, area = field.with_detail(saved["detail"]), (WINDOW["at"], (60_000, 40_000))
    for listed, name, key in [
        (coarse.rivers(*area), "rivers", "points"),
        (coarse.roads(*area), "roads", "points"),
        (coarse.towns(*area), "towns", "at"),
    ]:
        assert [each[key] for each in listed] == [each[key] for each in saved[name]] != []


def test_points_are_those_of_a_window_of_the_same_detail(field: tk.Field) -> None:
    points = np.stack(np.meshgrid(np.arange(5) * 100.0, np.arange(3) * 100.0), axis=-1)
    coarse = field.with_detail(4)
    window = field.window((0, 0), (5, 3), 100)
    for name, array in pickle.loads(pickle.dumps(coarse)).points(points).items():
        np.testing.assert_array_equal(array, window[name])
    assert not np.array_equal(field.points(points)["height"], window["height"])


def test_water_runs_to_the_sea_and_the_nearest_things_are_found(field: tk.Field) -> None:
    land, biomes = field.with_detail(3), field.metadata["legend"]["biome"]
    way = land.downstream(np.zeros(2))
    assert np.all(np.diff(way[:, 2]) <= 0)
    assert biomes[land.points(way[-1, :2])["biome"]] == "sea"

    river, town, coast = (
        f((0, 0)) for f in (land.nearest_river, land.nearest_town, land.nearest_coast)
    )
    assert land.points(river[:2])["water"] > 0
    assert town in land.towns(np.subtract(town["at"], 1), (2, 2))
    assert np.hypot(*coast) <= np.hypot(*way[-1, :2]) + 1000
    assert field.points(field.start()[:2])["water"] == 0

    trees = field.trees((0, 0), (1000, 1000)) + field.boulders((0, 0), (1000, 1000))
    feet = np.array([tree["position"] for tree in trees[::50]])
    np.testing.assert_array_equal(field.points(feet[:, :2])["height"], feet[:, 2])


def test_bad_questions_are_refused(field: tk.Field) -> None:
    for ask, words in [
        (lambda: field.with_detail(9), "detail"),
        (lambda: field.rivers((0, 0), (1e7, 1e7)), "at most"),
        (lambda: field.trees((0, 0), (1e5, 1e5)), "16 square kilometres"),
        (lambda: field.towns((0, 0), (-1, 5)), "size"),
        (lambda: field.downstream((float("nan"), 0)), "nan"),
        (lambda: field.generate(sea=0.7), "another world"),
        (lambda: tk.Field("noise").start(), "land"),
    ]:
        with pytest.raises(tk.SettingError, match=words):
            ask()
