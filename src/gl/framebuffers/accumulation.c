/* The accumulation buffer, in floats, allocated when it is first used. */
#include "accumulation.h"

#include <stdlib.h>

#include "choice.h"
#include "gl/command.h"
#include "gl/number.h"
#include "gl/rasterizer.h"

static bool allocate_accumulation(Context *gl)
{
    Surface *surface = gl->draw;
    if (!surface->accumulation)
        surface->accumulation =
            calloc((size_t)surface->width * (size_t)surface->height, 4 * sizeof(float));
    return require(gl, surface->accumulation != NULL, GL_OUT_OF_MEMORY);
}

static float *accumulation_row(const Surface *surface, zs_rect rect, int32_t row)
{
    return surface->accumulation + 4 * ((ptrdiff_t)(rect.y + row) * surface->width + rect.x);
}

/* Each value becomes keep * itself + add + gain * the pixel's byte; `pixels` may be null. */
static void combine(const Surface *surface, zs_rect rect, float keep, const float add[4],
                    float gain, const uint8_t *pixels)
{
    for (int32_t row = 0; row < rect.height; row++) {
        float *sums = accumulation_row(surface, rect, row);
        for (int32_t i = 0; i < 4 * rect.width; i++) {
            float sum = keep * sums[i] + add[i & 3] + (pixels ? gain * *pixels++ : 0);
            sums[i] = sum < 1 ? (sum > -1 ? sum : -1) : 1;
        }
    }
}

void clear_accumulation(Context *gl)
{
    if (allocate_accumulation(gl))
        combine(gl->draw, writable_rect(gl), 0, gl->state.accumulation_clear, 0, NULL);
}

static void accumulate_pixels(Context *gl, zs_rect rect, float keep, float gain)
{
    uint8_t *pixels = read_rect(gl, (Access){gl->draw, ZS_BUFFER_COLOR, read_side(gl)}, rect);
    if (pixels)
        combine(gl->draw, rect, keep, (const float[4]){0}, gain / UINT8_MAX, pixels);
    free(pixels);
}

static void return_pixels(Context *gl, Side side, zs_rect rect, float gain)
{
    const Access access = {gl->draw, ZS_BUFFER_COLOR, side};
    uint8_t *pixels = read_rect(gl, access, rect);
    if (!pixels)
        return;
    uint8_t *next = pixels;
    for (int32_t row = 0; row < rect.height; row++) {
        const float *sums = accumulation_row(gl->draw, rect, row);
        for (int32_t i = 0; i < 4 * rect.width; i++, next++)
            if (gl->state.color.write[i & 3])
                *next = unit_to_byte(gain * sums[i]);
    }
    write_rect(gl, access, rect, pixels);
    free(pixels);
}

static void accumulate(Context *gl, const Argument *arguments)
{
    GLenum operation = arguments[0].u;
    float value = arguments[1].f;
    if (!require_enum(gl, operation >= GL_ACCUM && operation <= GL_ADD, operation) ||
        !start_drawing(gl))
        return;
    const zs_rect rect = writable_rect(gl);
    if (!require(gl, gl->draw->config.accumulation && gl->draw == surface_for(gl, USE_READ),
                 GL_INVALID_OPERATION) ||
        gl->feedback.render_mode != GL_RENDER || rect.width == 0 || !allocate_accumulation(gl))
        return;
    switch (operation) {
    case GL_ACCUM: accumulate_pixels(gl, rect, 1, value); break;
    case GL_LOAD: accumulate_pixels(gl, rect, 0, value); break;
    case GL_MULT: combine(gl->draw, rect, value, (const float[4]){0}, 0, NULL); break;
    case GL_ADD: combine(gl->draw, rect, 1, (float[]){value, value, value, value}, 0, NULL); break;
    default:
        for (Side side = SIDE_FRONT; side <= SIDE_BACK; side++)
            if (drawn_sides(gl) & 1U << side)
                return_pixels(gl, side, rect, value);
    }
}

void glAccum(GLenum op, GLfloat value)
{
    submit(ACTION, accumulate, ARGUMENTS({.u = op}, {.f = value}));
}

static void set_accumulation_clear(Context *gl, const Argument *arguments)
{
    for (int i = 0; i < 4; i++)
        gl->state.accumulation_clear[i] = (float)clamp_real(arguments[i].f, -1, 1);
}

void glClearAccum(GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    submit(ACTION, set_accumulation_clear,
           ARGUMENTS({.f = red}, {.f = green}, {.f = blue}, {.f = alpha}));
}
