"""Pictures and depth maps of 3D models, and OpenGL, with no GPU or display.

    frame = zspan.render("bunny.obj", size=(640, 480))
    frame.color, frame.depth
    frame.save("bunny.png")

`Scene` loads once and draws many times. `enable_gl` makes MuJoCo and PyOpenGL draw with zspan.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ._errors import (
    ArgumentError,
    Error,
    FightError,
    FileError,
    FormatError,
    UnsupportedError,
    ZspanWarning,
)
from ._gl import enable_gl

__all__ = [
    "ArgumentError",
    "Error",
    "FightError",
    "FileError",
    "FormatError",
    "Frame",
    "Scene",
    "Settings",
    "UnsupportedError",
    "ZspanWarning",
    "depth",
    "enable_gl",
    "render",
    "trace",
]

if TYPE_CHECKING:
    from . import depth
    from ._commands import trace
    from ._frame import Frame
    from ._keywords import Settings
    from ._scene import Scene, render

    __version__: str
else:
    # These come when first used: importing NumPy takes longer than a whole `zspan render`.
    _HOMES = {
        "Frame": "._frame",
        "Scene": "._scene",
        "Settings": "._keywords",
        "render": "._scene",
        "trace": "._commands",
        "__version__": "._library",
    }

    def __getattr__(name: str) -> object:
        if name == "depth":
            return import_module(".depth", __name__)
        if name not in _HOMES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return globals().setdefault(name, getattr(import_module(_HOMES[name], __name__), name))

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
