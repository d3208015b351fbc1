"""The `terrain` command, GDAL's commands, and the JSON that they write."""

import json
import os
import shlex
import subprocess
from pathlib import Path
from typing import Any


def terrain(line: str) -> str:
    """Runs a command that must succeed, and returns its remarks."""
    arguments = [os.environ["TERRAIN"], *shlex.split(line)]
    done = subprocess.run(arguments, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stderr


def gdal(*arguments: str) -> str:
    """Runs one of GDAL's commands, which must report no error, and returns what it prints."""
    done = subprocess.run(arguments, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    assert "ERROR" not in done.stderr
    return done.stdout


def load(path: str) -> dict[str, Any]:
    document: dict[str, Any] = json.loads(Path(path).read_text(encoding="utf-8"))
    return document
