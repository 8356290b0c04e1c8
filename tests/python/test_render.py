"""Frames of files: equal to the command's, and with Python's manners."""

import gc
import inspect
import os
import re
import warnings
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import zspan

KNOT = "assets/knot.obj"
DATA = ("depth", "codes", "ids", "objects", "normals")
POSE = [[1, 0, 0, 0], [0, -1, 0, 0], [0, 0, -1, 9]]


@pytest.mark.parametrize(
    ("path", "settings", "flags"),
    [
        (KNOT, {"depth_bits": 12, "eye": (0, 1, 9)}, "--depth-bits 12 --eye 0,1,9"),
        (KNOT, {"shadow": True, "color": "teal"}, "--shadow --color teal"),
        (KNOT, {"reversed_z": np.True_, "far": np.inf}, "--reversed-z --far inf"),
        (KNOT, {"fov": np.float32(33.5), "samples": np.int8(1)}, "--fov 33.5 --samples 1"),
        (KNOT, {"turn": 1 / 3, "crop": range(10, 50, 10)}, f"--turn {1 / 3} --crop 10,20,30,40"),
        (KNOT, {"pose": np.asfortranarray(POSE)}, "--pose 1,0,0,0,0,-1,0,0,0,0,-1,9"),
        (KNOT, {"label": "größe", "background": (0, 0, 1)}, "--label größe --background blue"),
        (KNOT, {"clip_plane": (1, 0, 0, 0)}, "--clip-plane 1,0,0,0"),
        (KNOT, {"clip_plane": np.eye(4)[:2]}, "--clip-plane 1,0,0,0 --clip-plane 0,1,0,0"),
        ("assets/gear.obj", {"crease_angle": 179}, "--crease-angle 179"),
        ("assets/scenes/quarter-sphere.json", {"clip_plane": []}, "--clip-plane none"),
        (
            "assets/scenes/planets.json",
            {"set": {"year": 40, "day": 9}},
            "--set year=40 --set day=9",
        ),
    ],
)
def test_a_frame_equals_the_commands_files(command, path, settings, flags):
    outputs = " ".join(f"--{name}-out {name}.npy" for name in DATA)
    command(f"render {path} --size 96x64 {flags} -o command.png {outputs}")
    frame = zspan.render(Path(path), size=(96, 64), **settings)
    frame.save(Path("frame.png"))
    assert Path("frame.png").read_bytes() == Path("command.png").read_bytes()
    assert frame._repr_png_() == Path("command.png").read_bytes()
    for name in DATA:
        expected = np.load(f"{name}.npy")
        assert getattr(frame, name).dtype == expected.dtype
        assert_array_equal(getattr(frame, name), expected)


@pytest.mark.parametrize("form", [tuple, list, np.array, lambda v: [*np.array(v)], np.float32])
def test_numbers_reach_the_camera_exactly_in_any_form(form):
    eye = form([1 / 3, -2e-7, 9])
    scene = zspan.Scene(KNOT, size=(32,), depth_bits=32)
    text = ",".join(float(number).hex() for number in eye)
    assert_array_equal(scene.render(eye=eye).codes, scene.render(eye=text).codes)


def test_color_is_rgba_with_the_top_row_first():
    Path("top.obj").write_text("v -1 0 0\nv 1 0 0\nv 1 1 0\nv -1 1 0\nf 1 2 3 4\n")
    view = {"eye": (0, 0, 2), "target": (0, 0, 0), "ortho": (-1, 1, -1, 1), "size": (1, 2)}
    frame = zspan.render("top.obj", color="red", lighting="off", background="transparent", **view)
    assert frame.color[0].tolist() == [[255, 0, 0, 255]]
    assert frame.color[1, 0, 3] == 0
    assert frame.depth.ravel() == pytest.approx([2, 0], abs=1e-5)


