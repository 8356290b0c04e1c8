/* The segments of a bin, and the binning of large primitives. */
#include "bin.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "pipeline/engine/cpu.h"
#include "pipeline/simd/simd.h"

enum {
    LEAST_SEGMENT_BYTES = 64,
    SMALLEST_PAGE_BYTES = 128,
    LARGEST_PAGE_BYTES = 2048,
    FIRST_PAGES_BYTES = 1 << 20 /* what a first page for every tile may come to */
};

_Static_assert(LARGEST_PAGE_BYTES / sizeof(Entry) <= UINT8_MAX, "Segment.count holds a page");

static Segment *own_segment(const Binner *binner, uint32_t offset)
{
    return (Segment *)(void *)(binner->region.heap + offset);
}

bool bins_allocate(Bins *bins, size_t tile_count)
{
    bins->cursors = calloc(tile_count, sizeof(Cursor) + sizeof(Tail) + sizeof(uint32_t));
    if (!bins->cursors)
        return false;
    bins->tails = (Tail *)(void *)(bins->cursors + tile_count);
    bins->firsts = (uint32_t *)(void *)(bins->tails + tile_count);
    return true;
}

void bins_begin_pass(Binner *binner, const zs_target *target)
{
    memset(binner->bins.firsts, 0, target->tile_count * sizeof(uint32_t));
    binner->tile_columns = target->tile_columns;
    binner->first_page_bytes = LARGEST_PAGE_BYTES;
    while (binner->first_page_bytes > SMALLEST_PAGE_BYTES &&
           binner->first_page_bytes > FIRST_PAGES_BYTES / target->tile_count)
        binner->first_page_bytes /= 2;
}

static void close_segment(const Binner *binner, size_t tile)
{
    Segment *last = own_segment(binner, binner->bins.tails[tile].last);
    last->count = (uint8_t)(binner->bins.cursors[tile].next - last->entries);
}

/* Where the next segment goes, or 0. */
static uint32_t find_room(Binner *binner, Tail *tail, bool is_first)
{
    if (!is_first) {
        const uint32_t after = tail->last + (uint32_t)sizeof(Segment) +
                               own_segment(binner, tail->last)->count * (uint32_t)sizeof(Entry);
        if (tail->page_end - after >= LEAST_SEGMENT_BYTES)
            return after;
    }
    const uint32_t wanted = is_first ? binner->first_page_bytes : 4 * tail->page_bytes;
    const uint32_t bytes = wanted < LARGEST_PAGE_BYTES ? wanted : LARGEST_PAGE_BYTES;
    const uint32_t page = region_allocate(&binner->region, bytes, 0);
    if (page) {
        claim_ahead(binner->region.heap + page, bytes);
        tail->page_bytes = bytes;
        tail->page_end = page + bytes;
    }
    return page;
}

bool bin_open_segment(Binner *binner, const Cursor *cursor)
{
    const size_t tile = (size_t)(cursor - binner->bins.cursors);
    Tail *tail = &binner->bins.tails[tile];
    uint32_t *first = &binner->bins.firsts[tile];
    if (cursor->next)
        close_segment(binner, tile);
    const uint32_t offset = find_room(binner, tail, !*first);
    if (!offset)
        return false;
    if (!cursor->next) {
        tail->next_open = binner->first_open;
        binner->first_open = (uint32_t)tile + 1;
    }
    *(*first ? &own_segment(binner, tail->last)->next : first) = offset;
    tail->last = offset;
    Segment *segment = own_segment(binner, offset);
    *segment = (Segment){binner->state, 0, (uint16_t)binner->chunk, (uint8_t)binner->mode, 0};
    binner->bins.cursors[tile] =
        (Cursor){segment->entries, (Entry *)(void *)(binner->region.heap + tail->page_end)};
    return true;
}

void bin_close_segments(Binner *binner)
{
    while (binner->first_open) {
        const size_t tile = binner->first_open - 1;
        close_segment(binner, tile);
        binner->bins.cursors[tile] = (Cursor){0};
        binner->first_open = binner->bins.tails[tile].next_open;
    }
}

typedef struct Extent {
    double left, right;
} Extent;

static void extend(Extent *extent, double x)
{
    extent->left = x < extent->left ? x : extent->left;
    extent->right = x > extent->right ? x : extent->right;
}

/* How far the triangle reaches each way between two heights. */
static Extent extent_between(const Footprint *footprint, const double slopes[3], int32_t low,
                             int32_t high)
{
    Extent extent = {INFINITY, -INFINITY};
    UNROLLED
    for (int i = 0; i < 3; i++) {
        const int32_t ends[2] = {footprint->y[i], footprint->y[i == 2 ? 0 : i + 1]};
        if ((ends[0] < low && ends[1] < low) || (ends[0] > high && ends[1] > high))
            continue;
        UNROLLED
        for (int end = 0; end < 2; end++) {
            const int32_t raised = ends[end] < low ? low : ends[end];
            extend(&extent,
                   footprint->x[i] + slopes[i] * ((raised > high ? high : raised) - ends[0]));
        }
    }
    return extent;
}

static int32_t column_of(double x_subpixels, Box box)
{
    const double x = x_subpixels / SUBPIXELS;
    const double raised = x > box.x0 ? x : box.x0;
    return (int32_t)(raised < box.x1 ? raised : box.x1) / TILE_WIDTH;
}

void bin_large(Binner *binner, const Entry *entry, const Footprint *footprint)
{
    Quad quad;
    memcpy(&quad, entry, sizeof quad);
    const Box box = footprint->box;
    const Box tiles = {box.x0 >> TILE_WIDTH_BITS, box.y0 >> TILE_HEIGHT_BITS,
                       box.x1 >> TILE_WIDTH_BITS, box.y1 >> TILE_HEIGHT_BITS};
    if (tiles.x0 == tiles.x1 || tiles.y0 == tiles.y1) {
        bin_in_tiles(binner, tiles, quad);
        return;
    }
    double slopes[3];
    UNROLLED
    for (int i = 0; i < 3; i++) {
        const int32_t rise = footprint->y[(i + 1) % 3] - footprint->y[i];
        slopes[i] = rise ? (double)(footprint->x[(i + 1) % 3] - footprint->x[i]) / rise : 0;
    }
    const int32_t reach = footprint->reach + 1;
    for (int32_t row = tiles.y0; row <= tiles.y1; row++) {
        const Box band = tile_box(0, row);
        const Extent extent = extent_between(footprint, slopes, band.y0 * SUBPIXELS - reach,
                                             band.y1 * SUBPIXELS + reach);
        bin_in_tiles(binner,
                     (Box){column_of(extent.left - reach, box), row,
                           column_of(extent.right + reach, box), row},
                     quad);
    }
}
