/* Binning: each thread lists, for each tile, the primitives of its chunks that reach it. */
#ifndef ZSPAN_BIN_H
#define ZSPAN_BIN_H

#include "engine/arena.h"
#include "span.h"

/* Primitives of one chunk, in order. The back end merges the threads' lists by `chunk`. */
typedef struct Segment {
    struct Segment *next;
    uint32_t chunk;
    uint16_t count, capacity;
    const Primitive *primitives[];
} Segment;

typedef struct Bin {
    Segment *first, *last;
    /* If `has_horizon`: some primitive covers the whole tile, and hides all that is beyond this. */
    float horizon;
    bool has_horizon;
} Bin;

typedef struct Binner {
    Arena arena;
    Bin *bins; /* one a tile */
    const zs_target *target;
    uint32_t chunk;
    bool occludes; /* the chunk takes part in coarse depth rejection */
    bool out_of_memory;
} Binner;

/* Window z times the state's occlusion_sign, so that the greater is the farther. */
typedef struct DepthBounds {
    float nearest, farthest;
} DepthBounds;

/* Wide enough that a primitive whose nearest is beyond another's farthest has a different code. */
DepthBounds depth_bounds(const Primitive *primitive, Box box);

/* Null if memory ran out. */
Segment *bin_add_segment(Binner *binner, Bin *bin);

/* Leaves out the tiles that the edges miss, and those where the primitive is hidden. */
void bin_large_primitive(Binner *binner, const Primitive *primitive);

static inline void bin_append(Binner *binner, Bin *bin, const Primitive *primitive)
{
    Segment *segment = bin->last;
    if (!segment || segment->chunk != binner->chunk || segment->count == segment->capacity) {
        segment = bin_add_segment(binner, bin);
        if (!segment)
            return;
    }
    segment->primitives[segment->count++] = primitive;
}

static inline void bin_primitive(Binner *binner, const Primitive *primitive)
{
    if (!(primitive->flags & PRIMITIVE_SMALL)) {
        bin_large_primitive(binner, primitive);
        return;
    }
    const uint32_t first = tile_at(binner->target, primitive->x0, primitive->y0);
    const uint32_t last = tile_at(binner->target, primitive->x1, primitive->y1);
    bin_append(binner, &binner->bins[first], primitive);
    if (first == last)
        return;
    bin_append(binner, &binner->bins[last], primitive);
    const uint32_t bottom_right = tile_at(binner->target, primitive->x1, primitive->y0);
    if (bottom_right != first && bottom_right != last) { /* it is in four tiles, never more */
        bin_append(binner, &binner->bins[bottom_right], primitive);
        bin_append(binner, &binner->bins[last - 1], primitive);
    }
}

_Static_assert(SMALL_EXTENT <= TILE_HEIGHT * SUBPIXELS && SMALL_EXTENT <= TILE_WIDTH * SUBPIXELS,
               "a small primitive reaches at most two tiles each way");

#endif
