"""Finished maps, and the calls that make them."""

import json
import math
import os
from collections.abc import Callable, Iterable
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._convert import point_rows, recipe_json, to_json
from ._errors import SettingError
from ._types import Arrays, Finding, Hit, Mesh, Point, Recipe, Region, Seed


class World:
    """A finished map, from `generate` or `load`. It never changes, so threads may share it.

    Where a method takes `**options`, they are `view` (one of `views`), `resolution` (the pixels
    or samples along the side of an island), `width` (of a picture's file, in pixels), `paper` (of a
    PDF file) and `scale` (metres to a unit of the map, in meshes and height maps).
    """

    __slots__ = ("_is_generated", "_map")

    def __init__(self, native: _native.World, *, is_generated: bool) -> None:
        self._map = native
        self._is_generated = is_generated

    @property
    def kind(self) -> str:
        return self._map.kind()

    @property
    def digest(self) -> str:
        """The fingerprint of the map's content, as `terrain --digest` prints it."""
        return self._map.digest()

    @property
    def recipe(self) -> dict[str, Any] | None:
        """The recipe with every default written out, or None for another program's map.

        That of a loaded map is the one its file carried, which does not make it if `is_edited`.
        """
        return cast("dict[str, Any] | None", json.loads(self._map.recipe()))

    @property
    def is_edited(self) -> bool:
        """Whether its file's recipe does not make it. No file of it then carries that recipe."""
        return self._map.is_edited()

    @property
    def is_remade(self) -> bool:
        """Whether a recipe stood in for a file that cannot be read back, such as a picture."""
        return self._map.is_remade()

    @property
    def has_rules(self) -> bool:
        """Whether `check` has anything to check. Noise, relf and hex heightmaps have no rule."""
        return self._map.has_rules()

    @property
    def metadata(self) -> dict[str, Any]:
        """The small facts about the map. `legend` names the codes in its arrays."""
        return cast("dict[str, Any]", json.loads(self._map.metadata()))

    @property
    def views(self) -> list[str]:
        """The ways to draw this map, the default first."""
        return self._map.views()

    @property
    def formats(self) -> list[str]:
        """The extensions of the formats that can hold this map."""
        return self._map.formats()

    def arrays(self, **options: Any) -> Arrays:
        """The arrays of its `.npz` file. Each call makes new ones, which are yours to change."""
        return self._map.arrays(to_json(options))

    def meshes(self, **options: Any) -> list[Mesh]:
        """The map in three dimensions: its ground, then any water."""
        return self._map.meshes(to_json(options))

    def check(self) -> list[Finding]:
        """Every fault that makes the map unsound or unplayable."""
        return cast("list[Finding]", json.loads(self._map.check()))

    def save(self, path: str | os.PathLike[str], **options: Any) -> None:
        """Writes the format that the extension names, whole or not at all."""
        self._map.save(path, to_json(options))

    def to_bytes(self, format: str, **options: Any) -> bytes:
        """The file that `save` would write for an extension in `formats`."""
        return self._map.write(format, to_json(options))

    def battle_map(self, at: Point | None = None, **settings: Any) -> "World":
        """The battle map cut from this land, with its middle `at` a place and any `hex` settings.

        >>> generate("relf", seed=7, size=8).battle_map((900, -40), size=(8, 9)).check()
        []
        """
        recipe = recipe_json("hex", {**settings, "at": at})
        return World(self._map.battle_map(recipe), is_generated=True)

    def at(self, point: Point) -> dict[str, Any] | None:
        """What is at a hex's q and r, a point on an island, or else an array's column and row."""
        return cast("dict[str, Any] | None", self._query(at=point))

    def region(self, id: int | np.integer[Any]) -> Region | None:
        """An island's region, by id."""
        return cast("Region | None", self._query(region=id))

    def find_regions(self, points: ArrayLike) -> NDArray[np.int32]:
        """The id of the island's region under each point, or -1 outside its bounds."""
        rows, shape = point_rows(points, 2)
        return self._map.find_regions(rows).reshape(shape)

    def regions_in(self, min: Point, max: Point) -> list[int]:
        """The ids of an island's regions that touch a rectangle."""
        return cast("list[int]", self._query(regions_in={"min": min, "max": max}))

    def nearest_river(self, point: Point, max_distance: float = math.inf) -> Hit | None:
        """The nearest place on one of an island's rivers."""
        return cast("Hit | None", self._query(nearest_river=_reach(point, max_distance)))

    def nearest_coast(self, point: Point, max_distance: float = math.inf) -> Hit | None:
        """The nearest place on an island's coast."""
        return cast("Hit | None", self._query(nearest_coast=_reach(point, max_distance)))

    def _query(self, **query: object) -> object:
        return json.loads(self._map.query(to_json(query)))

    def __eq__(self, other: object) -> bool:
        return self.digest == other.digest if isinstance(other, World) else NotImplemented

    def __hash__(self) -> int:
        return hash(self.digest)

    def __reduce__(self) -> tuple[Callable[..., "World"], tuple[object]]:
        # A recipe is far smaller than its map, but a map that was loaded may have been edited.
        if self._is_generated:
            return generate, (self.recipe,)
        return load, (self.to_bytes("json"),)

    def __repr__(self) -> str:
        return f"<World: {self._map.summary()}>"

    def _repr_png_(self) -> bytes:
        return self.to_bytes("png")


def _reach(point: Point, distance: float) -> dict[str, object]:
    return {"point": point, "max_distance": None if distance == math.inf else distance}


def generate(recipe: Recipe | None = None, /, **settings: Any) -> World:
    """Makes a map from a kind or a dict, and keywords for any other settings.

    >>> generate("noise", seed=7, size=(64, 48)).arrays()["height"].shape
    (48, 64)
    """
    return World(_native.World.generate(recipe_json(recipe, settings)), is_generated=True)


def generate_batch(
    recipe: Recipe, /, seeds: Iterable[Seed], *, threads: int | None = None, **settings: Any
) -> list[World]:
    """One map for each seed, in their order, made on all cores and without the GIL."""
    if threads is not None and threads < 1:
        raise SettingError(f"threads is {threads}, but must be 1 or more", "threads")
    if isinstance(seeds, str):
        raise SettingError(f"seeds is {seeds!r}, but must be a list of seeds", "seeds")
    maps = _native.generate_batch(recipe_json(recipe, settings), list(map(str, seeds)), threads)
    return [World(native, is_generated=True) for native in maps]


def load(file: str | os.PathLike[str] | bytes) -> World:
    """Opens a map file, or its bytes, edits included. Any other file gives its recipe's map."""
    if isinstance(file, bytes):
        return World(_native.World.from_bytes(file), is_generated=False)
    return World(_native.World.load(file), is_generated=False)
