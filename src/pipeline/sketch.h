/* A sketch is a pass that has been binned but not drawn, kept by the depth texture that it is for.
 *
 * A shadow map may have thousands of times the pixels of the picture that samples it. Finding the
 * depth of just the texels that are sampled, from the triangles that their tiles list, gives the
 * same codes for a small part of the work. */
#ifndef ZSPAN_PIPELINE_SKETCH_H
#define ZSPAN_PIPELINE_SKETCH_H

#include "binned.h"
#include "pipeline/engine/arena.h"
#include "target.h"

enum { MAX_SKETCHED_ENTRIES = 4096 }; /* a tile with more is drawn at once */

struct Sketch {
    bool is_live; /* some tile may be marked TILE_SKETCHED; otherwise only its memory is kept */
    const DrawState *state; /* any of its own: they all set triangles up alike */
    RasterPass pass;
    zs_target target; /* a copy, as the texture may outlast the target itself */
    Box busy;         /* every texel outside it has the code `background` */
    uint32_t background;
    uint8_t *heap;
    size_t heap_bytes;
    Arena states;
    uint32_t *firsts;
    size_t first_capacity;
};

/* Accepts null. */
void sketch_destroy(Sketch *sketch);

#endif
