/* Defines and reads back evaluator maps. */
#ifndef ZSPAN_GL_LISTS_EVALUATOR_MAP_H
#define ZSPAN_GL_LISTS_EVALUATOR_MAP_H

#include "evaluator.h"

int map_components(MapName name);

/* The points of the curve (dimension 0) or surface (dimension 1) map, u major. */
const float *map_points(const Context *gl, int dimension, MapName name);

#endif
