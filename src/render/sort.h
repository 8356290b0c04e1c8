/* Measures the depth of a transparent draw, and puts its triangles in order. */
#ifndef ZSPAN_RENDER_SORT_H
#define ZSPAN_RENDER_SORT_H

#include "painter.h"

/* Puts the draw's triangles in order, the farthest first. */
zs_status sort_triangles(const Painter *painter, zs_draw_desc *draw);

/* Leaves the draw only the subject's `triangles`. */
zs_status select_triangles(const Painter *painter, const Subject *subject, zs_draw_desc *draw);

/* A draw's corners are its indices, or without any its vertices. */
uint32_t corner_count(const zs_draw_desc *draw);
zs_vec3 corner_position(const zs_draw_desc *draw, uint32_t i);

/* Eye z of a vertex is this row of the model-view matrix times its position. */
zs_vec4 eye_z_row(const Painter *painter, const zs_draw_desc *draw);

/* Halfway between the draw's nearest and farthest corners. */
double middle_eye_z(const Painter *painter, const zs_draw_desc *draw);

#endif
