"""libzspan-scene through ctypes, which releases the GIL for every call that takes time.

Structs that can grow go to the `_sized` functions, so these need not follow when the headers grow.
"""

import ctypes
import os
from collections.abc import Callable
from ctypes import (
    POINTER,
    byref,
    c_bool,
    c_char_p,
    c_float,
    c_int,
    c_int32,
    c_size_t,
    c_uint32,
    c_void_p,
)
from typing import Any

from ._errors import ArgumentError, FormatError, UnsupportedError, file_error
from ._paths import NATIVE


class Failure(ctypes.Structure):
    """zs_error"""

    _fields_ = (("status", c_int), ("message", ctypes.c_char * 1024))

    def exception(self) -> Exception:
        return _EXCEPTIONS[self.status](self.message.decode(errors="replace"))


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
_scene_with_gil = ctypes.PyDLL(_scene._name)


def _function(name: str, result: Any = c_int, *, brief: bool = False) -> Callable[..., Any]:
    """Without argtypes, which are slow: so pass a pointer by byref or as a c_void_p, and a size as
    a c_size_t."""
    function = (_scene_with_gil if brief else _scene)[name]
    function.restype = result
    return function


# These return a zs_status, and take a zs_error last.
model_create = _function("zs_model_create_sized")
scene_create = _function("zs_scene_create")
scene_load = _function("zs_scene_load_sized")
scene_set = _function("zs_scene_set", brief=True)
scene_set_threads = _function("zs_scene_set")  # which waits for the old ones to end
scene_check = _function("zs_scene_check")
scene_render = _function("zs_scene_render")
scene_read = _function("zs_scene_read")
write_files = _function("zs_write_files_sized")

scene_warning = _function("zs_scene_warning", c_char_p, brief=True)
scene_destroy = _function("zs_scene_destroy", None)

__version__: str = _function("zs_version", c_char_p)().decode()


def call(function: Callable[..., int], *arguments: object) -> None:
    """Gives the function its zs_error, and raises what it reports."""
    failure = Failure()
    if function(*arguments, byref(failure)):
        raise failure.exception()


def sized(struct: ctypes.Structure) -> tuple[object, c_size_t]:
    """The two arguments that a `_sized` function takes for a struct."""
    return byref(struct), c_size_t(ctypes.sizeof(struct))
