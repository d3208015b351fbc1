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


def check_arena(solid: ArrayLike, spawns: Sequence[Rect], objective: Rect) -> list[Finding]:
    """Every fault that makes `solid[z, y, x]` unplayable. Whatever is not zero is solid."""
    findings = _native.check_arena(_mask(np.asarray(solid)), to_json([spawns, objective]))
    return cast("list[Finding]", json.loads(findings))


def repair_arena(solid: ArrayLike, spawns: Sequence[Rect], objective: Rect) -> Repair:
    """Mends a copy of `solid[z, y, x]`, keeping its type and its values. New walls are 1."""
    copy = np.array(solid)
    before = _mask(copy)
    after, report = _native.repair_arena(before, to_json([spawns, objective]))
    np.copyto(copy, after, where=after != before)
    return Repair(copy, *json.loads(report))


def _mask(solid: NDArray[Any]) -> NDArray[np.bool_]:
    if solid.ndim != 3 or solid.dtype.kind not in "biuf":
        found = f"{solid.dtype} of shape {solid.shape}"
        raise SettingError(f"solid is {found}, but must be numbers of shape (z, y, x)", "solid")
    return solid.astype(np.bool_)
