/* The triangles of a sketch's tiles, as one thread keeps them ready for lookups. The half-planes
 * are those of span.h and the depth is that of depth.h, so the codes are the same.
 *
 * Here and in sketched.h a code is flipped if the greater is the nearer, so less is always nearer.
 */
#ifndef ZSPAN_PIPELINE_SHADING_SKETCH_CACHE_H
#define ZSPAN_PIPELINE_SHADING_SKETCH_CACHE_H

#include <math.h>

#include "pipeline/depth_plane.h"
#include "pipeline/quantize.h"
#include "pipeline/sketch.h"

enum { CACHED_TILES = 1 << 12, CACHED_VECTORS = 32768 / LANES };

/* a x + b y + c >= 0, for pixels counted from the tile's first. */
typedef struct HalfPlanes {
    VInt a, b, c;
} HalfPlanes;

/* Pairs of x and y. */
typedef struct PairBoxes {
    VInt low, high;
} PairBoxes;

typedef struct SketchedTriangles {
    HalfPlanes edges[3];
    VFloat origin_x, origin_y, z;
    PlaneLanes z_slopes;
} SketchedTriangles;

/* A vector of a tile's triangles. They are set up only when a texel first lies in one's box. */
typedef struct SketchedVector {
    PairBoxes boxes;
    uint32_t lanes; /* that are not spare */
    bool is_set_up;
    union {
        Entry entries[LANES];
        SketchedTriangles triangles;
    };
} SketchedVector;

typedef struct CachedTile {
    const TileNote *note; /* which tile of which texture it is */
    uint32_t round;
    uint16_t first, count; /* vectors */
} CachedTile;

/* The tiles that one thread has set up. Each round starts empty. Untouched, it takes no memory. */
typedef struct SketchCache {
    uint64_t pass_serial;  /* of the pass under way */
    uint64_t round_serial; /* of the pass that began the round */
    uint32_t round, used;
    CachedTile tiles[CACHED_TILES];
    /* For each vector, the box around all of its own, and a code that none is nearer than. */
    int32_t lows[CACHED_VECTORS + LANES], highs[CACHED_VECTORS + LANES];
    int32_t fronts[CACHED_VECTORS + LANES];
    uint8_t room[sizeof(SketchedVector) * (CACHED_VECTORS + 1)];
} SketchCache;

INLINE SketchedVector *cached_vectors(SketchCache *cache)
{
    return (SketchedVector *)(void *)(cache->room + -(uintptr_t)cache->room % sizeof(VInt));
}

/* `at_origin` is the edge's value at the triangle's first corner. All of it is exact in double.
 * Within a tile a x + b y stays below 2^30, so a constant beyond that may be cut short. */
INLINE HalfPlanes half_planes(Gradient edge, VDouble at_origin, const Shape *shape)
{
    const VDouble c = at_origin + double_of_int(EDGE_BIAS(edge.dx, edge.dy)) -
                      double_of_int(edge.dx) * double_of_int(shape->origin_x) -
                      double_of_int(edge.dy) * double_of_int(shape->origin_y);
    return (HalfPlanes){edge.dx, edge.dy,
                        integer_below(clamp_double(c * (1.0 / SUBPIXELS), -0x1p30, 0x1p30))};
}

INLINE void gather_corners(const Sketch *sketch, Box tile, const Entry *entries,
                           WindowLanes corners[3])
{
    UNROLLED
    for (uint32_t i = 0; i < 3; i++) {
        corners[i] = gather_window((QuadSource){sketch->pass.heap, entries->corners + i,
                                                sizeof(Entry) / sizeof(uint32_t), 1});
        corners[i].x -= tile.x0 * SUBPIXELS;
        corners[i].y -= tile.y0 * SUBPIXELS;
    }
}

/* Spare lanes repeat a triangle, which changes no depth. */
STAGE void set_up_sketched(const Sketch *sketch, Box tile, SketchedVector *vector)
{
    const DrawState *state = sketch->state;
    WindowLanes corners[3];
    gather_corners(sketch, tile, vector->entries, corners);
    const Shape shape = triangle_shape(&state->raster, corners[0], corners[1], corners[2]);
    const Gradient e0 = shape.edge0;
    const Gradient e1 = shape.edge1;
    const VDouble extent = double_of_int(e0.dx) * double_of_int(corners[1].x - corners[0].x) +
                           double_of_int(e0.dy) * double_of_int(corners[1].y - corners[0].y);
    const VFloat offset = state->raster.offset_in_mode[ZS_POLYGON_FILL]
                              ? polygon_offset(state, corners)
                              : splat_float(0);
    vector->triangles = (SketchedTriangles){
        {half_planes(e0, splat_double(0), &shape), half_planes(e1, splat_double(0), &shape),
         half_planes((Gradient){-e0.dx - e1.dx, -e0.dy - e1.dy}, extent, &shape)},
        float_of_int(shape.origin_x),
        float_of_int(shape.origin_y),
        corners[0].z + offset,
        depth_plane(&shape, corners)};
    vector->is_set_up = true;
}

INLINE int32_t flip_of(const Sketch *sketch)
{
    return sketch->state->sketch_order > 0 ? 0 : -1;
}

/* Whether polygon offset, if there is one, is sure to move every triangle away. */
INLINE bool offsets_away(const DrawState *state)
{
    const Raster *raster = &state->raster;
    const float order = (float)state->sketch_order;
    return !raster->offset_in_mode[ZS_POLYGON_FILL] ||
           (raster->offset_factor * order >= 0 && raster->offset_units * order >= 0 &&
            fabsf(raster->offset_factor) < 0x1p20F);
}

