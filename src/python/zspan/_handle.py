"""A zs_scene, made safe for Python: shared among threads, kept across fork, and freed."""

import ctypes
import functools
import os
import sys
import threading
import weakref
from collections.abc import Mapping
from ctypes import byref
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _library as c
from ._arrays import Mesh
from ._errors import warn
from ._keywords import SettingsTable
from ._values import Words

Flags = Mapping[str, Words]

# In the order of zs_scene_data and of zs_array_type.
DATA = ("depth", "codes", "ids", "objects", "normals")
_DTYPES = (np.float32, np.uint32, np.int32)

# Each use of these adds to what is there.
_CUMULATIVE = {k.flag for k in SettingsTable.values() if k.kind in ("Planes", "Assignments")}

# As long as any array of the library's. Only the part that is one is read.
_Memory: Any = ctypes.c_char * sys.maxsize


class Loading(NamedTuple):
    """The settings that take effect while loading. Zero is the default."""

    crease_degrees: float
    confine: bool
    threads: int


def image_of(pixels: NDArray[np.uint8]) -> c.Image:
    """Borrows an array of the shape (H, W, 4), in C order."""
    return c.Image(pixels.shape[1], pixels.shape[0], pixels.ctypes.data)


# These take the bytes of a struct, and give a view that is valid whenever the library returns that
# struct. Frame after frame it is the same one.
@functools.lru_cache
def _borrow_image(struct: bytes) -> NDArray[np.uint8]:
    image = c.Image.from_buffer_copy(struct)
    return np.ndarray((image.height, image.width, 4), np.uint8, _Memory.from_address(image.pixels))


@functools.lru_cache
def _borrow_array(struct: bytes) -> NDArray[Any]:
    array = c.Array.from_buffer_copy(struct)
    shape = (array.height, array.width, array.channels)[: 2 + (array.channels > 1)]
    return np.ndarray(shape, _DTYPES[array.type], _Memory.from_address(array.data))


def _load_file(path: bytes, loading: Loading, scene: ctypes.c_void_p) -> list[bytes]:
    """Returns the warnings: raised inside the callback, one would be lost."""
    messages: list[bytes] = []
    desc = c.LoadDesc(c.WarningFunction(lambda _, text: messages.append(text)), **loading._asdict())
    c.call(c.scene_load, path, *c.sized(desc), byref(scene))
    return messages


def _load_mesh(mesh: Mesh, loading: Loading, scene: ctypes.c_void_p) -> list[bytes]:
    desc = c.MeshDesc(len(mesh.positions), crease_degrees=loading.crease_degrees)
    for name in ("positions", "faces", "colors", "normals", "texcoords"):
        if (array := getattr(mesh, name)) is not None:
            setattr(desc, name, array.ctypes.data)
    if mesh.faces is not None:
        desc.face_count, desc.face_corners = mesh.faces.shape
    if mesh.texture is not None:
        desc.texture = ctypes.pointer(image_of(mesh.texture))
    model = ctypes.c_void_p()
    c.call(c.model_create, *c.sized(desc), byref(model))
    c.call(c.scene_create, model, byref(scene))
    return []


class Handle:
    """Every call names all its flags, so frames of one scene can be drawn in any order.

    Drawing leaves the CPU's caches cold, and then each step in Python takes about a microsecond. So
    what a frame needs is made once, and flags are never changed after they have been given here.
    """

    def __init__(self, source: bytes | Mesh, loading: Loading, *, keeps_engine: bool) -> None:
        self._scene = ctypes.c_void_p()
        self._lock = threading.Lock()
        self._keeps_engine = keeps_engine
        self._flags: dict[str, Words | None] = {}  # the C scene's; None where that is not known
        self._applied: Flags | None = None  # the caller's flags that those are known to equal
        self._failure, self._image, self._array = outputs = c.Failure(), c.Image(), c.Array()
        self._to_failure, self._to_image, self._to_array = map(byref, outputs)
        # Not at exit, when a daemon thread may still be drawing.
        weakref.finalize(self, c.scene_destroy, self._scene).atexit = False
        if isinstance(source, bytes):
            messages = _load_file(source, loading, self._scene)
        else:
            messages = _load_mesh(source, loading, self._scene)
        with _handles_lock:
            _handles.add(self)
        for message in messages:
            warn(message.decode(errors="replace"))

    def _set(self, flag: str, words: Words) -> None:
        name = flag.encode()
        scene_set = c.scene_set_threads if flag in ("threads", "simd") else c.scene_set
        self._flags[flag] = self._applied = None
        for word in words if words and flag not in _CUMULATIVE else (None, *words):
            if scene_set(self._scene, name, word, self._to_failure):
                raise self._failure.exception()
        self._flags[flag] = words

    def _apply(self, flags: Flags) -> None:
        known = self._flags
        for flag in flags:
            if known.get(flag) != flags[flag]:
                self._set(flag, flags[flag])
        if len(known) > len(flags):
            for flag in known.keys() - flags.keys():
                self._set(flag, ())
                del known[flag]
        self._applied = flags

    def _stop_engine(self) -> None:
        """Setting `threads` ends the threads and frees the buffers. Drawing starts them again."""
        self._set("threads", ())

    def accept(self, flags: Flags) -> None:
        """Raises if any one of the flags is wrong."""
        with self._lock:
            self._apply(flags)

    def check(self, flags: Flags) -> None:
        """Raises also if they are wrong together."""
        with self._lock:
            self._apply(flags)
            if c.scene_check(self._scene, self._to_failure):
                raise self._failure.exception()

    def draw(self, name: str, flags: Flags) -> tuple[NDArray[Any], bytes | None]:
        """The array "color" or one of DATA, and a warning if there is one."""
        with self._lock:
            if flags is not self._applied:
                self._apply(flags)
            if name == "color":
                if c.scene_render(self._scene, self._to_image, self._to_failure):
                    raise self._failure.exception()
                borrowed = _borrow_image(bytes(self._image))
            else:
                if c.scene_read(self._scene, DATA.index(name), self._to_array, self._to_failure):
                    raise self._failure.exception()
                borrowed = _borrow_array(bytes(self._array))
            result = borrowed.copy(), c.scene_warning(self._scene)
            if not self._keeps_engine:
                self._stop_engine()
        return result


# A fork waits for whatever is being drawn: the child would get half a frame, and a lock that no
# thread of its own will release.
_handles: weakref.WeakSet[Handle] = weakref.WeakSet()
_handles_lock = threading.Lock()
_held: list[Handle] = []


def _before_fork() -> None:
    _handles_lock.acquire()
    for handle in list(_handles):
        handle._lock.acquire()
        _held.append(handle)


def _after_fork() -> None:
    while _held:
        _held.pop()._lock.release()
    _handles_lock.release()


def _after_fork_in_child() -> None:
    for handle in _held:
        handle._stop_engine()  # its threads stayed with the parent
    _after_fork()


os.register_at_fork(
    before=_before_fork, after_in_parent=_after_fork, after_in_child=_after_fork_in_child
)
