/* Scan conversion: edges are walked in integers, a scanline at a time, so coverage is exact. */
#include "span.h"

#include <stdlib.h>

/* A half-plane over pixels: a x + b y + c >= 0. */
typedef struct Edge {
    int64_t a, b, c;
} Edge;

/* A whole part and a remainder, 0 <= remainder < the divisor. */
typedef struct Fraction {
    int64_t whole, remainder;
} Fraction;

static Fraction divide_down(int64_t dividend, int64_t divisor)
{
    const int64_t remainder = dividend % divisor;
    const int64_t borrow = remainder < 0;
    return (Fraction){dividend / divisor - borrow, remainder + borrow * divisor};
}

/* (dx, dy) leads from the origin to the sample of pixel (0, 0). */
static Edge edge_over_pixels(int64_t a, int64_t b, int64_t at_origin, int64_t dx, int64_t dy)
{
    return (Edge){a * SUBPIXELS, b * SUBPIXELS,
                  at_origin + a * dx + b * dy + EDGE_BIAS((int32_t)a, (int32_t)b)};
}

static int64_t extent_of(const Outline *outline)
{
    const int64_t length =
        abs(outline->a0) > abs(outline->b0) ? abs(outline->a0) : abs(outline->b0);
    return length * outline->line_width +
           llabs((int64_t)outline->a0 * outline->b1 - (int64_t)outline->a1 * outline->b0);
}

static bool cuts_box(Edge edge, Box box)
{
    return edge.a * (edge.a > 0 ? box.x0 : box.x1) + edge.b * (edge.b > 0 ? box.y0 : box.y1) +
               edge.c <
           0;
}

static void cut_at_level_edge(Edge edge, Box box, Spans *spans)
{
    for (int32_t y = box.y0; y <= box.y1; y++)
        if (edge.b * y + edge.c < 0)
            spans->right[y] = 0;
}

/* `room` is how many pixels column 0 is inside the edge, carried exactly from row to row. */
static inline void cut_at_sloped_edge(Edge edge, Box box, bool from_left, Spans *spans)
{
    const int64_t per_pixel = llabs(edge.a);
    const Fraction step = divide_down(edge.b, per_pixel);
    Fraction room = divide_down(edge.b * box.y0 + edge.c, per_pixel);
    for (int32_t y = box.y0; y <= box.y1; y++) {
        if (from_left) {
            const int64_t left = -room.whole < box.x1 + 1 ? -room.whole : box.x1 + 1;
            spans->left[y] = (int32_t)(left > spans->left[y] ? left : spans->left[y]);
        } else {
            const int64_t right = room.whole + 1 > 0 ? room.whole + 1 : 0;
            spans->right[y] = (int32_t)(right < spans->right[y] ? right : spans->right[y]);
        }
        const int64_t carry = room.remainder + step.remainder >= per_pixel;
        room.whole += step.whole + carry;
        room.remainder += step.remainder - (per_pixel & -carry);
    }
}

static void cut_at_edge(Edge edge, Box box, Spans *spans)
{
    if (!cuts_box(edge, box))
        return;
    if (edge.a > 0)
        cut_at_sloped_edge(edge, box, true, spans);
    else if (edge.a < 0)
        cut_at_sloped_edge(edge, box, false, spans);
    else
        cut_at_level_edge(edge, box, spans);
}

void scan_outline(const Outline *outline, const DrawState *state, uint32_t sample, Spans *spans)
{
    const Box box = outline->box;
    for (int32_t y = 0; y < TILE_HEIGHT; y++) {
        spans->left[y] = box.x0;
        spans->right[y] = (box.x1 + 1) & -(y >= box.y0) & -(y <= box.y1);
    }
    const int64_t dx = (state->raster.sample_reach ? SAMPLE_X[sample] : 0) - outline->origin_x;
    const int64_t dy = (state->raster.sample_reach ? SAMPLE_Y[sample] : 0) - outline->origin_y;
    cut_at_edge(edge_over_pixels(outline->a0, outline->b0, 0, dx, dy), box, spans);
    cut_at_edge(edge_over_pixels(outline->a1, outline->b1, 0, dx, dy), box, spans);
    cut_at_edge(edge_over_pixels(-outline->a0 - outline->a1, -outline->b0 - outline->b1,
                                 extent_of(outline), dx, dy),
                box, spans);
    for (int32_t y = 0; y < TILE_HEIGHT; y++) {
        const int32_t empty = -(spans->left[y] >= spans->right[y]);
        spans->left[y] |= empty & ZS_MAX_IMAGE_SIZE;
        spans->right[y] &= ~empty;
    }
}

static bool has_a_span(const Spans *spans)
{
    for (int32_t y = 0; y < TILE_HEIGHT; y++)
        if (spans->left[y] < spans->right[y])
            return true;
    return false;
}

bool outline_covers_a_sample(Outline outline, const DrawState *state)
{
    const Box box = outline.box;
    const int32_t origin_y = outline.origin_y;
    for (int32_t y = box.y0; y <= box.y1; y += TILE_HEIGHT) {
        outline.box =
            (Box){box.x0, 0, box.x1, box.y1 - y < TILE_HEIGHT ? box.y1 - y : TILE_HEIGHT - 1};
        outline.origin_y = origin_y - y * SUBPIXELS;
        for (uint32_t sample = 0; sample < state->sample_count; sample++) {
            Spans spans;
            scan_outline(&outline, state, sample, &spans);
            if (has_a_span(&spans))
                return true;
        }
    }
    return false;
}
