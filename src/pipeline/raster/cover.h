/* Coverage: the spans of a batch of primitives are packed into blocks. */
#ifndef ZSPAN_PIPELINE_RASTER_COVER_H
#define ZSPAN_PIPELINE_RASTER_COVER_H

#include "fragments.h"
#include "occlusion.h"
#include "setup.h"
#include "span.h"

enum { BLOCK_BATCH = 384, MAX_BLOCKS = BLOCK_BATCH + SMALL_BLOCKS + LANES };

_Static_assert((int)TILE_STRIPS <= (int)SMALL_BLOCKS, "there is room for one more band of spans");

/* Blocks on their way to the later stages. Either they are all candidates, or none is. */
typedef struct BlockQueue {
    uint32_t candidate_count, count;
    Place candidates[MAX_BLOCKS];
    Block blocks[MAX_BLOCKS];
    FragmentScratch scratch;
} BlockQueue;

/* The spans of the rows that a band has, each in its four lanes. */
INLINE VInt spread_rows(const int32_t *rows)
{
    VInt lanes = splat_int(rows[0]);
    UNROLLED
    for (int32_t row = 1; row < BLOCK_HEIGHT; row++)
        lanes = select_int(equal_int(lane_rows(), splat_int(row)), splat_int(rows[row]), lanes);
    return lanes;
}

/* The strips that a band reaches, and within those the ones that it fills. */
typedef struct Strips {
    int32_t first, first_full, end_full, end;
} Strips;

INLINE Strips strips_of_band(const Spans *spans, size_t y, uint32_t sample_count)
{
    Strips pixels = {TILE_WIDTH, 0, TILE_WIDTH, 0};
    UNROLLED
    for (uint32_t i = 0; i < sample_count * BLOCK_HEIGHT; i++) {
        const int32_t left = spans[i / BLOCK_HEIGHT].left[y + i % BLOCK_HEIGHT];
        const int32_t right = spans[i / BLOCK_HEIGHT].right[y + i % BLOCK_HEIGHT];
        pixels = (Strips){left < pixels.first ? left : pixels.first,
                          left > pixels.first_full ? left : pixels.first_full,
                          right < pixels.end_full ? right : pixels.end_full,
                          right > pixels.end ? right : pixels.end};
    }
    return (Strips){pixels.first >> 2, (pixels.first_full + BLOCK_WIDTH - 1) >> 2,
                    pixels.end_full >> 2, (pixels.end + BLOCK_WIDTH - 1) >> 2};
}

/* `place` is that of the band's first block. */
INLINE Block *pack_band(Block *next, Place place, const Spans *spans, uint32_t sample_count)
{
    const size_t y = number_of(place) * BLOCK_HEIGHT;
    const Strips strips = strips_of_band(spans, y, sample_count);
    VInt left[MAX_SAMPLES];
    VInt right[MAX_SAMPLES];
    UNROLLED
    for (uint32_t sample = 0; sample < sample_count; sample++) {
        left[sample] = spread_rows(spans[sample].left + y) - 1;
        right[sample] = spread_rows(spans[sample].right + y);
    }
    for (int32_t strip = strips.first; strip < strips.end;) {
        if (strip >= strips.first_full && strip < strips.end_full) {
            for (; strip < strips.end_full; strip++, next++) {
                next->place = place + (Place)strip * NEXT_STRIP;
                next->coverage = sample_count > 1 ? in_every_sample(ALL_LANES) : ALL_LANES;
            }
            continue;
        }
        const VInt x = lane_columns() + strip * BLOCK_WIDTH;
        uint64_t coverage = 0;
        UNROLLED
        for (uint32_t sample = 0; sample < sample_count; sample++)
            coverage |=
                (uint64_t)bits_of_mask(less_int(left[sample], x) & less_int(x, right[sample]))
                << sample * LANES;
        next = put_block(next, place + (Place)strip++ * NEXT_STRIP, coverage);
    }
    return next;
}

static void flush_spans(Batch *batch, BlockQueue *queue)
{
    if (queue->count)
        draw_blocks(batch, queue->blocks, queue->count, false, &queue->scratch);
    queue->count = 0;
}

