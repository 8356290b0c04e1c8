/* The front end, compiled once for each instruction set: assemble, transform, cull, clip and bin.
 */
#include "front_end.h"

#include "corners.h"
#include "sift.h"

/* A clear that cannot be lazy takes its turn among the primitives of the tiles that it reaches. */
static void bin_clear(FrontEnd *front)
{
    const Box box = front->state->raster.bounds;
    Binner *binner = &front->binner;
    bin_use(binner, front->state, ZS_POLYGON_FILL);
    bin_in_tiles(
        binner,
        (Box){box.x0 / TILE_WIDTH, box.y0 / TILE_HEIGHT, box.x1 / TILE_WIDTH, box.y1 / TILE_HEIGHT},
        (Quad){0});
}

static ChunkOutcome run_primitives(FrontEnd *front, uint32_t first, uint32_t count)
{
    const Draw *draw = front->draw;
    Region *region = &front->binner.region;
    const uint32_t corner_count = count * draw->corner_count;
    const Corners corners = {assemble(draw, first, count, front->corners), corner_count};
    const VertexRange range =
        draw->is_small ? draw->range : index_range(corners.vertices, ZS_INDEX_UINT32, corner_count);
    if (range.last >= draw->vertex_count) {
        front->chunk->bad_index = range.last;
        return CHUNK_BAD_INDEX;
    }
    if (!store_vertices(front, range, corners))
        return region->overflowed ? CHUNK_POSTPONED : CHUNK_OUT_OF_MEMORY;
    UNROLLED
    for (size_t i = 0; i < 3; i++) /* lanes past the end need a vertex to read */
        store_int(front->corners + corner_count + i * LANES, splat_int((int32_t)front->corners[0]));
    const uint32_t drawn_before = front->chunk->drawn;
    if (draw->corner_count == 3)
        sift_primitives(front, first, count, 3);
    else if (draw->corner_count == 2)
        sift_primitives(front, first, count, 2);
    else
        sift_primitives(front, first, count, 1);
    if (front->chunk->drawn == drawn_before && !front->stored_draw)
        region->next = front->store.first_offset; /* nothing refers to these vertices */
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
    for (const Draw *draw = chunk.draw; draw && chunk.outcome == CHUNK_BINNED; draw = draw->next) {
        front->draw = draw;
        front->state = draw->state;
        if (draw->state->clear.enabled)
            bin_clear(front);
        else if (draw->is_small)
            chunk.outcome = run_primitives(front, 0, draw->primitive_count);
        else
            chunk.outcome = run_primitives(front, chunk.first_primitive, chunk.primitive_count);
        if (front->binner.region.overflowed)
            chunk.outcome = CHUNK_POSTPONED;
    }
    bin_close_segments(&front->binner);
    chunk.stipple_after = front->stipple_counter;
    front->chunk = NULL;
    *shared = chunk;
}

static bool transform_elements(FrontEnd *front, const Draw *draw)
{
    front->draw = draw;
    front->state = draw->state;
    copy_elements(draw, 0, draw->element_count, front->slot_vertices);
    if (!fill_store(front,
                    (VertexSet){front->slot_vertices, draw->range, .count = draw->element_count}))
        return false;
    shade_all_vertices(front);
    return true;
}

const FrontKernels FRONT_KERNELS = {run_chunk, transform_elements, index_range};
