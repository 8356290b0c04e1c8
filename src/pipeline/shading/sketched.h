/* Finds the depth of single texels in a sketch, by testing them against the triangles of their
 * tile. The half-planes are those of span.c and the depth is that of depth.h, so the codes are the
 * same. */
#ifndef ZSPAN_PIPELINE_SHADING_SKETCHED_H
#define ZSPAN_PIPELINE_SHADING_SKETCHED_H

#include "pipeline/depth_plane.h"
#include "pipeline/quantize.h"
#include "pipeline/sketch.h"

enum { CACHED_TILES = 1 << 12, CACHED_VECTORS = 16384 / LANES };

/* a x + b y + c >= 0, for pixels counted from the tile's first. */
typedef struct HalfPlanes {
    VInt a, b, c;
} HalfPlanes;

/* A vector of triangles, set up for one tile. */
typedef struct SketchedTriangles {
    VInt box_low, box_high; /* pairs of x and y */
    HalfPlanes edges[3];
    VFloat origin_x, origin_y, z;
    PlaneLanes z_slopes;
} SketchedTriangles;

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
    uint8_t room[sizeof(SketchedTriangles) * (CACHED_VECTORS + 1)];
} SketchCache;

INLINE SketchedTriangles *cached_triangles(SketchCache *cache)
{
    return (SketchedTriangles *)(void *)(cache->room + -(uintptr_t)cache->room % sizeof(VInt));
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

/* `entries` has a whole vector, and the first `count` matter. */
static void set_up_sketched(const uint8_t *heap, const DrawState *state, Box tile,
                            const Entry *entries, uint32_t count, SketchedTriangles *out)
{
    WindowLanes corners[3];
    UNROLLED
    for (uint32_t i = 0; i < 3; i++) {
        corners[i] = gather_window(
            (QuadSource){heap, entries->corners + i, sizeof(Entry) / sizeof(uint32_t), 1});
        corners[i].x -= tile.x0 * SUBPIXELS;
        corners[i].y -= tile.y0 * SUBPIXELS;
    }
    const Shape shape = triangle_shape(&state->raster, corners[0], corners[1], corners[2]);
    const Box bounds = box_overlap(state->raster.bounds, tile);
    const BoxLanes box = scissored(shape.box, (Box){bounds.x0 - tile.x0, bounds.y0 - tile.y0,
                                                    bounds.x1 - tile.x0, bounds.y1 - tile.y0});
    const VMask live = mask_of_bits(first_lanes(count) & ~empty_boxes(box));
    const Gradient e0 = shape.edge0;
    const Gradient e1 = shape.edge1;
    const VDouble extent = double_of_int(e0.dx) * double_of_int(corners[1].x - corners[0].x) +
                           double_of_int(e0.dy) * double_of_int(corners[1].y - corners[0].y);
    out->box_low = select_int(live, pack_pairs(box.x0, box.y0), splat_int(TILE_WIDTH));
    out->box_high = select_int(live, pack_pairs(box.x1, box.y1), splat_int(0));
    out->edges[0] = half_planes(e0, splat_double(0), &shape);
    out->edges[1] = half_planes(e1, splat_double(0), &shape);
    out->edges[2] = half_planes((Gradient){-e0.dx - e1.dx, -e0.dy - e1.dy}, extent, &shape);
    out->origin_x = float_of_int(shape.origin_x);
    out->origin_y = float_of_int(shape.origin_y);
    out->z = corners[0].z + (state->raster.offset_in_mode[ZS_POLYGON_FILL]
                                 ? polygon_offset(state, corners)
                                 : splat_float(0));
    out->z_slopes = depth_plane(&shape, corners);
}

/* Entries wait here until they fill a vector, or one comes that is set up in another way. */
typedef struct Waiting {
    const DrawState *state;
    uint32_t count;
    Entry entries[LANES];
} Waiting;

INLINE bool sets_up_alike(const Raster *a, const Raster *b)
{
    return a == b || (memcmp(&a->bounds, &b->bounds, sizeof a->bounds) == 0 &&
                      a->offset_in_mode[ZS_POLYGON_FILL] == b->offset_in_mode[ZS_POLYGON_FILL] &&
                      a->offset_factor == b->offset_factor && a->offset_units == b->offset_units);
}

static void set_up_waiting(SketchCache *cache, const Sketch *sketch, Box tile, Waiting *waiting)
{
    if (!waiting->count)
        return;
    for (uint32_t i = waiting->count; i < LANES; i++)
        waiting->entries[i] = waiting->entries[0];
    set_up_sketched(sketch->pass.heap, waiting->state, tile, waiting->entries, waiting->count,
                    cached_triangles(cache) + cache->used++);
    waiting->count = 0;
}

/* The nearest wins whatever the order, so the threads' lists need no merging. */
static void set_up_tile(SketchCache *cache, const Sketch *sketch, uint32_t column, uint32_t row)
{
    const Box tile = tile_box((int32_t)column, (int32_t)row);
    Waiting waiting;
    waiting.count = 0;
    for (uint32_t list = 0; list < sketch->pass.list_count; list++) {
        for (uint32_t offset =
                 sketch->pass.firsts[list][row * sketch->target.tile_columns + column];
             offset;) {
            const Segment *segment = (const Segment *)(const void *)(sketch->pass.heap + offset);
            if (waiting.count && !sets_up_alike(&waiting.state->raster, &segment->state->raster))
                set_up_waiting(cache, sketch, tile, &waiting);
            waiting.state = segment->state;
            for (uint32_t i = 0; i < segment->count; i++) {
                waiting.entries[waiting.count++] = segment->entries[i];
                if (waiting.count == LANES)
                    set_up_waiting(cache, sketch, tile, &waiting);
            }
            offset = segment->next;
        }
    }
    set_up_waiting(cache, sketch, tile, &waiting);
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
        cache->used + MAX_SKETCHED_ENTRIES > CACHED_VECTORS) {
        cache->round_serial = cache->pass_serial;
        cache->round++;
        cache->used = 0;
    }
    const uint32_t first = cache->used;
    set_up_tile(cache, plane->sketch, column, row);
    *cached = (CachedTile){note, cache->round, (uint16_t)first, (uint16_t)(cache->used - first)};
    return cached;
}

