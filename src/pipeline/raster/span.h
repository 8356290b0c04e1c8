/* Scan conversion: which pixels of each scanline a primitive covers. A vector of scanlines meets an
 * edge at once, and where it does so is checked in integers, so coverage is exact. */
#ifndef ZSPAN_PIPELINE_RASTER_SPAN_H
#define ZSPAN_PIPELINE_RASTER_SPAN_H

#include <stdlib.h>

#include "pipeline/primitive.h"
#include "pipeline/simd/simd.h"
#include "pipeline/target.h"

/* Row y covers left <= x < right. An empty row has left > right. */
typedef struct Spans {
    int32_t left[TILE_HEIGHT], right[TILE_HEIGHT];
} Spans;

/* A half-plane over pixels: a x + b y + c >= 0. Within a tile a x + b y fits 31 bits. */
typedef struct Edge {
    int32_t a, b;
    int64_t c;
} Edge;

/* (dx, dy) leads from the origin to the sample of pixel (0, 0). */
INLINE Edge edge_over_pixels(int32_t a, int32_t b, int64_t at_origin, int64_t dx, int64_t dy)
{
    return (Edge){a, b, (at_origin + a * dx + b * dy + EDGE_BIAS(a, b)) >> SUBPIXEL_BITS};
}

INLINE int64_t extent_of(const Outline *outline)
{
    const int64_t length =
        abs(outline->a0) > abs(outline->b0) ? abs(outline->a0) : abs(outline->b0);
    return length * outline->line_width +
           llabs((int64_t)outline->a0 * outline->b1 - (int64_t)outline->a1 * outline->b0);
}

/* Where the edge's function is least over a box, or greatest. */
INLINE int64_t value_at_corner(Edge edge, Box box, bool greatest)
{
    return edge.c + (int64_t)edge.a * ((edge.a > 0) == greatest ? box.x1 : box.x0) +
           (int64_t)edge.b * ((edge.b > 0) == greatest ? box.y1 : box.y0);
}

/* How many pixels column 0 is inside an edge that crosses the tile, rounded down. Division in
 * single precision finds that or one more. Far from the tile, any number beyond it will do: with a
 * level edge a row is that far inside or outside, or else it is on the edge and gives 0. */
INLINE VInt room_in_rows(Edge edge, VInt rows)
{
    const int32_t per_pixel = abs(edge.a);
    const float reciprocal = 1.0F / (per_pixel ? (float)per_pixel : 0.5F / TILE_WIDTH);
    const VInt values = rows * edge.b + (int32_t)edge.c;
    const VInt room = round_to_int(
        clamp_float(float_of_int(values) * reciprocal, -TILE_WIDTH - 1, TILE_WIDTH + 1));
    return room + ((values - room * per_pixel) >> 31);
}

/* The spans of one sample of each pixel. The box lies in a tile. */
INLINE void scan_outline(const Outline *outline, const DrawState *state, uint32_t sample,
                         Spans *spans)
{
    const Box box = outline->box;
    const int64_t dx = (state->raster.sample_reach ? SAMPLE_X[sample] : 0) - outline->origin_x;
    const int64_t dy = (state->raster.sample_reach ? SAMPLE_Y[sample] : 0) - outline->origin_y;
    const Edge edges[3] = {edge_over_pixels(outline->a0, outline->b0, 0, dx, dy),
                           edge_over_pixels(outline->a1, outline->b1, 0, dx, dy),
                           edge_over_pixels(-outline->a0 - outline->a1, -outline->b0 - outline->b1,
                                            extent_of(outline), dx, dy)};
    VInt rooms[2][TILE_HEIGHT / LANES]; /* minus the first pixel, and the last */
    UNROLLED
    for (int32_t i = 0; i < TILE_HEIGHT / LANES; i++) {
        rooms[0][i] = splat_int(-box.x0);
        rooms[1][i] = splat_int(box.x1);
    }
    int32_t top = box.y1;
    UNROLLED
    for (const Edge *edge = edges; edge < edges + 3; edge++) {
        if (value_at_corner(*edge, box, false) >= 0)
            continue;
        if (value_at_corner(*edge, box, true) < 0) {
            top = -1;
            break;
        }
        VInt *side = rooms[edge->a < 0];
        UNROLLED
        for (int32_t i = 0; i < TILE_HEIGHT / LANES; i++)
            side[i] = min_int(side[i], room_in_rows(*edge, lane_numbers() + i * LANES));
    }
    UNROLLED
    for (int32_t i = 0; i < TILE_HEIGHT / LANES; i++) {
        const VInt y = lane_numbers() + i * LANES;
        const VInt empty = ((rooms[0][i] + rooms[1][i]) | (y - box.y0) | (top - y)) >> 31;
        store_int(spans->left + (ptrdiff_t)i * LANES, -rooms[0][i] | (empty & ZS_MAX_IMAGE_SIZE));
        store_int(spans->right + (ptrdiff_t)i * LANES, (rooms[1][i] + 1) & ~empty);
    }
}

#endif
