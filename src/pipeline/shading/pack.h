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

/* Shades `count` vectors in place. `starts` says where each is in the lists. */
INLINE void shade_packed(const Batch *batch, const uint32_t *starts, uint32_t count,
                         uint32_t features, PackedFragments *packed)
{
    ShadeInputs inputs;
    for (uint32_t i = 0; i < count; i++) {
        Fragments *at = &inputs.located[i];
        at->lanes = load_int(packed->lists + starts[i]);
        at->slot = (size_t)(starts[i] / PACKED_CAPACITY) * LANES;
        locate(&batch->primitives, float_of_int(at->lanes & 0xff00), float_of_int(at->lanes >> 16),
               features, at);
    }
    sample_textures(batch, count, features, &inputs);
    for (uint32_t i = 0; i < count; i++)
        store_int(packed->lists + starts[i],
                  pack_color(shade(batch, &inputs, i, features), features & FEATURE_SRGB));
}

/* For at most PACKED_BLOCKS blocks, whose colours replace those in the tile. */
INLINE void pack_and_write(const Batch *batch, Block *blocks, uint32_t count, uint32_t features,
                           PackedFragments *packed)
{
    uint32_t ends[PRIMITIVE_VECTORS];
    pack_blocks(batch, blocks, count, features, packed, ends);
    uint32_t starts[PACKED_BLOCKS + PRIMITIVE_VECTORS];
    uint32_t vector_count = 0;
    for (uint32_t list = 0; list < PRIMITIVE_VECTORS; list++) {
        const uint32_t first = list * PACKED_CAPACITY;
        /* Spare lanes repeat a real fragment, so that they compute nothing wild. */
        store_int(packed->lists + ends[list], splat_int((int32_t)packed->lists[first]));
        for (uint32_t start = first; start < ends[list]; start += LANES)
            starts[vector_count++] = start;
    }
    for (uint32_t i = 0; i < vector_count; i += SHADED_VECTORS)
        shade_packed(batch, starts + i,
                     vector_count - i < SHADED_VECTORS ? vector_count - i : SHADED_VECTORS,
                     features | FEATURE_PACKED, packed);
    uint32_t *const plane = batch->tile.planes[ZS_BUFFER_COLOR];
    for (const Block *block = blocks; block < blocks + count; block++)
        replace_pixels(
            plane, block,
            expand_lanes(load_int(packed->lists + block->shaded), covered_lanes(block, features)),
            features);
}

#endif
