"""`trace` and the depth experiments: the package's own copy of the command, and its JSON."""

from __future__ import annotations

import json
import subprocess
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from ._errors import ArgumentError, Error, FightError, file_error, warn
from ._keywords import Trace, TraceTable
from ._paths import COMMAND
from ._values import Numbers, Operand, Table, rows, takes, to_flags

if TYPE_CHECKING:
    from typing_extensions import Unpack

_EXIT_USAGE, _EXIT_FIGHTING = 2, 3
_WARNING = "zspan: warning: "


def _run(
    command: str, operands: Sequence[Operand], keywords: Mapping[str, object], table: Table
) -> Any:
    line: list[str | bytes] = [COMMAND, *command.split(), "--json"]
    for flag, words in to_flags(keywords, table).items():
        line += [b"--%b=%b" % (flag.encode(), word) for word in words]
    line += ["--", *(word for operand in operands for word in rows(command, operand))]
    done = subprocess.run(line, stdin=subprocess.DEVNULL, capture_output=True, check=False)

    lines = done.stderr.decode(errors="replace").splitlines()
    # The command reports too much fighting as its last warning.
    complaints = [lines.pop()] if done.returncode == _EXIT_FIGHTING and lines else []
    for text in lines:
        if text.startswith(_WARNING):
            warn(text.removeprefix(_WARNING))
        else:
            complaints.append(text)
    if done.returncode == 0:
        return json.loads(done.stdout)
    message = "; ".join(text.removeprefix(_WARNING).removeprefix("zspan: ") for text in complaints)
    if done.returncode == _EXIT_FIGHTING:
        error = FightError(message)
        error.rows = json.loads(done.stdout)
        raise error
    if done.returncode == _EXIT_USAGE:
        raise ArgumentError(message)
    raise file_error(message or f"zspan {command} ended with status {done.returncode}", Error)


def experiment(
    command: str, operands: Sequence[Operand], keywords: Mapping[str, object], table: Table
) -> list[dict[str, Any]]:
    result: list[dict[str, Any]] = _run(command, operands, keywords, table)
    return result


@takes(TraceTable)
def trace(*vertices: Numbers, **flags: Unpack[Trace]) -> dict[str, Any]:
    """Follows a point, a line or a convex polygon through every stage, as `zspan trace --json`.

    Give each vertex as (x, y, z) or (x, y, z, w), or all as the rows of one array. Transforms
    count in the order of their keywords, as flags do.
    """
    result: dict[str, Any] = _run("trace", vertices, flags, TraceTable)
    return result
