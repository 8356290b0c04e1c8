/* Scan conversion: edges are walked in integers, a scanline at a time, so coverage is exact. */
#include "span.h"

#include <stdlib.h>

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

/* The top-left rule: a sample exactly on an edge is inside if the inside is to its right, or
 * straight below it. The triangle across the edge has the opposite signs, so exactly one has it. */
static Edge edge_through(const Primitive *primitive, int64_t a, int64_t b, int64_t at_origin)
{
    const bool owns_edge = a > 0 || (a == 0 && b <= 0);
    return (Edge){a, b, at_origin - a * primitive->origin_x - b * primitive->origin_y - !owns_edge};
}

void primitive_edges(const Primitive *primitive, Edge edges[3])
{
    const LargeEdges *given = &primitive->edges.large;
    const int64_t length = abs(given->a0) > abs(given->b0) ? abs(given->a0) : abs(given->b0);
    const int64_t extent =
        primitive->flags & PRIMITIVE_LINE
            ? length * given->line_width
            : llabs((int64_t)given->a0 * given->b1 - (int64_t)given->a1 * given->b0);
    edges[0] = edge_through(primitive, given->a0, given->b0, 0);
    edges[1] = edge_through(primitive, given->a1, given->b1, 0);
    edges[2] = edge_through(primitive, -given->a0 - given->a1, -given->b0 - given->b1, extent);
}

static int64_t edge_at_pixel(Edge edge, int32_t x, int32_t y)
{
    return (edge.a * x + edge.b * y) * SUBPIXELS + edge.c;
}

static int64_t least_in_box(Edge edge, Box box)
{
    return edge_at_pixel(edge, edge.a > 0 ? box.x0 : box.x1, edge.b > 0 ? box.y0 : box.y1);
}

static int64_t greatest_in_box(Edge edge, Box box)
{
    return edge_at_pixel(edge, edge.a > 0 ? box.x1 : box.x0, edge.b > 0 ? box.y1 : box.y0);
}

Overlap edges_overlap(const Edge edges[3], Box box, int32_t sample_reach)
{
    Overlap overlap = OVERLAP_ALL;
    for (int i = 0; i < 3; i++) {
        const int64_t slack = (llabs(edges[i].a) + llabs(edges[i].b)) * sample_reach;
        if (greatest_in_box(edges[i], box) + slack < 0)
            return OVERLAP_NONE;
        if (least_in_box(edges[i], box) - slack < 0)
            overlap = OVERLAP_SOME;
    }
    return overlap;
}

static void cut_at_level_edge(Edge edge, Box box, Spans *spans)
{
    for (int32_t y = box.y0; y <= box.y1; y++)
        if (edge_at_pixel(edge, 0, y) < 0)
            spans->right[y % TILE_HEIGHT] = 0;
}

/* `room` is how many pixels column 0 is inside the edge, carried exactly from row to row. */
static void cut_at_sloped_edge(Edge edge, Box box, Spans *spans)
{
    const int64_t per_pixel = llabs(edge.a) * SUBPIXELS;
    const Fraction step = divide_down(edge.b * SUBPIXELS, per_pixel);
    Fraction room = divide_down(edge_at_pixel(edge, 0, box.y0), per_pixel);
    for (int32_t row = box.y0 % TILE_HEIGHT; row <= box.y1 % TILE_HEIGHT; row++) {
        if (edge.a > 0) {
            const int64_t left = -room.whole < box.x1 + 1 ? -room.whole : box.x1 + 1;
            spans->left[row] = (int32_t)(left > spans->left[row] ? left : spans->left[row]);
        } else {
            const int64_t right = room.whole + 1 > 0 ? room.whole + 1 : 0;
            spans->right[row] = (int32_t)(right < spans->right[row] ? right : spans->right[row]);
        }
        const int64_t carry = room.remainder + step.remainder >= per_pixel;
        room.whole += step.whole + carry;
        room.remainder += step.remainder - (per_pixel & -carry);
    }
}

void scan_edges(const Edge edges[3], Box box, const DrawState *state, uint32_t sample, Spans *spans)
{
    for (int32_t row = 0; row < TILE_HEIGHT; row++) {
        const bool in_box = row >= box.y0 % TILE_HEIGHT && row <= box.y1 % TILE_HEIGHT;
        spans->left[row] = box.x0;
        spans->right[row] = in_box ? box.x1 + 1 : 0;
    }
    for (int i = 0; i < 3; i++) {
        Edge edge = edges[i];
        if (state->raster.sample_reach)
            edge.c += edge.a * SAMPLE_X[sample] + edge.b * SAMPLE_Y[sample];
        if (least_in_box(edge, box) >= 0)
            continue;
        if (edge.a == 0)
            cut_at_level_edge(edge, box, spans);
        else
            cut_at_sloped_edge(edge, box, spans);
    }
    for (int32_t row = 0; row < TILE_HEIGHT; row++) {
        const bool empty = spans->left[row] >= spans->right[row];
        spans->left[row] = empty ? ZS_MAX_IMAGE_SIZE : spans->left[row];
        spans->right[row] = empty ? 0 : spans->right[row];
    }
}

static bool has_a_span(const Spans *spans)
{
    for (int32_t row = 0; row < TILE_HEIGHT; row++)
        if (spans->left[row] < spans->right[row])
            return true;
    return false;
}

bool primitive_covers_a_sample(const Primitive *primitive)
{
    Edge edges[3];
    primitive_edges(primitive, edges);
    const Box box = primitive_box(primitive);
    for (int32_t top = box.y0 | (TILE_HEIGHT - 1); top < box.y1 + TILE_HEIGHT; top += TILE_HEIGHT) {
        const Box band = box_overlap(box, (Box){box.x0, top + 1 - TILE_HEIGHT, box.x1, top});
        for (uint32_t sample = 0; sample < primitive->state->sample_count; sample++) {
            Spans spans;
            scan_edges(edges, band, primitive->state, sample, &spans);
            if (has_a_span(&spans))
                return true;
        }
    }
    return false;
}
