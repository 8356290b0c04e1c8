/* glBlitFramebuffer: copies, stretches and resolves rectangles, past every test but the scissor's.
 */
#include <stdlib.h>
#include <string.h>

#include "choice.h"
#include "gl/command.h"
#include "gl/number.h"
#include "gl/rasterizer.h"

/* The arguments: x0, y0, x1 and y1 of each rectangle, then these. */
enum { FROM = 0, TO = 4, MASK = 8, FILTER };

static const GLbitfield buffer_bits[] = {GL_COLOR_BUFFER_BIT, GL_DEPTH_BUFFER_BIT,
                                         GL_STENCIL_BUFFER_BIT};

/* How the columns or rows of the destination map to those of the source. */
typedef struct Axis {
    double from, to, scale; /* two places that correspond, and the source's step for each pixel */
    int32_t first, count;   /* of the destination's pixels that are written */
    int32_t first_read, read_count;
} Axis;

typedef struct Blit {
    Axis axes[2];
    bool is_linear;
} Blit;

static double source_of(const Axis *axis, int32_t pixel)
{
    return axis->from + (pixel + 0.5 - axis->to) * axis->scale;
}

static bool has_source(const Axis *axis, int32_t pixel, int32_t source_size)
{
    return source_of(axis, pixel) >= 0 && source_of(axis, pixel) < source_size;
}

/* `first` and `end` bound what may be written. */
static Axis map_axis(const Argument *corners, int32_t first, int32_t end, int32_t source_size)
{
    const double to[] = {corners[TO].i, corners[TO + 2].i};
    const double span = (double)corners[FROM + 2].i - corners[FROM].i;
    if (span == 0 || to[0] == to[1])
        return (Axis){0};
    Axis axis = {corners[FROM].i, to[0], .scale = span / (to[1] - to[0])};
    axis.first = (int32_t)clamp_real(fmin(to[0], to[1]), first, end);
    end = (int32_t)clamp_real(fmax(to[0], to[1]), first, end);
    while (axis.first < end && !has_source(&axis, axis.first, source_size))
        axis.first++;
    while (axis.first < end && !has_source(&axis, end - 1, source_size))
        end--;
    axis.count = end - axis.first;
    const double ends[] = {source_of(&axis, axis.first), source_of(&axis, end - 1)};
    const double margin = fabs(axis.scale) == 1 ? 0 : 1; /* for the filter */
    axis.first_read = (int32_t)clamp_real(fmin(ends[0], ends[1]) - margin, 0, source_size - 1);
    axis.read_count = (int32_t)clamp_real(fmax(ends[0], ends[1]) + margin, 0, source_size - 1) -
                      axis.first_read + 1;
    return axis;
}

/* The two pixels that were read on either side of a place, and the weight of the second. */
typedef struct Tap {
    int32_t lines[2];
    uint32_t weight; /* of 256 */
} Tap;

static Tap tap_at(const Axis *axis, int32_t offset, bool is_linear)
{
    const double place =
        source_of(axis, axis->first + offset) - axis->first_read - (is_linear ? 0.5 : 0);
    const double below = floor(place);
    return (Tap){{(int32_t)clamp_real(below, 0, axis->read_count - 1),
                  (int32_t)clamp_real(below + 1, 0, axis->read_count - 1)},
                 is_linear ? (uint32_t)nearest_int((place - below) * 256) : 0};
}

static void filter_pixel(const uint8_t *const rows[2], Tap x, uint32_t y_weight, uint8_t *to)
{
    for (size_t channel = 0; channel < 4; channel++) {
        uint32_t mixed[2];
        for (int i = 0; i < 2; i++)
            mixed[i] = rows[i][4 * (size_t)x.lines[0] + channel] * (256 - x.weight) +
                       rows[i][4 * (size_t)x.lines[1] + channel] * x.weight;
        to[channel] = (uint8_t)((mixed[0] * (256 - y_weight) + mixed[1] * y_weight + 32768) >> 16);
    }
}

/* Takes `pixels`, and returns the destination's. Null, with the error raised, if memory ran out. */
static uint8_t *stretch(Context *gl, const Blit *blit, size_t size, uint8_t *pixels)
{
    const Axis *axes = blit->axes;
    if (!pixels || (axes[0].scale == 1 && axes[1].scale == 1))
        return pixels;
    Tap *columns = scratch_memory(gl, SCRATCH_ROW, (size_t)axes[0].count, sizeof *columns);
    uint8_t *result = columns ? malloc(size * (size_t)axes[0].count * (size_t)axes[1].count) : NULL;
    for (int32_t x = 0; result && x < axes[0].count; x++)
        columns[x] = tap_at(&axes[0], x, blit->is_linear);
    uint8_t *next = result;
    for (int32_t y = 0; result && y < axes[1].count; y++) {
        const Tap tap = tap_at(&axes[1], y, blit->is_linear);
        const size_t stride = size * (size_t)axes[0].read_count;
        const uint8_t *const rows[] = {pixels + (size_t)tap.lines[0] * stride,
                                       pixels + (size_t)tap.lines[1] * stride};
        for (int32_t x = 0; x < axes[0].count; x++, next += size) {
            if (tap.weight || columns[x].weight)
                filter_pixel(rows, columns[x], tap.weight, next);
            else if (size == 1)
                *next = rows[0][columns[x].lines[0]];
            else
                memcpy(next, rows[0] + 4 * (size_t)columns[x].lines[0], 4);
        }
    }
    free(pixels);
    require(gl, result != NULL, GL_OUT_OF_MEMORY);
    return result;
}

