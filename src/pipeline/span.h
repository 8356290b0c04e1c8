/* Scan conversion: which pixels of each scanline a primitive covers. */
#ifndef ZSPAN_SPAN_H
#define ZSPAN_SPAN_H

#include "primitive.h"
#include "target.h"

/* A half-plane: a x + b y + c >= 0, in subpixels from the centre of the crop's first pixel. */
typedef struct Edge {
    int64_t a, b, c;
} Edge;

/* Row y % TILE_HEIGHT covers left <= x < right. An empty row has left > right. */
typedef struct Spans {
    int32_t left[TILE_HEIGHT], right[TILE_HEIGHT];
} Spans;

typedef enum Overlap { OVERLAP_NONE, OVERLAP_SOME, OVERLAP_ALL } Overlap;

/* For a primitive that is not PRIMITIVE_SMALL. */
void primitive_edges(const Primitive *primitive, Edge edges[3]);

/* Judges by the corners, so OVERLAP_SOME may yet cover nothing. */
Overlap edges_overlap(const Edge edges[3], Box box, int32_t sample_reach);

/* The spans of one sample of each pixel, within a box that lies in one row of tiles. */
void scan_edges(const Edge edges[3], Box box, const DrawState *state, uint32_t sample,
                Spans *spans);

bool primitive_covers_a_sample(const Primitive *primitive);

#endif
