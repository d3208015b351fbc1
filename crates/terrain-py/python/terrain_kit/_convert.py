"""Python's values in the forms that the native module takes."""

import json
import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import SettingError
from ._types import Recipe


def to_json(value: object) -> str:
    return json.dumps(_plain(value))


def _plain(value: object) -> object:
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    # JSON cannot hold these. As text they are refused under the name of their setting.
    if isinstance(value, float) and not math.isfinite(value):
        return str(value)
    return value


def recipe_json(recipe: Recipe | None, settings: Mapping[str, Any]) -> str:
    """The recipe, with keywords in place of its own settings."""
    base = {"kind": recipe} if isinstance(recipe, str) else recipe or {}
    return to_json({**base, **settings})


def point_rows(points: ArrayLike, *widths: int) -> tuple[NDArray[np.float64], tuple[int, ...]]:
    """Points of any shape as rows, and the shape that their answers should have."""
    array = np.asarray(points, np.float64)
    if array.ndim == 0 or array.shape[-1] not in widths:
        allowed = " or ".join(f"(..., {width})" for width in widths)
        raise SettingError(f"the shape of points is {array.shape}, but must be {allowed}", "points")
    rows = np.require(array.reshape(-1, array.shape[-1]), requirements=["C", "ALIGNED"])
    return rows, array.shape[:-1]
