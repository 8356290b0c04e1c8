"""The `zspan` command: becomes the package's copy of the compiled one."""

import os
import signal
import sys

from ._gl import headless_environment
from ._paths import COMMAND, NATIVE


def _prepare_gl() -> None:
    """Only fills gaps, and leaves a program that has a display to open its windows."""
    if os.environ.get("DISPLAY"):
        return
    variables = headless_environment()
    # MuJoCo sets this to match MUJOCO_GL, which the script may yet change.
    del variables["PYOPENGL_PLATFORM"]
    for name, value in variables.items():
        os.environ.setdefault(name, value)


def _prepare_viewer() -> None:
    import ctypes  # not at the top, where every other command would wait for it

    if os.path.exists(os.path.join(NATIVE, "zspan-view")):
        try:
            ctypes.CDLL("libSDL2-2.0.so.0")
        except OSError:
            sys.exit("zspan: the viewer needs SDL2; install it (on Debian, libsdl2-2.0-0)")


def main() -> None:
    if sys.argv[1:2] == ["gl"]:
        _prepare_gl()
    elif sys.argv[1:2] == ["view"]:
        _prepare_viewer()
    for ignored_by_python in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(ignored_by_python, signal.SIG_DFL)
    os.execv(COMMAND, [COMMAND, *sys.argv[1:]])


if __name__ == "__main__":
    main()
