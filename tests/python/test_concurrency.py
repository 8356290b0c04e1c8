"""Threads, fork and spawn."""

import copy
import linecache
import multiprocessing
import os
import pickle
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import zspan

KNOT = "assets/knot.obj"
TURNS = range(0, 360, 30)


def turned(scene, turn):
    frame = scene.render(turn=turn, size=32 + turn // 30)
    return frame.color.tobytes() + frame.depth.tobytes()


@pytest.mark.parametrize("shared", [True, False])
def test_threads_draw_what_one_would(shared):
    scene = zspan.Scene(KNOT)
    expected = [turned(scene, turn) for turn in TURNS] * 4
    with ThreadPoolExecutor(6) as pool:
        drawn = pool.map(lambda t: turned(scene if shared else copy.copy(scene), t), [*TURNS] * 4)
    assert list(drawn) == expected


def test_the_gil_is_released_while_drawing_and_while_the_engine_stops():
    frames = [zspan.render(KNOT, size=1000, threads=4) for _ in range(10)]
    where = []
    painter = threading.Thread(target=lambda: [frame.color for frame in frames])
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)  # so the painter stops only where it gives the GIL up itself
    try:
        painter.start()
        while painter.is_alive():
            if top := sys._current_frames().get(painter.ident):
                where.append(linecache.getline(top.f_code.co_filename, top.f_lineno))
            painter.join(0.00001)
    finally:
        sys.setswitchinterval(interval)
    assert any("scene_render(" in line for line in where)
    assert any("scene_set(" in line for line in where)


@pytest.mark.filterwarnings("ignore:.*fork")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_scenes_and_frames_travel_between_processes(method):
    scenes = [zspan.Scene(KNOT, size=32), zspan.Scene.from_arrays(np.eye(3), [(0, 1, 2)], size=9)]
    expected = [scene.render() for scene in scenes]
    assert all(frame.depth.any() for frame in expected)
    with multiprocessing.get_context(method).Pool(2) as pool:
        frames = pool.map_async(zspan.Scene.render, scenes).get(120)
    for frame, here in zip(frames, expected, strict=True):
        assert_array_equal(frame.color, here.color)
        assert_array_equal(frame.normals, here.normals)


def test_a_pickled_scene_finds_its_file_from_another_folder():
    scene = zspan.Scene(KNOT, size=16, crease_angle=1)
    pickled = pickle.dumps(scene)
    os.chdir("/")
    assert_array_equal(pickle.loads(pickled).render().color, scene.render().color)


def test_a_child_forked_while_a_thread_draws_can_draw_on_all_its_threads(python):
    script = """
        import os, signal, threading, zspan

        scene = zspan.Scene("assets/knot.obj", size=300, threads=3)
        expected = scene.render().color.tobytes()

        def draw_for_ever():
            while True:
                scene.render(turn=90).color

        threading.Thread(target=draw_for_ever, daemon=True).start()
        for _ in range(10):
            if os.fork() == 0:
                signal.alarm(100)
                same = scene.render().color.tobytes() == expected
                os._exit(not (same and len(os.listdir("/proc/self/task")) >= 3))
            print(os.wait()[1], end="")
    """
    assert python(script) == "0" * 10
