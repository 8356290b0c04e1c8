/* Finds the depth of single texels in a sketch, by testing them against the triangles of their
 * tile. */
#ifndef ZSPAN_PIPELINE_SHADING_SKETCHED_H
#define ZSPAN_PIPELINE_SHADING_SKETCHED_H

#include "sketch_cache.h"

enum { FEW_VECTORS = 32 / LANES };

/* What lookups in one depth texture share. */
typedef struct DepthSearch {
    SketchCache *cache;
    DepthRule rule;
    /* Codes will only be compared with a reference. Any that is nearer than that is then as good as
     * the nearest, and those beyond it are all alike. */
    bool compares;
} DepthSearch;

/* The lanes whose box meets the other. */
INLINE uint32_t boxes_meeting(PairBoxes boxes, PairBoxes other)
{
    const VUint beyond = (VUint)(((VShort)other.high - (VShort)boxes.low) |
                                 ((VShort)boxes.high - (VShort)other.low));
    return sign_bits((VInt)(beyond | beyond << 16)) ^ ALL_LANES;
}

/* The square of four texels from (x, y), with a triangle and a square for each lane. A corner has
 * its sign bit set where it is outside. */
INLINE void cover_squares(const SketchedTriangles *triangles, VInt x, VInt y, VInt outside[4])
{
    outside[0] = outside[1] = outside[2] = outside[3] = splat_int(0);
    UNROLLED
    for (const HalfPlanes *edge = triangles->edges; edge < triangles->edges + 3; edge++) {
        const VUint corner = (VUint)edge->a * (VUint)x + (VUint)edge->b * (VUint)y + (VUint)edge->c;
        const VUint right = corner + (VUint)edge->a;
        outside[0] |= (VInt)corner;
        outside[1] |= (VInt)right;
        outside[2] |= (VInt)(corner + (VUint)edge->b);
        outside[3] |= (VInt)(right + (VUint)edge->b);
    }
}

/* Fills `codes` for the same squares, with INT32_MAX where a corner is outside. False, and nothing
 * is filled, if all are. */
INLINE bool test_squares(const SketchedTriangles *triangles, const DepthRule *rule, int32_t flip,
                         VInt x, VInt y, VInt codes[4])
{
    VInt outside[4];
    cover_squares(triangles, x, y, outside);
    if (sign_bits(outside[0] & outside[1] & outside[2] & outside[3]) == ALL_LANES)
        return false;
    const VFloat dx = float_of_int(x * SUBPIXELS) - triangles->origin_x;
    const VFloat dy = float_of_int(y * SUBPIXELS) - triangles->origin_y;
    const PlaneLanes slopes = triangles->z_slopes;
    const VFloat across[2] = {dx * slopes.dx, (dx + (float)SUBPIXELS) * slopes.dx};
    const VFloat up[2] = {dy * slopes.dy, (dy + (float)SUBPIXELS) * slopes.dy};
    UNROLLED
    for (int tap = 0; tap < 4; tap++)
        codes[tap] =
            select_int(less_int(outside[tap], splat_int(0)), splat_int(INT32_MAX),
                       quantize_single(rule, across[tap % 2] + up[tap / 2] + triangles->z) ^ flip);
    return true;
}

INLINE QuadOfInts first_quad(VInt lanes)
{
    QuadOfInts quad;
    memcpy(&quad, &lanes, sizeof quad);
    return quad;
}

/* The codes of the square from texel (x, y): lower left, lower right, upper left, upper right.
 * Those that lie past the first one's tile are not to be used. */
