/* Binning: each thread lists, for each tile, the primitives of its chunks that reach it. */
#ifndef ZSPAN_PIPELINE_GEOMETRY_BIN_H
#define ZSPAN_PIPELINE_GEOMETRY_BIN_H

#include "pipeline/binned.h"
#include "pipeline/target.h"

/* The room in a tile's last segment; none once that is closed. */
typedef struct Cursor {
    Entry *next, *end;
} Cursor;

typedef struct Tail {
    uint32_t last;       /* the segment */
    uint32_t page_end;   /* a new segment follows the last one if it fits before this */
    uint32_t page_bytes; /* they grow: most tiles of a large image get few entries */
    uint32_t next_open;  /* another tile with an open segment, plus 1 */
} Tail;

/* What a thread keeps for each tile. Other threads read only `firsts`. */
typedef struct Bins {
    Cursor *cursors; /* the allocation; all null between chunks */
    Tail *tails;     /* valid where there is a first segment */
    uint32_t *firsts;
} Bins;

/* A thread's part of the heap. */
typedef struct Region {
    uint8_t *heap;
    uint32_t next, end;
    bool overflowed;
} Region;

typedef struct Binner {
    Region region;
    Bins bins;
    uint32_t first_open; /* as Tail.next_open */
    uint32_t tile_columns, first_page_bytes;
    const DrawState *state; /* these three are what the open segments have in common */
    zs_polygon_mode mode;
    uint32_t chunk;
} Binner;

/* A corner in subpixels, and how far from it a primitive can reach. */
typedef struct Footprint {
    int32_t x[3], y[3];
    int32_t reach;
    Box box;
} Footprint;

/* Takes `bytes`, where `spare` more may be scribbled on. 0 if there is no room. */
static inline uint32_t region_allocate(Region *region, uint64_t bytes, uint64_t spare)
{
    const uint32_t offset = region->next;
    if (bytes + spare > region->end - offset) {
        region->overflowed = true;
        return 0;
    }
    region->next += (uint32_t)bytes;
    return offset;
}

/* False if memory ran out. */
bool bins_allocate(Bins *bins, size_t tile_count);

/* Empties the bins. */
void bins_begin_pass(Binner *binner, const zs_target *target);

/* Opens a segment for a tile. False if the region is full. */
bool bin_open_segment(Binner *binner, const Cursor *cursor);

void bin_close_segments(Binner *binner);

/* Adds the entry to the tiles that the primitive may reach, row by row. */
void bin_large(Binner *binner, const Entry *entry, const Footprint *footprint);

static inline void bin_use(Binner *binner, const DrawState *state, zs_polygon_mode mode)
{
    if (binner->state == state && binner->mode == mode)
        return;
    bin_close_segments(binner);
    binner->state = state;
    binner->mode = mode;
}

static inline void bin_append_if(bool wanted, Binner *binner, Cursor *bin, Quad entry)
{
    if (__builtin_expect(bin->next == bin->end, 0) && !bin_open_segment(binner, bin))
        return;
    Entry *next = bin->next;
    *(Quad *)(void *)next = entry;
    bin->next = next + wanted;
}

/* `tiles` counts columns and rows. */
static inline void bin_in_tiles(Binner *binner, Box tiles, Quad entry)
{
    for (int32_t row = tiles.y0; row <= tiles.y1; row++)
        for (int32_t column = tiles.x0; column <= tiles.x1; column++)
            bin_append_if(true, binner,
                          binner->bins.cursors + (size_t)row * binner->tile_columns + column,
                          entry);
}

#endif
