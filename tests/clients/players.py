"""Starts episode.py on one renderer or the other, with no display."""

import contextlib
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

EPISODE = Path(__file__).with_name("episode.py")
CHOICES = ("DISPLAY", "WAYLAND_DISPLAY", "MUJOCO_GL", "PYOPENGL_PLATFORM", "PYGLET_HEADLESS")
LLVMPIPE = {"MUJOCO_GL": "osmesa", "PYGLET_HEADLESS": "true", "LIBGL_ALWAYS_SOFTWARE": "1"}


def arguments(way, task, flags, variables):
    """For subprocess. `way` is "llvmpipe", "enable_gl" or "command"."""
    environment = {name: value for name, value in os.environ.items() if name not in CHOICES}
    environment |= (LLVMPIPE if way == "llvmpipe" else {}) | variables
    line = [sys.executable, EPISODE, task, "seen.npz", *flags]
    if way == "enable_gl":
        line.append("--enable-gl")
    elif way == "command":
        line = [Path(sys.executable).with_name("zspan"), "gl", "--", *line]
    return {"args": line, "env": environment}


def arrays_in(folder, way):
    seen = dict(np.load(Path(folder, "seen.npz")))
    renderers = seen.pop("renderers").tolist()
    assert renderers == ["llvmpipe" if way == "llvmpipe" else "zspan"], renderers
    return seen


def play(way, task, *flags, **variables):
    """Returns the episode's arrays."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(
            **arguments(way, task, flags, variables), cwd=folder, check=True, timeout=600
        )
        return arrays_in(folder, way)


@contextlib.contextmanager
def stopwatch(way, task, **variables):
    """Gives a function that plays on for some seconds, and returns the steps a second."""
    timed = arguments(way, task, ["--steps=2", "--timed"], variables)
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with tempfile.TemporaryDirectory() as folder:
        with subprocess.Popen(**timed, **pipes, cwd=folder) as player:

            def steps_a_second(seconds):
                print(seconds, file=player.stdin, flush=True)
                return float(player.stdout.readline())

            steps_a_second(0)  # waits until it has started
            yield steps_a_second
        arrays_in(folder, way)
