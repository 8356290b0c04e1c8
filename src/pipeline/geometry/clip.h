/* Sutherland-Hodgman clipping, in homogeneous coordinates and double precision. */
#ifndef ZSPAN_PIPELINE_GEOMETRY_CLIP_H
#define ZSPAN_PIPELINE_GEOMETRY_CLIP_H

#include <zspan/trace.h>

enum {
    /* Each plane adds at most one corner to a convex polygon, and makes at most two vertices. */
    MAX_CLIP_CORNERS = ZS_MAX_TRACE_VERTICES + ZS_PLANE_COUNT,
    MAX_CLIP_VERTICES = ZS_MAX_TRACE_VERTICES + 2 * ZS_PLANE_COUNT,
    MAX_CLIP_VALUES = 22
};

enum { CLIP_X, CLIP_Y, CLIP_Z, CLIP_W };

typedef struct ClipVertex {
    double distances[ZS_PLANE_COUNT]; /* negative outside */
    double values[MAX_CLIP_VALUES];   /* x, y, z, w, and whatever else is to be interpolated */
} ClipVertex;

/* A vertex of a polygon, with the edge that starts there. */
typedef struct ClipCorner {
    const ClipVertex *vertex;
    bool edge; /* it is drawn in line mode */
    bool cut;  /* the clipper made it */
} ClipCorner;

/* With two corners it is a line, and with one a point. */
typedef struct ClipPolygon {
    uint32_t value_count; /* even */
    uint32_t corner_count, vertex_count;
    ClipCorner corners[MAX_CLIP_CORNERS];
    ClipVertex vertices[MAX_CLIP_VERTICES];
} ClipPolygon;

void clip_begin(ClipPolygon *polygon, uint32_t value_count);

/* Appends a corner, whose vertex the caller fills. */
ClipVertex *clip_add_corner(ClipPolygon *polygon, bool edge);

/* Keeps the part inside one plane. No corners are left if that part has lost a dimension. */
void clip_to_plane(ClipPolygon *polygon, uint32_t plane);

#endif
