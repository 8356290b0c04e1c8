/* Coverage: the spans of a batch of primitives are packed into blocks. */
#ifndef ZSPAN_PIPELINE_RASTER_COVER_H
#define ZSPAN_PIPELINE_RASTER_COVER_H

#include "fragments.h"
#include "occlusion.h"
#include "setup.h"
#include "span.h"

enum { SPAN_BATCH = 96, BLOCK_BATCH = 384, MAX_BLOCKS = BLOCK_BATCH + SMALL_BLOCKS + LANES };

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

/* For the band of each row: the strips that it reaches, and within those the ones that it fills. */
typedef struct Strips {
    int32_t first[TILE_HEIGHT], first_full[TILE_HEIGHT], end_full[TILE_HEIGHT], end[TILE_HEIGHT];
} Strips;

/* Over the rows of each band, and over the samples. */
INLINE VInt extreme_in_bands(const Spans *spans, uint32_t sample_count, size_t y, bool of_right,
                             bool greatest)
{
    VInt found = load_int((of_right ? spans->right : spans->left) + y);
    UNROLLED
    for (const Spans *next = spans + 1; next < spans + sample_count; next++) {
        const VInt other = load_int((of_right ? next->right : next->left) + y);
        found = greatest ? max_int(found, other) : min_int(found, other);
    }
    UNROLLED
    for (int32_t distance = 1; distance < BLOCK_HEIGHT; distance *= 2) {
        const VInt other = (VInt)pick_lanes((VFloat)found, lane_numbers() ^ distance);
        found = greatest ? max_int(found, other) : min_int(found, other);
    }
    return found;
}

INLINE void find_strips(const Spans *spans, uint32_t samples, Strips *strips)
{
    UNROLLED
    for (size_t y = 0; y < TILE_HEIGHT; y += LANES) {
        store_int(strips->first + y, extreme_in_bands(spans, samples, y, false, false) >> 2);
        store_int(strips->first_full + y,
                  (extreme_in_bands(spans, samples, y, false, true) + BLOCK_WIDTH - 1) >> 2);
        store_int(strips->end_full + y, extreme_in_bands(spans, samples, y, true, false) >> 2);
        store_int(strips->end + y,
                  (extreme_in_bands(spans, samples, y, true, true) + BLOCK_WIDTH - 1) >> 2);
    }
}

