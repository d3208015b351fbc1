"""Makes a train and a test set of maps with Ray Data, and shows that they share none.

    pip install 'ray[data]'
    python ray_shards.py OUT '{"kind": "voxel"}' --train 0 100000 --test 100000 101000

It runs on the cluster in RAY_ADDRESS, or else on this machine. Each row of the Parquet shards in
OUT/train and OUT/test has a seed, its map's digest, a `layout` fingerprint and the map's arrays.
"""

import argparse
import hashlib
import json
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pyarrow.parquet
import ray

import terrain_kit

SEEDS_IN_A_BATCH = 64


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


def write_split(folder: Path, recipe: dict[str, Any], seeds: range) -> set[str]:
    """Writes the shards, and gives the layouts that they hold."""
    arguments = {"recipe": recipe, "first": seeds.start}
    indices = ray.data.range(len(seeds))
    maps = indices.map_batches(make_maps, fn_kwargs=arguments, batch_size=SEEDS_IN_A_BATCH)
    maps.write_parquet(str(folder), mode=ray.data.SaveMode.ERROR)
    return set(pyarrow.parquet.read_table(folder, columns=["layout"])["layout"].to_pylist())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("out", type=Path, help="a new folder that every worker can write to")
    parser.add_argument("recipe", type=json.loads, help="a recipe as JSON")
    for split in ("--train", "--test"):
        parser.add_argument(split, type=int, nargs=2, required=True, metavar=("FIRST", "END"))
    args = parser.parse_args()

    recipe, out = terrain_kit.resolve(args.recipe), args.out.resolve()
    train = write_split(out / "train", recipe, range(*args.train))
    test = write_split(out / "test", recipe, range(*args.test))
    (out / "recipe.json").write_text(json.dumps(recipe))
    print(f"distinct maps: {len(train)} train, {len(test)} test, {len(train & test)} in both")
    return 1 if train & test else 0


if __name__ == "__main__":
    sys.exit(main())
