"""Many maps at once."""

import _thread
import multiprocessing
import signal
import threading
import time

import numpy as np
import pytest

import terrain_kit as tk

SMALL = {"kind": "noise", "size": (16, 16)}
SLOW = {"kind": "noise", "size": (64, 64), "basis": "cellular", "octaves": 24}


@pytest.mark.parametrize("threads", [None, 1, 5])
def test_a_batch_equals_single_calls(threads: int | None) -> None:
    seeds: list[tk.Seed] = [*range(20), "word", -5, np.uint64(2**64 - 1)]
    batch = tk.generate_batch(SMALL, seeds, threads=threads, octaves=2)
    assert batch == [tk.generate(SMALL, seed=seed, octaves=2) for seed in seeds]
    assert tk.generate_batch(SMALL, []) == []


def test_the_first_bad_seed_is_reported() -> None:
    with pytest.raises(tk.SettingError, match=str(2**40)):
        tk.generate_batch("hex", [1, 2**40, 2**41, 2], style="classic")
    with pytest.raises(tk.SettingError, match="threads is 0"):
        tk.generate_batch(SMALL, [1], threads=0)


def test_other_threads_run_during_a_batch_and_can_interrupt_it() -> None:
    # A shell starts a background job with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer needs the GIL to fire, and the batch would otherwise take minutes.
    start = time.monotonic()
    threading.Timer(0.5, _thread.interrupt_main).start()
    with pytest.raises(KeyboardInterrupt):
        tk.generate_batch(SLOW, range(100_000), threads=2)
    assert time.monotonic() - start < 20


def make_batch(first: int) -> list[tk.World]:
    return tk.generate_batch(SMALL, range(first, first + 4), threads=2)


@pytest.mark.skipif("fork" not in multiprocessing.get_all_start_methods(), reason="no fork")
def test_batches_work_in_a_process_that_was_forked_after_one() -> None:
    expected = make_batch(3)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(make_batch, [3]).get(timeout=60) == expected
