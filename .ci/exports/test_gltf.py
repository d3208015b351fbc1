"""glTF files, judged by Khronos's validator."""

import json
import subprocess
from pathlib import Path

import pytest

from command import terrain

VALIDATOR = Path(__file__).with_name("validate_gltf.js")


@pytest.mark.parametrize(
    "line",
    [
        "hex --seed 1 --set rivers=1",
        "hex --seed '<\"a\">' --style classic --biome urban",
        "hex --seed 1 --size 1x1 --style classic",
        "hex --seed 1 --style heightmap --radius 12",
        "island --seed 1 --resolution 129",
        "island --seed 1 --resolution 2 --scale 0.01",
        "relf --seed 7 --size 300x200 --scale 0.1",
        "relf --seed 1 --size 200x150 --at 900000000000,-900000000000",
        "relf --world classic --size 200x200 --step 4",
        "voxel --seed 1",
        "noise --seed 1 --size 2x2",
        # Around 65,536 vertices, where 16-bit indices end.
        "noise --seed 1 --size 255x257",
        "noise --seed 1 --size 256x256",
        "noise --seed 1 --size 6x10923",
    ],
)
def test_no_error_or_warning(line: str) -> None:
    terrain(f"{line} -o map.glb")
    report = json.loads(subprocess.check_output(["node", VALIDATOR, "map.glb"]))
    issues = report["issues"]
    assert (issues["numErrors"], issues["numWarnings"]) == (0, 0), issues["messages"]
    assert report["info"]["totalTriangleCount"] >= 2
