"""Episodes on zspan, beside llvmpipe's and each other. build/clients gets pictures of both."""

import functools
import subprocess
import sys
from pathlib import Path

import imageio.v3 as imageio
import numpy as np
import pytest
from numpy.testing import assert_array_equal
from players import play

PICTURES = Path(__file__).resolve().parents[2] / "build/clients"

TASKS = [
    "mujoco:pusher_v5",
    "mujoco:ant",
    "gymnasium:Ant-v5",
    "gymnasium:HalfCheetah-v5",
    "gymnasium:Humanoid-v5",
    "gymnasium:Pusher-v5",
    "dm_control:cartpole-swingup",
    "dm_control:walker-walk",
    "dm_control:quadruped-escape",
    "dm_control:manipulator-bring_ball",
    "miniworld:Hallway",
    "miniworld:PickupObjects",
    "miniworld:Sidewalk",
]
ONE_OF_EACH = ["gymnasium:Ant-v5", "dm_control:walker-walk", "miniworld:PickupObjects"]

# OpenGL leaves edges, sample positions and the choice of mipmap open, so a few pixels may differ.
MOST_DIFFERING = {"color": 0.02, "depth": 0.005, "segments": 0.005}

episode = functools.cache(play)


def differing(kind, ours, theirs):
    """The share of the pixels that plainly differ, in the worst frame."""
    error = np.abs(ours.astype(np.float64) - theirs)
    if kind == "color":
        wrong = error.max(axis=-1) > 0.08 * 255
    elif kind == "depth":
        wrong = error > 0.02 * (np.median(theirs) - theirs.min() + theirs - theirs.min()) + 1e-6
    else:
        wrong = error.any(axis=-1)
    return wrong.mean(axis=(1, 2)).max()


def assert_same(seen, expected):
    assert seen.keys() == expected.keys()
    for kind in expected:
        assert_array_equal(seen[kind], expected[kind], kind)


@pytest.mark.parametrize("task", TASKS)
def test_llvmpipe_shows_something_that_the_comparison_would_miss(task):
    for kind, frames in episode("llvmpipe", task).items():
        assert differing(kind, frames[:, ::-1], frames) > 2 * MOST_DIFFERING[kind], kind


@pytest.mark.parametrize("task", TASKS)
def test_zspan_looks_like_llvmpipe(task):
    ours, theirs = episode("enable_gl", task), episode("llvmpipe", task)
    PICTURES.mkdir(parents=True, exist_ok=True)
    strips = np.vstack([np.hstack(seen["color"]) for seen in (ours, theirs)])
    imageio.imwrite(PICTURES / f"{task.replace(':', '-')}.png", strips)
    shares = {kind: differing(kind, ours[kind], theirs[kind]) for kind in theirs}
    assert all(shares[kind] <= MOST_DIFFERING[kind] for kind in shares), shares


@pytest.mark.parametrize("task", ONE_OF_EACH)
@pytest.mark.parametrize("threads", ["1", "2", "5"])
@pytest.mark.parametrize("simd", ["baseline", "avx2", "avx512"])
def test_zspan_gives_the_same_frames_on_every_engine(task, threads, simd):
    trial = [sys.executable, "-m", "zspan", "gl", "--simd", simd, "--", "true"]
    if subprocess.run(trial, capture_output=True).returncode:
        pytest.skip(f"this CPU has no {simd}")
    seen = play("enable_gl", task, ZSPAN_SIMD=simd, ZSPAN_THREADS=threads)
    assert_same(seen, episode("enable_gl", task))


@pytest.mark.parametrize("task", ONE_OF_EACH)
def test_zspan_gives_the_same_frames_by_the_command_and_through_egl(task):
    assert_same(play("command", task), episode("enable_gl", task))
    assert_same(play("enable_gl", task, MUJOCO_GL="egl"), episode("enable_gl", task))


def test_two_simulators_in_one_process_keep_their_own_pictures():
    """They would not if enable_gl chose EGL, or otherwise took dm_control's thread away."""
    alone = episode("enable_gl", "dm_control:walker-walk")
    assert_same(play("enable_gl", "mixed:walker-walk"), alone)


@pytest.mark.parametrize("method", ["fork", "spawn", "forkserver"])
def test_zspan_draws_in_a_vector_of_subprocesses(method):
    """To the bit what one process draws, which no other renderer in the children would give."""
    assert_same(play("enable_gl", f"vector:{method}"), episode("enable_gl", "vector:sync"))


def test_zspan_looks_like_llvmpipe_in_a_vector():
    ours, theirs = episode("enable_gl", "vector:sync"), play("llvmpipe", "vector:spawn")
    assert differing("color", ours["color"], theirs["color"]) <= MOST_DIFFERING["color"]
