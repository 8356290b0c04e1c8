/* The raster position: a vertex sent through the pipeline, where pixel rectangles are drawn. */
#ifndef ZSPAN_GL_VERTICES_RASTER_POSITION_H
#define ZSPAN_GL_VERTICES_RASTER_POSITION_H

#include "gl/opengl.h"

void give_raster_position(float x, float y, float z, float w);
void give_window_position(double x, double y, double z);

#endif
