/* Most primitives end here, a vector at a time: outside one plane, facing away, or with no sample
 * in their bounds. */
#ifndef ZSPAN_PIPELINE_GEOMETRY_CULL_H
#define ZSPAN_PIPELINE_GEOMETRY_CULL_H

#include "pipeline/shape.h"

/* A bit for each lane. */
typedef struct Verdicts {
    uint32_t outside, crossing; /* wholly outside one plane; partly outside some */
    uint32_t visible, back;
    uint32_t unseen; /* not culled, but with no sample in its bounds */
    BoxLanes box;
} Verdicts;

INLINE VInt outcodes_of(WindowLanes corner)
{
    return select_int(equal_int(corner.x, splat_int(OUTSIDE_MARK)), corner.y, splat_int(0));
}

INLINE Verdicts test_outcodes(WindowLanes corners[3], uint32_t lanes)
{
    const VInt leftmost = min_int(min_int(corners[0].x, corners[1].x), corners[2].x);
    const VMask marked = equal_int(leftmost, splat_int(OUTSIDE_MARK));
    if (!bits_of_mask(marked))
        return (Verdicts){.visible = lanes};
    const VInt a = outcodes_of(corners[0]);
    const VInt b = outcodes_of(corners[1]);
    const VInt c = outcodes_of(corners[2]);
    const uint32_t outside =
        bits_of_mask(less_int(splat_int(0), (a & b & c) | ((a | b | c) & NOT_FINITE))) & lanes;
    UNROLLED
    for (int i = 0; i < 3; i++) /* the mark would overflow in what follows */
        corners[i].x = select_int(marked, splat_int(0), corners[i].x);
    return (Verdicts){.outside = outside,
                      .crossing = bits_of_mask(marked) & lanes & ~outside,
                      .visible = lanes & ~bits_of_mask(marked)};
}

/* A triangle with no area has no inside, but it does have an outline. */
INLINE void test_facing(const Raster *raster, const WindowLanes corners[3], Verdicts *verdicts)
{
    const VFloat area = signed_area(corners[0], corners[1], corners[2]);
    const uint32_t has_area = bits_of_mask(less_float(splat_float(0), abs_float(area)));
    verdicts->back = bits_of_mask(faces_back(raster, area));
    verdicts->visible &=
        (raster->cull[0] ? 0 : ~verdicts->back) | (raster->cull[1] ? 0 : verdicts->back);
    verdicts->visible &= raster->modes[0] == ZS_POLYGON_FILL ? has_area : ALL_LANES;
}

/* The lanes whose box has none of the four samples of any pixel. */
INLINE uint32_t between_samples(BoxLanes subpixels)
{
    const VInt width = subpixels.x1 - subpixels.x0;
    const VInt height = subpixels.y1 - subpixels.y0;
    VInt misses = splat_int(-1);
    UNROLLED
    for (int sample = 0; sample < MAX_SAMPLES; sample++)
        misses &= (width - ((subpixels.x1 - SAMPLE_X[sample]) & (SUBPIXELS - 1))) |
                  (height - ((subpixels.y1 - SAMPLE_Y[sample]) & (SUBPIXELS - 1)));
    return sign_bits(misses);
}

/* Only the first `count` lanes matter, and the boxes only of those that are visible or unseen. */
INLINE Verdicts judge(const Raster *raster, WindowLanes corners[3], bool are_polygons,
                      int32_t reach, uint32_t count)
{
    Verdicts verdicts = test_outcodes(corners, first_lanes(count));
    if (!verdicts.visible)
        return verdicts;
    const BoxLanes subpixels = corner_bounds(corners[0], corners[1], corners[2]);
    verdicts.box = scissored(pixels_around(subpixels, reach), raster->bounds);
    const uint32_t empty = empty_boxes(verdicts.box);
    if (are_polygons && raster->modes[0] == ZS_POLYGON_FILL && raster->modes[1] == ZS_POLYGON_FILL)
        verdicts.visible &= ~(raster->sample_reach ? empty | between_samples(subpixels) : empty);
    if (are_polygons && verdicts.visible)
        test_facing(raster, corners, &verdicts);
    verdicts.unseen = verdicts.visible & empty;
    verdicts.visible &= ~empty;
    return verdicts;
}

#endif
