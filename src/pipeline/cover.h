/* Coverage: a primitive's spans within a tile are packed into blocks. */
#ifndef ZSPAN_COVER_H
#define ZSPAN_COVER_H

#include <math.h>

#include "block.h"
#include "engine/cpu.h"
#include "fragments.h"
#include "span.h"

enum {
    PREFETCH_DISTANCE = 8,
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

INLINE void prefetch_primitive(const Primitive *primitive)
{
    UNROLLED
    for (size_t line = 0; line < 3; line++)
        __builtin_prefetch((const uint8_t *)primitive + line * CACHE_LINE);
}

static void flush_blocks(BlockQueue *queue)
{
    if (queue->count)
        draw_blocks(queue->tile, queue->state, queue->blocks, queue->count);
    queue->count = 0;
}

/* Always writes, and keeps the block only if it covers something: there is no branch to miss. */
INLINE Block *put_block(Block *next, const Primitive *primitive, Place place, uint64_t coverage)
{
    *next = (Block){place, primitive, coverage};
    return next + (coverage != 0);
}

INLINE Place place_at(const Primitive *primitive, int32_t x, int32_t y)
{
    return (Place){x * SUBPIXELS - primitive->origin_x, y * SUBPIXELS - primitive->origin_y,
                   (int32_t)offset_in_tile((uint32_t)x % TILE_WIDTH, (uint32_t)y % TILE_HEIGHT), 0};
}

static const Place BLOCK_TO_THE_RIGHT = {BLOCK_WIDTH * SUBPIXELS, 0, STRIP_PIXELS, 0};
static const Place BLOCK_ABOVE = {0, BLOCK_HEIGHT *SUBPIXELS, LANES, 0};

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
        left[sample] = spread_rows(spans[sample].left, y) - lane_columns() - 1;
        right[sample] = spread_rows(spans[sample].right, y) - lane_columns();
        for (int32_t row = y % TILE_HEIGHT; row < y % TILE_HEIGHT + BLOCK_HEIGHT; row++) {
            first = spans[sample].left[row] < first ? spans[sample].left[row] : first;
            end = spans[sample].right[row] > end ? spans[sample].right[row] : end;
        }
    }
    Block *next = queue->blocks + queue->count;
    Place place = place_at(primitive, first & -BLOCK_WIDTH, y);
    VInt column = splat_int(first & -BLOCK_WIDTH);
    for (int32_t x = first & -BLOCK_WIDTH; x < end; x += BLOCK_WIDTH) {
        uint64_t coverage = 0;
        UNROLLED
        for (uint32_t sample = 0; sample < sample_count; sample++)
            coverage |= (uint64_t)bits_of_mask(less_int(left[sample], column) &
                                               less_int(column, right[sample]))
                        << sample * LANES;
        next = put_block(next, primitive, place, coverage);
        place += BLOCK_TO_THE_RIGHT;
        column += BLOCK_WIDTH;
    }
    queue->count = (uint32_t)(next - queue->blocks);
}

