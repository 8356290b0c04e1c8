/* The control points of evaluators. */
#ifndef ZSPAN_GL_EVALUATOR_H
#define ZSPAN_GL_EVALUATOR_H

#include "context.h"

/* In the order of GL_MAP1_COLOR_4 to GL_MAP1_VERTEX_4. */
typedef enum MapName {
    MAP_COLOR,
    MAP_INDEX,
    MAP_NORMAL,
    MAP_TEXCOORD_1,
    MAP_TEXCOORD_4 = MAP_TEXCOORD_1 + 3,
    MAP_VERTEX_3,
    MAP_VERTEX_4
} MapName;

int map_components(MapName name);

/* The points of the curve (dimension 0) or surface (dimension 1) map, u major. */
const float *map_points(const Context *gl, int dimension, MapName name);

#endif
