/* Selection and feedback: primitives are traced through the clipper and reported, not drawn. */
#ifndef ZSPAN_GL_VERTICES_FEEDBACK_H
#define ZSPAN_GL_VERTICES_FEEDBACK_H

#include "gl/context.h"

/* Selection and feedback, which take the place of drawing. */
void report_primitives(Context *gl, const Geometry *geometry, const zs_draw_desc *draw);
void report_raster_position(Context *gl, GLenum token);
void report_hit(Context *gl, double z_window);

#endif
