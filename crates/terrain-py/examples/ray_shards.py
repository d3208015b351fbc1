"""Makes many maps with Ray Data: a train and a test set that share none, or a region of land.

    pip install 'ray[data]'
    python ray_shards.py OUT '{"kind": "voxel"}' --train 0 100000 --test 100000 101000
    python ray_shards.py OUT '{"kind": "land", "size": [1025, 1025], "step": 30}' --tiles 40 40

Each row of the Parquet shards in OUT/train and OUT/test has a seed, its map's digest, a `layout`
fingerprint and the map's arrays. With --tiles the recipe's window is the south-west tile, and each
file OUT/x0_y0.tif shares its edge samples with its neighbours.

It runs on the cluster in RAY_ADDRESS. With none it starts a Ray that keeps to this machine.
"""

import argparse
import hashlib
import json
import os
import site
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np
import pyarrow.parquet

import terrain_kit

SEEDS_IN_A_BATCH = 64
# Neighbours share one cache, so that a continent is solved once for all of them.
TILES_IN_A_BATCH = 16
OBJECT_BYTES_FOR_A_CPU = 2**27


@contextmanager
def running_ray(cpus: int | None = None) -> Iterator[Any]:
    """Ray as the caller has set it up, or else one on loopback that looks up no outside address."""
    if os.environ.get("RAY_ADDRESS") or (
        "ray" in sys.modules and sys.modules["ray"].is_initialized()
    ):
        import ray

        yield ray
        return

    if "ray" in sys.modules:
        raise RuntimeError("Ray was imported too early to be kept to loopback")
    cpus = cpus or os.cpu_count() or 1
    with tempfile.TemporaryDirectory() as home:
        # Without this file Ray asks the cloud metadata services where it is, even with reporting off.
        Path(home, "ray_bootstrap_config.yaml").write_text("max_workers: 0\n")
        variables = {
            "HOME": home,
            # Workers must still find the packages in the real home.
            "PYTHONUSERBASE": site.getuserbase(),
            "RAY_USAGE_STATS_ENABLED": "0",
            # On Linux too, this is what makes Ray bind to loopback. It is read on import.
            "RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0",
        }
        with patch.dict(os.environ, variables):
            import ray

            memory = cpus * OBJECT_BYTES_FOR_A_CPU
            ray.init("local", num_cpus=cpus, include_dashboard=False, object_store_memory=memory)
            try:
                yield ray
            finally:
                ray.shutdown()


def layout(arrays: terrain_kit.Arrays) -> str:
    """A fingerprint that a map shares with its turned and mirrored copies, as a digest does not."""

    def fingerprint(turns: int, step: int) -> str:
        digest = hashlib.blake2b(digest_size=8)
        for array in arrays.values():
            moved = np.rot90(array[..., ::step], turns, (-2, -1)) if array.ndim > 1 else array
            digest.update(str(moved.shape).encode() + moved.tobytes())
        return digest.hexdigest()

    return min(fingerprint(turns, step) for turns in range(4) for step in (1, -1))


def make_maps(batch: dict[str, Any], recipe: dict[str, Any], first: int) -> dict[str, Any]:
    seeds = batch["id"].astype(np.uint64) + np.uint64(first)
    # Ray already runs one task on each core.
    worlds = terrain_kit.generate_batch(recipe, seeds, threads=1)
    arrays = [world.arrays() for world in worlds]
    return {
        "seed": seeds,
        "digest": [world.digest for world in worlds],
        "layout": [layout(each) for each in arrays],
        **{name: [each[name] for each in arrays] for name in arrays[0]},
    }


def write_split(ray: Any, folder: Path, recipe: dict[str, Any], seeds: range) -> set[str]:
    """Writes the shards, and gives the layouts that they hold."""
    arguments = {"recipe": recipe, "first": seeds.start}
    indices = ray.data.range(len(seeds))
    maps = indices.map_batches(make_maps, fn_kwargs=arguments, batch_size=SEEDS_IN_A_BATCH)
    maps.write_parquet(str(folder), mode=ray.data.SaveMode.ERROR)
    return set(pyarrow.parquet.read_table(folder, columns=["layout"])["layout"].to_pylist())


def write_splits(ray: Any, out: Path, recipe: dict[str, Any], train: range, test: range) -> int:
    """Writes both sets, and gives the number of layouts that they share."""
    first = write_split(ray, out / "train", recipe, train)
    second = write_split(ray, out / "test", recipe, test)
    print(f"distinct maps: {len(first)} train, {len(second)} test, {len(first & second)} in both")
    return len(first & second)


def make_tiles(batch: dict[str, Any], recipe: dict[str, Any], columns: int, name: str) -> Any:
    land = terrain_kit.Field(recipe)
    stride = (np.array(recipe["size"]) - 1) * recipe["step"]
    for index in batch["id"]:
        row, column = divmod(int(index), columns)
        tile = land.generate(at=recipe["at"] + stride * (column, row))
        tile.save(name.replace("{tile}", f"x{column}_y{row}"))
    return batch


def write_tiles(ray: Any, name: Path, recipe: dict[str, Any], columns: int, rows: int) -> None:
    arguments = {"recipe": recipe, "columns": columns, "name": str(name)}
    batches = -(-columns * rows // TILES_IN_A_BATCH)
    indices = ray.data.range(columns * rows, override_num_blocks=batches)
    done = indices.map_batches(make_tiles, fn_kwargs=arguments, batch_size=None).take_all()
    print(f"{len(done)} tiles in {name.parent}")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("out", type=Path, help="a new folder that every worker can write to")
    parser.add_argument("recipe", type=json.loads, help="a recipe as JSON")
    for split in ("--train", "--test"):
        parser.add_argument(split, type=int, nargs=2, metavar=("FIRST", "END"))
    parser.add_argument("--tiles", type=int, nargs=2, metavar=("COLUMNS", "ROWS"))
    parser.add_argument("--format", default="tif", help="that of the tiles, such as npz or r16")
    parser.add_argument("--cpus", type=int, help="for a Ray on this machine; by default, all")
    args = parser.parse_args()

    args.recipe = terrain_kit.resolve(args.recipe)
    if (bool(args.train), bool(args.test)) != (not args.tiles,) * 2:
        parser.error("give --train and --test, or else --tiles")
    if args.tiles and (args.recipe["kind"] != "land" or args.recipe["view"] == "scene"):
        parser.error("--tiles takes a recipe for a map of the kind land")
    if args.tiles and (min(args.tiles) < 1 or min(args.recipe["size"]) < 2):
        parser.error("--tiles takes 1 or more each way, of a size of 2 or more")
    return args


def main() -> int:
    args = parse_arguments()
    recipe, out, shared = args.recipe, args.out.resolve(), 0
    with running_ray(args.cpus) as ray:
        if args.tiles:
            write_tiles(ray, out / f"{{tile}}.{args.format}", recipe, *args.tiles)
        else:
            shared = write_splits(ray, out, recipe, range(*args.train), range(*args.test))
    (out / "recipe.json").write_text(json.dumps(recipe))
    return 1 if shared else 0


if __name__ == "__main__":
    sys.exit(main())
