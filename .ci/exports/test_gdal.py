"""GeoJSON and GeoTIFF files, opened by GDAL's own commands."""

import json
import sqlite3
import subprocess
from contextlib import closing

import numpy as np
import pytest

from command import gdal, load, terrain

LAYERS = ["regions", "coast", "contours", "rivers", "features"]


@pytest.mark.parametrize("layer", ["", *(f"--layer {name}" for name in LAYERS)])
@pytest.mark.parametrize(
    "line", ["island --seed 4 --template continental", "relf --world classic --at 14788,5868"]
)
def test_every_feature_reaches_a_geopackage(line: str, layer: str) -> None:
    terrain(f"{line} {layer} -o map.geojson")
    gdal("ogr2ogr", "-f", "GPKG", "map.gpkg", "map.geojson")
    features = [feature["properties"] for feature in load("map.geojson")["features"]]
    assert features
    column = "id" if "id" in features[0] else "layer"
    with closing(sqlite3.connect("map.gpkg")) as database:
        rows = database.execute(f"SELECT {column} FROM map ORDER BY rowid").fetchall()
    assert rows == [(properties.get(column),) for properties in features]


@pytest.mark.parametrize(
    "line",
    [
        "noise --size 150x101 --at -70,5 --frequency 0.02",
        "island --regions 300 --resolution 131",
        "relf --size 150x101 --step 6 --at 4000,-900",
    ],
)
@pytest.mark.parametrize(("flags", "scale"), [("", 1.0), ("--tiles 3x2 --scale 0.5", 0.5)])
def test_a_geotiff_has_the_heights_in_their_place(line: str, flags: str, scale: float) -> None:
    terrain(f"{line} --seed 5 -o map.npz -o plain.r16")
    terrain(f"{line} --seed 5 {flags} -o h.tif")
    arrays, plain = np.load("map.npz"), load("plain.r16.json")
    metres = arrays["ground"] if "ground" in arrays else arrays["height"] * plain["max_height"]
    (west, south), (across, up) = np.array([plain["origin"], plain["spacing"]]) * scale

    for tile in load("h.tif.json")["files"]:
        x, y, width, height = (tile[key] for key in ["x", "y", "width", "height"])
        assert 'LENGTHUNIT["metre"' in gdal("gdalinfo", tile["file"])
        # For JSON, GDAL 3.6 remarks that a local plane has no ellipsoid, in its own files as well.
        facts = json.loads(subprocess.check_output(["gdalinfo", "-json", tile["file"]]))
        corner = [west + (x - 0.5) * across, south + (y + height - 0.5) * up]
        assert facts["geoTransform"] == pytest.approx([corner[0], across, 0, corner[1], 0, -up])
        assert (facts["size"], facts["bands"][0]["unit"]) == ([width, height], "metre")

        gdal("gdal_translate", "-q", "-of", "ENVI", tile["file"], "floats.bin")
        rows = np.fromfile("floats.bin", np.float32).reshape(height, width)[::-1]
        assert np.allclose(rows, metres[y:, x:][:height, :width] * scale, rtol=1e-6, atol=0)


def test_a_geotiff_that_gdal_changed_claims_no_recipe() -> None:
    terrain("noise --seed 5 --size 40x30 -o h.tif")
    terrain("run h.tif -o again.toml")
    gdal("gdal_translate", "-q", "-srcwin", "0", "0", "9", "9", "h.tif", "cropped.tif")
    with pytest.raises(AssertionError, match="no recipe"):
        terrain("run cropped.tif -o again.toml")
