"""Scenes from files and from arrays."""

from __future__ import annotations

import os
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from numpy.typing import ArrayLike

from ._arrays import Mesh, make_mesh
from ._errors import ArgumentError
from ._frame import Frame
from ._handle import Flags, Handle, Loading
from ._keywords import FrameSettings, FrameSettingsTable, Settings, SettingsTable
from ._values import Text, encode, takes, to_flags

if TYPE_CHECKING:
    from typing_extensions import Unpack

_FOR_LOADING = SettingsTable.keys() - FrameSettingsTable.keys()


def _bounded(settings: Mapping[str, Any], name: str) -> float:
    """A number that the loader gets as it is, where a flag's parser would have checked it."""
    value, keyword = settings.get(name), SettingsTable[name]
    if value is None:
        return 0
    try:
        if keyword.least <= float(value) <= keyword.most:
            return float(value)
    except (TypeError, ValueError):
        pass
    raise ArgumentError(f"{keyword.flag}: {value} is outside {keyword.least}..{keyword.most}")


def _split(settings: Mapping[str, Any]) -> tuple[Loading, Flags]:
    flags = to_flags(settings, SettingsTable)
    for name in _FOR_LOADING:
        flags.pop(SettingsTable[name].flag, None)
    if settings.get("confine") not in (None, False, True):
        raise ArgumentError(f"confine: {settings['confine']!r} is not True or False")
    loading = Loading(
        _bounded(settings, "crease_angle"),
        bool(settings.get("confine")),
        int(_bounded(settings, "threads")),
    )
    return loading, flags


def _path(path: object) -> bytes:
    if not isinstance(path, str | bytes | os.PathLike):
        raise TypeError(
            f"expected a file's path, not {type(path).__name__}; Scene.from_arrays takes arrays"
        )
    return encode("path", path)


class Scene:
    """A model or a scene file, loaded once to be drawn many times.

    Threads may share one, and then take turns. It can be pickled; one from a file is then loaded
    from that file again.
    """

    @takes(SettingsTable)
    def __init__(self, path: Text, **settings: Unpack[Settings]) -> None:
        """Loads a model, or a scene file if the name ends in .json.

        The settings hold for every frame that does not give its own.
        """
        self._open(_path(path), *_split(settings))

    @classmethod
    @takes(SettingsTable)
    def from_arrays(
        cls,
        vertices: ArrayLike,
        faces: ArrayLike | None = None,
        *,
        colors: ArrayLike | None = None,
        normals: ArrayLike | None = None,
        texcoords: ArrayLike | None = None,
        texture: ArrayLike | None = None,
        **settings: Unpack[Settings],
    ) -> Scene:
        """Copies a mesh from arrays of any type, order and stride.

        vertices: (N, 3).
        faces: (M, 3) indices, (M, 2) for lines, or wider for polygons; without it, points.
        colors: (N, 3) or (N, 4), sRGB; integers 0 to 255, or floats 0 to 1.
        normals: (N, 3); without it they are computed.
        texcoords: (N, 2), with (0, 0) at the bottom left of the texture.
        texture: (H, W) or (H, W, 1 to 4), the top row first, in the ranges of `colors`.
        """
        scene = cls.__new__(cls)
        mesh = make_mesh(vertices, faces, colors, normals, texcoords, texture)
        scene._open(mesh, *_split(settings))
        return scene

    def _open(self, source: bytes | Mesh, loading: Loading, flags: Flags) -> None:
        self._handle = Handle(source, loading, keeps_engine=True)
        self._handle.accept(flags)
        self._source = os.path.abspath(source) if isinstance(source, bytes) else source
        self._loading = loading
        self._flags = flags

    @takes(FrameSettingsTable)
    def render(self, **settings: Unpack[FrameSettings]) -> Frame:
        """A frame with these settings over the scene's own. None takes one of those back."""
        try:
            flags = {**self._flags, **to_flags(settings, FrameSettingsTable)}
        except TypeError:
            if late := _FOR_LOADING.intersection(settings):
                message = f"{min(late)!r} takes effect while loading; give it to Scene"
                raise TypeError(message) from None
            raise
        self._handle.check(flags)
        return Frame(self._handle, flags)

    def __repr__(self) -> str:
        if isinstance(self._source, bytes):
            return f"<zspan.Scene of {os.fsdecode(self._source)}>"
        return f"<zspan.Scene of {len(self._source.positions)} vertices>"

    def __getstate__(self) -> tuple[bytes | Mesh, Loading, Flags]:
        return self._source, self._loading, self._flags

    def __setstate__(self, state: tuple[bytes | Mesh, Loading, Flags]) -> None:
        self._open(*state)


@takes(SettingsTable)
def render(path: Text, **settings: Unpack[Settings]) -> Frame:
    """One frame of a model or a scene file, as `zspan render` draws it."""
    loading, flags = _split(settings)
    # A list of such frames should not hold a set of threads and buffers for each.
    handle = Handle(_path(path), loading, keeps_engine=False)
    handle.check(flags)
    return Frame(handle, flags)
