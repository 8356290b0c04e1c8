/* Scan conversion: which pixels of each scanline a primitive covers. */
#ifndef ZSPAN_PIPELINE_RASTER_SPAN_H
#define ZSPAN_PIPELINE_RASTER_SPAN_H

#include "pipeline/primitive.h"
#include "pipeline/target.h"

/* Row y covers left <= x < right. An empty row has left > right. */
typedef struct Spans {
    int32_t left[TILE_HEIGHT], right[TILE_HEIGHT];
} Spans;

/* The spans of one sample of each pixel. The box lies in rows 0 to TILE_HEIGHT - 1. */
void scan_outline(const Outline *outline, const DrawState *state, uint32_t sample, Spans *spans);

/* For a box of any size. */
bool outline_covers_a_sample(Outline outline, const DrawState *state);

#endif
