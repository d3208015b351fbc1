"""Fields, island queries and repair."""

import pickle
from typing import Any

import numpy as np
import pytest

import terrain_kit as tk

SPAWNS: list[tk.Rect] = [{"min": (0, 0), "max": (9, 9)}, {"min": (51, 41), "max": (60, 50)}]
OBJECTIVE: tk.Rect = {"min": (26, 20), "max": (35, 29)}


@pytest.mark.parametrize("kind", ["noise", "relf", "island"])
def test_windows_equal_points_and_join_up(kind: str) -> None:
    field = pickle.loads(pickle.dumps(tk.Field(kind, seed=3)))
    grid = np.stack(np.meshgrid(-20 + 2 * np.arange(30), 100 + 2 * np.arange(7)), axis=-1)
    west, east = field.window((-20, 100), (10, 7), 2), field.window((0, 100), (20, 7), 2)
    for name, array in field.points(np.asfortranarray(grid)).items():
        np.testing.assert_array_equal(array, np.hstack([west[name], east[name]]), strict=True)


def test_noise_has_a_third_dimension_and_ground_does_not() -> None:
    noise = tk.Field("noise", basis="simplex")
    block = noise.window((10, 20, 30), (4, 3, 2))["height"]
    assert block[1, 2, 3] == noise.points((13, 22, 31))["height"]
    assert noise.points(np.empty((0, 3)))["height"].shape == (0,)
    with pytest.raises(tk.SettingError, match="only noise"):
        tk.Field("relf").points([(0, 0, 0)])
    with pytest.raises(tk.SettingError, match="shape of points"):
        noise.points([1, 2, 3, 4])


def test_island_queries_agree_with_the_polygons() -> None:
    island = tk.generate("island", seed=42, regions=500)
    regions = [region for id in range(island.metadata["regions"]) if (region := island.region(id))]
    found = island.find_regions([*(region["centroid"] for region in regions), (1e9, 0)])
    assert found.tolist() == [*range(500), -1]
    assert island.region(500) is None
    centroid = regions[77]["centroid"]
    assert island.at(centroid) == regions[77]
    assert island.regions_in(centroid, centroid) == [77]

    for nearest in (island.nearest_river, island.nearest_coast):
        hit = nearest(np.zeros(2))
        assert hit is not None
        assert np.linalg.norm(hit["point"]) == pytest.approx(hit["distance"])
        assert nearest((0, 0), hit["distance"] / 2) is None


@pytest.mark.parametrize("dtype", [np.bool_, np.uint8, np.float32])
def test_repair_mends_a_copy_and_keeps_its_values(dtype: Any) -> None:
    walled = np.zeros((60, 50, 8), dtype).T
    walled[:, :, 15] = 7
    solid, fixups, findings = tk.repair_arena(walled, SPAWNS, OBJECTIVE)

    assert "no-route" in [finding["rule"] for finding in tk.check_arena(walled, SPAWNS, OBJECTIVE)]
    assert findings == tk.check_arena(solid, SPAWNS, OBJECTIVE) == []
    assert (solid.dtype, solid.max()) == (walled.dtype, walled.max())
    changed = (solid != walled).any(axis=0)
    for fixup in fixups:
        (west, south), (east, north) = fixup["bbox"]["min"], fixup["bbox"]["max"]
        changed[south:north, west:east] = False
    assert not changed.any()


def test_any_unit_and_any_number_of_teams() -> None:
    solid = np.zeros((8, 50, 60), bool)
    solid[:, :, 15] = True
    solid[:3, 20:22, 15] = False
    third: tk.Rect = {"min": (51, 0), "max": (60, 9)}
    spawns = [*SPAWNS, third]

    def rules(**options: Any) -> set[tuple[str, str]]:
        findings = tk.check_arena(solid, spawns, OBJECTIVE, **options)
        return {(finding["rule"], finding["severity"]) for finding in findings}

    assert ("no-route", "error") in rules() & rules(unit=(2, 4)) & rules(unit=(3, 3))
    assert ("single-route", "warning") in rules(unit=(2, 3)) - rules(unit=(2, 3), blockade=0)
    assert ("unfair-spawns", "warning") in rules(unit=(2, 3), tolerance=0)
    assert ("unfair-spawns", "warning") not in rules(unit=(2, 3), tolerance=100)
    mended, _, left = tk.repair_arena(solid, spawns, OBJECTIVE, unit=(2, 3))
    assert left == tk.check_arena(mended, spawns, OBJECTIVE, unit=(2, 3)) == []
    assert (mended[3:] == solid[3:]).all()
    with pytest.raises(tk.SettingError, match="width is 0"):
        rules(unit=(0, 3))
    with pytest.raises(tk.SettingError, match="number of spawns is 1"):
        tk.check_arena(solid, [third], OBJECTIVE)


def test_a_generated_arena_passes_as_a_plain_array() -> None:
    arena = tk.generate("voxel", seed=1)
    facts = arena.metadata
    assert tk.check_arena(arena.arrays()["solid"], facts["spawns"], facts["objective"]) == []


@pytest.mark.parametrize("shape", [(50, 60), (8, 20, 20), (0, 50, 60)])
def test_voxels_that_do_not_fit_are_refused(shape: tuple[int, ...]) -> None:
    with pytest.raises(tk.SettingError):
        tk.repair_arena(np.zeros(shape), SPAWNS, OBJECTIVE)
