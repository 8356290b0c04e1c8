"""Python's values as the words that flags take. The C library parses and judges the words."""

import difflib
import inspect
import os
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._errors import ArgumentError

# A string is always taken as it would be after the flag.
Text: TypeAlias = str | os.PathLike[str]
Vector: TypeAlias = Sequence[float] | NDArray[Any] | str
Size: TypeAlias = int | Vector
Matrix: TypeAlias = Sequence[Sequence[float]] | Vector
Planes: TypeAlias = Matrix
Assignments: TypeAlias = Mapping[str, float] | str
Numbers: TypeAlias = float | Matrix
_One: TypeAlias = float | str | Mapping[str, object]
Several: TypeAlias = _One | Sequence[_One] | NDArray[Any]
Operand: TypeAlias = Text | Numbers


class Keyword(NamedTuple):
    flag: str
    kind: str
    """The name of its type: a built-in one, or one above."""
    least: float
    most: float
    help: str


Table: TypeAlias = Mapping[str, Keyword]
Words: TypeAlias = tuple[bytes, ...]
"""One for each use of a flag."""


_PLAIN = frozenset((int, float))
_LISTS = (tuple, list, range)


def encode(name: str, text: Text | bytes) -> bytes:
    encoded = os.fsencode(text)
    if b"\0" in encoded:
        raise ArgumentError(f"{name}: has a null character")
    return encoded


def _spell(name: str, value: object) -> str:
    if type(value) in _PLAIN:
        return repr(value)
    if isinstance(value, np.floating):
        return repr(float(value))
    if isinstance(value, _LISTS):
        if _PLAIN.issuperset(map(type, value)):
            return ",".join(map(repr, value))
        return ",".join([_spell(name, item) for item in value])
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, os.PathLike):
        return os.fsdecode(value)
    if isinstance(value, Mapping):
        return " ".join(f"{k}".replace("_", "-") + "=" + _spell(name, v) for k, v in value.items())
    array = np.asarray(value)
    if array.dtype.kind not in "biufU":
        raise TypeError(f"{name}: takes numbers or text, not {type(value).__name__}")
    return _spell(name, (array.astype(float) if array.dtype.kind == "f" else array).tolist())


def _is_list(value: object) -> bool:
    return isinstance(value, _LISTS) or getattr(value, "ndim", 0) > 0


def rows(name: str, value: Any) -> Words:
    """A word for each row of a table of numbers, or one word for anything else."""
    items = value if _is_list(value) and len(value) and _is_list(value[0]) else [value]
    return tuple(encode(name, _spell(name, item)) for item in items)


def _has_rows_of_four(value: Any) -> bool:
    """Or has no rows."""
    if isinstance(value, np.ndarray):
        return value.shape[1:] in ((), (4,))
    return all(len(row) == 4 for row in value if _is_list(row))


def _words(name: str, kind: str, value: Any) -> Words:
    if kind == "Planes":
        return rows(name, "none" if _is_list(value) and len(value) == 0 else value)
    if kind == "Assignments" and isinstance(value, Mapping):
        return tuple(encode(name, f"{k}={_spell(name, v)}") for k, v in value.items())
    if kind == "Several" and _is_list(value) and any(isinstance(v, str | Mapping) for v in value):
        return tuple(encode(name, _spell(name, item)) for item in value)
    # Once flattened, 4 rows of 3 would pass for 3 rows of 4.
    if kind == "Matrix" and _is_list(value) and not _has_rows_of_four(value):
        raise ArgumentError(f"{name}: takes 3 or 4 rows of 4 numbers")
    return (encode(name, _spell(name, value)),)


def _plain_word(kind: str, value: Any) -> bytes | None:
    """A short way to the one word of `_words`, for the numbers that move a camera in a loop."""
    form = type(value)
    if form is np.ndarray:
        value = value.tolist()
    elif form is tuple or form is list:
        for item in value:
            if type(item) not in _PLAIN:
                return None
        value = [*value]  # a tuple of one would end in a comma
    elif form not in _PLAIN:
        return None
    text = b"%r" % (value,)
    if text[:2] == b"[[" and (kind != "Matrix" or len(value[0]) != 4 or text[:3] == b"[[["):
        return None
    word = text.translate(None, b"[] ")
    return None if word.strip(b"0123456789,.-+e") else word


def _unknown(name: str, table: Table) -> TypeError:
    nearest = difflib.get_close_matches(name, table, n=1)
    if name in ("width", "height") and "size" in table:
        nearest = ["size"]
    hint = f"did you mean {nearest[0]!r}?" if nearest else "help() on the function lists them"
    return TypeError(f"unknown setting {name!r}; {hint}")


def to_flags(values: Mapping[str, object], table: Table) -> dict[str, Words]:
    """By the names of the flags, in order. None gives no words."""
    flags: dict[str, Words] = {}
    for name in values:
        if name not in table:
            raise _unknown(name, table)
        keyword, value = table[name], values[name]
        if word := _plain_word(keyword.kind, value):
            flags[keyword.flag] = (word,)
        else:
            flags[keyword.flag] = () if value is None else _words(name, keyword.kind, value)
    return flags


_Function = TypeVar("_Function", bound=Callable[..., object])


def takes(table: Table) -> Callable[[_Function], _Function]:
    """Shows a function's keywords to help() and to the completion of IPython and Jupyter."""

    def describe(function: _Function) -> _Function:
        signature = inspect.signature(function)
        *own, _ = signature.parameters.values()
        more = [inspect.Parameter(n, inspect.Parameter.KEYWORD_ONLY, default=None) for n in table]
        vars(function)["__signature__"] = signature.replace(parameters=own + more)
        lines = [f"    {name}: {keyword.help}" for name, keyword in table.items()]
        function.__doc__ = "\n".join([inspect.getdoc(function) or "", "", "Keywords:", *lines])
        return function

    return describe
