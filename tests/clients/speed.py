"""Steps a second beside llvmpipe, and what Python adds to a C call. Prints medians."""

import ctypes
import time
from pathlib import Path
from statistics import geometric_mean, median

import numpy as np
from players import play

import zspan
from zspan import _library

KNOT = Path(__file__).resolve().parents[2] / "assets/knot.obj"
TIMING = ("--steps=2", "--seconds=3")
TASKS = [
    "gymnasium-color:Ant-v5",
    "gymnasium-color:HalfCheetah-v5",
    "gymnasium-color:Humanoid-v5",
    "dm_control-color:cartpole-swingup",
    "dm_control-color:walker-walk",
    "dm_control-color:cheetah-run",
]


def compare_calls(keyword, values):
    """Python and C take turns on one scene, and each moves the camera. C's words are ready made."""
    scene = zspan.Scene(KNOT, size=(64, 64), threads=1)
    handle, image, name = scene._handle._scene, ctypes.byref(_library.Image()), keyword.encode()

    def in_python(value, _):
        return scene.render(**{keyword: value}).color

    def in_c(_, word):
        assert not _library.scene_set(handle, name, word, None)
        assert not _library.scene_render(handle, image, None)

    views = [(value, ",".join(map(str, np.ravel(value))).encode()) for value in values]
    times = {in_python: [], in_c: []}
    for _ in range(500):
        for draw, taken in times.items():
            start = time.perf_counter()
            for view in views:
                draw(*view)
            taken.append(1e6 * (time.perf_counter() - start) / len(views))
    more = median(np.subtract(times[in_python], times[in_c]))
    call = f"Scene.render({keyword}=...).color at 64x64"
    print(f"{call}: {median(times[in_python]):.0f} us, {more:.0f} us more than in C")


def compare_cameras():
    shifts = (0.1, 0.2, 0.3, 0.4)
    compare_calls("eye", [(x, 1.5, 9.25) for x in shifts])
    compare_calls("pose", [np.array([[1, 0, 0, x], [0, -1, 0, 0], [0, 0, -1, 9]]) for x in shifts])


def compare_steps():
    print(f"\n{'step and render a second, at 84x84':36}{'zspan':>8}{'llvmpipe':>10}")
    ratios = []
    for task in TASKS:
        ours = median(play("enable_gl", task, *TIMING)["rates"])
        theirs = median(play("llvmpipe", task, *TIMING)["rates"])
        ratios.append(ours / theirs)
        print(f"{task.replace('-color:', ' '):36}{ours:8.1f}{theirs:10.1f}{ratios[-1]:8.1f}x")
    print(f"{'geometric mean':54}{geometric_mean(ratios):8.1f}x")


if __name__ == "__main__":
    compare_cameras()
    compare_steps()
