"""Puts zspan's OpenGL library in the place of the system's."""

import os
import sys
from typing import Literal

from ._errors import ArgumentError, UnsupportedError
from ._paths import GL_FOLDER

# Modules that choose a window system once, as they are imported, and the variable that each reads.
_CHOOSERS = {
    "mujoco": "MUJOCO_GL",
    "OpenGL.platform": "PYOPENGL_PLATFORM",
    "pyglet.gl": "PYGLET_HEADLESS",
}

_REMEDY = "call zspan.enable_gl() first, or start the program with: zspan gl -- python ..."


def headless_environment(platform: str | None = None) -> dict[str, str]:
    """The variables that make MuJoCo, PyOpenGL and pyglet do without a display."""
    if platform is None:
        asked = (os.environ.get(name, "").lower() for name in ("MUJOCO_GL", "PYOPENGL_PLATFORM"))
        platform = "egl" if "egl" in asked else "osmesa"
    variables = {"MUJOCO_GL": platform, "PYOPENGL_PLATFORM": platform}
    if not os.environ.get("DISPLAY") and "PYGLET_HEADLESS" not in os.environ:
        variables["PYGLET_HEADLESS"] = "true"
    # Headless, pyglet asks for OpenGL 2.0 even if the program uses nothing past 1.5.
    if "PYGLET_HEADLESS" in variables or "PYGLET_HEADLESS" in os.environ:
        variables["ZSPAN_GL_ANY_VERSION"] = os.environ.get("ZSPAN_GL_ANY_VERSION", "1")
    return variables


def _loaded(name: str) -> int | None:
    """The loader's handle for a library's name or path, if it has that library already."""
    import ctypes  # late, as in enable_gl

    try:
        return ctypes.CDLL(name, os.RTLD_NOLOAD)._handle
    except OSError:
        return None


def _refuse_latecomer(own_files: list[str], variables: dict[str, str]) -> None:
    own = {None, *map(_loaded, own_files)}
    for name in map(os.path.basename, own_files):
        if _loaded(name) not in own:
            raise UnsupportedError(f"another OpenGL is already loaded, {name}; {_REMEDY}")
    for module, name in _CHOOSERS.items():
        if module in sys.modules and name in variables and os.environ.get(name) != variables[name]:
            package = module.partition(".")[0]
            raise UnsupportedError(f"{package} has already chosen its OpenGL; {_REMEDY}")


def enable_gl(platform: Literal["osmesa", "egl"] | None = None) -> None:
    """Makes MuJoCo, PyOpenGL and pyglet draw with zspan, in this process and those it starts.

    Call it before they are imported. Calling it again does no harm. The platform is OSMesa, unless
    MUJOCO_GL or PYOPENGL_PLATFORM asks for EGL; neither needs a display.
    """
    import ctypes  # not at the top, where the `zspan` command would wait for it

    if platform not in (None, "osmesa", "egl"):
        raise ArgumentError(f"platform: {platform!r} is not 'osmesa' or 'egl'")
    if ":" in GL_FOLDER or ";" in GL_FOLDER:
        raise UnsupportedError(f"{GL_FOLDER}: a library path cannot hold ':' or ';'; move zspan")
    variables = headless_environment(platform)
    # The library itself first, so that its other names, which need it, find no other.
    names = sorted(os.listdir(GL_FOLDER), key=lambda name: (name != "libGL.so.1", name))
    if variables["MUJOCO_GL"] == "egl" and "libEGL.so" not in names:
        raise UnsupportedError("this zspan has no EGL; it is built where libegl-dev is installed")
    files = [os.path.join(GL_FOLDER, name) for name in names]
    _refuse_latecomer(files, variables)

    # LD_LIBRARY_PATH counts only for new processes. This one finds loaded libraries by their names.
    try:
        for path in files:
            ctypes.CDLL(path, ctypes.RTLD_GLOBAL)
    except OSError as error:
        raise UnsupportedError(f"cannot load zspan's OpenGL library: {error}") from error
    old = os.environ.get("LD_LIBRARY_PATH")
    others = [folder for folder in old.split(":") if folder != GL_FOLDER] if old else []
    os.environ.update(variables, LD_LIBRARY_PATH=":".join([GL_FOLDER, *others]))
