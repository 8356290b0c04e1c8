"""The tests take the package from PYTHONPATH, and their expected values from the command."""

import json
import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
COMMAND = os.environ.get("ZSPAN_COMMAND", ROOT / "build/zspan")


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    """Each test starts in a new folder that shows `assets`, with no display or choice of OpenGL."""
    (tmp_path / "assets").symlink_to(ROOT / "assets")
    monkeypatch.chdir(tmp_path)
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "MUJOCO_GL", "PYOPENGL_PLATFORM", "PYGLET_HEADLESS"):
        monkeypatch.delenv(name, raising=False)


@pytest.fixture
def command():
    """Runs the command with the words of a line, and returns its JSON if it was asked for."""

    def run(line):
        done = subprocess.run([COMMAND, *line.split()], stdout=subprocess.PIPE, check=True)
        return json.loads(done.stdout) if "--json" in line else done.stdout.decode()

    return run


@pytest.fixture
def python():
    """Runs a script in a new interpreter, and returns what it printed."""

    def run(script, before=(), **variables):
        Path("script.py").write_text(textwrap.dedent(script))
        done = subprocess.run(
            [*before, sys.executable, "script.py"],
            env=os.environ | variables,
            capture_output=True,
            text=True,
            timeout=300,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()

    return run
