import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SEPCIRCLE_BUILD", ROOT / "build"))


@pytest.fixture(scope="session")
def data():
    folder = Path(os.environ.get("SEPCIRCLE_REFERENCE", ROOT.parent / "shared")) / "data"
    if not folder.exists():
        pytest.skip(f"no real data in {folder}: set SEPCIRCLE_REFERENCE")
    return folder


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def command():
    return lambda *words: subprocess.run([BUILD / "bin" / "sepcircle", *map(str, words), "--quiet"], check=True)


@pytest.fixture
def python(tmp_path):
    """Runs a script in a new interpreter, beside the examples, and gives what it prints."""

    def run(script):
        (tmp_path / "script.py").write_text(script)
        if not (tmp_path / "examples").exists():
            (tmp_path / "examples").symlink_to(ROOT / "examples")
        done = subprocess.run(
            [sys.executable, "script.py"],
            cwd=tmp_path,
            capture_output=True,
            text=True,
            timeout=300,
            env=os.environ | {"MPLBACKEND": "Agg"},
        )
        assert done.returncode == 0, done.stderr[-3000:]
        return done.stdout

    return run
