/* The front end, compiled once for each instruction set: assemble, transform, cull, set up, bin. */
#include "front_end.h"

#include "cull.h"
#include "vertex.h"

/* A clear that cannot be lazy is a rectangle, which takes its turn among the primitives. */
static void bin_clear(FrontEnd *front)
{
    const Box box = front->state->raster.bounds;
    Primitive *rectangle = arena_allocate(&front->records, sizeof *rectangle);
    if (!rectangle) {
        front->binner.out_of_memory = true;
        return;
    }
    *rectangle = (Primitive){(uint16_t)box.x0, (uint16_t)box.y0,         (uint16_t)box.x1,
                             (uint16_t)box.y1, .flags = PRIMITIVE_POINT, .state = front->state};
    bin_large_primitive(&front->binner, rectangle);
}

static ChunkOutcome run_primitives(FrontEnd *front, uint32_t first, uint32_t count)
{
    const Draw *draw = front->draw;
    const uint32_t corner_count = count * draw->corner_count;
    assemble(draw, first, count, front->corners);
    const VertexRange range = count == draw->primitive_count && draw->padded
                                  ? draw->range
                                  : index_range(front->corners, ZS_INDEX_UINT32, corner_count);
    if (range.last >= draw->vertex_count) {
        front->chunk->bad_index = range.last;
        return CHUNK_BAD_INDEX;
    }
    if (!store_vertices(front, range, corner_count))
        return CHUNK_OUT_OF_MEMORY;
    memset(front->corners + corner_count, 0, sizeof(uint32_t[3][LANES]));
    front->next_clipped_slot = 0;
    if (draw->corner_count == 3)
        cull_primitives(front, first, count, 3);
    else if (draw->corner_count == 2)
        cull_primitives(front, first, count, 2);
    else
        cull_primitives(front, first, count, 1);
    set_up_survivors(front);
    return CHUNK_BINNED;
}

/* Counts in a copy, because neighbouring chunks share a cache line. */
static void run_chunk(FrontEnd *front, Chunk *shared)
{
    Chunk chunk = *shared;
    chunk.in = chunk.outside = chunk.drawn = chunk.clipped = 0;
    chunk.outcome = CHUNK_BINNED;
    front->chunk = &chunk;
    front->stipple_counter = chunk.stipple_before;
    front->binner.occludes = chunk.occludes;
    front->binner.out_of_memory = false;
    for (const Draw *draw = chunk.draw; draw && chunk.outcome == CHUNK_BINNED; draw = draw->next) {
        front->draw = draw;
        front->state = draw->state;
        if (draw->state->clear.enabled)
            bin_clear(front);
        else if (draw->padded)
            chunk.outcome = run_primitives(front, 0, draw->primitive_count);
        else
            chunk.outcome = run_primitives(front, chunk.first_primitive, chunk.primitive_count);
    }
    bin_end_chunk(&front->binner);
    if (front->binner.out_of_memory)
        chunk.outcome = CHUNK_OUT_OF_MEMORY;
    chunk.stipple_after = front->stipple_counter;
    front->chunk = NULL;
    *shared = chunk;
}

static bool transform_elements(FrontEnd *front, const Draw *draw)
{
    front->draw = draw;
    front->state = draw->state;
    copy_elements(draw, 0, draw->element_count, front->slot_vertices);
    return fill_store(front, (VertexSet){front->slot_vertices, draw->range, draw->element_count});
}

const FrontKernels FRONT_KERNELS = {run_chunk, transform_elements, index_range};