/* `place` is that of the band's first block. */
INLINE Block *pack_band(Block *next, Place place, const Spans *spans, const Strips *strips,
                        uint32_t sample_count)
{
    const size_t y = number_of(place) * BLOCK_HEIGHT;
    const int32_t first_full = strips->first_full[y];
    const int32_t end_full = strips->end_full[y];
    VInt left[MAX_SAMPLES];
    VInt right[MAX_SAMPLES];
    UNROLLED
    for (uint32_t sample = 0; sample < sample_count; sample++) {
        left[sample] = spread_rows(spans[sample].left + y) - 1;
        right[sample] = spread_rows(spans[sample].right + y);
    }
    for (int32_t strip = strips->first[y], end = strips->end[y]; strip < end;) {
        if (strip >= first_full && strip < end_full) {
            for (; strip < end_full; strip++, next++) {
                next->place = place + (Place)strip * NEXT_STRIP;
                next->coverage = sample_count > 1 ? in_every_sample(ALL_LANES) : ALL_LANES;
            }
            continue;
        }
        const VInt x = lane_columns() + strip * BLOCK_WIDTH;
        VMask inside[MAX_SAMPLES];
        UNROLLED
        for (uint32_t sample = 0; sample < sample_count; sample++)
            inside[sample] = less_int(left[sample], x) & less_int(x, right[sample]);
        next =
            put_block(next, place + (Place)strip++ * NEXT_STRIP, coverage_of(inside, sample_count));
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

STAGE void scan_sample(const Outline *outline, const DrawState *state, uint32_t sample,
                       Spans *spans)
{
    scan_outline(outline, state, sample, spans);
}

INLINE void pack_spans(Batch *batch, BlockQueue *queue, uint32_t slot, const Outline *outline,
                       uint32_t sample_count)
{
    Spans spans[MAX_SAMPLES];
    Strips strips;
    for (uint32_t sample = 0; sample < sample_count; sample++)
        scan_sample(outline, batch->state, sample, &spans[sample]);
    find_strips(spans, sample_count, &strips);
    const Place last = (Place)outline->box.y1 / BLOCK_HEIGHT + slot * NEXT_SLOT;
    Block *next = queue->blocks + queue->count;
    for (Place place = (Place)outline->box.y0 / BLOCK_HEIGHT + slot * NEXT_SLOT; place <= last;
         place += NEXT_BAND) {
        next = pack_band(next, place, spans, &strips, sample_count);
        if (next < queue->blocks + SPAN_BATCH)
            continue;
        queue->count = (uint32_t)(next - queue->blocks);
        flush_spans(batch, queue);
        next = queue->blocks;
    }
    queue->count = (uint32_t)(next - queue->blocks);
}

static void cover_by_spans(Batch *batch, BlockQueue *queue, uint32_t slot)
{
    const Outline outline = outline_of(&batch->primitives, slot);
    if (is_hidden(batch, slot, outline.box))
        return;
    if (batch->state->sample_count > 1)
        pack_spans(batch, queue, slot, &outline, MAX_SAMPLES);
    else
        pack_spans(batch, queue, slot, &outline, 1);
}

/* Sums wrap, and come right by the end. */
INLINE uint64_t test_candidate(const Batch *batch, Place place, bool boxed, uint32_t sample_count)
{
    const Primitives *primitives = &batch->primitives;
    const SmallShapes *small = &primitives->small;
    const size_t slot = slot_of(place);
    const VUshort centers = (VUshort)block_pairs(batch, place);
    VInt outside[MAX_SAMPLES];
    UNROLLED
    for (uint32_t sample = 0; sample < sample_count; sample++) {
        const VInt shift = pack_pairs(splat_int(SAMPLE_X[sample]), splat_int(SAMPLE_Y[sample]));
        const VShort at = (VShort)(sample_count > 1 ? centers + (VUshort)shift : centers);
        const VUint e0 = (VUint)dot_pairs(at, (VShort)splat_int(small->ab0[slot]));
        const VUint e1 = (VUint)dot_pairs(at, (VShort)splat_int(small->ab1[slot]));
        outside[sample] =
            (VInt)((e0 + (uint32_t)small->c0[slot]) | (e1 + (uint32_t)small->c1[slot]) |
                   ((uint32_t)small->c2[slot] - (e0 + e1)));
    }
    const VUint beyond = (VUint)((centers - (VUshort)splat_int(primitives->box_low[slot])) |
                                 ((VUshort)splat_int(primitives->box_high[slot]) - centers));
    UNROLLED
    for (uint32_t sample = 0; boxed && sample < sample_count; sample++)
        outside[sample] |= (VInt)(beyond | beyond << 16);
    return sample_count > 1 ? sign_bits_of_four(outside) ^ in_every_sample(ALL_LANES)
                            : sign_bits(outside[0]) ^ ALL_LANES;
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
        count = boxed ? test_candidates(batch, queue, true, MAX_SAMPLES)
                      : test_candidates(batch, queue, false, MAX_SAMPLES);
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
INLINE VInt blocks_of_box(const SmallShapes *small, size_t slot, int32_t first)
{
    const VInt numbers = lane_numbers() + first;
    const VInt strips =
        dot_pairs((VShort)numbers, (VShort)splat_int(small->reciprocal[slot])) >> RECIPROCAL_BITS;
    return numbers + dot_pairs((VShort)strips, (VShort)splat_int(small->bands_skipped[slot])) +
           small->first_block[slot];
}

/* Leaves out the blocks that are wholly outside an edge, which is judged at the corner that is
 * farthest inside it. Returns how many are left. */
STAGE uint32_t list_crossed_blocks(const Batch *batch, size_t slot, int32_t count,
                                   Place *candidates)
{
    const SmallShapes *small = &batch->primitives.small;
    const VUshort reach = (VUshort){0} + (uint16_t)batch->state->raster.sample_reach;
    const VUshort size =
        (VUshort)(pack_pairs(splat_int(BLOCK_WIDTH - 1), splat_int(BLOCK_HEIGHT - 1)) * SUBPIXELS) +
        2 * reach;
    const VUshort ab0 = (VUshort)splat_int(small->ab0[slot]);
    const VUshort ab1 = (VUshort)splat_int(small->ab1[slot]);
    const VShort gradients[3] = {(VShort)ab0, (VShort)ab1, (VShort)(-ab0 - ab1)};
    const int32_t constants[3] = {small->c0[slot], small->c1[slot], small->c2[slot]};
    Place *next = candidates;
    for (int32_t first = 0; first < count; first += LANES) {
        const VInt places = blocks_of_box(small, slot, first);
        const VUshort lowest = (VUshort)first_centers(places) - reach;
        VInt outside = count - 1 - first - lane_numbers();
        UNROLLED
        for (int i = 0; i < 3; i++) {
            const VUshort corner = lowest + (size & ~(VUshort)(gradients[i] >> 15));
            outside |=
                (VInt)((VUint)dot_pairs((VShort)corner, gradients[i]) + (uint32_t)constants[i]);
        }
        const uint32_t crossed = sign_bits(outside) ^ ALL_LANES;
        store_int(next, compress_lanes(places, crossed));
        next += __builtin_popcount(crossed);
    }
    return (uint32_t)(next - candidates);
}

/* Returns how many it listed. */
INLINE uint32_t list_candidates(const Batch *batch, size_t slot, int32_t count, Place *candidates)
{
    if (count > LANES)
        return list_crossed_blocks(batch, slot, count, candidates);
    store_int(candidates, blocks_of_box(&batch->primitives.small, slot, 0));
    return (uint32_t)count;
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
            candidate_count +=
                list_candidates(batch, slot, blocks, queue->candidates + candidate_count);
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
