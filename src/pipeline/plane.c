/* The memory of a plane. */
#include "plane.h"

#include <stdlib.h>

#include "sketch.h"
#include "system/pages.h"

enum { NOTES_IN_A_LINE = CACHE_LINE / sizeof(TileNote) };

bool plane_allocate(Plane *plane, PlaneDesc desc)
{
    *plane = (Plane){.columns = (uint32_t)(desc.width - 1) / TILE_WIDTH + 1,
                     .rows = (uint32_t)(desc.height - 1) / TILE_HEIGHT + 1,
                     .samples = desc.samples};
    plane->note_stride = (plane->columns + NOTES_IN_A_LINE - 1) / NOTES_IN_A_LINE * NOTES_IN_A_LINE;
    /* With a spare line, because notes are loaded two at a time. */
    plane->notes =
        allocate_aligned(sizeof(TileNote) * plane->note_stride * plane->rows + CACHE_LINE);
    if (!plane->notes)
        return false;
    plane_mark(plane, plane->columns, plane->rows, desc.first);
    const size_t bytes =
        sizeof(uint32_t) * values_in_tile(desc.samples) * plane->columns * plane->rows;
    if (bytes)
        plane->values = desc.is_sparse ? aligned_alloc(CACHE_LINE, bytes) : allocate_aligned(bytes);
    return plane->values || !bytes;
}

void plane_release(Plane *plane)
{
    sketch_destroy(plane->sketch);
    free(plane->values);
    free(plane->notes);
    *plane = (Plane){0};
}

void plane_mark(Plane *plane, uint32_t columns, uint32_t rows, TileNote note)
{
    for (uint32_t row = 0; row < rows; row++)
        for (TileNote *next = tile_note(plane, 0, row), *end = next + columns; next < end; next++)
            *next = note;
}
