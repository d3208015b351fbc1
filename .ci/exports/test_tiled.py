"""Tiled maps, drawn by Tiled's own rasteriser."""

import subprocess
from typing import Any

import numpy as np
import pytest
from PIL import Image

from command import load, terrain


def center(layout: str, hexagon: dict[str, Any]) -> tuple[int, int]:
    """Where our own coordinates put a hex, in pixels."""
    q, r = hexagon["coordinate"]["q"], hexagon["coordinate"]["r"]
    return (84 * q, 96 * r + 48 * (q % 2)) if layout == "odd-q" else (96 * q + 48 * r, 84 * r)


def ground(hexagon: dict[str, Any]) -> str:
    name: str = hexagon.get("terrain") or hexagon["features"][0]["type"]
    return name


@pytest.mark.parametrize(
    "line",
    [
        "hex --style classic --size 9x8",
        "hex --set rivers=1",
        "hex --style heightmap --radius 5 --set frequency=0.3",
        "hex --style heightmap --radius 6 --set frequency=0.3",
    ],
)
def test_every_hex_is_drawn_among_its_own_neighbours(line: str) -> None:
    terrain(f"{line} --seed 3 -o map.tmj -o map.json")
    subprocess.run(["tmxrasterizer", "--hide-layer", "elevation", "map.tmj", "out.png"], check=True)
    drawn = np.asarray(Image.open("out.png").convert("RGBA"), dtype=int)
    ours, (tile_set,) = load("map.json"), load("map.tmj")["tilesets"]
    sheet = np.asarray(Image.open(tile_set["image"]), dtype=int)
    width, height = tile_set["tilewidth"], tile_set["tileheight"]

    # The middle of each tile, by the terrain that it claims to show.
    looks: dict[str, list[Any]] = {}
    for tile in tile_set["tiles"]:
        row, column = divmod(tile["id"], tile_set["columns"])
        x, y = column * width + width // 2, row * height + height // 2
        name = tile["properties"][0]["value"]
        looks.setdefault(name, []).append(sheet[y - 30 : y + 30, x - 30 : x + 30])

    # One shift for the whole map: if each hex is then in its place, so are its neighbours.
    centers = np.array([center(ours["layout"], hexagon) for hexagon in ours["hexes"]])
    rows, columns = np.nonzero(drawn[..., 3])
    middle = np.array([columns.min() + columns.max() + 1, rows.min() + rows.max() + 1]) // 2
    centers += middle - (centers.min(axis=0) + centers.max(axis=0)) // 2
    assert len({ground(hexagon) for hexagon in ours["hexes"]}) > 2
    for hexagon, (x, y) in zip(ours["hexes"], centers, strict=True):
        patch = drawn[y - 30 : y + 30, x - 30 : x + 30]
        assert any(np.abs(patch - look).max() <= 2 for look in looks[ground(hexagon)]), hexagon
