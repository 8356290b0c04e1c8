/* Perspective-correct interpolation. Every pixel is worked out from its primitive's origin, and
 * never from its neighbour, so its bits do not depend on how pixels are grouped. */
#ifndef ZSPAN_PIPELINE_SHADING_INTERPOLATE_H
#define ZSPAN_PIPELINE_SHADING_INTERPOLATE_H

#include "pipeline/block.h"

/* The stages from here on take this many at a time. */
enum { SHADED_FRAGMENTS = 512, SHADED_VECTORS = SHADED_FRAGMENTS / LANES };

/* Rounding or extrapolation can take q to zero. Keeping it above this keeps the weights finite, so
 * that a primitive with one colour has exactly that colour everywhere. */
static const float LEAST_Q = 0x1p-40F;

/* A vector of fragments, and where they are within their primitives. They are a block of primitive
 * `slot`, or with FEATURE_PACKED, each of the primitive that is its lane of `lanes` after that. */
typedef struct Fragments {
    VFloat weight1, weight2;
    VFloat w; /* relative to that of corner 0 */
    VInt lanes;
    size_t slot;
    uint64_t coverage; /* as in Block: the lanes that someone will look at */
} Fragments;

/* Blocks come in runs of one primitive. A loop over a run has that primitive's fields to hand, and
 * need not spread them over lanes for each block. */
INLINE bool continues_run(const Fragments *located, size_t i, size_t count, size_t slot,
                          uint32_t features)
{
    return !(features & FEATURE_PACKED) && i < count && located[i].slot == slot;
}

INLINE Fragments in_run(const Fragments *at, size_t slot)
{
    return (Fragments){at->weight1, at->weight2, at->w, at->lanes, slot, at->coverage};
}

/* Each fragment's value of a field of Primitives. */
INLINE VFloat field(const Floats values, const Fragments *at, uint32_t features)
{
    return features & FEATURE_PACKED ? pick_lanes(load_float(values + at->slot), at->lanes)
                                     : splat_float(values[at->slot]);
}

INLINE VMask has_flag(const Primitives *primitives, const Fragments *at, PrimitiveFlag flag,
                      uint32_t features)
{
    const VInt flags = features & FEATURE_PACKED
                           ? (VInt)pick_lanes(load_float(primitives->flags + at->slot), at->lanes)
                           : splat_int(primitives->flags[at->slot]);
    return less_int(splat_int(0), flags & (int32_t)flag);
}

INLINE VFloat slope_at(const Slopes *slopes, const Fragments *at, VFloat dx, VFloat dy,
                       uint32_t features)
{
    return dx * field(slopes->dx, at, features) + dy * field(slopes->dy, at, features);
}

/* Without perspective w is exactly 1, and the level of detail is the same all over a primitive. */
INLINE bool is_affine(const Batch *batch, size_t slot)
{
    const Slopes *q = &batch->primitives.q;
    return q->dx[slot] == 0 && q->dy[slot] == 0 && batch->state->fast_paths;
}

/* Fills in the weights, for pixel centres (x, y) subpixels from the tile's first. With
 * multisampling a centre can lie outside its primitive. Bounding the weights keeps a sliver from
 * extrapolating to wild colours there, and leaves wider primitives as they are. */
INLINE void locate(const Primitives *primitives, VFloat x, VFloat y, uint32_t features, bool affine,
                   Fragments *at)
{
    const VFloat dx = x - field(primitives->origin_x, at, features);
    const VFloat dy = y - field(primitives->origin_y, at, features);
    const VFloat w = affine
                         ? splat_float(1)
                         : 1.0F / max_float(slope_at(&primitives->q, at, dx, dy, features) + 1.0F,
                                            splat_float(LEAST_Q));
    const VFloat weight1 = slope_at(&primitives->weight1, at, dx, dy, features) * w;
    const VFloat weight2 = slope_at(&primitives->weight2, at, dx, dy, features) * w;
    at->w = w;
    at->weight1 = features & FEATURE_MULTISAMPLE ? clamp_float(weight1, -1, 2) : weight1;
    at->weight2 = features & FEATURE_MULTISAMPLE ? clamp_float(weight2, -1, 2) : weight2;
}

