"""Terrain that can be sampled anywhere."""

import json
from collections.abc import Sequence
from typing import Any, cast

from numpy.typing import ArrayLike

from . import _native
from ._convert import point_rows, recipe_json, to_json
from ._types import Arrays, Point, Recipe


class Field:
    """The continuous terrain behind a `noise`, `relf` or `island` recipe.

    It takes a recipe as `generate` does, though `at` and `size` play no part. Only noise has a
    third dimension.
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

    def __reduce__(self) -> tuple[type["Field"], tuple[object]]:
        return Field, (json.loads(self._recipe),)

    def __repr__(self) -> str:
        return f"Field({json.loads(self._recipe)!r})"