static Outline outline_of(const Primitives *primitives, uint32_t slot)
{
    const LargeShapes *large = &primitives->large;
    const int32_t low = primitives->box_low[slot] >> SUBPIXEL_BITS;
    const int32_t high = primitives->box_high[slot] >> SUBPIXEL_BITS;
    return (Outline){{low & 0xff, low >> 16, high & 0xff, high >> 16},
                     (int32_t)primitives->origin_x[slot],
                     (int32_t)primitives->origin_y[slot],
                     large->a0[slot],
                     large->b0[slot],
                     large->a1[slot],
                     large->b1[slot],
                     large->line_width[slot]};
}

static void cover_by_spans(Batch *batch, BlockQueue *queue, uint32_t slot)
{
    const DrawState *state = batch->state;
    const Outline outline = outline_of(&batch->primitives, slot);
    if (is_hidden(batch, slot, outline.box))
        return;
    Spans spans[MAX_SAMPLES];
    for (uint32_t sample = 0; sample < state->sample_count; sample++)
        scan_outline(&outline, state, sample, &spans[sample]);
    for (int32_t band = outline.box.y0 / BLOCK_HEIGHT; band <= outline.box.y1 / BLOCK_HEIGHT;
         band++) {
        const Place place = (Place)band * NEXT_BAND + slot * NEXT_SLOT;
        Block *next = queue->blocks + queue->count;
        next = state->sample_count == 1 ? pack_band(next, place, spans, 1)
                                        : pack_band(next, place, spans, MAX_SAMPLES);
        queue->count = (uint32_t)(next - queue->blocks);
        if (queue->count >= BLOCK_BATCH / 4)
            flush_spans(batch, queue);
    }
}

/* Sums wrap, and come right by the end. */
INLINE uint64_t test_candidate(const Batch *batch, Place place, bool boxed, uint32_t sample_count)
{
    const Primitives *primitives = &batch->primitives;
    const SmallShapes *small = &primitives->small;
    const size_t slot = slot_of(place);
    const VUshort centers = (VUshort)block_pairs(batch, place);
    const VUint beyond = (VUint)((centers - (VUshort)splat_int(primitives->box_low[slot])) |
                                 ((VUshort)splat_int(primitives->box_high[slot]) - centers));
    uint64_t missed = 0;
    UNROLLED
    for (uint32_t sample = 0; sample < sample_count; sample++) {
        const VInt shift = pack_pairs(splat_int(SAMPLE_X[sample]), splat_int(SAMPLE_Y[sample]));
        const VShort at = (VShort)(sample_count > 1 ? centers + (VUshort)shift : centers);
        const VUint e0 = (VUint)dot_pairs(at, (VShort)splat_int(small->ab0[slot]));
        const VUint e1 = (VUint)dot_pairs(at, (VShort)splat_int(small->ab1[slot]));
        const VUint outside = (e0 + (uint32_t)small->c0[slot]) | (e1 + (uint32_t)small->c1[slot]) |
                              ((uint32_t)small->c2[slot] - (e0 + e1));
        missed |= (uint64_t)sign_bits((VInt)(boxed ? outside | beyond | beyond << 16 : outside))
                  << sample * LANES;
    }
    return missed ^ (sample_count > 1 ? in_every_sample(ALL_LANES) : ALL_LANES);
}

INLINE uint32_t test_candidates(const Batch *batch, BlockQueue *queue, bool boxed,
                                uint32_t sample_count)
{
    Block *next = queue->blocks;
    const Place *const end = queue->candidates + queue->candidate_count;
    for (const Place *place = queue->candidates; place < end; place++)
        next = put_block(next, *place, test_candidate(batch, *place, boxed, sample_count));
    return (uint32_t)(next - queue->blocks);
}

/* A fast path. Walking three edges costs more than a triangle of a few pixels has work, so this
 * tests the same half-planes in every block of its box, which finds the same spans. A triangle
 * needs its box only where the scissor has cut it. */
static void flush_candidates(Batch *batch, BlockQueue *queue)
{
    const Box bounds = bounds_in_tile(batch);
    const Box whole = tile_box(0, 0);
    const bool boxed = batch->mode != ZS_POLYGON_FILL || memcmp(&bounds, &whole, sizeof whole) != 0;
    uint32_t count = 0;
    if (batch->state->sample_count > 1)
        count = test_candidates(batch, queue, true, MAX_SAMPLES);
    else
        count = boxed ? test_candidates(batch, queue, true, 1)
                      : test_candidates(batch, queue, false, 1);
    queue->candidate_count = 0;
    if (count)
        draw_blocks(batch, queue->blocks, count, true, &queue->scratch);
}

