"""Erosion and rivers, for anyone's heights. Arrays are `[y, x]`, with row 0 in the south."""

import json
import os
import warnings
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypedDict

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._convert import to_json
from ._errors import SettingError
from ._types import Seed
from ._world import World

Cell = float | Sequence[float]
"""The distance between samples: one number, or two as x and y."""


class River(TypedDict):
    """A stretch of river with one Strahler order. Its `end` is sea, lake, river or edge."""

    cells: list[list[int]]
    order: int
    area: float
    end: str


class Lake(TypedDict):
    """A hollow, full to the level at which it spills over its `outlet`."""

    level: float
    depth: float
    outlet: list[int]
    cells: list[list[int]]


class Routing(NamedTuple):
    """Where water goes. Rivers and lakes give each of their cells as `[y, x]`."""

    filled: NDArray[np.float32]
    """The heights with each hollow raised to its brim."""
    breached: NDArray[np.float32]
    """The heights with a trench cut out of each hollow."""
    directions: NDArray[np.uint8]
    """0 for east, 1 for north-east and so on to 7, or 8 where water leaves the map."""
    flow: NDArray[np.float32]
    """The area that drains through each cell, its own included."""
    basins: NDArray[np.uint32]
    """A number from 1 for all the cells that leave the map at one place."""
    rivers: list[River]
    lakes: list[Lake]


def from_heights(
    heights: ArrayLike, *, cell: Cell | None = None, sea_level: float | None = None
) -> World:
    """Heights as a map, to draw, check or save. NaN and masked cells have no data.

    Without `cell`, one that gives the slopes of hills is chosen, with a warning.
    """
    return _told(_world(heights, cell, sea_level))


def load_heights(
    path: str | os.PathLike[str],
    *,
    cell: Cell | None = None,
    sea_level: float | None = None,
    size: Sequence[int] | None = None,
    range: Sequence[float] | None = None,
    height_unit: str | None = None,
    first_row: str | None = None,
) -> World:
    """Opens a height map. Keywords say what the file does not, and each guess gives a warning.

    `range` gives the heights of black and white, or of 0 and 1 in a file of floats between those.
    `first_row` is "north", or "south" as Unity exports it.
    """
    given = {"cell": _pair(cell), "sea_level": sea_level, "size": size, "range": range}
    options = to_json({**given, "height_unit": height_unit, "first_row": first_row})
    return _told(World(_native.load_heights(path, options), is_generated=False))


def erode(
    heights: ArrayLike | World,
    amount: float = 0.5,
    *,
    cell: Cell | None = None,
    sea_level: float | None = None,
    hardness: ArrayLike = 1.0,
    rainfall: ArrayLike = 1.0,
    uplift: float = 0.0,
    keep: ArrayLike | None = None,
    seed: Seed = 0,
    progress: Callable[[float], object] | None = None,
) -> World:
    """Erodes an array, or a map from `load_heights`, without the GIL. Ctrl-C stops it.

    `hardness` and `rainfall` are a number or an array each, and ground where `keep` is true stays
    as it is. `progress` is told the share that is done.

    >>> ramp = np.mgrid[:48, :64][0] * 10.0
    >>> list(erode(ramp, 0.3, cell=30).arrays())
    ['height', 'water', 'flow', 'sediment', 'cell']
    """
    world = _world(heights, cell, sea_level)
    if world is not heights:
        _told(world)
    recipe: dict[str, object] = {
        "kind": "heights",
        "seed": seed,
        "amount": amount,
        "uplift": uplift,
    }
    maps: dict[str, NDArray[np.float32]] = {}
    for name, layer in [("hardness", hardness), ("rainfall", rainfall)]:
        if np.ndim(layer) == 0:
            recipe[name] = layer
        else:
            maps[name] = _grid(name, layer)
    mask = None if keep is None else np.nan_to_num(_grid("keep", keep)) != 0
    native = _native.erode(
        world._map, to_json(recipe), maps.get("hardness"), maps.get("rainfall"), mask, progress
    )
    return World(native, is_generated=False)


def route(
    heights: ArrayLike | World,
    *,
    cell: Cell | None = None,
    sea_level: float | None = None,
    river_area: float | None = None,
) -> Routing:
    """Routes water to the edge, the sea or a cell with no data. An array's `cell` is 1 by default.

    Rivers start where `river_area` is drained: by default, as many cells as lie along half a side.
    """
    if cell is None and not isinstance(heights, World):
        cell = 1.0
    arrays, waters = _native.route(_world(heights, cell, sea_level)._map, river_area)
    parts: dict[str, Any] = {**arrays, **json.loads(waters)}
    return Routing(**parts)


def _world(heights: ArrayLike | World, cell: Cell | None, sea_level: float | None) -> World:
    if not isinstance(heights, World):
        options = to_json({"cell": _pair(cell), "sea_level": sea_level})
        return World(_native.from_heights(_grid("heights", heights), options), is_generated=False)
    for name, value in [("cell", cell), ("sea_level", sea_level)]:
        if value is not None:
            raise SettingError(
                f"{name} is {value}, but must be left out, as a map has its own", name
            )
    return heights


def _told(world: World) -> World:
    for guess in world.metadata["guesses"]:
        advice = f" (see {guess['option']}=)" if guess["option"] else ""
        warnings.warn(guess["text"] + advice, stacklevel=3)
    return world


def _pair(cell: Cell | None) -> object:
    return [cell, cell] if cell is not None and np.ndim(cell) == 0 else cell


def _grid(name: str, values: ArrayLike) -> NDArray[np.float32]:
    array: NDArray[Any] = np.asanyarray(values)
    if array.ndim != 2 or array.dtype.kind not in "biuf":
        found = f"{array.dtype} of shape {array.shape}"
        raise SettingError(f"{name} is {found}, but must be numbers of shape (y, x)", name)
    floats = np.ma.filled(array.astype(np.float32, copy=False), np.nan)
    return np.require(floats, requirements=["ALIGNED", "ENSUREARRAY"])
