/* Binning: each thread lists, for each tile, the primitives of its chunks that reach it. */
#ifndef ZSPAN_BIN_H
#define ZSPAN_BIN_H

#include "engine/arena.h"
#include "span.h"

/* Primitives of one chunk, in order. The back end merges the threads' lists by `chunk`. */
typedef struct Segment {
    struct Segment *next;
    uint32_t chunk;
    uint32_t count;
    const Primitive *primitives[];
} Segment;

typedef struct Bin {
    const Primitive **next, **end; /* the room in `last`; none once its chunk has ended */
    Segment *first, *last;
    struct Bin *next_open; /* another that the current chunk has reached */
    /* If `has_horizon`: some primitive covers the whole tile, and hides all that is beyond this. */
    float horizon;
    bool has_horizon;
} Bin;

typedef struct Binner {
    Arena arena;
    Bin *bins; /* one a tile */
    Bin *first_open;
    const zs_target *target;
    uint32_t tile_columns; /* the target's */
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

/* Makes room in a bin. False if memory ran out. */
bool bin_add_segment(Binner *binner, Bin *bin);

/* Closes the segments of the current chunk. */
void bin_end_chunk(Binner *binner);

/* Leaves out the tiles that the edges miss, and those where the primitive is hidden. */
void bin_large_primitive(Binner *binner, const Primitive *primitive);

/* For one that lies on a corner of four tiles: adds it to the two that are not first and last. */
void bin_at_corner(Binner *binner, const Primitive *primitive);

static inline void bin_append_if(bool wanted, Binner *binner, Bin *bin, const Primitive *primitive)
{
    if (__builtin_expect(bin->next == bin->end, 0) && !bin_add_segment(binner, bin))
        return;
    const Primitive **next = bin->next;
    *next = primitive;
    bin->next = next + wanted;
}

/* `first` and `last` are the bins of the box's corners. Whether they differ is hard to predict. */
static inline void bin_small_primitive(Binner *binner, const Primitive *primitive, Bin *first,
                                       Bin *last)
{
    bin_append_if(first != last, binner, last, primitive);
    bin_append_if(true, binner, first, primitive);
    if (last - first > binner->tile_columns)
        bin_at_corner(binner, primitive);
}

_Static_assert(SMALL_EXTENT <= TILE_HEIGHT * SUBPIXELS && SMALL_EXTENT <= TILE_WIDTH * SUBPIXELS,
               "a small primitive reaches at most two tiles each way");

#endif
