"""What the installed wheel asks of a system."""

import importlib.metadata
import re
import subprocess
from pathlib import Path

WHEELS = Path(__file__).resolve().parents[2] / "build/wheel"
EVERYWHERE = re.compile(r"lib(c|m|dl|rt|pthread|z|gcc_s|stdc\+\+)\.so|ld-linux")


def test_it_is_small_and_for_any_python_on_an_old_system():
    (wheel,) = WHEELS.glob("*.whl")
    assert wheel.stat().st_size < 5e6
    assert "-py3-none-" in wheel.name and "manylinux_2_17" in wheel.name


def test_it_links_nothing_that_a_bare_container_lacks():
    files = [Path(file.locate()) for file in importlib.metadata.files("zspan")]
    wanted = {}
    for file in files:
        if file.is_file() and file.read_bytes().startswith(b"\x7fELF"):
            dynamic = subprocess.check_output(["readelf", "--dynamic", file], text=True)
            for name in re.findall(r"\(NEEDED\).*\[(.*)\]", dynamic):
                if not EVERYWHERE.match(name) and name not in {own.name for own in files}:
                    wanted.setdefault(name.partition(".so")[0], []).append(file.name)
    assert wanted == {"libSDL2-2.0": ["zspan-view"], "libdraco": ["libzspan-draco-1.so"]}
