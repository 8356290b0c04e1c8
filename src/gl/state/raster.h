/* How points, lines and polygons become fragments, and hints. */
#ifndef ZSPAN_GL_STATE_RASTER_H
#define ZSPAN_GL_STATE_RASTER_H

#include "gl/context.h"

/* Null if there is no such hint. */
GLenum *hint_named(Context *gl, GLenum name);

#endif
