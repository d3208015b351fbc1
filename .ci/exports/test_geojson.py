"""GeoJSON files, judged by Shapely."""

from collections import defaultdict
from typing import Any

import pytest
import shapely
from shapely.geometry import shape

from command import load, terrain

Layers = dict[str, list[tuple[Any, dict[str, Any]]]]


def layers(line: str) -> Layers:
    """Each layer's shapes and properties, all valid, rightly wound and on the globe."""
    terrain(f"{line} -o map.geojson")
    found: Layers = defaultdict(list)
    for feature in load("map.geojson")["features"]:
        geometry = shape(feature["geometry"])
        assert geometry.is_valid, shapely.is_valid_reason(geometry)
        assert max(map(abs, geometry.bounds)) < 90
        if geometry.geom_type == "Polygon":
            assert all(ring[0] == ring[-1] for ring in feature["geometry"]["coordinates"])
            assert geometry.exterior.is_ccw
            assert not any(hole.is_ccw for hole in geometry.interiors)
        found[feature["properties"]["layer"]].append((geometry, feature["properties"]))
    return found


@pytest.mark.parametrize("template", ["continental", "archipelago", "atoll"])
def test_an_island(template: str) -> None:
    found = layers(f"island --seed 4 --template {template}")
    regions = [geometry for geometry, _ in found["regions"]]
    bounds = shapely.box(*shapely.total_bounds(regions))
    assert sum(region.area for region in regions) == pytest.approx(bounds.area)

    land = shapely.union_all([it for it, facts in found["regions"] if not facts["is_ocean"]])
    coast = shapely.union_all([geometry for geometry, _ in found["coast"]])
    assert land.symmetric_difference(coast).area < 1e-9 * land.area
    shore = coast.buffer(1e-9)
    for name in ["rivers", "contours", "features"]:
        assert all(shore.contains(geometry) for geometry, _ in found[name]), name
    assert found["features"]
    if template == "continental":
        assert found["rivers"]
        assert found["contours"]


@pytest.mark.parametrize("flags", ["--world classic --at 14788,5868", "--seed 2 --at 9e11,-9e11"])
def test_a_relf_window(flags: str) -> None:
    found = layers(f"relf {flags}")
    assert set(found) == {"regions", "coast", "contours", "rivers", "features"}
    metres = load("map.geojson")["world"]["units_per_degree"]
    area = sum(geometry.area for geometry, _ in found["regions"]) * metres**2
    assert area == pytest.approx(800 * 600, rel=0.05)


def test_one_layer() -> None:
    assert set(layers("island --seed 4 --layer Coast")) == {"coast"}


@pytest.mark.parametrize("step", [2, 300])
def test_a_window_of_land(step: int) -> None:
    found = layers(f"land --seed 5 --size 400x300 --step {step}")
    assert {"regions", "contours"} <= set(found)
    metres = load("map.geojson")["world"]["units_per_degree"]
    area = sum(geometry.area for geometry, _ in found["regions"]) * metres**2
    assert area == pytest.approx(400 * 300 * step**2, rel=0.05)
