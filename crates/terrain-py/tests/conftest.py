import os
import subprocess
from collections.abc import Callable

import pytest


@pytest.fixture(scope="session")
def command_line() -> Callable[..., str]:
    """Runs the `terrain` command: the one that TERRAIN_COMMAND names, or else the one on PATH."""

    def run(*arguments: object) -> str:
        command = [os.environ.get("TERRAIN_COMMAND", "terrain"), *map(str, arguments)]
        return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout

    return run
