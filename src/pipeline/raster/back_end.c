/* The back end, compiled once for each instruction set: set up, cover, test, shade and blend. */
#include "back_end.h"

#include <stdalign.h>
#include <stdlib.h>

#include "clear.h"
#include "cover.h"
#include "pipeline/engine/cpu.h"
#include "system/pages.h"
#include "transfer.h"

enum { LISTED_ENTRIES = 1024 };

struct BackEnd {
    alignas(CACHE_LINE) uint32_t color[TILE_PIXELS];
    Batch batch;
    BlockQueue blocks;
    /* Entries with the batch's state and mode, and room for the rest of a vector. */
    uint32_t entry_count;
    Entry entries[LISTED_ENTRIES + LANES];
    int32_t parts[LISTED_ENTRIES + LANES];
    /* Of each thread's list for the tile, the next segment. */
    const Segment *heads[ZS_MAX_THREADS];
    uint32_t head_count;
};

static BackEnd *create(void)
{
    BackEnd *back = allocate_aligned(sizeof *back);
    SketchCache *sketches = calloc(1, sizeof *sketches);
    if (!back || !sketches) {
        free(back);
        free(sketches);
        return NULL;
    }
    make_grid(&back->batch.grid);
    back->batch.sketches = sketches;
    back->blocks.count = back->entry_count = 0;
    return back;
}

static void destroy(BackEnd *back)
{
    if (back)
        free(back->batch.sketches);
    free(back);
}

/* Merges the threads' lists into the order of submission. */
static const Segment *next_segment(BackEnd *back, const RasterPass *pass)
{
    if (!back->head_count)
        return NULL;
    const Segment **earliest = back->heads;
    for (uint32_t i = 1; i < back->head_count; i++)
        earliest = back->heads[i]->chunk < (*earliest)->chunk ? &back->heads[i] : earliest;
    const Segment *segment = *earliest;
    *earliest = segment->next ? segment_at(pass, segment->next) : back->heads[--back->head_count];
    return segment->chunk < pass->chunk_count ? segment : NULL;
}

/* Lanes past the end repeat the last entry, with no part to draw. */
static void split_off_parts(BackEnd *back)
{
    const uint32_t count = back->entry_count;
    for (uint32_t i = 0; back->batch.mode != ZS_POLYGON_FILL && i < count; i++) {
        back->parts[i] = (int32_t)(back->entries[i].corners[0] & ALL_PARTS);
        back->entries[i].corners[0] &= ~(uint32_t)ALL_PARTS;
    }
    UNROLLED
    for (uint32_t i = 0; i < LANES; i++)
        back->entries[count + i] = back->entries[count - 1];
}

static void draw_entries(BackEnd *back, const uint8_t *heap)
{
    Batch *batch = &back->batch;
    const uint32_t total = back->entry_count;
    if (!total)
        return;
    split_off_parts(back);
    prefetch_corners(heap, back->entries, back->entries + (total < 2 * LANES ? total : 2 * LANES));
    const bool filled = batch->mode == ZS_POLYGON_FILL;
    const uint32_t part_count = filled ? 1 : batch->state->raster.part_count;
    const uint32_t most = BATCH_PRIMITIVES / (part_count * LANES) * LANES;
    for (uint32_t first = 0; first < total; first += most) {
        const uint32_t count = total - first < most ? total - first : most;
        for (uint32_t i = first; i < first + count; i += LANES) {
            const VInt parts = filled ? splat_int(1) : load_int(back->parts + i);
            prefetch_corners(heap, back->entries + (i + 2 * LANES < total ? i + 2 * LANES : total),
                             back->entries + (i + 3 * LANES < total ? i + 3 * LANES : total));
            set_up_vector(batch, &(SetupVector){heap, back->entries + i,
                                                select_int(mask_of_bits(first_lanes(total - i)),
                                                           parts, splat_int(0)),
                                                (i - first) * part_count, part_count});
        }
        cover_batch(batch, &back->blocks, count, part_count);
    }
    back->entry_count = 0;
}

static void replay_segment(BackEnd *back, const RasterPass *pass, const Segment *segment)
{
    Batch *batch = &back->batch;
    if (!segment->count)
        return;
    if (segment->state != batch->state || segment->mode != batch->mode ||
        back->entry_count + segment->count > LISTED_ENTRIES)
        draw_entries(back, pass->heap);
    batch->state = segment->state;
    batch->mode = (zs_polygon_mode)segment->mode;
    if (segment->state->clear.enabled) {
        clear_in_tile(batch, bounds_in_tile(batch));
        return;
    }
    Entry *copies = back->entries + back->entry_count;
    for (uint32_t i = 0, count = segment->count; i < count; i++)
        copies[i] = segment->entries[i];
    back->entry_count += segment->count;
}

static uint64_t raster_tile(BackEnd *back, const RasterPass *pass, uint32_t number)
{
    back->batch.tile = describe_tile(pass->target, number, back->color);
    back->batch.state = NULL;
    back->batch.samples_passed = 0;
    back->batch.sketches->pass_serial = pass->serial;
    back->head_count = 0;
    for (uint32_t i = 0; i < pass->list_count; i++)
        if (pass->firsts[i][number])
            back->heads[back->head_count++] = segment_at(pass, pass->firsts[i][number]);
    for (const Segment *segment; (segment = next_segment(back, pass));)
        replay_segment(back, pass, segment);
    draw_entries(back, pass->heap);
    close_tile(&back->batch.tile, number, pass->finishing);
    return back->batch.samples_passed;
}

const BackKernels BACK_KERNELS = {create, destroy, raster_tile, show_tiles, read_band, write_band};
