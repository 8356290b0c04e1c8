/* The control points of evaluators. */
#ifndef ZSPAN_GL_LISTS_EVALUATOR_H
#define ZSPAN_GL_LISTS_EVALUATOR_H

#include "gl/context.h"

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

#endif
