/* Which surface, and which of its colour buffers, is drawn to and read from. */
#include "choice.h"

#include "gl/command.h"
#include "gl/pixels/layout.h"
#include "gl/rasterizer.h"
#include "view.h"

GLenum *chosen_buffer(Context *gl, Use use)
{
    if (gl->framebuffers[use])
        return &gl->framebuffers[use]->choices[use];
    return use == USE_DRAW ? &gl->state.color.draw_buffer : &gl->state.pixel.read_buffer;
}

bool is_attachment_choice(GLenum name)
{
    return name == GL_NONE || name - GL_COLOR_ATTACHMENT0 < MAX_COLOR_ATTACHMENTS;
}

static Surface *window_for(const Context *gl, Use use)
{
    return use == USE_DRAW ? gl->window : gl->read_window;
}

Surface *surface_for(Context *gl, Use use)
{
    return gl->framebuffers[use] ? framebuffer_surface(gl, gl->framebuffers[use], use)
                                 : window_for(gl, use);
}

void follow_window(Context *gl)
{
    Surface *window = gl->framebuffers[USE_DRAW] ? NULL : gl->window;
    if (!window || !window->follow_size)
        return;
    window->follow_size(window);
    gl->frame_ended = false;
    gl->pipeline.stale |= STALE_SURFACE;
}

bool find_draw_surface(Context *gl)
{
    if (gl->frame_ended)
        follow_window(gl);
    Surface *surface = surface_for(gl, USE_DRAW);
    gl->draw = surface ? surface : &gl->nowhere;
    if (!require(gl, surface != NULL, GL_INVALID_FRAMEBUFFER_OPERATION))
        return false;
    gl->pipeline.stale = (gl->pipeline.stale & ~(uint32_t)STALE_SURFACE) | STALE_REST;
    return true;
}

/* There are no right-eye or auxiliary buffers, so those names give no side. */
unsigned sides_named(const Surface *window, GLenum name)
{
    const unsigned front = 1U << SIDE_FRONT;
    const unsigned back = window->config.double_buffered ? 1U << SIDE_BACK : 0;
    switch (name) {
    case GL_FRONT:
    case GL_FRONT_LEFT: return front;
    case GL_BACK:
    case GL_BACK_LEFT: return back;
    case GL_LEFT:
    case GL_FRONT_AND_BACK: return front | back;
    default: return 0;
    }
}

/* A framebuffer object's colour counts as a front buffer. */
static unsigned sides_for(const Context *gl, const Surface *surface, Use use)
{
    if (gl->framebuffers[use])
        return surface->base_format ? 1U << SIDE_FRONT : 0;
    return sides_named(surface,
                       use == USE_DRAW ? gl->state.color.draw_buffer : gl->state.pixel.read_buffer);
}

/* Memory that is both front and back must not be blended into twice. */
unsigned drawn_sides(const Context *gl)
{
    const unsigned sides = sides_for(gl, gl->draw, USE_DRAW);
    const zs_pixels *buffers = gl->draw->buffers;
    return sides & 1U << SIDE_BACK && buffers[SIDE_FRONT].data == buffers[SIDE_BACK].data
               ? 1U << SIDE_BACK
               : sides;
}

Side read_side(const Context *gl)
{
    const bool is_back =
        !gl->framebuffers[USE_READ] && sides_for(gl, gl->read_window, USE_READ) == 1U << SIDE_BACK;
    return is_back ? SIDE_BACK : SIDE_FRONT;
}

bool has_buffer(Context *gl, const Surface *surface, Use use, zs_buffer buffer)
{
    if (buffer == ZS_BUFFER_COLOR)
        return gl->framebuffers[use] ? surface->base_format != GL_NONE
                                     : *chosen_buffer(gl, use) != GL_NONE;
    return buffer == ZS_BUFFER_DEPTH ? surface->config.depth_bits != 0 : surface->config.stencil;
}

Surface *start_reading(Context *gl, GLenum format)
{
    flush_batch(gl);
    finish_queue(gl);
    Surface *surface = surface_for(gl, USE_READ);
    if (!require(gl, surface != NULL, GL_INVALID_FRAMEBUFFER_OPERATION))
        return NULL;
    bool readable = !gl->framebuffers[USE_READ] || !surface->config.multisample;
    for (zs_buffer buffer = ZS_BUFFER_COLOR; buffer <= ZS_BUFFER_STENCIL; buffer++)
        readable &= !format_has(format, buffer) || has_buffer(gl, surface, USE_READ, buffer);
    return require(gl, readable, GL_INVALID_OPERATION) ? surface : NULL;
}

GLuint color_bits(const Context *gl, const Surface *surface, GLuint channel)
{
    const bool is_window = surface == gl->window;
    const bool has_colors = is_window || has_component(surface->base_format, GL_TEXTURE_RED_SIZE);
    return (channel == 3 ? surface->config.alpha : has_colors) ? 8 : 0;
}

zs_rect writable_rect(const Context *gl)
{
    const zs_rect whole = {0, 0, gl->draw->width, gl->draw->height};
    return gl->state.enabled[CAP_SCISSOR_TEST] ? rect_overlap(gl->state.scissor, whole) : whole;
}

static void choose_buffer(Context *gl, const Argument *arguments)
{
    const Use use = (Use)arguments[0].u;
    const GLenum name = arguments[1].u;
    const Surface *window = window_for(gl, use);
    const bool is_known = name == GL_NONE || (name >= GL_FRONT_LEFT && name <= GL_AUX3) ||
                          (name >= GL_COLOR_ATTACHMENT0 && name <= GL_COLOR_ATTACHMENT31);
    const bool exists = gl->framebuffers[use]
                            ? is_attachment_choice(name)
                            : name == GL_NONE || (window && sides_named(window, name));
    if (require_enum(gl, is_known, name) && require(gl, exists, GL_INVALID_OPERATION))
        *chosen_buffer(gl, use) = name;
}

void glDrawBuffer(GLenum mode)
{
    submit(SETTING, choose_buffer, ARGUMENTS({.u = USE_DRAW}, {.u = mode}));
}

void glReadBuffer(GLenum mode)
{
    submit(ACTION, choose_buffer, ARGUMENTS({.u = USE_READ}, {.u = mode}));
}
