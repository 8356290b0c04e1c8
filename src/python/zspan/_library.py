"""libzspan-scene through ctypes, which releases the GIL for every call.

Structs that can grow go to the `_sized` functions, so these need not follow when the headers grow.
"""

import ctypes
import os
from collections.abc import Callable
from ctypes import POINTER, c_bool, c_char_p, c_float, c_int, c_int32, c_size_t, c_uint32, c_void_p
from typing import Any

from ._errors import ArgumentError, FormatError, UnsupportedError, file_error
from ._paths import NATIVE


class Failure(ctypes.Structure):
    """zs_error"""

    _fields_ = (("status", c_int), ("message", ctypes.c_char * 1024))


class Image(ctypes.Structure):
    """zs_image"""

    _fields_ = (("width", c_int32), ("height", c_int32), ("pixels", c_void_p), ("stride", c_size_t))


class Array(ctypes.Structure):
    """zs_array"""

    _fields_ = (
        ("width", c_int32),
        ("height", c_int32),
        ("channels", c_int32),
        ("type", c_int),
        ("data", c_void_p),
    )


class File(ctypes.Structure):
    """The start of zs_file."""

    _fields_ = (("path", c_char_p), ("png", POINTER(Image)))


WarningFunction = ctypes.CFUNCTYPE(None, c_void_p, c_char_p)


class LoadDesc(ctypes.Structure):
    """The start of zs_load_desc."""

    _fields_ = (
        ("warn", WarningFunction),
        ("user", c_void_p),
        ("confine", c_bool),
        ("skip_normals", c_bool),
        ("skip_textures", c_bool),
        ("crease_degrees", c_float),
        ("threads", c_uint32),
        ("opening", c_void_p),
    )


class MeshDesc(ctypes.Structure):
    """zs_mesh_desc"""

    _fields_ = (
        ("vertex_count", c_uint32),
        ("positions", c_void_p),
        ("normals", c_void_p),
        ("colors", c_void_p),
        ("texcoords", c_void_p),
        ("face_count", c_uint32),
        ("face_corners", c_uint32),
        ("faces", c_void_p),
        ("texture", POINTER(Image)),
        ("crease_degrees", c_float),
    )


# By zs_status.
_EXCEPTIONS: dict[int, Callable[[str], Exception]] = {
    1: ArgumentError,
    2: MemoryError,
    3: UnsupportedError,
    4: file_error,
    5: FormatError,
}

# The core first and by its path, so that no other copy on LD_LIBRARY_PATH takes its place.
_core = ctypes.CDLL(os.path.join(NATIVE, "libzspan.so.1"))
_scene = ctypes.CDLL(os.path.join(NATIVE, "libzspan-scene.so.1"))


def _plain(name: str, result: Any, *arguments: Any) -> Callable[..., Any]:
    function = _scene[name]
    function.restype, function.argtypes = result, arguments
    return function


def _checked(name: str, *arguments: Any) -> Callable[..., None]:
    """A function that takes a zs_error last, as one that raises."""
    function = _plain(name, c_int, *arguments, POINTER(Failure))

    def call(*values: object) -> None:
        failure = Failure()
        status = function(*values, failure)
        if status:
            raise _EXCEPTIONS[status](failure.message.decode(errors="replace"))

    return call


_Out = POINTER(c_void_p)
model_create = _checked("zs_model_create_sized", POINTER(MeshDesc), c_size_t, _Out)
scene_create = _checked("zs_scene_create", c_void_p, _Out)
scene_load = _checked("zs_scene_load_sized", c_char_p, POINTER(LoadDesc), c_size_t, _Out)
scene_set = _checked("zs_scene_set", c_void_p, c_char_p, c_char_p)
scene_check = _checked("zs_scene_check", c_void_p)
scene_render = _checked("zs_scene_render", c_void_p, POINTER(Image))
scene_read = _checked("zs_scene_read", c_void_p, c_int, POINTER(Array))
scene_warning = _plain("zs_scene_warning", c_char_p, c_void_p)
scene_destroy = _plain("zs_scene_destroy", None, c_void_p)
write_files = _checked("zs_write_files_sized", POINTER(File), c_size_t, c_size_t)

__version__: str = _plain("zs_version", c_char_p)().decode()
