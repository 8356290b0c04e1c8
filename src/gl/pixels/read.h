/* Reads rectangles of the framebuffer. */
#ifndef ZSPAN_GL_PIXELS_READ_H
#define ZSPAN_GL_PIXELS_READ_H

#include "pixels.h"

Snapshot take_snapshot(Context *gl, GLenum format, zs_rect rect);

/* Raises the error if the surface has no buffer for pixels of this format. */
bool require_buffer_for(Context *gl, const Surface *surface, GLenum format);

#endif
