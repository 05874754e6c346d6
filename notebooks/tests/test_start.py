"""notebooks/start, with nothing to install."""

import shutil
import subprocess
import sys
from pathlib import Path


def test_it_passes_over_an_old_python_and_clears_what_that_has_left(tmp_path: Path) -> None:
    start = shutil.copy(Path(__file__).parent.parent / "start", tmp_path)
    (tmp_path / "requirements.txt").touch()
    stale = tmp_path / ".venv" / "stale"
    stale.parent.mkdir()
    stale.touch()
    programs = tmp_path / "programs"
    programs.mkdir()
    for name in ("bash", "cmp", "cp", "dirname"):
        (programs / name).symlink_to(str(shutil.which(name)))
    # It fails the check of its version, as an old Python does.
    (programs / "python3").symlink_to(str(shutil.which("false")))

    def said() -> str:
        return subprocess.run([start], env={"PATH": str(programs)}, capture_output=True, text=True).stderr

    assert "need Python 3.11 or later" in said()
    (programs / "python3.12").symlink_to(Path(sys.executable).resolve())
    assert "jupyter: No such file" in said()
    assert (tmp_path / ".venv" / "installed").exists() and not stale.exists()
