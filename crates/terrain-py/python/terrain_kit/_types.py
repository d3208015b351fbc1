"""The shapes of the plain data that the package takes and gives."""

from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple, TypeAlias, TypedDict

import numpy as np
from numpy.typing import NDArray

Seed: TypeAlias = int | str | np.integer[Any]
"""A whole number below 2**64, or a word."""

Recipe: TypeAlias = str | Mapping[str, Any]
"""The name of a kind, or a dict with `kind` and any other settings."""

Point: TypeAlias = Sequence[float] | NDArray[Any]

Arrays: TypeAlias = dict[str, NDArray[Any]]
"""Arrays by name, indexed `[y, x]` or `[z, y, x]`. Row 0 has the lowest y."""


class Finding(TypedDict):
    """One breach of one rule. An error stops play, a warning spoils it, a note may be meant."""

    rule: str
    severity: Literal["error", "warning", "note"]
    place: str | dict[str, Any]
    message: str
    figures: dict[str, float]


class Mesh(TypedDict):
    """Triangles with x east, y up and z south. Colours are sRGB and opacity."""

    kind: str
    positions: NDArray[np.float32]
    normals: NDArray[np.float32]
    colors: NDArray[np.uint8]
    indices: NDArray[np.uint32]


class Region(TypedDict):
    """A polygon of an island."""

    id: int
    centroid: list[float]
    vertices: list[list[float]]
    neighbors: list[int]
    elevation: float
    moisture: float
    biome: str
    is_ocean: bool
    is_lake: bool


class Hit(TypedDict):
    """The nearest place on an island's river or coast."""

    edge: int
    point: list[float]
    distance: float
    river_flow: float


class Rect(TypedDict):
    """The cells from `min` up to but not including `max`, each as x and y."""

    min: Sequence[int]
    max: Sequence[int]


class Fixup(TypedDict):
    """One change that repair made."""

    rule: str
    remedy: str
    bbox: Rect
    cells: int


class Repair(NamedTuple):
    """A mended copy of some voxels, the changes, and the faults that remain."""

    solid: NDArray[Any]
    fixups: list[Fixup]
    findings: list[Finding]
