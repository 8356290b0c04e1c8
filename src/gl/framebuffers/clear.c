/* glClear, and the values that it clears to. */
#include "accumulation.h"
#include "choice.h"
#include "gl/command.h"
#include "gl/number.h"
#include "gl/rasterizer.h"
#include "gl/state/translate.h"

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
    follow_window(gl);
    if (!require(gl, (mask & ~all) == 0, GL_INVALID_VALUE) || !start_drawing(gl) ||
        gl->feedback.render_mode != GL_RENDER || writable_rect(gl).width == 0)
        return;
    limit_queue(gl);
    zs_clear_desc desc = describe_clear(gl, mask);
    unsigned sides = mask & GL_COLOR_BUFFER_BIT ? drawn_sides(gl) : 0;
    if (sides == 0 && desc.buffers)
        queue_clear(gl, gl->draw->attached, &desc);
    desc.buffers |= ZS_CLEAR_COLOR;
    for (Side side = SIDE_FRONT; side <= SIDE_BACK; side++)
        if (sides & 1U << side)
            queue_clear(gl, side, &desc);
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
