/* What the front end hands to the back end: transformed vertices, and for each tile lists of the
 * primitives that reach it.
 *
 * They share one heap, and are named by their byte offset in it. A listed primitive is only its
 * three corners and its ID, so little has to cross between cores. */
#ifndef ZSPAN_PIPELINE_BINNED_H
#define ZSPAN_PIPELINE_BINNED_H

#include "draw_state.h"
#include "system/pages.h"

#define OUTSIDE_MARK INT32_MIN

/* GCC drops a call to a function that only prefetches, unless it is inlined. */
#define PREFETCHING static inline __attribute__((always_inline))

/* A vertex outside any plane has no place in the window: x is OUTSIDE_MARK and y its outcode. */
typedef struct Vertex {
    int32_t x, y; /* in subpixels from the centre of the crop's first pixel */
    float z, q;   /* q is 1 / w, or under Raster.sized_points the size in subpixels */
    /* As Varyings says. If the state's depth is wide, the last quad is z and q in double; under a
     * mapping they are -z_eye q and w_eye q, which are linear across the screen. */
    Quad varyings[];
} Vertex;

/* Every primitive is a triangle that is drawn filled, as some of its edges, or as some of its
 * corners. A line is the first edge of (a, b, b), and a point the first corner of (a, a, a). */
typedef struct Entry {
    /* The last gives the flat colour. Unless the mode is fill, the low bits of the first say which
     * edges or corners are drawn. */
    uint32_t corners[3];
    int32_t id; /* or with line stipple, the offset of a StippleNote */
} Entry;

enum { ALL_PARTS = 7 };

typedef struct StippleNote {
    int32_t counters[3]; /* where in the pattern each edge starts */
    int32_t id;
} StippleNote;

/* Entries of one chunk, state and mode. The back end merges the threads' lists by `chunk`. */
typedef struct Segment {
    const DrawState *state;
    uint32_t next; /* 0 for none */
    uint16_t chunk;
    uint8_t mode; /* a zs_polygon_mode */
    uint8_t count;
    Entry entries[];
} Segment;

typedef struct RasterPass {
    zs_target *target;
    const uint8_t *heap;
    uint32_t chunk_count; /* later chunks are left out, and will be binned again */
    bool finishing;       /* show the clear colour in tiles where nothing is drawn */
    uint64_t serial;      /* tells it from the passes before */
    uint32_t list_count;
    const uint32_t *firsts[ZS_MAX_THREADS]; /* of each thread that has binned */
} RasterPass;

static inline bool has_primitives(const RasterPass *pass, uint32_t tile)
{
    uint32_t segments = 0;
    for (uint32_t i = 0; i < pass->list_count; i++)
        segments |= pass->firsts[i][tile];
    return segments != 0;
}

/* Vertices lie far apart, often in another core's cache. */
PREFETCHING void prefetch_corners(const uint8_t *heap, const Entry *entry, const Entry *end)
{
    for (; entry < end; entry++) {
        __builtin_prefetch(heap + entry->corners[0]);
        __builtin_prefetch(heap + entry->corners[1]);
        __builtin_prefetch(heap + entry->corners[2]);
    }
}

/* Also asks for what follows it, which is often in another core's cache. */
PREFETCHING const Segment *segment_at(const RasterPass *pass, uint32_t offset)
{
    enum { PREFETCHED_LINES = 12 };
    for (size_t line = 0; line < PREFETCHED_LINES; line++)
        __builtin_prefetch(pass->heap + offset + line * CACHE_LINE);
    return (const Segment *)(const void *)(pass->heap + offset);
}

/* Goes through a tile's segments list by list, for work that any order suits. */
typedef struct SegmentWalk {
    const RasterPass *pass;
    uint32_t tile, next_list, offset;
} SegmentWalk;

/* Null after the last. */
static inline const Segment *walk_on(SegmentWalk *walk)
{
    while (!walk->offset && walk->next_list < walk->pass->list_count)
        walk->offset = walk->pass->firsts[walk->next_list++][walk->tile];
    if (!walk->offset)
        return NULL;
    const Segment *segment = segment_at(walk->pass, walk->offset);
    walk->offset = segment->next;
    return segment;
}

#endif
