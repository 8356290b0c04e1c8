/* The kinds of OSMesa buffer that do not have a byte a channel. */
#ifndef ZSPAN_GL_WINDOW_WIDE_PIXELS_H
#define ZSPAN_GL_WINDOW_WIDE_PIXELS_H

#include <stddef.h>
#include <stdint.h>

#include "gl/opengl.h"

/* The type is GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_FLOAT or, with three channels,
 * GL_UNSIGNED_SHORT_5_6_5. 0 for any other. */
size_t bytes_a_pixel(GLenum type, size_t channels);

/* From `count` bytes, one a channel, to another of those types. `row` may have any alignment. */
void convert_row(GLenum type, const uint8_t *restrict bytes, size_t count, uint8_t *restrict row);

#endif