STAGE QuadOfInts sketched_square(const DepthSearch *search, const Plane *plane, uint32_t x,
                                 uint32_t y, int32_t reference)
{
    SketchCache *const cache = search->cache;
    const CachedTile *tile = find_cached_tile(cache, plane, x / TILE_WIDTH, y / TILE_HEIGHT);
    const int32_t flip = flip_of(plane->sketch);
    const VInt near_enough = splat_int(search->compares ? reference ^ flip : INT32_MIN);
    const VInt too_far = splat_int(search->compares ? reference ^ flip : INT32_MAX);
    const VInt column = splat_int((int32_t)(x % TILE_WIDTH));
    const VInt row = splat_int((int32_t)(y % TILE_HEIGHT));
    const PairBoxes square = {column | row << 16, (column | row << 16) + 0x10001};
    VInt nearest = splat_int((int32_t)tile->note->clear_value ^ flip);
    for (uint32_t first = tile->first, end = first + tile->count; first < end; first += LANES) {
        const PairBoxes boxes = {load_int(cache->lows + first), load_int(cache->highs + first)};
        uint32_t left = boxes_meeting(boxes, square) & first_lanes(end - first) &
                        ~bits_of_mask(less_int(too_far, load_int(cache->fronts + first)));
        for (; left; left &= left - 1) {
            SketchedVector *vector = cached_vectors(cache) + first + __builtin_ctz(left);
            VInt codes[4];
            if (!boxes_meeting(vector->boxes, square) ||
                !test_squares(triangles_of(vector, plane, x, y), &search->rule, flip, column, row,
                              codes))
                continue;
            nearest = min_int(nearest, least_of_each(codes[0], codes[1], codes[2], codes[3]));
            if (bits_of_mask(less_int(nearest, near_enough)) == ALL_LANES)
                return first_quad(nearest ^ flip);
        }
    }
    return first_quad(nearest ^ flip);
}

INLINE SketchedTriangles splat_triangle(const SketchedTriangles *from, int lane)
{
    SketchedTriangles one = {
        .origin_x = splat_float(from->origin_x[lane]),
        .origin_y = splat_float(from->origin_y[lane]),
        .z = splat_float(from->z[lane]),
        .z_slopes = {splat_float(from->z_slopes.dx[lane]), splat_float(from->z_slopes.dy[lane])}};
    UNROLLED
    for (int i = 0; i < 3; i++)
        one.edges[i] =
            (HalfPlanes){splat_int(from->edges[i].a[lane]), splat_int(from->edges[i].b[lane]),
                         splat_int(from->edges[i].c[lane])};
    return one;
}

/* The same for some lanes that have their squares in one tile, a triangle at a time. False if the
 * tile has too many for that to be quicker. */
STAGE bool sketched_squares(const DepthSearch *search, const Plane *plane, VInt x, VInt y,
                            uint32_t lanes, VFloat4 *codes)
{
    const uint32_t any_x = (uint32_t)x[__builtin_ctz(lanes)];
    const uint32_t any_y = (uint32_t)y[__builtin_ctz(lanes)];
    const CachedTile *tile =
        find_cached_tile(search->cache, plane, any_x / TILE_WIDTH, any_y / TILE_HEIGHT);
    if (tile->count > FEW_VECTORS)
        return false;
    x = select_int(mask_of_bits(lanes), x, splat_int((int32_t)any_x)) & (TILE_WIDTH - 1);
    y = select_int(mask_of_bits(lanes), y, splat_int((int32_t)any_y)) & (TILE_HEIGHT - 1);
    const PairBoxes squares = box_around_lanes((BoxLanes){x, y, x + 1, y + 1});
    const int32_t flip = flip_of(plane->sketch);
    const VInt cleared = splat_int((int32_t)tile->note->clear_value ^ flip);
    VInt nearest[4] = {cleared, cleared, cleared, cleared};
    SketchedVector *vector = cached_vectors(search->cache) + tile->first;
    for (const SketchedVector *end = vector + tile->count; vector < end; vector++) {
        for (uint32_t near = boxes_meeting(vector->boxes, squares) & vector->lanes; near;
             near &= near - 1) {
            const SketchedTriangles one =
                splat_triangle(triangles_of(vector, plane, any_x, any_y), __builtin_ctz(near));
            VInt found[4];
            if (!test_squares(&one, &search->rule, flip, x, y, found))
                continue;
            UNROLLED
            for (int tap = 0; tap < 4; tap++)
                nearest[tap] = min_int(nearest[tap], found[tap]);
        }
    }
    *codes = (VFloat4){(VFloat)(nearest[0] ^ flip), (VFloat)(nearest[1] ^ flip),
                       (VFloat)(nearest[2] ^ flip), (VFloat)(nearest[3] ^ flip)};
    return true;
}

#endif
