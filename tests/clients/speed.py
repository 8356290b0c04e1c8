"""Steps a second beside llvmpipe, and what Python adds to a C call. Prints medians."""

import ctypes
import math
import time
from pathlib import Path
from statistics import median

import numpy as np
from players import stopwatch

import zspan
from zspan import _library

KNOT = Path(__file__).resolve().parents[2] / "assets/knot.obj"
TURNS, TURN_SECONDS = 11, 0.25
GYMNASIUM = ["Ant-v5", "HalfCheetah-v5", "Humanoid-v5"]
DM_CONTROL = ["cartpole-swingup", "walker-walk", "cheetah-run"]


def compare_calls(keyword, values):
    """Python and C take turns on one scene, and each moves the camera. C's words are ready made."""
    scene = zspan.Scene(KNOT, size=(64, 64), threads=1)
    handle, image, name = scene._handle._scene, ctypes.byref(_library.Image()), keyword.encode()

    def in_python(settings, _):
        return scene.render(**settings).color

    def in_c(_, word):
        assert not (name and _library.scene_set(handle, name, word, None))
        assert not _library.scene_render(handle, image, None)

    views = [
        ({keyword: value} if keyword else {}, ",".join(map(str, np.ravel(value))).encode())
        for value in values
    ]
    times = {in_python: [], in_c: []}
    for _ in range(300):
        for draw, taken in times.items():
            for view in views:
                start = time.perf_counter()
                draw(*view)
                taken.append(1e6 * (time.perf_counter() - start))
    more = median(np.subtract(times[in_python], times[in_c]))
    call = f"Scene.render({keyword and keyword + '=...'}).color at 64x64"
    print(f"{call}: {median(times[in_python]):.0f} us, {more:.0f} us more than in C")


def compare_cameras():
    """On an orbit, whose numbers have all their digits."""
    orbit = [(math.cos(angle), math.sin(angle)) for angle in (0.1, 0.2, 0.3, 0.4)]
    compare_calls("", orbit)
    compare_calls("eye", [(9 * s, 1.5, 9 * c) for c, s in orbit])
    poses = [[[c, 0, -s, 9 * s], [0, -1, 0, 0], [-s, 0, -c, 9 * c]] for c, s in orbit]
    compare_calls("pose", np.array(poses))


def compare_steps(family, names, **variables):
    """The renderers take turns, so that both meet the same changes in a shared machine's speed."""
    print(f"\n{' '.join([family, *variables]):44}{'zspan':>8}{'llvmpipe':>10}")
    for name in names:
        task = f"{family}-color:{name}"
        with (
            stopwatch("enable_gl", task, **variables) as zspan_for,
            stopwatch("llvmpipe", task, **variables) as llvmpipe_for,
        ):
            turns = [(zspan_for(TURN_SECONDS), llvmpipe_for(TURN_SECONDS)) for _ in range(TURNS)]
        ours, theirs = np.median(turns, axis=0)
        print(f"  {name:42}{ours:8.1f}{theirs:10.1f}{ours / theirs:8.1f}x", flush=True)


if __name__ == "__main__":
    compare_cameras()
    print("\nSteps a second, each with a picture of 84x84")
    compare_steps("gymnasium", GYMNASIUM)
    compare_steps("dm_control", DM_CONTROL)
    compare_steps("dm_control", DM_CONTROL, DISABLE_RENDER_THREAD_OFFLOADING="1")
