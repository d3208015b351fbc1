"""Erosion of files that GDAL made, and routing beside pyflwdir's."""

import json
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import pyflwdir
import pytest
import shapely
from numpy.typing import NDArray
from shapely.geometry import shape

from command import gdal, load, terrain

NO_DATA = -9999
ROWS, COLUMNS = 90, 120
UTM = ["-a_srs", "EPSG:32613", "-a_ullr", "400000", "4402700", "403600", "4400000"]
DEGREES = ["-a_srs", "EPSG:4326", "-a_ullr", "-106", "40.09", "-105.88", "40"]


def hills(seed: int = 3, size: str = f"{COLUMNS}x{ROWS}") -> NDArray[np.float32]:
    """Noise in metres, from the south."""
    terrain(f"noise --seed {seed} --size {size} --frequency 0.02 -o noise.npz")
    return np.asarray(1500 + 900 * np.load("noise.npz")["height"], np.float32)


def made_by_gdal(name: str, heights: NDArray[np.float32], *options: str) -> None:
    np.nan_to_num(heights[::-1], nan=NO_DATA).astype("<f4").tofile("source.bin")
    Path("source.hdr").write_text(
        f"ENVI\nsamples = {COLUMNS}\nlines = {ROWS}\nbands = 1\ndata type = 4\nbyte order = 0\n"
    )
    gdal("gdal_translate", "-q", *options, "source.bin", name)


def read_by_gdal(name: str) -> tuple[NDArray[np.float32], dict[str, Any]]:
    gdal("gdal_translate", "-q", "-of", "ENVI", "-ot", "Float32", name, "back.bin")
    rows = np.fromfile("back.bin", np.float32).reshape(ROWS, COLUMNS)[::-1]
    facts = json.loads(subprocess.check_output(["gdalinfo", "-json", name]))
    return np.where(rows == NO_DATA, np.nan, rows), facts


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("in.tif", [*UTM, "-co", "COMPRESS=DEFLATE", "-co", "PREDICTOR=3", "-co", "TILED=YES"]),
        ("in.tif", [*UTM, "-ot", "Int16", "-co", "COMPRESS=LZW", "-co", "BIGTIFF=YES"]),
        ("in.tif", [*DEGREES, "-ot", "Float64", "-co", "ENDIANNESS=BIG"]),
        ("in.tif", ["-a_srs", "EPSG:2232", "-a_ullr", "3e6", "1609000", "3012000", "1.6e6"]),
        ("in.asc", [*UTM, "-of", "AAIGrid"]),
    ],
)
def test_an_eroded_survey_keeps_its_place_its_unit_and_its_holes(
    name: str, options: list[str]
) -> None:
    heights = hills()
    heights[10:20, 70:100] = np.nan
    made_by_gdal(name, heights, "-a_nodata", str(NO_DATA), *options)
    terrain(f"erode {name} --amount 0 -o same.tif")
    terrain(f"erode {name} --amount 0.3 -o out.tif")
    (before, given), (after, facts) = read_by_gdal(name), read_by_gdal("out.tif")

    assert np.allclose(read_by_gdal("same.tif")[0], before, rtol=1e-6, equal_nan=True)
    assert facts["geoTransform"] == pytest.approx(given["geoTransform"])
    systems = [gdal("gdalsrsinfo", "-o", "proj4", file) for file in [name, "out.tif"]]
    assert systems[0] == systems[1]
    known = ~np.isnan(before)
    assert (np.isnan(after) != known).all()
    assert np.corrcoef(before[known], after[known])[0, 1] > 0.9
    assert after[known].mean() < before[known].mean()


@pytest.mark.parametrize(("kind", "white"), [("Byte", 255), ("UInt16", 65535)])
def test_a_png_keeps_its_orientation_and_its_range(kind: str, white: int) -> None:
    heights = hills()
    made_by_gdal(
        "in.png", heights, "-of", "PNG", "-ot", kind, "-scale", "0", "3000", "0", str(white)
    )
    terrain(
        "erode in.png --range 0,3000 --cell 30 --amount 0.3 --layer height -o out.png -o out.npz"
    )
    eroded = np.load("out.npz")["height"]
    assert np.corrcoef(heights.ravel(), eroded.ravel())[0, 1] > 0.9
    assert np.allclose(read_by_gdal("out.png")[0] / 65535 * 3000, eroded, atol=0.03)


@pytest.mark.parametrize("place", [UTM, DEGREES])
def test_rivers_and_lakes_lie_on_the_survey_in_a_gis(place: list[str]) -> None:
    made_by_gdal("in.tif", hills(), *place)
    terrain("convert in.tif --sea-level 1300 -o map.geojson -o map.npz")
    arrays, features = np.load("map.npz"), load("map.geojson")["features"]
    assert all(shapely.is_valid(shape(feature["geometry"])) for feature in features)
    gdal("ogr2ogr", "-f", "GPKG", "map.gpkg", "map.geojson")
    assert place[1] in gdal("gdalsrsinfo", "-o", "epsg", "map.gpkg")

    def burnt(layer: str) -> NDArray[np.bool_]:
        made_by_gdal("burnt.tif", np.zeros((ROWS, COLUMNS), np.float32), *place)
        where = f"layer = '{layer}'"
        gdal("gdal_rasterize", "-q", "-burn", "1", "-where", where, "map.geojson", "burnt.tif")
        return read_by_gdal("burnt.tif")[0] > 0

    land, lakes, rivers = burnt("coast"), burnt("lakes"), burnt("rivers")
    assert (land == (arrays["height"] > 1300)).all()
    assert (arrays["water"][lakes] > 0).all()
    assert lakes.sum() > 0.8 * (land & (arrays["water"] > 0)).sum()
    assert np.median(arrays["flow"][rivers]) > 50 * arrays["cell"].prod()


@pytest.mark.parametrize("amount", [0, 1])
@pytest.mark.parametrize("seed", [1, 2, 3])
def test_routing_agrees_with_pyflwdir(seed: int, amount: int) -> None:
    np.save("hills.npy", hills(seed, "300x200"))
    terrain(f"erode hills.npy --cell 30 --amount {amount} -o map.npz")
    ours = np.load("map.npz")
    height, cells = ours["height"], ours["flow"] / 900

    filled, directions = pyflwdir.dem.fill_depressions(height.astype(np.float64), outlets="edge")
    assert (filled.astype(np.float32) - height == ours["water"]).all()

    # pyflwdir sends water to the lowest neighbour, and we to the steepest, so a river may be a
    # cell aside, and cross a lake another way. What each large river takes off the map must agree.
    theirs = pyflwdir.from_array(directions, ftype="d8").upstream_area()
    inner = np.pad(np.ones((198, 298), bool), 1)
    for y, x in np.argwhere(~inner & (cells > 3000)):
        near = np.s_[max(y - 3, 0) : y + 4, max(x - 3, 0) : x + 4]
        assert theirs[near].max() == pytest.approx(cells[y, x], rel=0.1)
    assert cells[~inner].max() > 3000
    assert cells[~inner].sum() == height.size
