"""`trace` and the depth experiments give the command's JSON."""

import inspect
import re
from pathlib import Path

import numpy as np
import pytest

import zspan

PLANES = Path("assets/scenes/depth/planes.json")


def test_trace_equals_the_command(command):
    triangle = np.array([[-1, -1, 0], [9, -1, 0], [0, 1, 0]])
    expected = command("trace -1,-1,0 9,-1,0 0,1,0 --eye 0,0,3 --fov 60 --json")
    assert zspan.trace(triangle, eye=(0, 0, 3), fov=60) == expected
    assert zspan.trace(*triangle.tolist(), eye=(0, 0, 3), fov=60) == expected
    expected = command("trace --unproject 10,20 --input assets/knot.obj --json")
    assert zspan.trace(unproject=(10, 20), input=Path("assets/knot.obj")) == expected


def test_transforms_count_in_the_order_of_their_keywords():
    def world(**transforms):
        return zspan.trace((1, 0, 0), **transforms)["vertices"][0]["world"][0]

    assert world(translate=(1, 0, 0), scale=3) == 4
    assert world(scale=3, translate=(1, 0, 0)) == 6


@pytest.mark.parametrize(
    ("name", "operands", "flags", "line"),
    [
        ("table", [2, [3, 4.5]], {"depth_bits": range(8, 17, 8)}, "2 3 4.5 --depth-bits 8,16"),
        ("table", [], {"far": [10, np.inf], "near": "1..2"}, "--far 10,inf --near 1..2"),
        ("plot", [], {"output": Path("a.svg"), "depth_bits": 4}, "-o a.svg --depth-bits 4"),
        (
            "order",
            [],
            {"count": 50, "spacing": ["linear", "log"]},
            "--count 50 --spacing linear,log",
        ),
        ("fight", [PLANES], {"size": 64, "depth_bits": 8}, f"{PLANES} --size 64 --depth-bits 8"),
        (
            "sweep",
            [PLANES],
            {"size": 64, "case": [{"depth_bits": 8}, {"reversed_z": True}, "near=2"]},
            f"{PLANES} --size 64 --case depth-bits=8 --case reversed-z --case near=2",
        ),
        ("advise", [], {"gap": 0.01, "distance": 500}, "--gap 0.01 --distance 500"),
        ("interpolation", [], {"columns": np.array([99, 200])}, "--columns 99,200"),
    ],
)
def test_an_experiment_equals_the_command(command, name, operands, flags, line):
    rows = getattr(zspan.depth, name)(*operands, **flags)
    assert rows
    assert rows == command(f"depth {name} {line} --json")


def test_every_experiment_is_a_function_with_the_commands_flags(command):
    listed = command("depth --help").partition("Commands:\n")[2].partition("\n\n")[0]
    names = re.findall(r"^  (\S+)", listed, re.M)
    assert len(names) == len(zspan.depth.__all__) >= 7
    for name, function in zip(names, zspan.depth.__all__, strict=True):
        flags = re.findall(r"^  (?:-\w, )?--([\w-]+)", command(f"depth {name} --help"), re.M)
        _, *keywords = inspect.signature(getattr(zspan.depth, function)).parameters
        spelt = {keyword.rstrip("_").replace("_", "-") for keyword in keywords}
        assert spelt == set(flags) - {"json", "csv"}


def test_failures_raise():
    with pytest.raises(TypeError, match="did you mean 'depth_bits'"):
        zspan.depth.table(depthbits=8)
    with pytest.raises(zspan.ArgumentError, match=r"^--depth-bits: .*99"):
        zspan.depth.table(depth_bits=99)
    with pytest.raises(FileNotFoundError, match=r"^--help\.json"):
        zspan.depth.fight("--help.json")
    with pytest.raises(TypeError, match="not Scene"):
        zspan.depth.fight(zspan.Scene(PLANES))


def test_too_much_fighting_raises_with_the_rows():
    with pytest.raises(zspan.FightError, match="pixels fight") as caught:
        zspan.depth.fight(PLANES, size=64, depth_bits=8, fail_above=0)
    assert caught.value.rows == zspan.depth.fight(PLANES, size=64, depth_bits=8)


def test_the_commands_warnings_are_pythons():
    Path("plain.obj").write_text("mtllib absent.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    with pytest.warns(zspan.ZspanWarning, match=r"^plain\.obj: .*absent\.mtl"):
        zspan.trace((0, 0, 0), input="plain.obj")
