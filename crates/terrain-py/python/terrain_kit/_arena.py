"""The arena rules, for anyone's voxels."""

import json
from collections.abc import Sequence
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._convert import to_json
from ._errors import SettingError
from ._types import Finding, Rect, Repair


def check_arena(
    solid: ArrayLike,
    spawns: Sequence[Rect],
    objective: Rect,
    *,
    unit: Sequence[int] | None = None,
    blockade: int | None = None,
    tolerance: int | None = None,
) -> list[Finding]:
    """Every fault of `solid[z, y, x]` for 2 to 16 teams. Whatever is not zero is solid.

    `unit` is the width and height of what must get about, by default `(3, 4)`. Walling off a
    square whose side is `blockade`, by default 8, must cut no team from the objective. One team's
    way may be `tolerance` percent longer than another's, by default 10.
    """
    layout = _layout(spawns, objective, unit=unit, blockade=blockade, tolerance=tolerance)
    return cast("list[Finding]", json.loads(_native.check_arena(_mask(np.asarray(solid)), layout)))


def repair_arena(
    solid: ArrayLike,
    spawns: Sequence[Rect],
    objective: Rect,
    *,
    unit: Sequence[int] | None = None,
    blockade: int | None = None,
    tolerance: int | None = None,
) -> Repair:
    """Mends a copy of `solid[z, y, x]`, keeping its type and its values. New walls are 1.

    It takes the arguments of `check_arena`, and gives the faults that it could not mend too.
    """
    copy = np.array(solid)
    before = _mask(copy)
    layout = _layout(spawns, objective, unit=unit, blockade=blockade, tolerance=tolerance)
    after, report = _native.repair_arena(before, layout)
    np.copyto(copy, after, where=after != before)
    return Repair(copy, *json.loads(report))


def _layout(spawns: Sequence[Rect], objective: Rect, **options: object) -> str:
    return to_json([spawns, objective, options])


def _mask(solid: NDArray[Any]) -> NDArray[np.bool_]:
    if solid.ndim != 3 or solid.dtype.kind not in "biuf":
        found = f"{solid.dtype} of shape {solid.shape}"
        raise SettingError(f"solid is {found}, but must be numbers of shape (z, y, x)", "solid")
    return solid.astype(np.bool_)