/* No texel of a triangle is nearer than its nearest corner, but for rounding. That grows with the
 * terms that depth is summed from, which the shape of a sliver makes far larger than its rise. */
INLINE VInt front_codes(const Sketch *sketch, const WindowLanes corners[3], BoxLanes bounds)
{
    const DrawState *state = sketch->state;
    if (!offsets_away(state))
        return splat_int(INT32_MIN);
    const VFloat low = min_float(min_float(corners[0].z, corners[1].z), corners[2].z);
    const VFloat high = max_float(max_float(corners[0].z, corners[1].z), corners[2].z);
    const VFloat thinness = float_of_int(bounds.x1 - bounds.x0) *
                            float_of_int(bounds.y1 - bounds.y0) /
                            abs_float(signed_area(corners[0], corners[1], corners[2]));
    const VFloat error =
        (4.0F * thinness * (high - low) + max_float(high, -low) + FLT_MIN) * PLANE_ERROR;
    const VFloat front =
        state->sketch_order > 0 ? low - error : min_float(high + error, splat_float(1));
    return quantize_single(&state->depth, front) ^ flip_of(sketch);
}

/* Pairs of x and y, in every lane. */
INLINE PairBoxes box_around_lanes(BoxLanes box)
{
    const VInt least = least_of_each(box.x0, box.y0, -box.x1, -box.y1);
    return (PairBoxes){splat_int(least[0] | least[1] << 16),
                       splat_int(-least[2] | -least[3] << 16)};
}

/* Finds the boxes of a vector of entries. A box is brought into the tile, even if that leaves it
 * with pixels that it lacks. */
INLINE void bound_vector(SketchCache *cache, const Sketch *sketch, Box tile, size_t number)
{
    SketchedVector *vector = cached_vectors(cache) + number;
    WindowLanes corners[3];
    gather_corners(sketch, tile, vector->entries, corners);
    const BoxLanes bounds = corner_bounds(corners[0], corners[1], corners[2]);
    const BoxLanes box = scissored(pixels_around(bounds, 0), tile_box(0, 0));
    const BoxLanes near = {min_int(box.x0, splat_int(TILE_WIDTH)),
                           min_int(box.y0, splat_int(TILE_HEIGHT)), max_int(box.x1, splat_int(0)),
                           max_int(box.y1, splat_int(0))};
    vector->boxes = (PairBoxes){pack_pairs(near.x0, near.y0), pack_pairs(near.x1, near.y1)};
    vector->lanes = ALL_LANES;
    vector->is_set_up = false;
    const PairBoxes around = box_around_lanes(near);
    cache->lows[number] = around.low[0];
    cache->highs[number] = around.high[0];
    cache->fronts[number] = least_lane(front_codes(sketch, corners, bounds));
}

/* For a tile with some entries. The nearest wins whatever the order, so the threads' lists need no
 * merging. */
STAGE void list_tile(SketchCache *cache, const Sketch *sketch, uint32_t column, uint32_t row)
{
    const Box tile = tile_box((int32_t)column, (int32_t)row);
    SketchedVector *const vectors = cached_vectors(cache) + cache->used;
    const uint8_t *const heap = sketch->pass.heap;
    uint32_t count = 0;
    SegmentWalk walk = {&sketch->pass, .tile = row * sketch->target.tile_columns + column};
    for (const Segment *segment; (segment = walk_on(&walk));) {
        for (const Entry *entry = segment->entries, *end = entry + segment->count; entry < end;
             entry++, count++) {
            vectors[count / LANES].entries[count % LANES] = *entry;
            prefetch_corners(heap, entry, entry + 1);
        }
    }
    const uint32_t last = (count - 1) / LANES;
    for (uint32_t spare = count; spare % LANES; spare++)
        vectors[last].entries[spare % LANES] = vectors[last].entries[0];
    for (uint32_t i = 0; i <= last; i++)
        bound_vector(cache, sketch, tile, cache->used + i);
    vectors[last].lanes = first_lanes(count - last * LANES);
    cache->used += last + 1;
}

INLINE const CachedTile *find_cached_tile(SketchCache *cache, const Plane *plane, uint32_t column,
                                          uint32_t row)
{
    const TileNote *note = tile_note(plane, column, row);
    CachedTile *cached = &cache->tiles[(uintptr_t)note / sizeof *note % CACHED_TILES];
    if (cached->note == note && cached->round == cache->round &&
        cache->round_serial == cache->pass_serial)
        return cached;
    if (cache->round_serial != cache->pass_serial ||
        cache->used + MAX_SKETCHED_ENTRIES / LANES > CACHED_VECTORS) {
        cache->round_serial = cache->pass_serial;
        cache->round++;
        cache->used = 0;
    }
    const uint32_t first = cache->used;
    list_tile(cache, plane->sketch, column, row);
    *cached = (CachedTile){note, cache->round, (uint16_t)first, (uint16_t)(cache->used - first)};
    return cached;
}

/* (x, y) is any texel of the vector's tile. */
INLINE const SketchedTriangles *triangles_of(SketchedVector *vector, const Plane *plane, uint32_t x,
                                             uint32_t y)
{
    if (!vector->is_set_up)
        set_up_sketched(plane->sketch,
                        tile_box((int32_t)(x / TILE_WIDTH), (int32_t)(y / TILE_HEIGHT)), vector);
    return &vector->triangles;
}

#endif
