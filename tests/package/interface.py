"""Compares what a build offers with the list of what has been published.

    interface.py BUILD LIST            fails if a name is gone, or a struct changed as it may not
    interface.py BUILD LIST --record   rewrites the list from the build

A line of the list is "KIND OWNER: NAME NAME=NUMBER ...". The numbers are the binary interface on
a 64-bit machine: sizes of structs, offsets of fields and values of enumerators.
"""

import json
import os
import re
import struct
import subprocess
import sys
import tempfile
import textwrap
from collections.abc import Iterator
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
CUBE = str(SOURCE / "assets/scenes/cube.json")
PLANES = str(SOURCE / "assets/scenes/depth/planes.json")
SMALL = ["--size", "64x48"]

# Commands that print JSON, by the name under which their keys are listed.
REPORTS = {
    "info": ["info", str(SOURCE / "assets/house.obj"), "--json"],
    "info-scene": ["info", CUBE, "--json"],
    "trace": ["trace", "0,0,0", "1,0,0", "0,99,0", "--input", CUBE, "--json"],
    "unproject": ["trace", "--unproject", "9,9,0.5", "--input", CUBE, "--json"],
    "stats": ["render", CUBE, *SMALL, "-o", os.devnull, "--json"],
    "camera": ["render", CUBE, *SMALL, "--layout", "four", "--camera-out", "-"],
    "depth-table": ["depth", "table", "--json"],
    "depth-order": ["depth", "order", "--json"],
    "depth-fight": ["depth", "fight", PLANES, *SMALL, "--json"],
    "depth-sweep": ["depth", "sweep", PLANES, *SMALL, "--depth-bits", "8,16", "--json"],
    "depth-advise": ["depth", "advise", "--gap", "0.01", "--distance", "500", "--json"],
    "depth-advise-scene": ["depth", "advise", PLANES, *SMALL, "--json"],
    "depth-interpolation": ["depth", "interpolation", "--json"],
}

# Structs that may gain fields at their end: the library is told their size, or makes them itself.
GROWING = set(
    "zs_context_desc zs_clear_desc zs_draw_desc zs_stats zs_target_desc zs_region zs_texture_desc "
    "zs_load_desc zs_shape_desc zs_file zs_model zs_vertex_batch zs_fragment_batch "
    "zs_mesh_desc "
    "zs_transform zs_light zs_material zs_raster zs_sampler zs_fog zs_shader zs_alpha_test "
    "zs_stencil zs_depth zs_blend zs_coordinates zs_texture_effect".split()
)
# Those that hold such structs, so that their fields move. pieces.h must list every field.
SHIFTING = {"zs_state", "zs_lighting", "zs_texturing", "zs_texture_unit", "zs_output"}

Entry = tuple[str, str, str]  # "KIND OWNER", a name, and its number or ""
Interface = dict[tuple[str, str], str]  # the same, from the first two to the third


def output_of(*words: object) -> str:
    return subprocess.check_output([str(word) for word in words], encoding="utf-8")


def functions(build: Path) -> Iterator[Entry]:
    for library in "libzspan", "libzspan-scene":
        path = build / f"lib/{library}.so"
        for line in output_of("nm", "-DP", "--defined-only", path).splitlines():
            yield f"function {library}", line.split()[0], ""
    yield "library soname", "libzspan", os.readlink(build / "lib/libzspan.so").split(".")[-1]


def declarations() -> Iterator[Entry]:
    """As Entry, but with a C expression in place of the number."""
    for header in sorted(SOURCE.glob("include/zspan/*.h")):
        text = re.sub(r"/\*.*?\*/", "", header.read_text(encoding="utf-8"), flags=re.S)
        for name in sorted(set(re.findall(r"#define (ZS_\w+)", text))):
            yield f"macro {header.name}", name, ""
        for tag, body in re.findall(r"\benum (\w*) ?\{(.*?)\}", text, re.S):
            for name in re.findall(r"(?:^|,)\s*(\w+)", body):
                yield f"enumerator {tag or header.name}", name, name
        for tag, body in re.findall(r"\bstruct (\w+) \{(.*?)\}", text, re.S):
            yield "struct", tag, f"sizeof({tag})"
            body = re.sub(r"\(\*(\w+)\)\(.*?\)", r"\1", body, flags=re.S)
            for name in re.findall(r"(\w+)(?:\[[^]]*\])*\s*[,;]", body):
                yield f"field {tag}", name, f"offsetof({tag}, {name})"


def layouts() -> Iterator[Entry]:
    entries = list(declarations())
    lines = [f'#include "{header}"' for header in SOURCE.glob("include/zspan/*.h")]
    lines += ["#include <stdio.h>", "int main(void) {"]
    lines += [f'printf("%ld\\n", (long)({value or 0}));' for _, _, value in entries]
    with tempfile.TemporaryDirectory() as folder:
        program = Path(folder, "layouts.c")
        program.write_text("\n".join([*lines, "}"]), encoding="utf-8")
        output_of(os.environ.get("CC", "cc"), program, "-o", program.with_suffix(""))
        numbers = output_of(program.with_suffix("")).split()
    for (group, name, value), number in zip(entries, numbers, strict=True):
        yield group, name, value and number


