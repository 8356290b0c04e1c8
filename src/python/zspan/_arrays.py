"""Arrays of any type, order and stride, as those that zs_model_create takes."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import ArgumentError

# Floats that were computed as colours may miss 0..1 by rounding.
_COLOR_SLACK = 1e-3


class Mesh(NamedTuple):
    """Each is a copy in C order."""

    positions: NDArray[np.float64]
    faces: NDArray[np.uint32] | None
    colors: NDArray[np.float32] | None
    normals: NDArray[np.float32] | None
    texcoords: NDArray[np.float32] | None
    texture: NDArray[np.uint8] | None


def _numbers(name: str, value: ArrayLike) -> NDArray[Any]:
    try:
        array = np.asarray(value)
        if array.dtype == object:
            array = array.astype(np.float64)
    except (TypeError, ValueError, OverflowError) as error:
        raise ArgumentError(f"{name}: must be numbers, in rows of one length") from error
    if array.dtype.kind not in "biuf":
        raise ArgumentError(f"{name}: must be real numbers, not {array.dtype}")
    return array


def _per_vertex(name: str, value: ArrayLike, count: int | None, *widths: int) -> NDArray[Any]:
    array = _numbers(name, value)
    if array.ndim != 2 or array.shape[1] not in widths or count not in (None, len(array)):
        wanted = " or ".join(f"({'N' if count is None else count}, {width})" for width in widths)
        raise ArgumentError(f"{name}: has the shape {array.shape}, but must have {wanted}")
    return array


def _copy(array: NDArray[Any], dtype: type[np.generic]) -> NDArray[Any]:
    with np.errstate(over="ignore"):  # the library refuses the infinity, and says where it is
        return np.array(array, dtype=dtype, order="C")


def _faces(value: ArrayLike, vertex_count: int) -> NDArray[np.uint32]:
    faces = _numbers("faces", value)
    if faces.ndim != 2 or faces.size == 0:
        raise ArgumentError(
            f"faces: has the shape {faces.shape}, but must have a row for each face, as in (M, 3); "
            "leave it out to draw points"
        )
    # Here as well as in C, since the cast would wrap a wrong index round to a right one.
    indices = faces.astype(np.float64) if faces.dtype.kind == "f" else faces
    wrong = (indices < 0) | (indices >= vertex_count)
    if faces.dtype.kind == "f":
        wrong |= indices != np.floor(indices)
    if wrong.any():
        face, corner = np.argwhere(wrong)[0]
        raise ArgumentError(
            f"face {face} has the index {faces[face, corner]}, "
            f"but the vertices are 0 to {vertex_count - 1}"
        )
    return _copy(faces, np.uint32)


def _full_scale(name: str, colors: NDArray[Any]) -> int:
    """The value that stands for white."""
    full = 255 if colors.dtype.kind in "iu" else 1
    least, most = float(colors.min()), float(colors.max())
    if not (least >= -_COLOR_SLACK and most <= full + _COLOR_SLACK):
        raise ArgumentError(
            f"{name}: runs from {least:g} to {most:g}, "
            "but integers must be 0 to 255, and floats 0 to 1"
        )
    return full


def _colors(value: ArrayLike, vertex_count: int) -> NDArray[np.float32]:
    given = _per_vertex("colors", value, vertex_count, 3, 4)
    colors = np.ones((vertex_count, 4), np.float32)
    colors[:, : given.shape[1]] = given / _full_scale("colors", given)
    return colors


def _texture(value: ArrayLike) -> NDArray[np.uint8]:
    # A Pillow image may hold the numbers of a palette's entries.
    given = _numbers("texture", value.convert("RGBA") if hasattr(value, "convert") else value)
    if given.ndim not in (2, 3) or given.size == 0 or given.shape[2:] > (4,):
        raise ArgumentError(
            f"texture: has the shape {given.shape}, but must have (H, W) or (H, W, 1 to 4)"
        )
    if _full_scale("texture", given) == 1:
        given = np.rint(given.astype(np.float32).clip(0, 1) * 255)
    given = np.atleast_3d(given)
    texture = np.full((*given.shape[:2], 4), 255, np.uint8)
    texture[..., :3] = given[..., :3] if given.shape[2] >= 3 else given[..., :1]
    if given.shape[2] % 2 == 0:
        texture[..., 3] = given[..., -1]
    return texture


def make_mesh(
    vertices: ArrayLike,
    faces: ArrayLike | None,
    colors: ArrayLike | None,
    normals: ArrayLike | None,
    texcoords: ArrayLike | None,
    texture: ArrayLike | None,
) -> Mesh:
    positions = _per_vertex("vertices", vertices, None, 3)
    count = len(positions)
    if not 0 < count < 2**32:
        raise ArgumentError(f"vertices: there are {'too many' if count else 'none'}")

    def floats(name: str, value: ArrayLike | None, width: int) -> NDArray[np.float32] | None:
        return None if value is None else _copy(_per_vertex(name, value, count, width), np.float32)

    return Mesh(
        _copy(positions, np.float64),
        None if faces is None else _faces(faces, count),
        None if colors is None else _colors(colors, count),
        floats("normals", normals, 3),
        floats("texcoords", texcoords, 2),
        None if texture is None else _texture(texture),
    )
