"""Game terrain from a seed, with the same bits as the `terrain` command on any machine."""

import json as _json
import typing as _typing

from . import _native
from ._arena import check_arena, repair_arena
from ._convert import recipe_json as _recipe_json
from ._erosion import Lake, River, Routing, erode, from_heights, load_heights, route
from ._errors import SettingError, TerrainError
from ._field import Field
from ._land import Boulder, Building, LandLake, LandRiver, Road, Town, Tree
from ._types import Arrays, Finding, Fixup, Hit, Mesh, Recipe, Rect, Region, Repair, Seed
from ._world import World, generate, generate_batch, load

__all__ = [
    "Arrays",
    "Boulder",
    "Building",
    "Field",
    "Finding",
    "Fixup",
    "Hit",
    "Lake",
    "LandLake",
    "LandRiver",
    "Mesh",
    "Recipe",
    "Rect",
    "Region",
    "Repair",
    "River",
    "Road",
    "Routing",
    "Seed",
    "SettingError",
    "TerrainError",
    "Town",
    "Tree",
    "World",
    "about",
    "check_arena",
    "erode",
    "from_heights",
    "generate",
    "generate_batch",
    "load",
    "load_heights",
    "repair_arena",
    "resolve",
    "route",
    "schema",
]


def about() -> dict[str, _typing.Any]:
    """The `version`, the `vector_level`, and the `kinds` and `formats` that it has."""
    return dict(_json.loads(_native.about()))


def schema(kind: str) -> dict[str, _typing.Any]:
    """The JSON Schema of a kind's recipes, with the range, default and help of each setting."""
    return dict(_json.loads(_native.schema(kind)))


def resolve(recipe: Recipe | None = None, /, **settings: _typing.Any) -> dict[str, _typing.Any]:
    """Checks a recipe and writes out every default, without making its map."""
    return dict(_json.loads(_native.resolve(_recipe_json(recipe, settings))))


__version__: str = about()["version"]

# Pickles and tracebacks name the package, so its private modules stay free to move.
for _public in (Field, Repair, Routing, SettingError, TerrainError, World, generate, load):
    _public.__module__ = __name__
