/* Carries out queued clears. */
#ifndef ZSPAN_PIPELINE_RASTER_CLEAR_H
#define ZSPAN_PIPELINE_RASTER_CLEAR_H

#include "pipeline/block.h"

static void clear_plane(uint32_t *plane, Box box, uint32_t value, uint32_t kept_bits)
{
    for (int32_t strip = box.x0 / BLOCK_WIDTH; strip <= box.x1 / BLOCK_WIDTH; strip++) {
        const VInt x = lane_columns() + strip * BLOCK_WIDTH;
        const VInt beside = (x - box.x0) | (box.x1 - x);
        if (!sign_bits(beside) && !kept_bits && box.y1 - box.y0 == TILE_HEIGHT - 1) {
            fill_plane(plane + (size_t)strip * STRIP_PIXELS, STRIP_PIXELS, value);
            continue;
        }
        for (int32_t band = box.y0 / BLOCK_HEIGHT; band <= box.y1 / BLOCK_HEIGHT; band++) {
            const VInt y = lane_rows() + band * BLOCK_HEIGHT;
            const VInt kept = (beside | (y - box.y0) | (box.y1 - y)) >> 31 | (int32_t)kept_bits;
            uint32_t *values =
                block_in_plane(plane, (Place)(strip * NEXT_STRIP + band * NEXT_BAND), 0);
            store_int(values, (load_int(values) & kept) | ((int32_t)value & ~kept));
        }
    }
}

/* A fast path: a note is enough for a whole tile, and nothing is needed if it has that note. */
static bool clear_by_note(Batch *batch, uint32_t buffer, Box box)
{
    Tile *tile = &batch->tile;
    const ClearRule *rule = &batch->state->clear;
    TileNote *note = note_of(tile, buffer);
    if (!batch->state->fast_paths || rule->kept_bits[buffer])
        return false;
    if (note->flags & TILE_CLEARED && note->clear_value == rule->values[buffer])
        return true;
    if (box.x0 || box.y0 || box.x1 < tile->box.x1 - tile->box.x0 ||
        box.y1 < tile->box.y1 - tile->box.y0)
        return false;
    *note = cleared_note(tile->target, buffer, rule->values[buffer]);
    tile->open &= ~(1U << buffer);
    return true;
}

static void clear_in_tile(Batch *batch, Box box)
{
    const DrawState *state = batch->state;
    for (uint32_t buffer = 0; buffer < BUFFER_COUNT; buffer++) {
        if (!(state->buffers & 1U << buffer) || clear_by_note(batch, buffer, box))
            continue;
        open_buffers(&batch->tile, 1U << buffer);
        for (size_t sample = 0; sample < state->sample_count; sample++)
            clear_plane(batch->tile.planes[buffer] + sample * SAMPLE_STRIDE, box,
                        state->clear.values[buffer], state->clear.kept_bits[buffer]);
    }
}

#endif
