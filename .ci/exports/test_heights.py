"""Height maps, weight maps and colour maps, read by NumPy, Pillow and OpenEXR."""

import json
from pathlib import Path
from typing import Any

import numpy as np
import OpenEXR
import pytest
from numpy.typing import NDArray
from PIL import Image

from command import load, terrain

Grid = NDArray[np.float64]


def samples(entry: dict[str, Any], first_row: str) -> Grid:
    """One file, with row 0 in the south."""
    if entry["file"].endswith(".png"):
        with Image.open(entry["file"]) as image:
            assert image.mode == ("L" if "biome" in entry else "I;16")
            rows = np.asarray(image, dtype=np.float64)
    else:
        rows = np.fromfile(entry["file"], "<u2").astype(np.float64).reshape(-1, entry["width"])
    assert rows.shape == (entry["height"], entry["width"])
    return rows if first_row == "south" else rows[::-1]


def assemble(side: dict[str, Any], biome: str | None = None) -> Grid:
    """The whole grid from its tiles, which must agree where they overlap."""
    whole = np.full((side["height"], side["width"]), np.nan)
    for entry in (entry for entry in side["files"] if entry.get("biome") == biome):
        tile = samples(entry, side["first_row"])
        place = whole[entry["y"] :, entry["x"] :][: entry["height"], : entry["width"]]
        assert (np.isnan(place) | (place == tile)).all()
        place[:] = tile
    assert not np.isnan(whole).any()
    return whole


def assert_heights(path: str, expected: Grid) -> None:
    side = load(f"{path}.json")
    step = (side["max_height"] - side["min_height"]) / 65535
    assert np.abs(side["min_height"] + assemble(side) * step - expected).max() <= 0.51 * step


def write_ramp(width: int, height: int) -> Grid:
    """A map that rises gently to the east and steeply to the north."""
    y, x = np.mgrid[:height, :width]
    ramp: Grid = 0.3 * x / width + 1.5 * y / height - 0.9
    fields = {"width": width, "height": height, "heights": ramp.ravel().tolist()}
    Path("ramp.json").write_text(json.dumps({"kind": "noise", "version": 1, **fields}))
    return ramp


@pytest.mark.parametrize("name", ["h.png", "h.r16", "h.raw"])
def test_a_ramp_comes_back(name: str) -> None:
    ramp = write_ramp(50, 31)
    terrain(f"convert ramp.json --layer height -o {name}")
    assert_heights(name, ramp * load(f"{name}.json")["max_height"])


@pytest.mark.parametrize(
    ("engine", "name", "side", "first_row"),
    [
        ("unity", "h.raw", 33, "south"),
        ("unreal", "h.r16", 127, "north"),
        ("godot", "h.r16", 40, "north"),
    ],
)
def test_each_engine_gets_its_row_order(engine: str, name: str, side: int, first_row: str) -> None:
    write_ramp(side, side)
    assert engine in terrain(f"convert ramp.json --engine {engine} -o {name}").lower()
    rows = np.fromfile(name, "<u2").reshape(side, side)
    assert rows[0, 0] < rows[0, -1]
    assert (rows[0, 0] < rows[-1, 0]) == (first_row == "south")
    assert load(f"{name}.json")["first_row"] == first_row


MAPS = [
    "noise --size 150x101 --at -70,5 --frequency 0.02",
    "island --regions 300 --resolution 131",
    "relf --size 150x101 --step 6",
]


@pytest.mark.parametrize("line", MAPS)
@pytest.mark.parametrize("tiles", ["", "--tiles 3x2"])
def test_heights_match_the_arrays(line: str, tiles: str) -> None:
    terrain(f"{line} --seed 5 -o map.npz")
    terrain(f"{line} --seed 5 --layer height {tiles} -o h.png")
    arrays = np.load("map.npz")
    is_metres = "ground" in arrays
    unit = load("h.png.json")["max_height"]
    assert_heights("h.png", arrays["ground"] if is_metres else arrays["height"] * unit)


@pytest.mark.parametrize("line", MAPS)
def test_weights_add_up_and_tiles_equal_the_whole(line: str) -> None:
    terrain(f"{line} --seed 5 --layer biomes -o whole.png")
    terrain(f"{line} --seed 5 --layer biomes --tiles 2x3 -o tile.png")
    whole, tiled = load("whole.png.json"), load("tile.png.json")
    biomes = [entry["biome"] for entry in whole["files"]]
    weights = np.stack([assemble(whole, biome) for biome in biomes])
    assert len(biomes) > 2
    assert (weights.sum(axis=0) == 255).all()
    assert (weights == np.stack([assemble(tiled, biome) for biome in biomes])).all()


def test_an_exr_file_has_true_heights_in_red_green_and_blue() -> None:
    ramp = write_ramp(50, 31)
    terrain("convert ramp.json --engine godot -o h.exr")
    channels = OpenEXR.File("h.exr", separate_channels=True).channels()
    assert sorted(channels) == ["B", "G", "R"]
    for channel in channels.values():
        assert channel.pixels.dtype == np.float32
        assert np.allclose(channel.pixels[::-1], ramp * load("h.exr.json")["max_height"], atol=1e-4)


@pytest.mark.parametrize("line", MAPS)
def test_godot_gets_one_colour_for_each_biome(line: str) -> None:
    terrain(f"{line} --seed 5 --layer biomes -o weights.png")
    terrain(f"{line} --seed 5 --layer biomes --engine godot -o colours.png")
    with Image.open("colours.png") as image:
        pixels = np.asarray(image, dtype=np.float64)[::-1].reshape(-1, 4)
    assert (pixels[:, 3] == 128).all()

    # Some colour for each biome, mixed by the weights, must give every pixel.
    side = load("weights.png.json")
    shares = np.stack([assemble(side, entry["biome"]).ravel() / 255 for entry in side["files"]], 1)
    palette = np.linalg.lstsq(shares, pixels[:, :3], rcond=None)[0]
    assert np.abs(shares @ palette - pixels[:, :3]).max() < 1.5
    assert len(np.unique(palette.round(), axis=0)) == len(palette)
