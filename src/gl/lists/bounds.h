/* Boxes around the polygons of a display list, by which those off the screen are left out. */
#ifndef ZSPAN_GL_LISTS_BOUNDS_H
#define ZSPAN_GL_LISTS_BOUNDS_H

#include "gl/context.h"

typedef struct Box {
    float centre[3], reach[3];
} Box;

typedef struct Bounds {
    bool is_known;
    Box whole;
    /* Null, or one for each few triangles of a large mesh in turn, and then one for each group of
     * those. */
    const Box *pieces;
} Bounds;

/* For welded geometry. The pieces are in the list being compiled. */
Bounds find_bounds(Context *gl, const Geometry *geometry);

/* As draw_geometry, but without what the rasterizer would clip away whole. */
void draw_within_sight(Context *gl, const Geometry *geometry, const Bounds *bounds);

#endif