def test_every_setting_of_the_command_is_a_keyword(command):
    settings = command("render --help").partition("\nImage:")[2]
    flags = [name.replace("-", "_") for name in re.findall(r"^  --([\w-]+)", settings, re.M)]
    assert len(flags) > 50
    assert list(zspan.Settings.__annotations__) == flags
    assert list(inspect.signature(zspan.render).parameters) == ["path", *flags]
    assert "depth_bits: K: bits of fixed-point depth" in zspan.Scene.render.__doc__


def test_frames_of_one_scene_keep_their_own_settings():
    path = "assets/scenes/planets.json"
    eye = [0, 1, 9]
    cases = [
        {"clip_plane": [(1, 0, 0, 0), (0, 1, 0, 0)], "set": {"year": 90}},
        {"clip_plane": (1, 0, 0, 0), "set": {"day": 30}, "label": "two", "threads": 1},
        {"size": (20, 30), "eye": eye},
        {},
    ]
    expected = [zspan.render(path, **{"size": 48} | settings) for settings in cases]
    scene = zspan.Scene(path, size=48)
    frames = [scene.render(**settings) for settings in cases]
    eye[2] = -9
    for name in ("color", *DATA):
        for frame, alone in zip(frames, expected, strict=True):
            assert_array_equal(getattr(frame, name), getattr(alone, name))


def test_a_frame_is_drawn_with_its_own_settings_after_a_refused_one():
    scene = zspan.Scene(KNOT, size=32)
    frame = scene.render(turn=30)
    with pytest.raises(zspan.ArgumentError):
        scene.render(turn=60, depth_bits=33)
    assert_array_equal(frame.color, zspan.render(KNOT, size=32, turn=30).color)


def test_none_takes_back_a_setting_of_the_scene():
    scene = zspan.Scene(KNOT, size=32, view="top")
    frame = scene.render(view=None, eye=(0, 0, 9))
    assert_array_equal(frame.color, zspan.render(KNOT, size=32, eye=(0, 0, 9)).color)


def test_arrays_are_made_once_and_outlive_everything():
    scene = zspan.Scene(KNOT, size=64)
    frame = scene.render()
    assert "nothing" in repr(frame)
    depth, kept = frame.depth, frame.depth.copy()
    assert frame.depth is depth
    assert depth.flags.owndata and depth.flags.writeable
    assert scene.render(view="top").depth.any()
    del scene
    gc.collect()
    assert_array_equal(frame.ids >= 0, kept > 0)
    del frame
    gc.collect()
    assert_array_equal(depth, kept)


def test_threads_end_with_their_scene_and_lone_frames_keep_none():
    def thread_count():
        return len(os.listdir("/proc/self/task"))

    gc.collect()
    before = thread_count()
    frames = [zspan.render(KNOT, size=8, threads=4) for _ in range(10)]
    assert all(frame.depth.any() for frame in frames)
    assert thread_count() < before + 10  # a thread that was joined is listed a moment longer
    for _ in range(10):
        assert zspan.Scene(KNOT, size=8, threads=4).render().depth.any()
    assert thread_count() < before + 10


