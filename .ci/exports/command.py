"""The `terrain` command, and the JSON that it writes."""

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


def load(path: str) -> dict[str, Any]:
    document: dict[str, Any] = json.loads(Path(path).read_text(encoding="utf-8"))
    return document
