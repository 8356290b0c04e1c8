"""Scenes from arrays."""

import re
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import zspan

VERTICES = np.array([[0, 0, 0], [4, 0, 0], [0, 3, 0], [0, 0, 2]])
FACES = np.array([[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]])
COLORS = np.array([[255, 0, 0], [0, 255, 0], [0, 0, 255], [51, 102, 153]], np.uint8)

SQUARE = {"vertices": [(-1, -1, 0), (1, -1, 0), (1, 1, 0), (-1, 1, 0)], "faces": [(0, 1, 2, 3)]}
CORNERS = [(0, 0), (1, 0), (1, 1), (0, 1)]
FACING = {"eye": (0, 0, 5), "ortho": (-1, 1, -1, 1), "size": 2, "lighting": "off"}


def draw(vertices=VERTICES, faces=FACES, **more):
    return zspan.Scene.from_arrays(vertices, faces, **{"size": 48} | more).render()


def write_obj(vertices, rows, statement):
    lines = ["v " + " ".join(map(str, vertex)) for vertex in vertices]
    lines += [" ".join([statement, *(str(index + 1) for index in row)]) for row in rows]
    Path("mesh.obj").write_text("\n".join(lines))


@pytest.mark.parametrize(
    ("vertices", "faces", "statement"),
    [
        (VERTICES, FACES, "f"),
        (VERTICES + 1e9 + 0.25, FACES, "f"),
        ([(4, 0, 0), (1, 1, 0), (0, 4, 0), (0, 0, 0)], [(0, 1, 2, 3)], "f"),
        (VERTICES, FACES[:, :2], "l"),
        (VERTICES, None, "p"),
    ],
    ids=["triangles", "far away", "concave", "lines", "points"],
)
def test_arrays_draw_as_the_same_obj_file(vertices, faces, statement):
    write_obj(vertices, [range(4)] if faces is None else faces, statement)
    expected, frame = zspan.render("mesh.obj", size=48), draw(vertices, faces)
    for name in ("color", "depth", "ids", "normals"):
        assert_array_equal(getattr(frame, name), getattr(expected, name))


def test_colors_draw_as_those_of_a_file():
    write_obj(np.hstack([VERTICES, COLORS / 255]), FACES, "f")
    expected = zspan.render("mesh.obj", size=48).color
    opaque = np.hstack([COLORS, [[255]] * 4])
    for colors in (COLORS, COLORS / 255, COLORS.tolist(), opaque):
        assert_array_equal(draw(colors=colors).color, expected)


def unaligned(array):
    return np.frombuffer(b"x" + array.tobytes(), array.dtype, offset=1).reshape(array.shape)


@pytest.mark.parametrize(
    "change",
    [
        *(lambda a, t=t: a.astype(t) for t in ("u1", "i2", "u8", ">i4", "f2", ">f8", "g", object)),
        np.asfortranarray,
        lambda a: np.repeat(np.repeat(a, 2, 0), 3, 1)[::2, ::3],
        lambda a: a[::-1, ::-1].copy()[::-1, ::-1],
        unaligned,
        np.ndarray.tolist,
        memoryview,
    ],
)
def test_any_type_order_and_stride_will_do(change):
    arrays = {"vertices": VERTICES, "faces": FACES, "normals": VERTICES + 1}
    changed = {name: change(array) for name, array in arrays.items()}
    assert_array_equal(draw(**changed).color, draw(**arrays).color)


def test_given_normals_are_used():
    frame = draw(**SQUARE, normals=[(0, 3, 4)] * 4, **FACING)
    assert frame.normals[0, 0] == pytest.approx([0, 0.6, 0.8], abs=1e-6)


def test_a_texture_appears_as_its_array():
    texture = COLORS.reshape(2, 2, 3)
    for given in (texture, texture / 255, np.asfortranarray(texture)):
        frame = draw(**SQUARE, texcoords=CORNERS, texture=given, **FACING)
        assert_array_equal(frame.color[..., :3], texture)
    grey = draw(**SQUARE, texcoords=CORNERS, texture=texture[..., 2], **FACING)
    assert_array_equal(grey.color[..., :3], texture[..., [2, 2, 2]])


