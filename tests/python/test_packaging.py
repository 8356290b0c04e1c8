"""The manual's examples, and a build that lacks a library."""

import importlib.util
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = re.findall(r"^```python\n(.*?)^```", (ROOT / "docs/python.md").read_text(), re.M | re.S)


@pytest.mark.parametrize("example", EXAMPLES, ids=range(len(EXAMPLES)))
def test_an_example_of_the_manual_prints_what_its_comments_say(python, example):
    for module in re.findall(r"^(?:import|from) (\w+)", example, re.M):
        if not importlib.util.find_spec(module):
            pytest.skip(f"no {module} here; ./run clients has it")
    promised = re.findall(r"^ *print\(.*\)  # (.*)$", example, re.M)
    assert promised
    assert python(example).splitlines() == promised


@pytest.mark.skipif(not shutil.which("cmake"), reason="no CMake")
def test_a_build_for_pip_stops_and_names_a_missing_library():
    Path("modules").mkdir()
    folders = subprocess.check_output(["pkg-config", "--variable=pc_path", "pkg-config"], text=True)
    for folder in folders.strip().split(":"):
        for module in Path(folder).glob("*.pc"):
            if module.stem != "jansson":
                shutil.copy(module, "modules")
    done = subprocess.run(
        ["cmake", "-S", ROOT, "-B", "build", "-DSKBUILD=2", "-DZSPAN_TESTS=OFF"],
        env=os.environ | {"PKG_CONFIG_LIBDIR": str(Path("modules").resolve())},
        capture_output=True,
        text=True,
    )
    assert done.returncode != 0
    assert "as Debian names them: libjansson-dev Install" in " ".join(done.stderr.split())
