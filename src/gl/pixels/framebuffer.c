/* Which colour buffers are drawn to and read from, and clears. */
#include "framebuffer.h"

#include "accumulation.h"
#include "gl/command.h"
#include "gl/number.h"
#include "gl/state/translate.h"

/* There are no right-eye or auxiliary buffers, so those names give no side. */
static unsigned sides_named(const Surface *surface, GLenum name)
{
    unsigned front = 1U << SIDE_FRONT;
    unsigned back = surface->config.double_buffered ? 1U << SIDE_BACK : 0;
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

unsigned drawn_sides(const Context *gl)
{
    return sides_named(gl->draw, gl->state.color.draw_buffer);
}

bool start_drawing_to(Context *gl, Side side)
{
    Surface *surface = gl->draw;
    surface->front_changed |= side == SIDE_FRONT;
    return side == surface->attached || succeeded(gl, surface_attach(surface, side));
}

void *read_framebuffer(Context *gl, zs_buffer buffer, zs_rect rect)
{
    bool back = sides_named(gl->read, gl->state.pixel.read_buffer) == 1U << SIDE_BACK;
    flush_batch(gl);
    if (buffer == ZS_BUFFER_COLOR &&
        !succeeded(gl, surface_attach(gl->read, back ? SIDE_BACK : SIDE_FRONT)))
        return NULL;
    void *pixels = surface_read(gl->read, buffer, rect);
    require(gl, pixels != NULL, GL_OUT_OF_MEMORY);
    return pixels;
}

zs_rect writable_rect(const Context *gl)
{
    const zs_rect whole = {0, 0, gl->draw->width, gl->draw->height};
    return gl->state.enabled[CAP_SCISSOR_TEST] ? rect_overlap(gl->state.scissor, whole) : whole;
}

static bool require_buffer(Context *gl, const Surface *surface, GLenum name)
{
    return require(gl, name >= GL_FRONT_LEFT && name <= GL_AUX3, GL_INVALID_ENUM) &&
           require(gl, sides_named(surface, name) != 0, GL_INVALID_OPERATION);
}

static void set_draw_buffer(Context *gl, const Argument *arguments)
{
    if (arguments[0].u == GL_NONE || require_buffer(gl, gl->draw, arguments[0].u))
        gl->state.color.draw_buffer = arguments[0].u;
}

void glDrawBuffer(GLenum mode)
{
    submit(SETTING, set_draw_buffer, ARGUMENTS({.u = mode}));
}

static void set_read_buffer(Context *gl, const Argument *arguments)
{
    if (require_buffer(gl, gl->read, arguments[0].u))
        gl->state.pixel.read_buffer = arguments[0].u;
}

void glReadBuffer(GLenum mode)
{
    submit(ACTION, set_read_buffer, ARGUMENTS({.u = mode}));
}

static zs_clear_desc describe_clear(const Context *gl, GLbitfield mask)
{
    const State *state = &gl->state;
    zs_clear_desc desc = {.color = to_color(state->color.clear),
                          .use_depth = true,
                          .depth = state->depth.clear,
                          .stencil = (uint8_t)state->stencil.clear,
                          .scissor = {state->enabled[CAP_SCISSOR_TEST], writable_rect(gl)},
                          .keep_channels = masked_channels(state),
                          .keep_stencil_bits = (uint8_t)~state->stencil.write_mask};
    if (mask & GL_DEPTH_BUFFER_BIT && state->depth.write && gl->draw->config.depth_bits)
        desc.buffers |= ZS_CLEAR_DEPTH;
    if (mask & GL_STENCIL_BUFFER_BIT && gl->draw->config.stencil)
        desc.buffers |= ZS_CLEAR_STENCIL;
    return desc;
}

static void clear_buffers(Context *gl, const Argument *arguments)
{
    const GLbitfield all =
        GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT;
    GLbitfield mask = arguments[0].u;
    if (!require(gl, (mask & ~all) == 0, GL_INVALID_VALUE) ||
        gl->feedback.render_mode != GL_RENDER || writable_rect(gl).width == 0)
        return;
    zs_clear_desc desc = describe_clear(gl, mask);
    unsigned sides = mask & GL_COLOR_BUFFER_BIT ? drawn_sides(gl) : 0;
    if (sides == 0 && desc.buffers)
        succeeded(gl, zs_clear(gl->pipeline.context, &desc, NULL));
    desc.buffers |= ZS_CLEAR_COLOR;
    for (Side side = SIDE_FRONT; side <= SIDE_BACK; side++)
        if (sides & 1U << side && start_drawing_to(gl, side))
            succeeded(gl, zs_clear(gl->pipeline.context, &desc, NULL));
    if (mask & GL_ACCUM_BUFFER_BIT && gl->draw->config.accumulation)
        clear_accumulation(gl);
}

void glClear(GLbitfield mask)
{
    submit(ACTION, clear_buffers, ARGUMENTS({.u = mask}));
}

static void set_clear_color(Context *gl, const Argument *arguments)
{
    for (int i = 0; i < 4; i++)
        gl->state.color.clear[i] = (float)clamp_unit(arguments[i].f);
}

void glClearColor(GLclampf red, GLclampf green, GLclampf blue, GLclampf alpha)
{
    submit(ACTION, set_clear_color, ARGUMENTS({.f = red}, {.f = green}, {.f = blue}, {.f = alpha}));
}

static void set_clear_index(Context *gl, const Argument *arguments)
{
    gl->state.color.clear_index = arguments[0].f;
}

void glClearIndex(GLfloat c)
{
    submit(ACTION, set_clear_index, ARGUMENTS({.f = c}));
}

static void set_clear_depth(Context *gl, const Argument *arguments)
{
    gl->state.depth.clear = clamp_unit(arguments[0].d);
}

void glClearDepth(GLclampd depth)
{
    submit(ACTION, set_clear_depth, ARGUMENTS({.d = depth}));
}

static void set_clear_stencil(Context *gl, const Argument *arguments)
{
    gl->state.stencil.clear = arguments[0].i;
}

void glClearStencil(GLint s)
{
    submit(ACTION, set_clear_stencil, ARGUMENTS({.i = s}));
}
