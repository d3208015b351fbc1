import re
import subprocess
import sys
from pathlib import Path


def test_the_example_in_the_readme_runs(tmp_path: Path) -> None:
    readme = (Path(__file__).parents[1] / "README.md").read_text(encoding="utf-8")
    example = "".join(re.findall(r"```python\n(.*?)```", readme, re.DOTALL))
    subprocess.run([sys.executable, "-c", example], check=True, cwd=tmp_path)
    assert (tmp_path / "arena.png").exists()