/* Returns the end of the run. */
INLINE const Block *locate_run(const Batch *batch, const Block *block, const Block *end,
                               uint32_t features, bool affine, Fragments *restrict next)
{
    const size_t slot = slot_of(block->place);
    do {
        Fragments at = {.slot = slot};
        locate(&batch->primitives, block_centers_x(batch, block->place),
               block_centers_y(batch, block->place), features, affine, &at);
        next->weight1 = at.weight1;
        next->weight2 = at.weight2;
        next->w = at.w;
        next->slot = slot;
        next++->coverage = block->coverage;
    } while (++block < end && slot_of(block->place) == slot);
    return block;
}

INLINE void locate_runs(const Batch *batch, const Block *blocks, uint32_t count, uint32_t features,
                        Fragments *restrict located)
{
    const Block *const end = blocks + count;
    for (const Block *block = blocks; block < end;)
        block = is_affine(batch, slot_of(block->place))
                    ? locate_run(batch, block, end, features, true, located + (block - blocks))
                    : locate_run(batch, block, end, features, false, located + (block - blocks));
}

STAGE void locate_blocks(const Batch *restrict batch, const Block *restrict blocks, uint32_t count,
                         Fragments *restrict located)
{
    if (batch->state->features & FEATURE_MULTISAMPLE)
        locate_runs(batch, blocks, count, FEATURE_MULTISAMPLE, located);
    else
        locate_runs(batch, blocks, count, 0, located);
}

INLINE VFloat weigh(const Rises *rises, const Fragments *at, VFloat weight1, VFloat weight2,
                    uint32_t features)
{
    return weight1 * field(rises->rise1, at, features) +
           weight2 * field(rises->rise2, at, features);
}

INLINE VFloat4 first_corner(const Rises rises[4], const Fragments *at, uint32_t features)
{
    return (VFloat4){field(rises[0].first, at, features), field(rises[1].first, at, features),
                     field(rises[2].first, at, features), field(rises[3].first, at, features)};
}

INLINE VFloat4 weigh_quad(const Rises rises[4], const Fragments *at, VFloat weight1, VFloat weight2,
                          uint32_t features)
{
    return (VFloat4){weigh(&rises[0], at, weight1, weight2, features),
                     weigh(&rises[1], at, weight1, weight2, features),
                     weigh(&rises[2], at, weight1, weight2, features),
                     weigh(&rises[3], at, weight1, weight2, features)};
}

INLINE VFloat4 interpolate(const Batch *batch, uint32_t varying, const Fragments *at,
                           uint32_t features)
{
    const Rises *rises = batch->primitives.varyings[varying];
    const VFloat4 first = first_corner(rises, at, features);
    const VFloat4 rise = weigh_quad(rises, at, at->weight1, at->weight2, features);
    return (VFloat4){rise.x + first.x, rise.y + first.y, rise.z + first.z, rise.w + first.w};
}

/* How much a varying changes over one pixel to the right, or up. */
INLINE VFloat4 derivative(const Batch *batch, uint32_t varying, const Fragments *at, bool up,
                          uint32_t features)
{
    const Primitives *primitives = &batch->primitives;
    const VFloat q = field(up ? primitives->q.dy : primitives->q.dx, at, features);
    const VFloat slope1 = field(up ? primitives->weight1.dy : primitives->weight1.dx, at, features);
    const VFloat slope2 = field(up ? primitives->weight2.dy : primitives->weight2.dx, at, features);
    const VFloat scale = at->w * (float)SUBPIXELS;
    return weigh_quad(primitives->varyings[varying], at, (slope1 - at->weight1 * q) * scale,
                      (slope2 - at->weight2 * q) * scale, features);
}

#endif
