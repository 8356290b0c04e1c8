"""For mypy alone. Its strict mode also fails if an error that is ignored here does not occur."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import zspan

shared: zspan.Settings = {"size": (64, 48), "style": "edges", "clip_plane": [(1, 0, 0, 0)]}
depth: NDArray[np.float32] = zspan.render(Path("knot.obj"), **shared).depth
scene = zspan.Scene.from_arrays(np.eye(3), [(0, 1, 2)], crease_angle=10)
scene.render(pose=np.eye(4), far=None, set={"year": 4}).save("frame.png")
zspan.depth.table(1, 2, depth_bits=range(8, 12), case=[{"reversed_z": True}])
zspan.trace((0, 1, 0), rotate_y=30)

zspan.render("knot.obj", depth_bit=8)  # type: ignore[call-arg]
zspan.Scene("knot.obj", style="wires")  # type: ignore[arg-type]
scene.render(crease_angle=10)  # type: ignore[call-arg]
zspan.depth.order(count="many")  # type: ignore[arg-type]
zspan.rendr("knot.obj")  # type: ignore[attr-defined]
