/* Finds the depth of single texels in a sketch, by testing them against the triangles of their
 * tile. The half-planes are those of span.c and the depth is that of depth.h, so the codes are the
 * same. */
#ifndef ZSPAN_PIPELINE_SHADING_SKETCHED_H
#define ZSPAN_PIPELINE_SHADING_SKETCHED_H

#include "pipeline/depth_plane.h"
#include "pipeline/quantize.h"
#include "pipeline/sketch.h"

enum { FEW_VECTORS = 32 / LANES };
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
    uint64_t pass_serial,
        round_serial; /* of the pass under way, and of that which began the round */
    uint32_t round, used;
    CachedTile tiles[CACHED_TILES];
    /* For each vector, the box around all of its own. */
    int32_t lows[CACHED_VECTORS + LANES], highs[CACHED_VECTORS + LANES];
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

INLINE int32_t least_pair(VInt x, VInt y)
{
    return least_lane(x) | least_lane(y) << 16;
}

INLINE int32_t greatest_pair(VInt x, VInt y)
{
    return greatest_lane(x) | greatest_lane(y) << 16;
}

/* Finds the boxes of the vector that is being filled, which has `count` entries. A box is brought
 * into the tile, even if that leaves it with pixels that it lacks. */
static void close_vector(SketchCache *cache, const Sketch *sketch, Box tile, uint32_t count)
{
    SketchedVector *vector = cached_vectors(cache) + cache->used;
    for (uint32_t i = count; i < LANES; i++)
        vector->entries[i] = vector->entries[0];
    WindowLanes corners[3];
    gather_corners(sketch, tile, vector->entries, corners);
    const BoxLanes box = scissored(
        pixels_around(corner_bounds(corners[0], corners[1], corners[2]), 0), tile_box(0, 0));
    const BoxLanes near = {min_int(box.x0, splat_int(TILE_WIDTH)),
                           min_int(box.y0, splat_int(TILE_HEIGHT)), max_int(box.x1, splat_int(0)),
                           max_int(box.y1, splat_int(0))};
    vector->boxes = (PairBoxes){pack_pairs(near.x0, near.y0), pack_pairs(near.x1, near.y1)};
    vector->lanes = first_lanes(count);
    vector->is_set_up = false;
    cache->lows[cache->used] = least_pair(near.x0, near.y0);
    cache->highs[cache->used++] = greatest_pair(near.x1, near.y1);
}

