/* A box around geometry, by which all of it can be left out when it is off the screen. */
#ifndef ZSPAN_GL_LISTS_BOUNDS_H
#define ZSPAN_GL_LISTS_BOUNDS_H

#include "gl/context.h"

typedef struct Bounds {
    bool is_known;
    double centre[3], reach[3];
} Bounds;

Bounds find_bounds(const Geometry *geometry);

/* True only if the rasterizer would clip every polygon in the box away. */
bool is_out_of_sight(const Context *gl, const Bounds *bounds);

#endif
