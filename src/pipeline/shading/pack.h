/* A fast path. The blocks of small primitives are mostly empty, so their fragments are packed into
 * full vectors to be shaded, and spread out again to be written. A vector takes its fragments from
 * one vector of primitives, whose fields one shuffle then hands to the right lanes. */
#ifndef ZSPAN_PIPELINE_SHADING_PACK_H
#define ZSPAN_PIPELINE_SHADING_PACK_H

#include "blend.h"
#include "shade.h"

enum {
    PACKED_BLOCKS = 256,
    PRIMITIVE_VECTORS = BATCH_PRIMITIVES / LANES,
    /* An odd number of vectors, so that the lists do not crowd into the same sets of the cache. */
    PACKED_CAPACITY = (PACKED_BLOCKS + 5) * LANES
};

/* A list for each vector of primitives. A fragment goes in as the pair of its pixel, with its
 * primitive's lane in the low bits, and is replaced by its colour. */
typedef struct PackedFragments {
    uint32_t lists[PRIMITIVE_VECTORS * PACKED_CAPACITY];
} PackedFragments;

INLINE uint32_t covered_lanes(const Block *block, uint32_t features)
{
    return features & FEATURE_MULTISAMPLE ? lanes_of_any_sample(block->coverage)
                                          : (uint32_t)block->coverage;
}

INLINE void pack_blocks(const Batch *batch, Block *blocks, uint32_t count, uint32_t features,
                        PackedFragments *packed, uint32_t ends[PRIMITIVE_VECTORS])
{
    for (uint32_t list = 0; list < PRIMITIVE_VECTORS; list++)
        ends[list] = list * PACKED_CAPACITY;
    for (Block *block = blocks; block < blocks + count; block++) {
        const Place place = block->place;
        const uint32_t lanes = covered_lanes(block, features);
        const uint32_t end = ends[slot_of(place) / LANES];
        ends[slot_of(place) / LANES] = end + (uint32_t)__builtin_popcount(lanes);
        block->shaded = end;
        store_int(packed->lists + end,
                  compress_lanes(block_pairs(batch, place) | (int32_t)slot_of(place), lanes));
    }
}

/* Fills `starts` with where each vector is in the lists, and returns how many they are. */
INLINE uint32_t list_vectors(PackedFragments *packed, const uint32_t ends[PRIMITIVE_VECTORS],
                             uint32_t *starts)
{
    uint32_t count = 0;
    for (uint32_t list = 0; list < PRIMITIVE_VECTORS; list++) {
        const uint32_t first = list * PACKED_CAPACITY;
        /* Spare lanes repeat a real fragment, so that they compute nothing wild. */
        store_int(packed->lists + ends[list], splat_int((int32_t)packed->lists[first]));
        for (uint32_t start = first; start < ends[list]; start += LANES)
            starts[count++] = start;
    }
    return count;
}

INLINE void locate_packed(const Batch *batch, const PackedFragments *packed, const uint32_t *starts,
                          uint32_t count, uint32_t features, Fragments *restrict located)
{
    for (uint32_t i = 0; i < count; i++) {
        Fragments *at = &located[i];
        at->lanes = load_int(packed->lists + starts[i]);
        at->slot = (size_t)(starts[i] / PACKED_CAPACITY) * LANES;
        at->coverage = ALL_LANES;
        locate(&batch->primitives, float_of_int(at->lanes & 0xff00), float_of_int(at->lanes >> 16),
               features | FEATURE_PACKED, false, at);
    }
}

/* Replaces `count` vectors of the lists by their pixels. */
INLINE void shade_to_pixels(const Batch *batch, const uint32_t *starts, uint32_t count,
                            uint32_t features, PackedFragments *packed)
{
    ShadeInputs inputs;
    VFloat4 colors[SHADED_VECTORS];
    const bool in_stages = features & ~(uint32_t)UNTEXTURED;
    locate_packed(batch, packed, starts, count, features, inputs.located);
    if (in_stages)
        shade_vectors(batch, &inputs, count, true, colors);
    for (uint32_t i = 0; i < count; i++) {
        const VFloat4 color =
            in_stages
                ? colors[i]
                : shade_untextured(batch, &inputs, i, (features & UNTEXTURED) | FEATURE_PACKED);
        store_int(packed->lists + starts[i], pack_color(color, features & FEATURE_SRGB));
    }
}

/* For at most PACKED_BLOCKS blocks, whose colours replace those in the tile. */
INLINE void pack_and_write(const Batch *batch, Block *blocks, uint32_t count, uint32_t features,
                           PackedFragments *packed)
{
    uint32_t ends[PRIMITIVE_VECTORS];
    uint32_t starts[PACKED_BLOCKS + PRIMITIVE_VECTORS];
    pack_blocks(batch, blocks, count, features, packed, ends);
    const uint32_t vector_count = list_vectors(packed, ends, starts);
    for (uint32_t i = 0; i < vector_count; i += SHADED_VECTORS)
        shade_to_pixels(batch, starts + i,
                        vector_count - i < SHADED_VECTORS ? vector_count - i : SHADED_VECTORS,
                        features, packed);
    uint32_t *const plane = batch->tile.planes[ZS_BUFFER_COLOR];
    for (const Block *block = blocks; block < blocks + count; block++)
        replace_pixels(
            plane, block,
            expand_lanes(load_int(packed->lists + block->shaded), covered_lanes(block, features)),
            features);
}

/* For at most SHADED_VECTORS blocks, whose colours have further to go. */
static void pack_and_shade(const Batch *batch, Block *blocks, uint32_t count,
                           PackedFragments *packed, VFloat4 *colors)
{
    const uint32_t features = batch->state->features;
    uint32_t ends[PRIMITIVE_VECTORS];
    uint32_t starts[SHADED_VECTORS];
    pack_blocks(batch, blocks, count, FEATURE_MULTISAMPLE, packed, ends);
    const uint32_t vector_count = list_vectors(packed, ends, starts);
    ShadeInputs inputs;
    locate_packed(batch, packed, starts, vector_count, features, inputs.located);
    shade_vectors(batch, &inputs, vector_count, true, colors);
    /* The lists are laid end to end, a row for each channel. */
    VFloat channels[4][SHADED_VECTORS + 1];
    uint32_t shifts[PRIMITIVE_VECTORS] = {0};
    channels[0][vector_count] = channels[1][vector_count] = channels[2][vector_count] =
        channels[3][vector_count] = splat_float(0);
    for (uint32_t i = 0; i < vector_count; i++) {
        shifts[starts[i] / PACKED_CAPACITY] = i * LANES - starts[i];
        channels[0][i] = colors[i].x;
        channels[1][i] = colors[i].y;
        channels[2][i] = colors[i].z;
        channels[3][i] = colors[i].w;
    }
    for (uint32_t i = 0; i < count; i++) {
        const uint32_t first = blocks[i].shaded + shifts[slot_of(blocks[i].place) / LANES];
        const VInt lanes = expand_lanes(lane_numbers(), lanes_of_any_sample(blocks[i].coverage));
        colors[i] = (VFloat4){pick_lanes(load_float((float *)channels[0] + first), lanes),
                              pick_lanes(load_float((float *)channels[1] + first), lanes),
                              pick_lanes(load_float((float *)channels[2] + first), lanes),
                              pick_lanes(load_float((float *)channels[3] + first), lanes)};
    }
}

#endif
