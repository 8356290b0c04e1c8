"""One view of a scene, and its arrays."""

import ctypes
import os
import tempfile
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _library as c
from ._errors import ArgumentError, warn
from ._handle import DATA, Flags, Handle, image_of
from ._values import Text, encode


class Frame:
    """What `render` returns. Each array is drawn when it is first asked for, and is then yours.

    The top row is first. All but `color` are taken at pixel centres and never blended.
    """

    __slots__ = ("_arrays", "_flags", "_handle", "_warned")

    def __init__(self, handle: Handle, flags: Flags) -> None:
        self._handle = handle
        self._flags = flags
        self._arrays: dict[str, NDArray[Any]] = {}
        self._warned = False

    def _array(self, name: str) -> NDArray[Any]:
        if name not in self._arrays:
            array, warning = self._handle.draw(name, self._flags)
            self._arrays.setdefault(name, array)
            if warning and not self._warned:
                self._warned = True
                warn(warning.decode(errors="replace"))
        return self._arrays[name]

    @property
    def color(self) -> NDArray[np.uint8]:
        """(H, W, 4): sRGB, and an alpha that is not premultiplied."""
        return self._array("color")

    @property
    def depth(self) -> NDArray[np.float32]:
        """(H, W): distance along the view axis; 0 where nothing was drawn."""
        return self._array("depth")

    @property
    def codes(self) -> NDArray[np.uint32]:
        """(H, W): what the depth buffer stores."""
        return self._array("codes")

    @property
    def ids(self) -> NDArray[np.int32]:
        """(H, W): triangle numbers in the order of the file or of `faces`; -1 for nothing."""
        return self._array("ids")

    @property
    def objects(self) -> NDArray[np.int32]:
        """(H, W): object numbers; -1 for nothing."""
        return self._array("objects")

    @property
    def normals(self) -> NDArray[np.float32]:
        """(H, W, 3): unit normals in world space; zeros where there is no surface."""
        return self._array("normals")

    def save(self, path: Text) -> None:
        """Writes `color` as a PNG. A failure leaves no part of a file, and harms no old one."""
        name = encode("path", path)
        if not name.lower().endswith(b".png"):
            raise ArgumentError(
                f"{os.fsdecode(name)}: a frame is saved as .png; numpy.save writes its arrays"
            )
        file = c.File(name, ctypes.pointer(image_of(self.color)))
        c.call(c.write_files, *c.sized(file), ctypes.c_size_t(1))

    def _repr_png_(self) -> bytes:
        """For Jupyter."""
        with tempfile.TemporaryDirectory() as folder:
            path = os.path.join(folder, "frame.png")
            self.save(path)
            with open(path, "rb") as file:
                return file.read()

    def __repr__(self) -> str:
        return f"<zspan.Frame, drawn so far: {', '.join(self._arrays) or 'nothing'}>"

    def __getstate__(self) -> dict[str, NDArray[Any]]:
        """Every array, since the scene stays behind."""
        return {name: self._array(name) for name in ("color", *DATA)}

    def __setstate__(self, arrays: dict[str, NDArray[Any]]) -> None:
        self._arrays = arrays
