"""Reads a square of heights, then does one library's work on it for each line of input."""

import sys
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

CELL = 30.0

# As many as terrain takes on the full map. It takes more on coarser copies, and lays sediment.
STEPS = 3
YEARS_A_STEP = 1e4


def pyflwdir_work(heights: NDArray[np.float32]) -> Callable[[], object]:
    """Fills hollows, routes water and sums the drained area."""
    import pyflwdir  # type: ignore[import-not-found, import-untyped, unused-ignore]

    return lambda: pyflwdir.from_dem(heights, outlets="edge").upstream_area(unit="cell")


def fastscapelib_work(heights: NDArray[np.float32]) -> Callable[[], object]:
    """Takes steps of stream power and creep, with the grid and the solvers made beforehand."""
    import fastscapelib as fs  # type: ignore[import-not-found, import-untyped, unused-ignore]

    grid = fs.RasterGrid(list(heights.shape), [CELL, CELL], fs.NodeStatus.FIXED_VALUE)
    graph = fs.FlowGraph(grid, [fs.SingleFlowRouter(), fs.MSTSinkResolver(fs.MSTMethod.BORUVKA)])
    rivers = fs.SPLEroder(graph, 2e-5, 0.5, 1.0, 1e-5)
    creep = fs.DiffusionADIEroder(grid, 0.01)
    area = np.empty(heights.shape)

    def erode() -> NDArray[np.float64]:
        # Naming the grid keeps it alive. The graph points to it without owning it.
        ground = heights.astype(np.float64).reshape(grid.shape)
        for _ in range(STEPS):
            graph.update_routes(ground)
            graph.accumulate(area, 1.0)
            ground -= rivers.erode(ground, area, YEARS_A_STEP)
            ground -= creep.erode(ground, YEARS_A_STEP)
        return ground

    return erode


def main(library: str, side: int) -> None:
    heights = np.frombuffer(sys.stdin.buffer.read(4 * side * side), "<f4").reshape(side, side)
    work = {"pyflwdir": pyflwdir_work, "fastscapelib": fastscapelib_work}[library](heights.copy())
    for _ in sys.stdin.buffer:
        work()
        print(flush=True)


main(sys.argv[1], int(sys.argv[2]))
