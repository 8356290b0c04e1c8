/* Scans an outline a tile's worth at a time, until it finds a span. */
#include "probe.h"

#include "span.h"

static bool has_a_span(const Outline *outline, const DrawState *state)
{
    for (uint32_t sample = 0; sample < state->sample_count; sample++) {
        Spans spans;
        scan_outline(outline, state, sample, &spans);
        for (int32_t y = 0; y < TILE_HEIGHT; y++)
            if (spans.left[y] < spans.right[y])
                return true;
    }
    return false;
}

bool outline_covers_a_sample(Outline outline, const DrawState *state)
{
    const Box box = outline.box;
    for (int32_t y = box.y0; y <= box.y1; y += TILE_HEIGHT) {
        for (int32_t x = box.x0; x <= box.x1; x += TILE_WIDTH) {
            Outline part = outline;
            part.box = box_overlap(tile_box(0, 0), (Box){0, 0, box.x1 - x, box.y1 - y});
            part.origin_x -= x * SUBPIXELS;
            part.origin_y -= y * SUBPIXELS;
            if (has_a_span(&part, state))
                return true;
        }
    }
    return false;
}
