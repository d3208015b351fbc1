"""Erosion and routing of the caller's own arrays."""

import _thread
import pickle
import threading

import numpy as np
import pytest

import terrain_kit as tk


def hills(size=(80, 64)):
    return 900 * tk.generate("noise", seed=4, size=size, frequency=0.02).arrays()["height"]


def test_an_array_erodes_as_its_file_does_on_the_command_line(command_line, tmp_path):
    heights, hardness = hills(), np.linspace(0.5, 3, 80 * 64, dtype=np.float32).reshape(64, 80)
    keep = hardness > 2.5
    for name, array in [("heights", heights), ("hardness", hardness), ("keep", keep)]:
        np.save(tmp_path / name, array)
    digest = command_line(
        *["erode", tmp_path / "heights.npy", "--digest", "--amount", 0.7, "--seed", "rain"],
        *["--cell", "30,20", "--sea-level", -200, "--rainfall", 2, "--uplift", 0.2],
        *["--hardness", tmp_path / "hardness.npy", "--keep", tmp_path / "keep.npy"],
    ).strip()
    scale = {"cell": (30, 20), "sea_level": -200}
    rest = {"seed": "rain", "rainfall": 2, "uplift": 0.2, "hardness": hardness, "keep": keep}
    for layout in [heights, np.asfortranarray(heights), heights.astype(">f8"), heights.tolist()]:
        assert tk.erode(layout, 0.7, **scale, **rest).digest == digest
    with pytest.warns(UserWarning, match="southernmost"):
        loaded = tk.load_heights(tmp_path / "heights.npy", height_unit="m", **scale)
    eroded = tk.erode(loaded, 0.7, **rest)
    assert pickle.loads(pickle.dumps(eroded)).digest == digest
    assert (eroded.arrays()["height"][keep] == heights[keep]).all()


def test_masked_cells_have_no_data_and_a_guess_is_a_warning():
    heights = np.ma.masked_greater(hills().astype(np.int16), 300)
    with pytest.warns(UserWarning, match="cell size"):
        arrays = tk.erode(heights).arrays()
    assert heights.mask.any()
    assert (np.isnan(arrays["height"]) == heights.mask).all()


def test_water_leaves_a_bowl_over_its_lowest_pass():
    routing = tk.route([[9, 9, 9, 9], [9, 1, 2, 5], [9, 9, 9, 9]], cell=10)
    assert routing.filled[1].tolist() == [9, 5, 5, 5]
    assert routing.breached[1].tolist() == [9, 1, 1, 1]
    assert routing.directions[1].tolist() == [8, 0, 0, 8]
    assert routing.flow[1].tolist() == [100, 100, 200, 300]
    assert routing.basins[1].tolist() == [0, 1, 1, 1]
    assert routing.lakes == [{"level": 5, "depth": 4, "outlet": [1, 3], "cells": [[1, 1], [1, 2]]}]


def test_rivers_follow_the_flow_of_an_eroded_map():
    world = tk.erode(hills(), 1, cell=30)
    routing = tk.route(world, river_area=20 * 900)
    assert (routing.flow == world.arrays()["flow"]).all()
    assert max(river["order"] for river in routing.rivers) > 2
    for river in routing.rivers:
        flow = routing.flow[tuple(np.transpose(river["cells"]))]
        assert flow[0] >= 20 * 900
        assert (np.diff(flow) > 0).all()


def test_progress_is_told_and_its_exception_ends_the_work():
    shares = []
    tk.erode(hills(), cell=30, progress=shares.append)
    assert shares == sorted(shares)
    assert shares[-1] == 1
    with pytest.raises(ZeroDivisionError):
        tk.erode(hills(), cell=30, progress=lambda share: 1 / share)


def test_another_thread_runs_meanwhile_and_its_ctrl_c_stops_the_work():
    heights, shares, has_begun = hills((1500, 1500)), [], threading.Event()
    threading.Thread(target=lambda: has_begun.wait() and _thread.interrupt_main()).start()
    with pytest.raises(KeyboardInterrupt):
        tk.erode(heights, cell=30, progress=lambda share: (shares.append(share), has_begun.set()))
    assert shares[-1] < 1


@pytest.mark.parametrize(
    ("heights", "settings", "setting"),
    [
        (np.zeros(5), {}, "heights"),
        (np.zeros((0, 5)), {}, "size"),
        (np.full((3, 3), np.nan), {}, "every height"),
        (np.full((3, 3), np.inf), {}, "the height at [0, 0]"),
        (np.zeros((3, 3)), {"amount": 2}, "amount"),
        (np.zeros((3, 3)), {"hardness": np.ones((2, 3))}, "the size of hardness"),
        (np.zeros((3, 3)), {"rainfall": -np.ones((3, 3))}, "rainfall at [0, 0]"),
        (tk.from_heights(np.zeros((3, 3)), cell=1), {}, "cell"),
    ],
)
def test_a_refusal_names_the_setting(heights, settings, setting):
    with pytest.raises(tk.SettingError) as refusal:
        tk.erode(heights, cell=30, **settings)
    assert refusal.value.setting == setting


def test_a_raw_file_of_floats_takes_a_range_and_a_first_row(tmp_path):
    path = tmp_path / "gaea.r32"
    np.array([[0, 0.25], [0.5, 1]], dtype="<f4").tofile(path)
    for first_row, rows in [("south", [[0, 150], [300, 600]]), ("north", [[300, 600], [0, 150]])]:
        known = {"cell": 30, "size": (2, 2), "sea_level": -1, "range": (0, 600)}
        world = tk.load_heights(path, first_row=first_row, **known)
        assert world.arrays()["height"].tolist() == rows
