/* Which colour buffers are drawn to and read from, and clears. */
#ifndef ZSPAN_GL_PIXELS_FRAMEBUFFER_H
#define ZSPAN_GL_PIXELS_FRAMEBUFFER_H

#include "gl/context.h"

/* The colour buffers that are drawn to, as a sum of 1 << Side. */
unsigned drawn_sides(const Context *gl);
bool start_drawing_to(Context *gl, Side side);
/* As surface_read on the buffer that is read from, with any error raised. */
void *read_framebuffer(Context *gl, zs_buffer buffer, zs_rect rect);
/* The pixels that the scissor test lets through. */
zs_rect writable_rect(const Context *gl);

#endif