static void cover_by_spans(BlockQueue *queue, const Primitive *primitive, Box box)
{
    const DrawState *state = primitive->state;
    if (is_buried(queue->tile, primitive, box))
        return;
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

INLINE int32_t pair_of(int32_t low, int32_t high)
{
    return (int32_t)(((uint32_t)low & 0xffff) | (uint32_t)high << 16);
}

/* What stays the same over the blocks of a small primitive. Pairs are (dx, dy) in 16 bits each. */
typedef struct SmallShape {
    VShort ab0, ab1;
    VInt c0, c1, c2;
    VShort box_low, box_high;
} SmallShape;

INLINE SmallShape load_small_shape(const Primitive *primitive)
{
    const SmallEdges *edges = &primitive->edges.small;
    const VShort origin = (VShort)splat_int(pair_of(primitive->origin_x, primitive->origin_y));
    VUshort corners[2];
    UNROLLED
    for (size_t i = 0; i < 2; i++) {
        int32_t corner;
        memcpy(&corner, i ? &primitive->x1 : &primitive->x0, sizeof corner);
        corners[i] = ((VUshort)splat_int(corner) << SUBPIXEL_BITS) - (VUshort)origin;
    }
    return (SmallShape){(VShort)splat_int(edges->ab0),
                        (VShort)splat_int(edges->ab1),
                        splat_int(edges->c0),
                        splat_int(edges->c1),
                        splat_int(edges->c2),
                        (VShort)corners[0],
                        (VShort)corners[1]};
}

INLINE uint64_t small_coverage(const SmallShape *shape, VShort centers, bool boxed,
                               uint32_t sample_count)
{
    const VUint beyond = (VUint)((centers - shape->box_low) | (shape->box_high - centers));
    const VInt outside_box = boxed ? (VInt)(beyond | beyond << 16) : splat_int(0);
    uint64_t coverage = 0;
    UNROLLED
    for (uint32_t sample = 0; sample < sample_count; sample++) {
        const int32_t shift = sample_count > 1 ? pair_of(SAMPLE_X[sample], SAMPLE_Y[sample]) : 0;
        const VInt e0 = dot_pairs(centers + (VShort)splat_int(shift), shape->ab0);
        const VInt e1 = dot_pairs(centers + (VShort)splat_int(shift), shape->ab1);
        const VInt outside = (e0 + shape->c0) | (e1 + shape->c1) | (shape->c2 - e0 - e1);
        coverage |= (uint64_t)bits_of_mask(less_int(splat_int(-1), outside | outside_box))
                    << sample * LANES;
    }
    return coverage;
}

/* A fast path. Walking three edges costs more than a triangle of a few pixels has work, so this
 * tests the same half-planes at every pixel of the box, which finds the same spans. Rows and
 * columns are one loop, whose end is then the only branch to miss. */
INLINE Block *cover_small(Block *next, const Primitive *primitive, Box box, bool boxed,
                          uint32_t sample_count)
{
    const SmallShape shape = load_small_shape(primitive);
    const int32_t left = box.x0 & -BLOCK_WIDTH;
    const int32_t bottom = box.y0 & -BLOCK_HEIGHT;
    const uint32_t last_column = (uint32_t)(box.x1 - left) / BLOCK_WIDTH;
    const Place steps[2] = {BLOCK_TO_THE_RIGHT,
                            BLOCK_ABOVE - BLOCK_TO_THE_RIGHT * (int32_t)last_column};
    const int32_t pair_steps[2] = {
        BLOCK_WIDTH * SUBPIXELS,
        pair_of(-BLOCK_WIDTH * SUBPIXELS * (int32_t)last_column, BLOCK_HEIGHT * SUBPIXELS)};
    Place place = place_at(primitive, left, bottom);
    VShort centers = (VShort)pack_pairs(lane_columns(), lane_rows()) * SUBPIXELS +
                     (VShort)splat_int(pair_of(place[PLACE_DX], place[PLACE_DY]));
    uint32_t column = 0;
    for (uint32_t n = (last_column + 1) * ((uint32_t)(box.y1 - bottom) / BLOCK_HEIGHT + 1); n;
         n--) {
        next =
            put_block(next, primitive, place, small_coverage(&shape, centers, boxed, sample_count));
        const uint32_t row_ends = column == last_column;
        column = (column + 1) & (row_ends - 1);
        place += steps[row_ends];
        centers += (VShort)splat_int(pair_steps[row_ends]);
    }
    return next;
}

/* Takes the leading primitives that are small and have the queue's state, while there is room.
 * Returns the first that it did not take. Each primitive is asked for well ahead, since they lie
 * far apart, often in another core's cache; so the list must be readable that far past its end. */
INLINE const Primitive *const *cover_small_run(BlockQueue *queue, const Primitive *const *list,
                                               const Primitive *const *end, uint32_t sample_count)
{
    const Box tile = queue->tile->box;
    const DrawState *const state = queue->state;
    Block *next = queue->blocks + queue->count;
    for (; list < end && next < queue->blocks + BLOCK_BATCH; list++) {
        const Primitive *primitive = *list;
        if (!(primitive->flags & PRIMITIVE_SMALL) || primitive->state != state)
            break;
        prefetch_primitive(list[PREFETCH_DISTANCE]);
        const Box box = box_overlap(primitive_box(primitive), tile);
        if (primitive->flags & PRIMITIVE_BOXED)
            next = cover_small(next, primitive, box, true, sample_count);
        else
            next = cover_small(next, primitive, box, false, sample_count);
    }
    queue->count = (uint32_t)(next - queue->blocks);
    return list;
}

/* Large primitives beyond `horizon` are left out. */
static void cover_primitives(BlockQueue *queue, const Primitive *const *list, uint32_t count,
                             float horizon)
{
    for (const Primitive *const *end = list + count; list < end;) {
        const Primitive *primitive = *list;
        if (primitive->state != queue->state || queue->count >= BLOCK_BATCH) {
            flush_blocks(queue);
            queue->state = primitive->state;
        }
        if (primitive->flags & PRIMITIVE_SMALL) {
            list = queue->state->sample_count == 1 ? cover_small_run(queue, list, end, 1)
                                                   : cover_small_run(queue, list, end, MAX_SAMPLES);
            continue;
        }
        prefetch_primitive(list++[PREFETCH_DISTANCE]);
        const Box box = box_overlap(primitive_box(primitive), queue->tile->box);
        if (horizon == INFINITY || depth_bounds(primitive, box).nearest <= horizon)
            cover_by_spans(queue, primitive, box);
    }
}

#endif
