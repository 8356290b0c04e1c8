/* Which surface, and which of its colour buffers, is drawn to and read from. */
#ifndef ZSPAN_GL_FRAMEBUFFERS_CHOICE_H
#define ZSPAN_GL_FRAMEBUFFERS_CHOICE_H

#include "gl/context.h"

/* The state that glDrawBuffer or glReadBuffer sets, which each framebuffer has for itself. */
GLenum *chosen_buffer(Context *gl, Use use);
bool is_attachment_choice(GLenum name);

/* Null if the framebuffer is not complete. */
Surface *surface_for(Context *gl, Use use);

/* Looks at the window's size, if the window is what is drawn to. */
void follow_window(Context *gl);

bool find_draw_surface(Context *gl);

/* Sets Context.draw. False, with the error raised, if the framebuffer is not complete. */
static inline bool start_drawing(Context *gl)
{
    return !(gl->pipeline.stale & STALE_SURFACE) || find_draw_surface(gl);
}

/* Finishes, and returns the surface. Null, with the error raised, if pixels of this format cannot
 * be read from it. */
Surface *start_reading(Context *gl, GLenum format);

/* Whether the surface found for this use has that buffer. */
bool has_buffer(Context *gl, const Surface *surface, Use use, zs_buffer buffer);

/* Sums of 1 << Side. The second is for after start_drawing. */
unsigned sides_named(const Surface *window, GLenum name);
unsigned drawn_sides(const Context *gl);
Side read_side(const Context *gl);

/* Of red, green, blue or alpha, in the surface that is drawn to. */
GLuint color_bits(const Context *gl, const Surface *surface, GLuint channel);

/* The pixels that the scissor test lets through. */
zs_rect writable_rect(const Context *gl);

#endif
