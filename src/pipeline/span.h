/* Scan conversion: which pixels of each scanline a primitive covers. */
#ifndef ZSPAN_SPAN_H
#define ZSPAN_SPAN_H

#include "target.h"

/* One primitive's half-planes, as primitive.h describes them. */
typedef struct Outline {
    Box box;
    int32_t origin_x, origin_y;
    int32_t a0, b0, a1, b1;
    int32_t line_width; /* in subpixels along the minor axis; 0 if it is not a line */
} Outline;

/* Row y covers left <= x < right. An empty row has left > right. */
typedef struct Spans {
    int32_t left[TILE_HEIGHT], right[TILE_HEIGHT];
} Spans;

/* The spans of one sample of each pixel. The box lies in rows 0 to TILE_HEIGHT - 1. */
void scan_outline(const Outline *outline, const DrawState *state, uint32_t sample, Spans *spans);

/* For a box of any size. */
bool outline_covers_a_sample(Outline outline, const DrawState *state);

#endif