/* The nearest wins whatever the order, so the threads' lists need no merging. */
STAGE void list_tile(SketchCache *cache, const Sketch *sketch, uint32_t column, uint32_t row)
{
    const Box tile = tile_box((int32_t)column, (int32_t)row);
    uint32_t count = 0;
    for (uint32_t list = 0; list < sketch->pass.list_count; list++) {
        for (uint32_t offset =
                 sketch->pass.firsts[list][row * sketch->target.tile_columns + column];
             offset;) {
            const Segment *segment = (const Segment *)(const void *)(sketch->pass.heap + offset);
            for (const Entry *entry = segment->entries, *end = entry + segment->count; entry < end;
                 entry++) {
                cached_vectors(cache)[cache->used].entries[count] = *entry;
                count = (count + 1) % LANES;
                if (count == 0)
                    close_vector(cache, sketch, tile, LANES);
            }
            offset = segment->next;
        }
    }
    if (count)
        close_vector(cache, sketch, tile, count);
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

/* The lanes whose box meets the other. */
INLINE uint32_t boxes_meeting(PairBoxes boxes, PairBoxes other)
{
    const VUint beyond = (VUint)(((VShort)other.high - (VShort)boxes.low) |
                                 ((VShort)boxes.high - (VShort)other.low));
    return sign_bits((VInt)(beyond | beyond << 16)) ^ ALL_LANES;
}

/* Of a vector's worth of the tile's vectors, from number `first` in the cache. */
INLINE uint32_t vectors_meeting(const SketchCache *cache, const CachedTile *tile, uint32_t first,
                                PairBoxes other)
{
    return boxes_meeting((PairBoxes){load_int(cache->lows + first), load_int(cache->highs + first)},
                         other) &
           first_lanes(tile->first + tile->count - first);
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

/* Brings `nearest` nearer for the square of four pixels from (x, y), with a triangle and a square
 * for each lane. Codes are flipped if the greater is the nearer. */
INLINE void test_squares(const SketchedTriangles *triangles, const DepthRule *rule, int32_t flip,
                         VInt x, VInt y, VInt nearest[4])
{
    VInt outside[4] = {0};
    UNROLLED
    for (const HalfPlanes *edge = triangles->edges; edge < triangles->edges + 3; edge++) {
        const VUint corner = (VUint)edge->a * (VUint)x + (VUint)edge->b * (VUint)y + (VUint)edge->c;
        const VUint right = corner + (VUint)edge->a;
        outside[0] |= (VInt)corner;
        outside[1] |= (VInt)right;
        outside[2] |= (VInt)(corner + (VUint)edge->b);
        outside[3] |= (VInt)(right + (VUint)edge->b);
    }
    if (sign_bits(outside[0] & outside[1] & outside[2] & outside[3]) == ALL_LANES)
        return;
    UNROLLED
    for (int32_t tap = 0; tap < 4; tap++) {
        const VFloat dx = float_of_int((x + tap % 2) * SUBPIXELS) - triangles->origin_x;
        const VFloat dy = float_of_int((y + tap / 2) * SUBPIXELS) - triangles->origin_y;
        const VInt codes = quantize_single(rule, dx * triangles->z_slopes.dx +
                                                     dy * triangles->z_slopes.dy + triangles->z);
        nearest[tap] = select_int(less_int(outside[tap], splat_int(0)), nearest[tap],
                                  min_int(nearest[tap], codes ^ flip));
    }
}

/* The codes of the square from texel (x, y): lower left, lower right, upper left, upper right.
 * Those that lie past the first one's tile are not to be used. */
STAGE QuadOfInts sketched_square(SketchCache *cache, const Plane *plane, const DepthRule *rule,
                                 uint32_t x, uint32_t y)
{
    const CachedTile *tile = find_cached_tile(cache, plane, x / TILE_WIDTH, y / TILE_HEIGHT);
    const int32_t flip = plane->sketch->state->sketch_order > 0 ? 0 : -1;
    const VInt cleared = splat_int((int32_t)tile->note->clear_value ^ flip);
    VInt nearest[4] = {cleared, cleared, cleared, cleared};
    const VInt column = splat_int((int32_t)(x % TILE_WIDTH));
    const VInt row = splat_int((int32_t)(y % TILE_HEIGHT));
    const PairBoxes square = {column | row << 16, (column | row << 16) + 0x10001};
    for (uint32_t first = tile->first; first < tile->first + tile->count; first += LANES) {
        for (uint32_t near = vectors_meeting(cache, tile, first, square); near; near &= near - 1) {
            SketchedVector *vector = cached_vectors(cache) + first + __builtin_ctz(near);
            if (boxes_meeting(vector->boxes, square))
                test_squares(triangles_of(vector, plane, x, y), rule, flip, column, row, nearest);
        }
    }
    const VFloat4 turned = transpose_quads(
        (VFloat4){(VFloat)nearest[0], (VFloat)nearest[1], (VFloat)nearest[2], (VFloat)nearest[3]});
    VInt least =
        min_int(min_int((VInt)turned.x, (VInt)turned.y), min_int((VInt)turned.z, (VInt)turned.w));
    for (int32_t width = LANES / 2; width >= 4; width /= 2)
        least = min_int(least, (VInt)pick_lanes((VFloat)least, lane_numbers() ^ width));
    QuadOfInts codes;
    memcpy(&codes, &least, sizeof codes);
    return codes ^ (uint32_t)flip;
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
STAGE bool sketched_squares(SketchCache *cache, const Plane *plane, const DepthRule *rule, VInt x,
                            VInt y, uint32_t lanes, VFloat4 *codes)
{
    const uint32_t any_x = (uint32_t)x[__builtin_ctz(lanes)];
    const uint32_t any_y = (uint32_t)y[__builtin_ctz(lanes)];
    const CachedTile *tile =
        find_cached_tile(cache, plane, any_x / TILE_WIDTH, any_y / TILE_HEIGHT);
    if (tile->count > FEW_VECTORS)
        return false;
    x = select_int(mask_of_bits(lanes), x, splat_int((int32_t)any_x)) & (TILE_WIDTH - 1);
    y = select_int(mask_of_bits(lanes), y, splat_int((int32_t)any_y)) & (TILE_HEIGHT - 1);
    const PairBoxes squares = {splat_int(least_pair(x, y)),
                               splat_int(greatest_pair(x, y) + 0x10001)};
    const int32_t flip = plane->sketch->state->sketch_order > 0 ? 0 : -1;
    const VInt cleared = splat_int((int32_t)tile->note->clear_value ^ flip);
    VInt nearest[4] = {cleared, cleared, cleared, cleared};
    SketchedVector *vector = cached_vectors(cache) + tile->first;
    for (const SketchedVector *end = vector + tile->count; vector < end; vector++) {
        for (uint32_t near = boxes_meeting(vector->boxes, squares) & vector->lanes; near;
             near &= near - 1) {
            const SketchedTriangles one =
                splat_triangle(triangles_of(vector, plane, any_x, any_y), __builtin_ctz(near));
            test_squares(&one, rule, flip, x, y, nearest);
        }
    }
    *codes = (VFloat4){(VFloat)(nearest[0] ^ flip), (VFloat)(nearest[1] ^ flip),
                       (VFloat)(nearest[2] ^ flip), (VFloat)(nearest[3] ^ flip)};
    return true;
}

#endif
