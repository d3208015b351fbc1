"""Terrain that can be sampled anywhere."""

import json
from collections.abc import Sequence
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._convert import point_rows, recipe_json, to_json
from ._land import Boulder, Building, LandLake, LandRiver, Road, Town, Tree
from ._types import Arrays, Point, Recipe
from ._world import World


class Field:
    """The continuous terrain behind a `land`, `noise`, `relf` or `island` recipe.

    It takes a recipe as `generate` does, though `at` and `size` play no part. Only noise has a
    third dimension.

    Land keeps one cache for the field's life, and alone has the calls after `points`. It answers at
    the recipe's `detail`. With none, a window has the detail of its step, and all else the finest.
    """

    __slots__ = ("_field", "_recipe")

    def __init__(self, recipe: Recipe | None = None, /, **settings: Any) -> None:
        self._recipe = recipe_json(recipe, settings)
        self._field = _native.Field(self._recipe)

    @property
    def metadata(self) -> dict[str, Any]:
        """The legends; for `relf`, also the seed's `vectors`, `levels` and `lake_level`."""
        return cast("dict[str, Any]", json.loads(self._field.metadata()))

    def window(self, at: Point, size: Sequence[int], step: float = 1.0) -> Arrays:
        """`size` points along x, y and perhaps z, `step` apart, from the lowest corner `at`."""
        return self._field.window(list(at), to_json(size), step)

    def points(self, points: ArrayLike) -> Arrays:
        """Scattered points. Those of shape `(..., 2)` or `(..., 3)` give arrays of shape `...`."""
        rows, shape = point_rows(points, 2, 3)
        return {name: array.reshape(shape) for name, array in self._field.points(rows).items()}

    def with_detail(self, level: int) -> "Field":
        """The same land and cache at a level from 0, for whole continents, to 8, for walking."""
        other = object.__new__(Field)
        other._field = self._field.with_detail(to_json(level))
        other._recipe = recipe_json(json.loads(self._recipe), {"detail": level})
        return other

    def generate(self, **settings: Any) -> World:
        """What `generate` makes of its recipe with another window or view, but from its cache."""
        recipe = recipe_json(json.loads(self._recipe), settings)
        return World(self._field.generate(recipe), is_generated=True)

    def rivers(self, at: Point, size: Point) -> list[LandRiver]:
        """The rivers of land in the area of `size` metres from the south-west corner `at`."""
        return cast("list[LandRiver]", self._ask({"rivers": [at, size]}))

    def lakes(self, at: Point, size: Point) -> list[LandLake]:
        """The lakes in an area."""
        return cast("list[LandLake]", self._ask({"lakes": [at, size]}))

    def towns(self, at: Point, size: Point) -> list[Town]:
        """The towns in an area."""
        return cast("list[Town]", self._ask({"towns": [at, size]}))

    def roads(self, at: Point, size: Point) -> list[Road]:
        """The roads that touch an area, and at the finest detail the streets."""
        return cast("list[Road]", self._ask({"roads": [at, size]}))

    def buildings(self, at: Point, size: Point) -> list[Building]:
        """The buildings in an area, which only the finest detail has."""
        return cast("list[Building]", self._ask({"buildings": [at, size]}))

    def trees(self, at: Point, size: Point) -> list[Tree]:
        """The trees in an area of up to 16 square kilometres."""
        return cast("list[Tree]", self._ask({"trees": [at, size]}))

    def boulders(self, at: Point, size: Point) -> list[Boulder]:
        """The boulders in an area of up to 16 square kilometres."""
        return cast("list[Boulder]", self._ask({"boulders": [at, size]}))

    def downstream(self, point: Point) -> NDArray[np.float64]:
        """The way of water to the sea, as rows of x, y and a height that never rises."""
        return np.array(self._ask({"downstream": point}), np.float64)

    def nearest_river(self, point: Point) -> list[float] | None:
        """x, y and the height of the water, or `None` if no river is within 1,500 km."""
        return cast("list[float] | None", self._ask({"nearest_river": point}))

    def nearest_town(self, point: Point) -> Town | None:
        """The nearest town, or `None` if there is none to be found."""
        return cast("Town | None", self._ask({"nearest_town": point}))

    def nearest_coast(self, point: Point) -> list[float] | None:
        """x and y, or `None` if no coast is within 1,500 km."""
        return cast("list[float] | None", self._ask({"nearest_coast": point}))

    def start(self) -> list[float]:
        """x, y and the height of a dry, gentle and open place near the origin."""
        return cast("list[float]", self._ask("start"))

    def _ask(self, query: object) -> object:
        return json.loads(self._field.query(to_json(query)))

    def __reduce__(self) -> tuple[type["Field"], tuple[object]]:
        return Field, (json.loads(self._recipe),)

    def __repr__(self) -> str:
        return f"Field({json.loads(self._recipe)!r})"
