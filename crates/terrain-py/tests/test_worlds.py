"""Making, reading, saving and passing on maps."""

import io
import json
import pickle
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import Any

import jsonschema
import numpy as np
import pytest

import terrain_kit as tk

TESTS = Path(__file__).parents[3] / "tests"
KINDS = [kind["name"] for kind in tk.about()["kinds"]]


@pytest.fixture(scope="module", params=KINDS)
def world(request: pytest.FixtureRequest) -> tk.World:
    smaller = {"size": (65, 33)} if request.param in ("noise", "relf") else {}
    return tk.generate(request.param, seed="misty", **smaller)


@pytest.mark.parametrize("file", sorted(TESTS.glob("recipes/*.toml")), ids=lambda file: file.stem)
def test_every_recipe_gives_the_digest_in_its_snapshot(file: Path) -> None:
    recipe = tk.load(file).recipe
    assert recipe is not None
    jsonschema.validate(recipe, tk.schema(recipe["kind"]))
    snapshot = (TESTS / "snapshots" / f"{file.stem}.snap").read_text(encoding="utf-8")
    assert f"\ndigest {tk.generate(recipe).digest}\n" in snapshot


def test_dicts_keywords_and_numpy_values_mean_the_same() -> None:
    plain = tk.generate(
        {"kind": "noise", "seed": 2**64 - 1, "size": [8, 4], "warp": {"strength": 9}}
    )
    assert plain == tk.generate(
        {"kind": "noise", "seed": 1},
        seed=np.uint64(2**64 - 1),
        size=np.array([8, 4]),
        warp={"strength": np.float32(9)},
    )
    assert plain != tk.generate(kind="noise", seed=2**64 - 2, size="8x4", warp={"strength": 9})


def test_arrays_are_those_that_numpy_reads_from_the_file(world: tk.World) -> None:
    stored = np.load(io.BytesIO(world.to_bytes("npz")))
    arrays = world.arrays()
    assert [*arrays, "recipe.toml"] == stored.files
    for name, array in arrays.items():
        np.testing.assert_array_equal(array, stored[name], strict=True)
        # The memory is the one that Rust filled, and nobody else has it.
        assert not array.flags.owndata
        assert array.flags.c_contiguous
        array[...] = 0
    assert all(np.array_equal(array, stored[name]) for name, array in world.arrays().items())


def test_files_are_those_of_the_command_line(
    world: tk.World, tmp_path: Path, command_line: Callable[..., str]
) -> None:
    world.save(tmp_path / "new folder" / "map.toml")
    command_line("run", tmp_path / "new folder" / "map.toml", "-o", tmp_path / "map.json")
    assert (tmp_path / "map.json").read_bytes() == world.to_bytes("json")
    assert tk.load(tmp_path / "map.json") == world


def test_a_world_is_sound_and_shows_itself(world: tk.World) -> None:
    assert world.check() == []
    assert world.metadata["kind"] == world.kind
    assert world.at((1, 1)) is not None
    assert "misty" in repr(world)
    assert tk.load(world._repr_png_()) == world


def test_meshes_are_rows_of_vertices_and_triangles() -> None:
    ground = tk.generate("island", regions=300).meshes(resolution=33)[0]
    assert ground["kind"] == "ground"
    assert ground["positions"][ground["indices"]].shape == (2 * 32 * 32, 3, 3)
    np.testing.assert_allclose(np.linalg.norm(ground["normals"], axis=1), 1, rtol=1e-5)


def test_a_pickle_is_as_small_as_the_recipe(world: tk.World) -> None:
    packed = pickle.dumps(world)
    assert len(packed) < 4000
    assert pickle.loads(packed) == world


def test_a_pickle_keeps_the_edits_of_a_loaded_map() -> None:
    file = json.loads(tk.generate("noise", size=(2, 2)).to_bytes("json"))
    file["heights"][3] = 0.25
    edited = pickle.loads(pickle.dumps(tk.load(json.dumps(file).encode())))
    assert edited.arrays()["height"][1, 1] == 0.25


def test_an_arena_is_judged_by_the_arrays_that_numpy_saved(tmp_path: Path) -> None:
    arena = tk.generate("voxel", seed=1, size=(48, 48, 8))
    arena.save(tmp_path / "arena.npz")
    assert not tk.load(tmp_path / "arena.npz").is_edited

    solid = np.asfortranarray(np.ones((8, 48, 48), ">i4"))
    np.savez_compressed(tmp_path / "rock.npz", solid=solid)
    with zipfile.ZipFile(tmp_path / "rock.npz", "a") as archive:
        archive.writestr("recipe.toml", arena.to_bytes("toml"))
    rock = tk.load(tmp_path / "rock.npz")
    assert rock.is_edited
    assert rock.check() != []
    assert "recipe" not in json.loads(rock.to_bytes("json"))
    with pytest.raises(tk.TerrainError, match="no recipe"):
        tk.load(rock.to_bytes("png"))


def test_a_world_says_whether_it_was_remade_and_has_rules(world: tk.World) -> None:
    assert [tk.load(world.to_bytes(it)).is_remade for it in ("png", "json")] == [True, False]
    assert world.has_rules == (world.kind in ("hex", "island", "land", "voxel"))


@pytest.mark.parametrize(
    ("settings", "setting", "message"),
    [
        ({"octaves": 99}, "octaves", "^octaves is 99, but must be a whole number from 1 to 32$"),
        ({"frequency": float("nan")}, "frequency", "nan"),
        ({"ocatves": 3}, "setting", "did you mean octaves"),
        ({"seed": -1.5}, "seed", "from 0 to 18446744073709551615"),
        ({"seed": 2**64}, "seed", "from 0 to 18446744073709551615"),
    ],
)
def test_a_bad_setting_is_named(settings: dict[str, Any], setting: str, message: str) -> None:
    with pytest.raises(tk.SettingError, match=message) as caught:
        tk.generate("noise", **settings)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (copy.setting, str(copy)) == (setting, str(caught.value))


def test_bad_files_raise_what_python_would(tmp_path: Path) -> None:
    with pytest.raises(FileNotFoundError, match=r"gone\.json"):
        tk.load(tmp_path / "gone.json")
    with pytest.raises(tk.TerrainError, match="line 1"):
        tk.load(b"kind = ")
    world = tk.generate("noise", size=(2, 2))
    with pytest.raises(tk.SettingError, match="did you mean png"):
        world.save(tmp_path / "map.pgn")
    with pytest.raises(tk.SettingError, match="veiw"):
        world.save(tmp_path / "map.png", veiw="relief")
    assert list(tmp_path.iterdir()) == []
