/* Perspective-correct interpolation. Every pixel is worked out from the primitive's origin, and
 * never from its neighbour, so its bits do not depend on how pixels are grouped. */
#ifndef ZSPAN_INTERPOLATE_H
#define ZSPAN_INTERPOLATE_H

#include "block.h"

/* The stages from here on take this many at a time. Each is a short loop over all of them: a CPU
 * overlaps the rounds of a short loop, but stalls on the long chain of operations in a fused one.
 */
enum { SHADED_FRAGMENTS = 512, SHADED_BLOCKS = SHADED_FRAGMENTS / LANES };

/* Where the fragments of a block are within their primitive. */
typedef struct Fragments {
    VFloat weight1, weight2;
    VFloat w; /* relative to that of corner 0 */
    const Primitive *primitive;
} Fragments;

/* With multisampling a pixel's centre can lie outside the primitive. Bounding the weights keeps a
 * sliver from extrapolating to wild colours there, and leaves wider primitives as they are. */
INLINE Fragments locate_fragments(const Block *block, uint32_t features)
{
    const Primitive *primitive = block->primitive;
    const VFloat dx = float_of_int(block_dx(block));
    const VFloat dy = float_of_int(block_dy(block));
    const VFloat w = 1.0F / (dx * primitive->q_dx + dy * primitive->q_dy + 1.0F);
    const VFloat weight1 = (dx * primitive->weight1_dx + dy * primitive->weight1_dy) * w;
    const VFloat weight2 = (dx * primitive->weight2_dx + dy * primitive->weight2_dy) * w;
    if (features & FEATURE_MULTISAMPLE)
        return (Fragments){clamp_float(weight1, -1, 2), clamp_float(weight2, -1, 2), w, primitive};
    return (Fragments){weight1, weight2, w, primitive};
}

INLINE void locate_blocks(const Block *blocks, uint32_t count, uint32_t features,
                          Fragments *restrict located)
{
    for (uint32_t i = 0; i < count; i++)
        located[i] = locate_fragments(&blocks[i], features);
}

INLINE VFloat weigh(const Quad *values, int component, VFloat weight1, VFloat weight2)
{
    return weight1 * values[1][component] + weight2 * values[2][component];
}

INLINE VFloat4 interpolate(const Fragments *at, uint32_t varying)
{
    const Quad *values = &at->primitive->varyings[(size_t)3 * varying];
    return (VFloat4){weigh(values, 0, at->weight1, at->weight2) + values[0][0],
                     weigh(values, 1, at->weight1, at->weight2) + values[0][1],
                     weigh(values, 2, at->weight1, at->weight2) + values[0][2],
                     weigh(values, 3, at->weight1, at->weight2) + values[0][3]};
}

INLINE VFloat4 interpolate_color(const Fragments *at)
{
    return at->primitive->flags & PRIMITIVE_ONE_COLOR ? splat_quad(at->primitive->varyings[0])
                                                      : interpolate(at, 0);
}

/* How much a varying changes over one pixel along the axis that the three slopes belong to. */
INLINE VFloat4 derivative(const Fragments *at, uint32_t varying, float weight1_slope,
                          float weight2_slope, float q_slope)
{
    const Quad *values = &at->primitive->varyings[(size_t)3 * varying];
    const VFloat scale = at->w * (float)SUBPIXELS;
    const VFloat change1 = (weight1_slope - at->weight1 * q_slope) * scale;
    const VFloat change2 = (weight2_slope - at->weight2 * q_slope) * scale;
    return (VFloat4){weigh(values, 0, change1, change2), weigh(values, 1, change1, change2),
                     weigh(values, 2, change1, change2), weigh(values, 3, change1, change2)};
}

#endif
