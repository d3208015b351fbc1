"""Battle maps cut from land, and printed."""

import pickle

import numpy as np
import pytest

import terrain_kit as tk


def test_a_board_from_an_island_is_the_command_lines(command_line, tmp_path):
    island = tk.generate("island", seed=3, regions=200)
    island.save(tmp_path / "island.json")
    board = island.battle_map((4000, -2500), size=(8, 9), level_height=12)
    assert (
        board.digest
        == command_line(
            *["hex", "--from", tmp_path / "island.json", "--at", "4000,-2500", "--digest"],
            *["--size", "8x9", "--level-height", 12],
        ).strip()
    )
    recipe = {"kind": "hex", "from": island.recipe, "at": (4000, -2500), "size": (8, 9)}
    assert tk.generate(recipe, level_height=12) == board


def test_a_board_from_an_array_needs_the_array_no_more():
    y, x = np.mgrid[:50, :50]
    board = tk.from_heights(3.0 * abs(x - 25) + y, cell=30).battle_map(biome="desert")
    assert board.check() == []
    assert pickle.loads(pickle.dumps(board)) == board
    assert tk.load(board.to_bytes("pdf", paper="letter", view="ink")) == board
    with pytest.raises(tk.SettingError, match="must be land"):
        board.battle_map()