@pytest.mark.parametrize(
    ("settings", "kind", "message"),
    [
        ({"depth_bit": 8}, TypeError, "did you mean 'depth_bits'"),
        ({"colour": "red"}, TypeError, "did you mean 'color'"),
        ({"width": 8}, TypeError, "did you mean 'size'"),
        ({"eye": object()}, TypeError, "eye: takes numbers or text, not object"),
        ({"eye": (1, None, 2)}, TypeError, "not NoneType"),
        ({"fov": 1j}, TypeError, "not complex"),
        ({"crease_angle": 9}, TypeError, "give it to Scene"),
        ({"depth_bits": 33}, ValueError, "33 is outside 1..32"),
        ({"depth_bits": True}, ValueError, "depth-bits: "),
        ({"style": "wires"}, ValueError, "did you mean 'wire'"),
        ({"eye": (1, 2)}, ValueError, "takes X,Y,Z, not 2 numbers"),
        ({"eye": (1, 2, np.nan)}, ValueError, "eye: "),
        ({"pose": np.ones((4, 3))}, ValueError, "rows of 4 numbers"),
        ({"pose": np.ones((1, 4, 3))}, ValueError, "rows of 4 numbers"),
        ({"eye": np.array([1, None, 2])}, TypeError, "takes numbers or text"),
        ({"size": 10**30}, ValueError, "outside 1..32768"),
        ({"label": "a\0b"}, ValueError, "null character"),
        ({"clip_plane": [(1, 0, 0, 0), (0, 0, 0, 0)]}, ValueError, "no plane"),
        ({"eye": (1, 2, 3), "view": "top"}, zspan.ArgumentError, "both place the camera"),
        ({"set": {"year": 1}}, zspan.Error, "no parameter"),
    ],
)
def test_a_wrong_setting_raises_at_once_and_leaves_no_trace(settings, kind, message):
    scene = zspan.Scene(KNOT, size=16)
    before = scene.render().color
    for _ in range(2):
        with pytest.raises(kind, match=re.escape(message)):
            scene.render(**settings)
    assert_array_equal(scene.render().color, before)


@pytest.mark.parametrize(
    "settings",
    [{"crease_angle": 0}, {"threads": -1}, {"threads": 1.5}, {"confine": "no"}, {"size": 0}],
)
def test_a_scene_refuses_a_wrong_setting(settings):
    with pytest.raises(zspan.ArgumentError, match=next(iter(settings)).replace("_", "-")):
        zspan.Scene(KNOT, **settings)


def test_bad_files_raise_the_usual_exceptions():
    with pytest.raises(FileNotFoundError, match=r"absent\.obj"):
        zspan.Scene("absent.obj")
    with pytest.raises(zspan.FileError, match="assets"):
        zspan.Scene("assets")
    Path("bad.obj").write_text("v 0 0 0\nf 1 2 3\n")
    with pytest.raises(zspan.FormatError, match=r"bad\.obj: line 2"):
        zspan.Scene("bad.obj")
    with pytest.raises(TypeError, match="from_arrays"):
        zspan.Scene(np.eye(3))
    frame = zspan.render(KNOT, size=8)
    with pytest.raises(OSError, match="absent"):
        frame.save("absent/frame.png")
    with pytest.raises(ValueError, match=r"\.png"):
        frame.save("frame.jpg")


def test_confine_reaches_the_loader():
    Path("inner").mkdir()
    Path("inner/scene.json").write_text('{"nodes": [{"model": "../assets/knot.obj"}]}')
    assert zspan.render("inner/scene.json", size=8, confine=False).depth.any()
    with pytest.raises(zspan.Error, match="confined"):
        zspan.Scene("inner/scene.json", confine=True)


def test_a_name_need_not_be_utf8():
    name = os.fsdecode(b"caf\xe9")
    Path(name + ".obj").symlink_to("assets/gear.obj")
    zspan.render(name + ".obj", size=8).save(name + ".png")
    assert b"caf\xe9.png" in os.listdir(b".")


def test_warnings_blame_the_callers_line():
    Path("plain.obj").write_text("mtllib absent.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    with pytest.warns(zspan.ZspanWarning, match=r"absent\.mtl") as caught:
        zspan.Scene("plain.obj")
    assert [warning.filename for warning in caught] == [__file__]
    with warnings.catch_warnings(), pytest.raises(zspan.ZspanWarning):
        warnings.simplefilter("error")
        zspan.Scene("plain.obj")


def test_an_empty_frame_says_why_once():
    frame = zspan.render(KNOT, size=8, eye=(0, 0, 9), target=(0, 0, 20))
    with pytest.warns(zspan.ZspanWarning, match="behind the camera") as caught:
        assert not frame.depth.any() and frame.color.all()
    assert len(caught) == 1


def test_the_package_has_the_commands_version(command):
    assert command("--version") == f"zspan {zspan.__version__}\n"
    assert all(getattr(zspan, name) for name in dir(zspan))