def test_colors_multiply_a_texture_and_its_alpha_cuts_holes():
    texture = np.ones((2, 2, 2))
    texture[0, 1, 1] = 0
    frame = draw(**SQUARE, texcoords=CORNERS, texture=texture, colors=[(0, 1.0, 0)] * 4, **FACING)
    green, background = [0, 255, 0, 255], [255] * 4
    assert frame.color.tolist() == [[green, background], [green, green]]


def test_a_scene_has_its_own_copy():
    vertices, faces = VERTICES.astype(np.float64), FACES.astype(np.uint32)
    scene = zspan.Scene.from_arrays(vertices, faces, size=48)
    vertices[:], faces[:] = np.nan, 99
    assert_array_equal(scene.render().color, draw().color)


@pytest.mark.parametrize(
    ("arrays", "message"),
    [
        ({"vertices": VERTICES.T}, "vertices: has the shape (3, 4), but must have (N, 3)"),
        ({"vertices": 5}, "shape ()"),
        ({"vertices": np.zeros((0, 3))}, "there are none"),
        ({"vertices": VERTICES * 1j}, "real numbers"),
        ({"vertices": "knot.obj"}, "real numbers"),
        ({"vertices": VERTICES * [[1], [1], [np.nan], [1]]}, "vertex 2 is at (nan"),
        ({"vertices": VERTICES * 1e300}, "vertex 1"),
        ({"faces": FACES + 1}, "face 1 has the index 4, but the vertices are 0 to 3"),
        ({"faces": FACES - 1}, "face 0 has the index -1"),
        ({"faces": FACES + 2**32}, "index 4294967296"),
        ({"faces": FACES / 2}, "index 0.5"),
        ({"faces": FACES * np.nan}, "index nan"),
        ({"faces": FACES.ravel()}, "a row for each face"),
        ({"faces": FACES[:0]}, "leave it out"),
        ({"faces": np.array([[0, 1, 2], [0, 1, 2, 3]], object)}, "rows of one length"),
        ({"colors": COLORS[:3]}, "(4, 3) or (4, 4)"),
        ({"colors": COLORS * 1.0}, "floats 0 to 1"),
        ({"colors": COLORS * np.nan}, "nan"),
        ({"normals": VERTICES * 1e300}, "normals: vertex 1 has inf"),
        ({"texcoords": VERTICES}, "(4, 2)"),
        ({"texture": np.ones((2, 2))}, "needs texcoords"),
        ({"texcoords": CORNERS, "texture": np.ones((2, 2, 5))}, "(H, W, 1 to 4)"),
        ({"texcoords": CORNERS, "texture": np.ones((0, 2))}, "(H, W, 1 to 4)"),
        ({"texcoords": CORNERS, "texture": np.ones((1, 99999))}, "99999 x 1"),
    ],
)
def test_wrong_arrays_are_refused_with_their_place(arrays, message):
    with pytest.raises(zspan.ArgumentError, match=re.escape(message)):
        draw(**arrays)


@pytest.mark.filterwarnings("ignore::zspan.ZspanWarning")
def test_degenerate_and_extreme_meshes_give_finite_arrays_or_an_error():
    random = np.random.default_rng(1)
    drawn = 0
    for _ in range(200):
        count, scale = random.integers(1, 9), 10.0 ** random.integers(-44, 38)
        try:
            frame = draw(
                random.integers(-2, 3, (count, 3)) * scale,
                random.integers(0, count, random.integers(1, 7, 2)),
                normals=random.integers(-1, 2, (count, 3)) * scale,
                texcoords=random.normal(size=(count, 2)) * scale,
                texture=random.random((3, 5, 4)),
                size=8,
            )
        except zspan.ArgumentError:
            continue
        drawn += 1
        assert frame.color.shape == (8, 8, 4)
        assert np.isfinite(frame.depth).all() and np.isfinite(frame.normals).all()
    assert drawn > 100