/* The blocks of a box, strip by strip: a vector of them at once, so that for most primitives there
 * is no branch to miss. Multiplying by the reciprocal, rounded up, divides exactly in this range.
 */
INLINE void list_candidates(const SmallShapes *small, size_t slot, int32_t count, Place *candidates)
{
    const VShort reciprocal = (VShort)splat_int(small->reciprocal[slot]);
    const VShort skipped = (VShort)splat_int(small->bands_skipped[slot]);
    int32_t first = 0;
    do {
        const VInt numbers = lane_numbers() + first;
        const VInt strips = dot_pairs((VShort)numbers, reciprocal) >> RECIPROCAL_BITS;
        store_int(candidates + first,
                  numbers + dot_pairs((VShort)strips, skipped) + small->first_block[slot]);
        first += LANES;
    } while (first < count);
}

/* Takes the slots of `entry_count` entries in the order of submission. */
INLINE void cover_entries(Batch *batch, BlockQueue *queue, uint32_t entry_count,
                          uint32_t part_count)
{
    const Primitives *primitives = &batch->primitives;
    uint32_t candidate_count = 0;
    for (uint32_t entry = 0; entry < entry_count; entry++) {
        UNROLLED
        for (uint32_t part = 0; part < part_count; part++) {
            const uint32_t slot = (entry / LANES * part_count + part) * LANES + entry % LANES;
            const int32_t blocks = primitives->block_count[slot];
            if (candidate_count >= BLOCK_BATCH || (blocks < 0 && candidate_count)) {
                queue->candidate_count = candidate_count;
                flush_candidates(batch, queue);
                candidate_count = 0;
            }
            if (blocks < 0) {
                cover_by_spans(batch, queue, slot);
                continue;
            }
            if (queue->count && blocks)
                flush_spans(batch, queue);
            list_candidates(&primitives->small, slot, blocks, queue->candidates + candidate_count);
            candidate_count += (uint32_t)blocks;
        }
    }
    queue->candidate_count = candidate_count;
    flush_spans(batch, queue);
    if (candidate_count)
        flush_candidates(batch, queue);
}

static void cover_in_order(Batch *batch, BlockQueue *queue, uint32_t entry_count,
                           uint32_t part_count)
{
    if (part_count == 1)
        cover_entries(batch, queue, entry_count, 1);
    else
        cover_entries(batch, queue, entry_count, 3);
}

/* Draws the primitives before `end`, and leaves in the batch those others that may still show. */
static void cover_first_layer(Batch *batch, BlockQueue *queue, uint32_t entry_count, float end)
{
    Primitives *primitives = &batch->primitives;
    VInt later[BATCH_PRIMITIVES / LANES];
    for (uint32_t slot = 0; slot < entry_count; slot += LANES) {
        const VInt counts = load_int(primitives->block_count + slot);
        const VMask beyond = less_float(splat_float(end), load_float(primitives->nearest + slot));
        later[slot / LANES] = select_int(beyond, counts, splat_int(0));
        store_int(primitives->block_count + slot, counts - later[slot / LANES]);
    }
    cover_in_order(batch, queue, entry_count, 1);
    const int32_t farthest = farthest_in_buffer(batch, bounds_in_tile(batch), INT32_MAX);
    for (uint32_t slot = 0; slot < entry_count; slot += LANES)
        store_int(primitives->block_count + slot,
                  select_int(less_int(splat_int(farthest), nearest_codes(batch, slot)),
                             splat_int(0), later[slot / LANES]));
}

static void cover_batch(Batch *batch, BlockQueue *queue, uint32_t entry_count, uint32_t part_count)
{
    Primitives *primitives = &batch->primitives;
    const uint32_t slot_count = (entry_count + LANES - 1) / LANES * LANES * part_count;
    if (batch->state->occlusion_sign && any_is_large(primitives, slot_count)) {
        for (uint32_t slot = 0; slot < slot_count; slot += LANES)
            bound_depths(batch->state, primitives, slot);
        const float end = part_count == 1 ? find_first_layer(primitives, entry_count) : INFINITY;
        if (end < INFINITY)
            cover_first_layer(batch, queue, entry_count, end);
    }
    cover_in_order(batch, queue, entry_count, part_count);
}

#endif
