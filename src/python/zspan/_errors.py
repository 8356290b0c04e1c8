"""Exceptions and warnings. Their messages are the C library's."""

import errno
import os
import sys
import warnings


class Error(Exception):
    """Whatever zspan refuses or fails to do."""


class ArgumentError(Error, ValueError):
    """A setting or an array is wrong, or past a limit."""


class UnsupportedError(Error, RuntimeError):
    """This machine, this build or this process cannot do it."""


class FileError(Error, OSError):
    """A file could not be read or written."""


class FormatError(Error, ValueError):
    """A file's content is wrong, or past a limit."""


class FightError(Error):
    """A depth experiment found more z-fighting than `fail_above` allows."""

    rows: list[dict[str, object]]
    """What the experiment would have returned."""


class ZspanWarning(UserWarning):
    """Something was drawn, but perhaps not what was meant."""


class MissingFileError(FileError, FileNotFoundError):
    """The FileError that `except FileNotFoundError` catches too."""


def file_error(message: str, otherwise: type[Error] = FileError) -> Error:
    return (MissingFileError if os.strerror(errno.ENOENT) in message else otherwise)(message)


def warn(message: str) -> None:
    """Blames the first caller outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, ZspanWarning, stacklevel=level)
