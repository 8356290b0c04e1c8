/* Coverage: a primitive's spans within a tile are packed into blocks. */
#ifndef ZSPAN_COVER_H
#define ZSPAN_COVER_H

#include "block.h"
#include "fragments.h"
#include "span.h"

enum {
    BLOCK_BATCH = 96,
    /* What one small primitive, or one band of spans, can add to a batch that is not yet full. */
    SMALL_PIXELS = SMALL_EXTENT / SUBPIXELS,
    BLOCK_SURPLUS = (SMALL_PIXELS / BLOCK_WIDTH + 1) * (SMALL_PIXELS / BLOCK_HEIGHT + 1)
};

_Static_assert(TILE_WIDTH / BLOCK_WIDTH <= BLOCK_SURPLUS, "a band of spans fits the surplus");

/* Blocks with one state, waiting for the later stages. */
typedef struct BlockQueue {
    Tile *tile;
    const DrawState *state;
    uint32_t count;
    Block blocks[BLOCK_BATCH + BLOCK_SURPLUS];
} BlockQueue;

static void flush_blocks(BlockQueue *queue)
{
    if (queue->count)
        draw_blocks(queue->tile, queue->state, queue->blocks, queue->count);
    queue->count = 0;
}

/* Always writes, and keeps the block only if it covers something: there is no branch to miss. */
INLINE Block *put_block(Block *next, const Primitive *primitive, int32_t x, int32_t y,
                        uint64_t coverage)
{
    next->primitive = primitive;
    next->coverage = coverage;
    next->dx = x * SUBPIXELS - primitive->origin_x;
    next->dy = y * SUBPIXELS - primitive->origin_y;
    next->offset = offset_in_tile((uint32_t)x % TILE_WIDTH, (uint32_t)y % TILE_HEIGHT);
    return next + (coverage != 0);
}

/* The spans of the rows from y that a block has, each in its four lanes. */
INLINE VInt spread_rows(const int32_t *rows, int32_t y)
{
    VInt lanes = splat_int(rows[y % TILE_HEIGHT]);
    UNROLLED
    for (int32_t row = 1; row < BLOCK_HEIGHT; row++)
        lanes = select_int(equal_int(lane_rows(), splat_int(row)),
                           splat_int(rows[y % TILE_HEIGHT + row]), lanes);
    return lanes;
}

INLINE void pack_band(BlockQueue *queue, const Primitive *primitive, const Spans *spans, int32_t y,
                      uint32_t sample_count)
{
    VInt left[MAX_SAMPLES];
    VInt right[MAX_SAMPLES];
    int32_t first = ZS_MAX_IMAGE_SIZE;
    int32_t end = 0;
    UNROLLED
    for (uint32_t sample = 0; sample < sample_count; sample++) {
        left[sample] = spread_rows(spans[sample].left, y) - lane_columns();
        right[sample] = spread_rows(spans[sample].right, y) - lane_columns();
        for (int32_t row = y % TILE_HEIGHT; row < y % TILE_HEIGHT + BLOCK_HEIGHT; row++) {
            first = spans[sample].left[row] < first ? spans[sample].left[row] : first;
            end = spans[sample].right[row] > end ? spans[sample].right[row] : end;
        }
    }
    Block *next = queue->blocks + queue->count;
    for (int32_t x = first & -BLOCK_WIDTH; x < end; x += BLOCK_WIDTH) {
        uint64_t coverage = 0;
        UNROLLED
        for (uint32_t sample = 0; sample < sample_count; sample++)
            coverage |= (uint64_t)sign_bits(~(x - left[sample]) & (x - right[sample]))
                        << sample * LANES;
        next = put_block(next, primitive, x, y, coverage);
    }
    queue->count = (uint32_t)(next - queue->blocks);
}

