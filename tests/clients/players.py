"""Starts episode.py on one renderer or the other, with no display."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

EPISODE = Path(__file__).with_name("episode.py")
CHOICES = ("DISPLAY", "WAYLAND_DISPLAY", "MUJOCO_GL", "PYOPENGL_PLATFORM", "PYGLET_HEADLESS")
LLVMPIPE = {"MUJOCO_GL": "osmesa", "PYGLET_HEADLESS": "true", "LIBGL_ALWAYS_SOFTWARE": "1"}


def play(way, task, *flags, **variables):
    """`way` is "llvmpipe", "enable_gl" or "command". Returns the episode's arrays."""
    environment = {name: value for name, value in os.environ.items() if name not in CHOICES}
    environment |= (LLVMPIPE if way == "llvmpipe" else {}) | variables
    with tempfile.TemporaryDirectory() as folder:
        line = [sys.executable, EPISODE, task, "seen.npz", *flags]
        if way == "enable_gl":
            line.append("--enable-gl")
        elif way == "command":
            line = [Path(sys.executable).with_name("zspan"), "gl", "--", *line]
        subprocess.run(line, env=environment, cwd=folder, check=True, timeout=600)
        seen = dict(np.load(Path(folder, "seen.npz")))
    renderers = seen.pop("renderers").tolist()
    assert renderers == ["llvmpipe" if way == "llvmpipe" else "zspan"], renderers
    return seen