def flags(build: Path, *command: str) -> Iterator[Entry]:
    """From the help of a command, and of those below it."""
    if command == ("view",) and not (build / "zspan-view").exists():
        return
    text = output_of(build / "zspan", *command, "--help")
    owner = "-".join(command) or "zspan"
    for letter, name, operand in re.findall(r"^  (?:(-\w), )?(--[\w-]+) ?(\S*)", text, re.M):
        for spelling in filter(None, (letter, name)):
            yield f"flag {owner}", spelling, ""
        for choice in filter(str.islower, operand.split("|")) if "|" in operand else ():
            yield f"choice {name}", choice, ""
    listing = re.search(r"^Commands:\n(.*?)\n\n", text, re.M | re.S)
    for child in re.findall(r"^  (\w+)", listing[1], re.M) if listing else ():
        yield f"command {owner}", child, ""
        yield from flags(build, *command, child)


def key_paths(value: object, path: str = "") -> Iterator[str]:
    if isinstance(value, list):
        for item in value:
            yield from key_paths(item, path)
    elif isinstance(value, dict):
        for key, item in value.items():
            yield path + key
            yield from key_paths(item, f"{path}{key}.")


def json_keys(build: Path) -> Iterator[Entry]:
    for name, words in REPORTS.items():
        for path in key_paths(json.loads(output_of(build / "zspan", *words))):
            yield f"json {name}", path, ""
    schema = json.loads((SOURCE / "assets/scene.schema.json").read_text(encoding="utf-8"))
    for name, definition in schema["definitions"].items():
        for path in key_paths(definition):
            if key := re.search(r"(?:^|\.)properties\.([^.]+)$", path):
                yield f"scene-key {name}", key[1], ""


def record(offered: Interface, path: Path) -> None:
    groups: dict[str, list[str]] = {}
    for (group, name), number in offered.items():
        groups.setdefault(group, []).append(f"{name}={number}" if number else name)
    with path.open("w", encoding="utf-8") as file:
        for group, names in sorted(groups.items()):
            for line in textwrap.wrap(" ".join(names), 98 - len(group), break_on_hyphens=False):
                print(f"{group}: {line}", file=file)


def read(path: Path) -> Interface:
    listed = {}
    for line in path.read_text(encoding="utf-8").splitlines():
        group, names = line.split(": ")
        for name, _, number in (word.partition("=") for word in names.split()):
            listed[group, name] = number
    return listed


def may_change(group: str, name: str, old: int, new: int) -> bool:
    kind, _, owner = group.partition(" ")
    if kind == "struct":
        return name in GROWING | SHIFTING and new > old
    return kind == "field" and owner in SHIFTING


def new_field_faults(offered: Interface, listed: Interface) -> Iterator[str]:
    sizes = {name: int(size) for (group, name), size in listed.items() if group[:6] == "struct"}
    pieces = (SOURCE / "include/zspan/pieces.h").read_text(encoding="utf-8")
    for group, name in sorted(offered.keys() - listed.keys()):
        kind, _, owner = group.partition(" ")
        if kind != "field" or owner not in sizes:
            continue
        if owner in SHIFTING:
            if not re.search(rf"[ .]{name}[\[.)]", pieces):
                yield f"{group} {name} is new, and missing from pieces.h"
        elif owner not in GROWING:
            yield f"{group} {name} is new, in a struct that cannot grow"
        elif int(offered[group, name]) < sizes[owner]:
            yield f"{group} {name} is new, and lies in padding that older programs leave unset"


def faults(offered: Interface, listed: Interface) -> Iterator[str]:
    has_viewer = any(group == "flag view" for group, _ in offered)
    is_64_bit = struct.calcsize("P") == 8
    for (group, name), number in listed.items():
        now = offered.get((group, name))
        if now is None:
            if has_viewer or group != "flag view":
                yield f"{group} {name} is gone"
        elif now != number and is_64_bit and not may_change(group, name, int(number), int(now)):
            yield f"{group} {name} was {number} and is {now}"
    if is_64_bit:
        yield from new_field_faults(offered, listed)


def main() -> int:
    build, path = Path(sys.argv[1]), Path(sys.argv[2])
    entries = [*functions(build), *layouts(), *flags(build), *json_keys(build)]
    offered = {(group, name): number for group, name, number in entries}
    if sys.argv[3:] == ["--record"]:
        record(offered, path)
    found = list(faults(offered, read(path)))
    for fault in found:
        print(fault, file=sys.stderr)
    if found:
        print("See 'Compatibility' in docs/api.md.", file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
