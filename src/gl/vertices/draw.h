/* Turns geometry into draws of the rasterizer. */
#ifndef ZSPAN_GL_VERTICES_DRAW_H
#define ZSPAN_GL_VERTICES_DRAW_H

#include "gl/context.h"

void draw_geometry(Context *gl, const Geometry *geometry);

/* Whether it is drawn as one list of its simplest primitives. */
bool merges_runs(const Context *gl, const Geometry *geometry);

/* Makes the pipeline ready for geometry. False if nothing could show. */
bool prepare_to_draw(Context *gl);

/* A draw of one vertex as it is, under the modelview matrix, with the fields that `needs` names. */
zs_draw_desc describe_vertex(const Context *gl, const Vertex *vertex, uint32_t needs);

bool outlines_polygons(const State *state);

#endif
