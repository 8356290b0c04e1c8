"""enable_gl and `zspan gl`, each in an interpreter of its own. Mesa is installed beside them."""

import ctypes.util
import importlib.util
import subprocess
import sys
from pathlib import Path

import pytest

ZSPAN = [sys.executable, "-m", "zspan"]

needs_pyopengl = pytest.mark.skipif(not importlib.util.find_spec("OpenGL"), reason="no PyOpenGL")
needs_mesa = pytest.mark.skipif(not ctypes.util.find_library("OSMesa"), reason="no Mesa")

# GLU is the system's, and is linked to the system's OpenGL by name.
DRAWING = """
def draw():
    from OpenGL import GL, GLU, osmesa

    context = osmesa.OSMesaCreateContextExt(osmesa.OSMESA_RGBA, 24, 0, 0, None)
    pixels = (GL.GLubyte * 8)()
    assert osmesa.OSMesaMakeCurrent(context, pixels, GL.GL_UNSIGNED_BYTE, 2, 1)
    GL.glClear(GL.GL_COLOR_BUFFER_BIT)
    GLU.gluOrtho2D(0, 2, 0, 1)
    GL.glColor3f(1, 0, 1)
    GL.glRectf(1, 0, 2, 1)
    GL.glFinish()
    assert list(pixels) == [0, 0, 0, 0, 255, 0, 255, 255], list(pixels)
    assert "LLVM" not in open("/proc/self/maps").read()
    return b"zspan" in GL.glGetString(GL.GL_RENDERER)
"""


@pytest.fixture(autouse=True)
def drawing(scratch):
    Path("drawing.py").write_text(DRAWING)


@needs_pyopengl
def test_pyopengl_draws_with_zspan_here_and_in_every_kind_of_child(python):
    script = """
        import multiprocessing, subprocess, sys, zspan
        from drawing import draw

        if __name__ == "__main__":
            zspan.enable_gl()
            print(draw(), flush=True)
            zspan.enable_gl()
            for method in ("fork", "spawn", "forkserver"):
                with multiprocessing.get_context(method).Pool(1) as pool:
                    print(pool.apply(draw), flush=True)
            again = "import drawing, zspan; print(drawing.draw()); zspan.enable_gl()"
            subprocess.run([sys.executable, "-c", again], check=True)
    """
    assert python(script).split() == ["True"] * 5


@needs_pyopengl
def test_pyopengl_reaches_egl_without_mesa_or_x11(python):
    script = """
        import zspan

        zspan.enable_gl("egl")
        from OpenGL import EGL

        display = EGL.eglGetDisplay(EGL.EGL_DEFAULT_DISPLAY)
        assert EGL.eglInitialize(display, None, None)
        maps = open("/proc/self/maps").read()
        vendor = EGL.eglQueryString(display, EGL.EGL_VENDOR)
        print(b"zspan" in vendor, "LLVM" in maps, "libX11" in maps)
    """
    assert python(script) == "True False False"


def test_every_name_leads_to_one_library(python):
    script = """
        import ctypes, os, zspan

        zspan.enable_gl()
        zspan.enable_gl()
        names = [None, "libGL.so", "libGL.so.1", "libOpenGL.so.0", "libOSMesa.so", "libOSMesa.so.8"]
        places = {ctypes.cast(ctypes.CDLL(n).glBegin, ctypes.c_void_p).value for n in names}
        print(len(places), os.environ["LD_LIBRARY_PATH"].split(":")[1:])
    """
    assert python(script, LD_LIBRARY_PATH="/opt/mine") == "1 ['/opt/mine']"


@pytest.mark.parametrize(
    ("argument", "variables", "expected"),
    [
        ("", {}, "osmesa osmesa true"),
        ("", {"MUJOCO_GL": "glfw", "DISPLAY": ":987"}, "osmesa osmesa None"),
        ("", {"MUJOCO_GL": "egl"}, "egl egl true"),
        ("'osmesa'", {"PYOPENGL_PLATFORM": "egl", "PYGLET_HEADLESS": "0"}, "osmesa osmesa 0"),
    ],
)
def test_the_variables_agree_on_one_platform(python, argument, variables, expected):
    script = f"""
        import os, zspan

        zspan.enable_gl({argument})
        print(*map(os.environ.get, ["MUJOCO_GL", "PYOPENGL_PLATFORM", "PYGLET_HEADLESS"]))
    """
    assert python(script, **variables) == expected


@pytest.mark.parametrize(
    ("variables", "expected"),
    [({}, "1"), ({"DISPLAY": ":987"}, "None"), ({"ZSPAN_GL_ANY_VERSION": "0"}, "0")],
)
def test_headless_pyglet_may_ask_for_a_later_version(python, variables, expected):
    script = "import os, zspan; zspan.enable_gl(); print(os.environ.get('ZSPAN_GL_ANY_VERSION'))"
    assert python(script, **variables) == expected


@pytest.mark.parametrize(
    ("earlier", "message"),
    [
        pytest.param("ctypes.CDLL('libOSMesa.so.8')", "loaded, libOSMesa", marks=needs_mesa),
        pytest.param("ctypes.CDLL('libGL.so.1')", "loaded, libGL.so.1", marks=needs_mesa),
        # By a path that the loader would not search, and under another name.
        ("ctypes.CDLL(shutil.copy(f'{zspan._paths.GL_FOLDER}/libGL.so.1', './a'))", "libGL.so.1"),
        pytest.param("import OpenGL.GL", "already", marks=needs_pyopengl),
        ("sys.modules['mujoco'] = sys", "mujoco has already chosen"),
    ],
)
def test_coming_too_late_raises_and_changes_nothing(python, earlier, message):
    script = f"""
        import ctypes, os, shutil, sys, zspan

        {earlier}
        before = dict(os.environ)
        try:
            zspan.enable_gl()
        except RuntimeError as error:
            print(error)
        assert os.environ == before and "native/gl" not in open("/proc/self/maps").read()
    """
    printed = python(script)
    assert message in printed
    assert "zspan gl --" in printed


@needs_pyopengl
def test_the_command_runs_a_script_that_knows_nothing_of_zspan(python):
    script = "import drawing; print(drawing.draw())"
    assert python(script, before=[*ZSPAN, "gl", "--"], PYOPENGL_PLATFORM="osmesa") == "True"


@pytest.mark.parametrize(
    ("variables", "expected"),
    [({}, "osmesa"), ({"MUJOCO_GL": "egl"}, "egl"), ({"DISPLAY": ":987"}, "None")],
)
def test_the_command_spares_mujoco_a_display_that_is_not_there(python, variables, expected):
    script = "import os; print(os.environ.get('MUJOCO_GL'))"
    assert python(script, before=[*ZSPAN, "gl", "--"], **variables) == expected


def test_the_command_keeps_statuses_and_signals_and_does_without_numpy(python):
    assert subprocess.run([*ZSPAN, "gl", "--", "sh", "-c", "exit 7"]).returncode == 7
    assert subprocess.run([*ZSPAN, "gl", "--", "sh", "-c", "kill -PIPE $$"]).returncode != 0
    assert python("import sys, zspan.__main__; print('numpy' in sys.modules)") == "False"