static void cover_by_spans(BlockQueue *queue, const Primitive *primitive, Box box)
{
    const DrawState *state = primitive->state;
    Edge edges[3];
    primitive_edges(primitive, edges);
    Spans spans[MAX_SAMPLES];
    for (uint32_t sample = 0; sample < state->sample_count; sample++)
        scan_edges(edges, box, state, sample, &spans[sample]);
    for (int32_t y = box.y0 & -BLOCK_HEIGHT; y <= box.y1; y += BLOCK_HEIGHT) {
        if (state->sample_count == 1)
            pack_band(queue, primitive, spans, y, 1);
        else
            pack_band(queue, primitive, spans, y, MAX_SAMPLES);
        if (queue->count >= BLOCK_BATCH)
            flush_blocks(queue);
    }
}

INLINE VShort splat_pair(int32_t low, int32_t high)
{
    return (VShort)splat_int((int32_t)(((uint32_t)low & 0xffff) | (uint32_t)high << 16));
}

/* Negative in the lanes that are outside an edge. `place` is (dx, dy) in 16 bits each. */
INLINE VInt outside_edges(const SmallEdges *edges, VShort place)
{
    const VInt e0 = dot_pairs(place, (VShort)splat_int(edges->ab0));
    const VInt e1 = dot_pairs(place, (VShort)splat_int(edges->ab1));
    return (e0 + edges->c0) | (e1 + edges->c1) | (edges->c2 - e0 - e1);
}

/* A fast path. Walking three edges costs more than a triangle of a few pixels has work, so this
 * tests the same half-planes at every pixel of the box, which finds the same spans. */
INLINE void cover_small(BlockQueue *queue, const Primitive *primitive, Box box,
                        uint32_t sample_count)
{
    const SmallEdges edges = primitive->edges.small;
    const VShort lanes = (VShort)pack_pairs(lane_columns(), lane_rows()) * SUBPIXELS;
    const int32_t left = box.x0 & -BLOCK_WIDTH;
    const VShort low = splat_pair(box.x0 * SUBPIXELS - primitive->origin_x,
                                  box.y0 * SUBPIXELS - primitive->origin_y);
    const VShort high = splat_pair(box.x1 * SUBPIXELS - primitive->origin_x,
                                   box.y1 * SUBPIXELS - primitive->origin_y);
    Block *next = queue->blocks + queue->count;
    int32_t x = left;
    int32_t y = box.y0 & -BLOCK_HEIGHT;
    do {
        const VShort place = lanes + splat_pair(x * SUBPIXELS - primitive->origin_x,
                                                y * SUBPIXELS - primitive->origin_y);
        const VUint beyond = (VUint)((place - low) | (high - place));
        const VInt outside_box = (VInt)(beyond | beyond << 16);
        uint64_t coverage = 0;
        UNROLLED
        for (uint32_t sample = 0; sample < sample_count; sample++) {
            const VShort at =
                sample_count > 1 ? place + splat_pair(SAMPLE_X[sample], SAMPLE_Y[sample]) : place;
            coverage |= (uint64_t)sign_bits(~(outside_edges(&edges, at) | outside_box))
                        << sample * LANES;
        }
        next = put_block(next, primitive, x, y, coverage);
        const int32_t row_ends = (box.x1 - x - BLOCK_WIDTH) >> 31;
        x += BLOCK_WIDTH + ((left - x - BLOCK_WIDTH) & row_ends);
        y += BLOCK_HEIGHT & row_ends;
    } while (y <= box.y1);
    queue->count = (uint32_t)(next - queue->blocks);
}

INLINE void cover_primitive(BlockQueue *queue, const Primitive *primitive, Box box)
{
    if (primitive->state != queue->state || queue->count >= BLOCK_BATCH) {
        flush_blocks(queue);
        queue->state = primitive->state;
    }
    if (!(primitive->flags & PRIMITIVE_SMALL))
        cover_by_spans(queue, primitive, box);
    else if (queue->state->sample_count == 1)
        cover_small(queue, primitive, box, 1);
    else
        cover_small(queue, primitive, box, MAX_SAMPLES);
}

#endif
