"""The shapes of what a `Field` of the kind `land` lists. All lengths are in metres."""

from typing import Literal, TypedDict


class LandRiver(TypedDict):
    """Its `points` are x, y and the height of the water, running downstream."""

    points: list[list[float]]
    widths: list[float]
    end: Literal["sea", "lake", "river", "edge"]


class LandLake(TypedDict):
    """`at`, `depth` and `area` are of its deepest place in the area, and of its part there."""

    level: float
    outlet: list[float]
    at: list[float]
    depth: float
    area: float


class Town(TypedDict):
    """A village, a town or a city."""

    at: list[float]
    name: str
    kind: str
    population: int
    radius: float


class Road(TypedDict):
    """A stretch of road. A bridge or a tunnel is the indices of its first and last point."""

    points: list[list[float]]
    kind: str
    width: float
    bridges: list[list[int]]
    tunnels: list[list[int]]


class Building(TypedDict):
    """Its `size` is along its front, from front to back, and up to its eaves."""

    position: list[float]
    facing: list[float]
    size: list[float]
    kind: str
    variety: int


class Tree(TypedDict):
    """A tree or a bush. `variety` is any byte, from which to choose its model."""

    position: list[float]
    height: float
    species: str
    variety: int


class Boulder(TypedDict):
    """A loose rock."""

    position: list[float]
    size: float
    variety: int