static void blit_buffers(Context *gl, Surface *source, const Blit *blit, GLbitfield mask)
{
    const Axis *axes = blit->axes;
    const zs_rect read = {axes[0].first_read, axes[1].first_read, axes[0].read_count,
                          axes[1].read_count};
    const zs_rect written = {axes[0].first, axes[1].first, axes[0].count, axes[1].count};
    for (zs_buffer buffer = ZS_BUFFER_COLOR; buffer <= ZS_BUFFER_STENCIL; buffer++) {
        if (!(mask & buffer_bits[buffer]))
            continue;
        uint8_t *pixels = stretch(gl, blit, buffer == ZS_BUFFER_STENCIL ? 1 : 4,
                                  read_rect(gl, (Access){source, buffer, read_side(gl)}, read));
        const unsigned sides = buffer == ZS_BUFFER_COLOR ? drawn_sides(gl) : 1U << SIDE_FRONT;
        for (Side side = SIDE_FRONT; pixels && side <= SIDE_BACK; side++)
            if (sides & 1U << side)
                write_rect(gl, (Access){gl->draw, buffer, side}, written, pixels);
        free(pixels);
    }
}

static bool is_stretched(const Argument *corners)
{
    for (int axis = 0; axis < 2; axis++)
        if (llabs((long long)corners[FROM + 2 + axis].i - corners[FROM + axis].i) !=
            llabs((long long)corners[TO + 2 + axis].i - corners[TO + axis].i))
            return true;
    return false;
}

/* A buffer that either side lacks is left out. */
static void blit_framebuffer(Context *gl, const Argument *arguments)
{
    GLbitfield mask = arguments[MASK].u;
    const GLenum filter = arguments[FILTER].u;
    if (!require(gl, !(mask & ~(buffer_bits[0] | buffer_bits[1] | buffer_bits[2])),
                 GL_INVALID_VALUE) ||
        !require_enum(gl, filter == GL_NEAREST || filter == GL_LINEAR, filter) ||
        !require(gl, filter == GL_NEAREST || !(mask & ~buffer_bits[0]), GL_INVALID_OPERATION) ||
        !start_drawing(gl))
        return;
    Surface *source = surface_for(gl, USE_READ);
    if (!require(gl, source != NULL, GL_INVALID_FRAMEBUFFER_OPERATION))
        return;
    const Surface *target = gl->draw;
    for (zs_buffer buffer = ZS_BUFFER_COLOR; buffer <= ZS_BUFFER_STENCIL; buffer++)
        if (!has_buffer(gl, source, USE_READ, buffer) || !has_buffer(gl, target, USE_DRAW, buffer))
            mask &= ~buffer_bits[buffer];
    const bool depths_match =
        source->depth.type == target->depth.type && source->depth.bits == target->depth.bits;
    if (!require(gl, depths_match || !(mask & GL_DEPTH_BUFFER_BIT), GL_INVALID_OPERATION) ||
        !require(gl,
                 !(source->config.multisample || target->config.multisample) ||
                     !is_stretched(arguments),
                 GL_INVALID_OPERATION))
        return;
    const zs_rect bounds = writable_rect(gl);
    const Blit blit = {
        {map_axis(arguments, bounds.x, bounds.x + bounds.width, source->width),
         map_axis(arguments + 1, bounds.y, bounds.y + bounds.height, source->height)},
        filter == GL_LINEAR};
    if (blit.axes[0].count && blit.axes[1].count)
        blit_buffers(gl, source, &blit, mask);
}

void glBlitFramebuffer(GLint srcX0, GLint srcY0, GLint srcX1, GLint srcY1, GLint dstX0, GLint dstY0,
                       GLint dstX1, GLint dstY1, GLbitfield mask, GLenum filter)
{
    submit(ACTION, blit_framebuffer,
           ARGUMENTS({.i = srcX0}, {.i = srcY0}, {.i = srcX1}, {.i = srcY1}, {.i = dstX0},
                     {.i = dstY0}, {.i = dstX1}, {.i = dstY1}, {.u = mask}, {.u = filter}));
}
ALSO(glBlitFramebuffer, EXT);