/* Negative in the lanes whose box lacks the pixel, which is a pair of x and y. */
INLINE VInt outside_boxes(const SketchedTriangles *triangles, VInt low_pixel, VInt high_pixel)
{
    const VUint beyond = (VUint)(((VShort)high_pixel - (VShort)triangles->box_low) |
                                 ((VShort)triangles->box_high - (VShort)low_pixel));
    return (VInt)(beyond | beyond << 16);
}

/* Brings `nearest` nearer for the square of four pixels from (x, y), each triangle in its own lane.
 * Codes are flipped if the greater is the nearer. */
INLINE void test_square(const SketchedTriangles *triangles, const DepthRule *rule, int32_t flip,
                        int32_t x, int32_t y, VInt nearest[4])
{
    const HalfPlanes *edges = triangles->edges;
    VUint corner[3];
    UNROLLED
    for (int i = 0; i < 3; i++)
        corner[i] =
            (VUint)edges[i].a * (uint32_t)x + (VUint)edges[i].b * (uint32_t)y + (VUint)edges[i].c;
    UNROLLED
    for (int32_t tap = 0; tap < 4; tap++) {
        const uint32_t right = (uint32_t)tap % 2;
        const uint32_t up = (uint32_t)tap / 2;
        const VInt pixel = splat_int((x + tap % 2) | (y + tap / 2) << 16);
        VInt outside = outside_boxes(triangles, pixel, pixel);
        UNROLLED
        for (int i = 0; i < 3; i++)
            outside |= (VInt)(corner[i] + (VUint)edges[i].a * right + (VUint)edges[i].b * up);
        const VFloat dx = (float)((x + tap % 2) * SUBPIXELS) - triangles->origin_x;
        const VFloat dy = (float)((y + tap / 2) * SUBPIXELS) - triangles->origin_y;
        const VInt codes = quantize_single(rule, dx * triangles->z_slopes.dx +
                                                     dy * triangles->z_slopes.dy + triangles->z);
        nearest[tap] = min_int(
            nearest[tap], select_int(less_int(outside, splat_int(0)), nearest[tap], codes ^ flip));
    }
}

/* The codes of the square from texel (x, y): lower left, lower right, upper left, upper right.
 * Those that lie past the first one's tile are not to be used. */
static QuadOfInts sketched_square(SketchCache *cache, const Plane *plane, const DepthRule *rule,
                                  uint32_t x, uint32_t y)
{
    const CachedTile *tile = find_cached_tile(cache, plane, x / TILE_WIDTH, y / TILE_HEIGHT);
    const int32_t flip = plane->sketch->order > 0 ? 0 : -1;
    const VInt cleared = splat_int((int32_t)tile->note->clear_value ^ flip);
    VInt nearest[4] = {cleared, cleared, cleared, cleared};
    x %= TILE_WIDTH;
    y %= TILE_HEIGHT;
    const VInt low = splat_int((int32_t)(x | y << 16));
    const SketchedTriangles *triangles = cached_triangles(cache) + tile->first;
    for (const SketchedTriangles *end = triangles + tile->count; triangles < end; triangles++)
        if (sign_bits(outside_boxes(triangles, low, low + 0x10001)) != ALL_LANES)
            test_square(triangles, rule, flip, (int32_t)x, (int32_t)y, nearest);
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

#endif
