/* Reads rectangles of the framebuffer. */
#ifndef ZSPAN_GL_PIXELS_READ_H
#define ZSPAN_GL_PIXELS_READ_H

#include "pixels.h"

/* Takes a buffer's values, which may be null, as read_rect gives them for `place`. */
Snapshot snapshot_of(Context *gl, void *values, zs_buffer buffer, zs_depth_format format,
                     zs_rect place);

/* Of what start_reading gave. */
Snapshot take_snapshot(Context *gl, Surface *surface, zs_buffer buffer, zs_rect rect);

#endif
