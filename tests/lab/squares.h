/* Scenes of squares that face +z, for stage_open. In FLAT_VIEW a unit is ten pixels. */
#ifndef ZSPAN_TESTS_LAB_SQUARES_H
#define ZSPAN_TESTS_LAB_SQUARES_H

#include "scene/stage.h"

/* `more` is further keys, each after a comma. */
#define SQUARE(name, size, z, more)                                                                \
    "{'name': '" name "', 'shape': {'type': 'plane', 'size': " #size "}, 'transforms': "           \
    "[{'translate': [0.013, 0, " #z "]}, {'rotate-x': 90}]" more "}"

#define NODES(nodes) "{'nodes': [" nodes "]}"

/* A wall of 900 pixels, at z = -0.1, and then a sign of 100. */
#define WALL_AND_SIGN(z, more) NODES(SQUARE("wall", 3, -0.1, "") "," SQUARE("sign", 1, z, more))

#endif
