"""Plays a seeded episode of one task, in a process of its own, and saves what it saw.

episode.py FAMILY:TASK OUT.npz [--enable-gl] [--size N] [--steps N] [--timed]
"""

import argparse
import functools
import importlib.resources
import itertools
import sys
import time
from pathlib import Path

import numpy as np


def mujoco_task(name, size):
    """MuJoCo's own renderer, on one of Gymnasium's models."""
    import mujoco

    path = importlib.resources.files("gymnasium") / f"envs/mujoco/assets/{name}.xml"
    model = mujoco.MjModel.from_xml_path(str(path))
    data = mujoco.MjData(model)
    with mujoco.Renderer(model, size, size) as renderer:
        while True:
            mujoco.mj_step(model, data, 10)
            renderer.update_scene(data)
            seen = {"color": renderer.render()}
            renderer.enable_depth_rendering()
            seen["depth"] = renderer.render()
            renderer.enable_segmentation_rendering()
            seen["segments"] = renderer.render()
            renderer.disable_segmentation_rendering()
            yield seen


def gymnasium_task(name, size, with_data=True):
    import gymnasium

    mode = "rgbd_tuple" if with_data else "rgb_array"
    env = gymnasium.make(name, render_mode=mode, width=size, height=size)
    env.reset(seed=0)
    env.action_space.seed(0)
    with env:
        while True:
            if any(env.step(env.action_space.sample())[2:4]):
                env.reset()
            seen = env.render()
            yield {"color": seen[0], "depth": seen[1]} if with_data else {"color": seen}


def vector_task(name, size):
    """`name` is a start method of multiprocessing, or "sync" for no subprocesses."""
    import gymnasium

    makers = [
        functools.partial(
            gymnasium.make, "Hopper-v5", render_mode="rgb_array", width=size, height=size
        )
    ] * 3
    if name == "sync":
        envs = gymnasium.vector.SyncVectorEnv(makers)
    else:
        envs = gymnasium.vector.AsyncVectorEnv(makers, context=name)
    envs.reset(seed=0)
    envs.action_space.seed(0)
    try:
        while True:
            envs.step(envs.action_space.sample())
            yield {"color": np.hstack(envs.render())}
    finally:
        envs.close()


def dm_control_task(name, size, with_data=True):
    from dm_control import suite

    env = suite.load(*name.split("-"), task_kwargs={"random": 0})
    env.reset()
    spec, random = env.action_spec(), np.random.default_rng(0)
    render = functools.partial(env.physics.render, size, size, camera_id=0)
    try:
        while True:
            env.step(random.uniform(spec.minimum, spec.maximum))
            seen = {"color": render()}
            if with_data:
                seen |= {"depth": render(depth=True), "segments": render(segmentation=True)}
            yield seen
    finally:
        env.physics.free()


def mixed_task(name, size):
    """dm_control's task, with Gymnasium drawing between its frames."""
    other = gymnasium_task("Hopper-v5", size)
    for seen in dm_control_task(name, size):
        next(other)
        yield seen


def miniworld_task(name, size):
    import gymnasium
    import miniworld  # noqa: F401 (registers the tasks)

    env = gymnasium.make(f"MiniWorld-{name}-v0", obs_width=size, obs_height=size)
    env.reset(seed=0)
    env.action_space.seed(0)
    with env:
        while True:
            color = env.step(env.action_space.sample())[0]
            yield {"color": color, "depth": env.unwrapped.render_depth()[..., 0]}


FAMILIES = {
    "mujoco": mujoco_task,
    "gymnasium": gymnasium_task,
    "gymnasium-color": functools.partial(gymnasium_task, with_data=False),
    "vector": vector_task,
    "dm_control": dm_control_task,
    "dm_control-color": functools.partial(dm_control_task, with_data=False),
    "mixed": mixed_task,
    "miniworld": miniworld_task,
}


def loaded_renderers():
    """Asks the process, not a context, as each client keeps its context to itself."""
    maps = Path("/proc/self/maps").read_text()
    marks = {"zspan": "zspan/native/gl/", "llvmpipe": "libLLVM"}
    return [name for name, mark in marks.items() if mark in maps]


def steps_a_second(steps, seconds):
    start = time.perf_counter()
    for count, _ in enumerate(steps, 1):
        if (elapsed := time.perf_counter() - start) >= seconds:
            return count / elapsed


def main():
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("task")
    parser.add_argument("output")
    parser.add_argument("--enable-gl", action="store_true")
    parser.add_argument("--size", type=int, default=84)
    parser.add_argument("--steps", type=int, default=5)
    parser.add_argument(
        "--timed", action="store_true", help="then read seconds, play that long, and print the rate"
    )
    arguments = parser.parse_args()
    if arguments.enable_gl:
        import zspan

        zspan.enable_gl()
    family, name = arguments.task.split(":")
    steps = FAMILIES[family](name, arguments.size)
    seen = [
        {key: array.copy() for key, array in step.items()}
        for step in itertools.islice(steps, arguments.steps)
    ]
    arrays = {key: np.stack([step[key] for step in seen]) for key in seen[0]}
    for seconds in sys.stdin if arguments.timed else ():
        print(steps_a_second(steps, float(seconds)), flush=True)
    np.savez(arguments.output, renderers=loaded_renderers(), **arrays)
    steps.close()


if __name__ == "__main__":
    main()
