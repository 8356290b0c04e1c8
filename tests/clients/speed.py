"""Steps a second beside llvmpipe, and what Python adds to a C call. Prints medians."""

import ctypes
import itertools
import time
from pathlib import Path
from statistics import geometric_mean, median

from players import play

import zspan
from zspan import _library

KNOT = Path(__file__).resolve().parents[2] / "assets/knot.obj"
ROUNDS = 3
TASKS = [
    "gymnasium-color:Ant-v5",
    "gymnasium-color:HalfCheetah-v5",
    "gymnasium-color:Humanoid-v5",
    "dm_control-color:cartpole-swingup",
    "dm_control-color:walker-walk",
    "dm_control-color:cheetah-run",
]


def compare_calls():
    """Both sides move the camera for each frame. The C side's words are ready made."""
    scene = zspan.Scene(KNOT, size=(64, 64), threads=1)
    other = zspan.Scene(KNOT, size=(64, 64), threads=1)
    handle, image = other._handle._scene, ctypes.byref(_library.Image())
    set_flag, render = _library._scene.zs_scene_set, _library._scene.zs_scene_render
    eyes = [((x, 1.5, 9.25), b"%r,1.5,9.25" % x) for x in (0.125, 0.375)]
    in_python, in_c = [], []
    for eye, word in itertools.islice(itertools.cycle(eyes), 2000):
        start = time.perf_counter()
        color = scene.render(eye=eye).color
        middle = time.perf_counter()
        status = set_flag(handle, b"eye", word, None) or render(handle, image, None)
        in_c.append(time.perf_counter() - middle)
        in_python.append(middle - start)
        assert status == 0 and color.shape == (64, 64, 4)
    python, c = 1e6 * median(in_python), 1e6 * median(in_c)
    print(f"Scene.render().color at 64x64: {python:.0f} us, {python - c:.0f} us more than in C\n")


def compare_steps():
    print(f"{'step and render a second, at 84x84':36}{'zspan':>8}{'llvmpipe':>10}")
    ratios = []
    for task in TASKS:
        rounds = [
            [float(play(way, task, "--seconds=1")["rate"]) for way in ("enable_gl", "llvmpipe")]
            for _ in range(ROUNDS)
        ]
        ours, theirs = map(median, zip(*rounds, strict=True))
        ratios.append(ours / theirs)
        print(f"{task.replace('-color:', ' '):36}{ours:8.1f}{theirs:10.1f}{ratios[-1]:8.1f}x")
    print(f"{'geometric mean':54}{geometric_mean(ratios):8.1f}x")


if __name__ == "__main__":
    compare_calls()
    compare_steps()
