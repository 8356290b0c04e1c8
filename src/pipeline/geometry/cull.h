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

/* Has the sign of the area, or is 0 with it. `size` is at least that of the box. */
INLINE VFloat turn_of(const WindowLanes corners[3], VInt size)
{
    if (sign_bits(INT16_MAX - size))
        return signed_area(corners[0], corners[1], corners[2]);
    return float_of_int((corners[1].x - corners[0].x) * (corners[2].y - corners[0].y) -
                        (corners[2].x - corners[0].x) * (corners[1].y - corners[0].y));
}

/* A triangle with no area has no inside, but it does have an outline. */
INLINE void test_facing(const Raster *raster, VFloat turn, Verdicts *verdicts)
{
    const uint32_t has_area = bits_of_mask(less_float(splat_float(0), abs_float(turn)));
    verdicts->back = bits_of_mask(faces_back(raster, turn));
    verdicts->visible &=
        (raster->cull[0] ? 0 : ~verdicts->back) | (raster->cull[1] ? 0 : verdicts->back);
    verdicts->visible &= raster->modes[0] == ZS_POLYGON_FILL ? has_area : ALL_LANES;
}

/* For each of the four samples a byte, which is not 0 if that sample of some pixel is within `size`
 * subpixels before `end`. */
INLINE VInt reaches_samples(VInt end, VInt size, const int32_t offsets[MAX_SAMPLES])
{
    VUint bytes = {0};
    UNROLLED
    for (int sample = 0; sample < MAX_SAMPLES; sample++)
        bytes |= (uint32_t)(offsets[sample] & 0xff) << 8 * sample;
    return (VInt)(repeat_low_byte(end) - (VByte)bytes <=
                  repeat_low_byte(min_int(size, splat_int(SUBPIXELS - 1))));
}

/* The lanes whose box has no sample of any pixel. */
INLINE uint32_t between_samples(const Raster *raster, BoxLanes subpixels)
{
    const VInt width = subpixels.x1 - subpixels.x0;
    const VInt height = subpixels.y1 - subpixels.y0;
    if (!raster->sample_reach)
        return sign_bits((width - (subpixels.x1 & (SUBPIXELS - 1))) |
                         (height - (subpixels.y1 & (SUBPIXELS - 1))));
    return bits_of_mask(equal_int(reaches_samples(subpixels.x1, width, SAMPLE_X) &
                                      reaches_samples(subpixels.y1, height, SAMPLE_Y),
                                  splat_int(0)));
}

/* Of small triangles, those that have all four points strictly outside an edge. Points are pairs of
 * subpixels, counted back from the end of the box. */
INLINE uint32_t miss_points(const WindowLanes corners[3], BoxLanes box, const VInt points[4])
{
    const WindowLanes a = corners[0];
    const VUshort first = (VUshort)pack_pairs(box.x1 - a.x, box.y1 - a.y);
    const VShort second = (VShort)pack_pairs(a.x - corners[1].x, a.y - corners[1].y);
    VUshort toward_second = (VUshort)pack_pairs(a.y - corners[2].y, corners[2].x - a.x);
    VUshort toward_third = (VUshort)pack_pairs(corners[1].y - a.y, a.x - corners[1].x);
    const VUshort flip = (VUshort)(dot_pairs((VShort)toward_second, second) >> 31);
    toward_second = (toward_second ^ flip) - flip;
    toward_third = (toward_third ^ flip) - flip;
    const VUint area = (VUint)dot_pairs((VShort)toward_second, second);
    VUint outside = ~(VUint){0};
    UNROLLED
    for (int i = 0; i < 4; i++) {
        const VShort from_first = (VShort)((VUshort)points[i] - first);
        const VUint e0 = (VUint)dot_pairs((VShort)toward_second, from_first);
        const VUint e1 = (VUint)dot_pairs((VShort)toward_third, from_first);
        outside &= e0 | e1 | (area - e0 - e1);
    }
    return sign_bits((VInt)outside);
}

/* A fast path. Of the given triangles, those whose box has at most four samples, and which miss
 * them all. In a small picture most do. */
INLINE uint32_t miss_every_sample(const Raster *raster, const WindowLanes corners[3],
                                  uint32_t lanes)
{
    const BoxLanes box = corner_bounds(corners[0], corners[1], corners[2]);
    const VInt last_x = box.x1 & -SUBPIXELS;
    const VInt last_y = box.y1 & -SUBPIXELS;
    lanes &= raster->sample_reach
                 ? sign_bits((box.x1 - SUBPIXELS - box.x0) & (box.y1 - SUBPIXELS - box.y0))
                 : sign_bits((last_x - 2 * SUBPIXELS - box.x0) & (last_y - 2 * SUBPIXELS - box.y0));
    if (!lanes)
        return 0;
    const VUshort end = (VUshort)pack_pairs(box.x1, box.y1);
    VInt points[4];
    UNROLLED
    for (int32_t i = 0; i < 4; i++) {
        const VUshort sample = (VUshort)pack_pairs(splat_int(SAMPLE_X[i]), splat_int(SAMPLE_Y[i]));
        points[i] = raster->sample_reach
                        ? (VInt)((end - sample) & (SUBPIXELS - 1))
                        : (VInt)(end & (SUBPIXELS - 1)) + (i % 2 | i / 2 << 16) * SUBPIXELS;
    }
    return lanes & miss_points(corners, box, points);
}

/* Only the first `count` lanes matter, and the boxes only of those that are visible or unseen. */
INLINE Verdicts judge(const Raster *raster, WindowLanes corners[3], bool are_polygons,
                      int32_t reach, uint32_t count)
{
    Verdicts verdicts = test_outcodes(corners, first_lanes(count));
    const BoxLanes subpixels = corner_bounds(corners[0], corners[1], corners[2]);
    if (are_polygons && raster->modes[0] == ZS_POLYGON_FILL && raster->modes[1] == ZS_POLYGON_FILL)
        verdicts.visible &= ~between_samples(raster, subpixels);
    if (are_polygons && verdicts.visible)
        test_facing(raster,
                    turn_of(corners, (subpixels.x1 - subpixels.x0) | (subpixels.y1 - subpixels.y0)),
                    &verdicts);
    if (!verdicts.visible)
        return verdicts;
    verdicts.box = scissored(pixels_around(subpixels, reach), raster->bounds);
    const uint32_t empty = empty_boxes(verdicts.box);
    verdicts.unseen = verdicts.visible & empty;
    verdicts.visible &= ~empty;
    return verdicts;
}

#endif
