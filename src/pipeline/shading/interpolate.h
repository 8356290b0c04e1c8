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
    uint32_t live; /* the lanes that someone will look at */
} Fragments;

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

/* Fills in the weights, for pixel centres (x, y) subpixels from the tile's first. With
 * multisampling a centre can lie outside its primitive. Bounding the weights keeps a sliver from
 * extrapolating to wild colours there, and leaves wider primitives as they are. */
INLINE void locate(const Primitives *primitives, VFloat x, VFloat y, uint32_t features,
                   Fragments *at)
{
    const VFloat dx = x - field(primitives->origin_x, at, features);
    const VFloat dy = y - field(primitives->origin_y, at, features);
    const VFloat w = 1.0F / max_float(slope_at(&primitives->q, at, dx, dy, features) + 1.0F,
                                      splat_float(LEAST_Q));
    const VFloat weight1 = slope_at(&primitives->weight1, at, dx, dy, features) * w;
    const VFloat weight2 = slope_at(&primitives->weight2, at, dx, dy, features) * w;
    at->w = w;
    at->weight1 = features & FEATURE_MULTISAMPLE ? clamp_float(weight1, -1, 2) : weight1;
    at->weight2 = features & FEATURE_MULTISAMPLE ? clamp_float(weight2, -1, 2) : weight2;
}

INLINE void locate_blocks(const Batch *batch, const Block *blocks, uint32_t count,
                          uint32_t features, Fragments *restrict located)
{
    for (uint32_t i = 0; i < count; i++) {
        const Place place = blocks[i].place;
        located[i].slot = slot_of(place);
        located[i].live = lanes_of_any_sample(blocks[i].coverage);
        locate(&batch->primitives, block_centers_x(batch, place), block_centers_y(batch, place),
               features, &located[i]);
    }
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
