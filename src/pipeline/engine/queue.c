/* The queue of chunks: its memory, and how draws are cut or gathered into chunks. */
#include "queue.h"

#include <stdlib.h>
#include <string.h>

#include "defer.h"
#include "pass.h"
#include "system/pages.h"

enum {
    /* When either is spent a pass ends, so memory does not grow with the number of primitives. */
    HEAP_BYTES = 16 << 20,
    MAX_SUBMITTED_SLABS = 4,
    LEAST_REGION_BYTES = 4 << 20,
    /* Enough work to be worth a hand-over, and little enough to share out evenly. */
    MIN_CHUNK_PRIMITIVES = 512,
    CHUNKS_PER_THREAD = 4,
    /* A chunk is never split, so the heap grows to this if all its primitives reach every tile. */
    MAX_CHUNK_ENTRIES = 1 << 23,
    DRAW_COST_IN_PRIMITIVES = 8
};

static bool equip_worker(Worker *worker, const BackKernels *back)
{
    worker->front = allocate_aligned(sizeof *worker->front);
    if (!worker->front)
        return false;
    memset(worker->front, 0, offsetof(FrontEnd, corners));
    worker->back = back->create();
    return worker->back != NULL;
}

Queue *queue_create(uint32_t thread_count, bool gives_way, const FrontKernels *front,
                    const BackKernels *back)
{
    Queue *queue = allocate_zeroed(sizeof *queue + thread_count * sizeof(Worker));
    if (!queue)
        return NULL;
    queue->front_kernels = front;
    queue->back_kernels = back;
    queue->thread_count = thread_count;
    queue->generation = 1;
    queue->picture_pixels = 1;
    const size_t share = HEAP_BYTES / thread_count / CACHE_LINE * CACHE_LINE;
    queue->heap_bytes = thread_count * (share > LEAST_REGION_BYTES ? share : LEAST_REGION_BYTES);
    queue->heap = allocate_aligned(queue->heap_bytes);
    bool complete = queue->heap != NULL;
    for (uint32_t i = 0; i < thread_count && complete; i++)
        complete = equip_worker(&queue->workers[i], back);
    queue->pool = complete ? pool_create(thread_count, gives_way) : NULL;
    if (!queue->pool) {
        queue_destroy(queue);
        return NULL;
    }
    release_bins(queue);
    return queue;
}

static void free_bins(Queue *queue)
{
    for (uint32_t i = 0; i < queue->thread_count && queue->workers[i].front; i++) {
        Bins *bins = &queue->workers[i].front->binner.bins;
        free(bins->cursors);
        *bins = (Bins){0};
    }
    free(queue->jobs);
    queue->jobs = NULL;
    queue->tile_capacity = 0;
}

void queue_destroy(Queue *queue)
{
    if (!queue)
        return;
    pool_destroy(queue->pool);
    free_bins(queue);
    for (uint32_t i = 0; i < queue->thread_count && queue->workers[i].front; i++) {
        free(queue->workers[i].front->store.rows);
        free(queue->workers[i].front);
        queue->back_kernels->destroy(queue->workers[i].back);
    }
    free(queue->heap);
    arena_destroy(&queue->submissions);
    free(queue);
}

static bool reserve_bins(Queue *queue, uint32_t tile_count)
{
    if (tile_count <= queue->tile_capacity)
        return true;
    free_bins(queue);
    queue->jobs = malloc((tile_count + 1) * sizeof *queue->jobs);
    bool complete = queue->jobs != NULL;
    for (uint32_t i = 0; i < queue->thread_count && complete; i++)
        complete = bins_allocate(&queue->workers[i].front->binner.bins, tile_count);
    queue->tile_capacity = complete ? tile_count : 0;
    return complete;
}

zs_status queue_set_target(Queue *queue, zs_target *target, zs_error *error)
{
    queue->target = NULL;
    if (target && !reserve_bins(queue, target->tile_count))
        return FAIL_MEMORY(error);
    queue->target = target;
    return ZS_OK;
}

static void close_open_chunk(Queue *queue)
{
    if (!queue->open_chunk.draw)
        return;
    queue->chunks[queue->chunk_count++] = queue->open_chunk;
    queue->open_chunk = (Chunk){0};
    publish_chunks(queue);
}

static void release_submissions(Queue *queue)
{
    arena_reset(&queue->submissions);
    queue->generation++;
}

void queue_discard(Queue *queue)
{
    pool_wait(queue->pool);
    release_bins(queue);
    queue->chunk_count = 0;
    queue->open_chunk = (Chunk){0};
    release_submissions(queue);
}

zs_status queue_flush(Queue *queue, bool finishing, zs_error *error)
{
    zs_target *target = queue->target;
    zs_status status = ZS_OK;
    close_open_chunk(queue);
    if (queue->chunk_count || (target && finishing && target->has_stale_pixels)) {
        status = bin_all_chunks(queue, error);
        const bool sketches = queue->chunk_count && begin_sketch(queue);
        run_raster_pass(queue, queue->chunk_count, finishing);
        if (sketches)
            keep_sketch(queue);
        target->has_stale_pixels &= !finishing;
    }
    release_submissions(queue);
    return status;
}

void queue_begin_frame(Queue *queue)
{
    queue->sketchable = NULL;
    if (!is_small(queue->target))
        pool_rouse(queue->pool);
}

zs_status queue_make_room(Queue *queue, zs_error *error)
{
    const bool full = queue->chunk_count + 4 > MAX_CHUNKS || queue->pass_is_full ||
                      queue->submissions.slabs_used > MAX_SUBMITTED_SLABS;
    queue->sketchable = full ? NULL : queue->sketchable; /* more is coming for the same tiles */
    return full ? queue_flush(queue, false, error) : ZS_OK;
}

static bool sketches_alike(const DrawState *a, const DrawState *b)
{
    return a->sketch_order == b->sketch_order &&
           a->raster.offset_in_mode[ZS_POLYGON_FILL] == b->raster.offset_in_mode[ZS_POLYGON_FILL] &&
           a->raster.offset_factor == b->raster.offset_factor &&
           a->raster.offset_units == b->raster.offset_units;
}

static void note_state(Queue *queue, const DrawState *state)
{
    const bool is_first = !queue->chunk_count && !queue->open_chunk.draw;
    if (is_first)
        queue->sketchable = state->sketch_order ? state : NULL;
    else if (queue->sketchable && !sketches_alike(queue->sketchable, state))
        queue->sketchable = NULL;
    const Viewport *viewport = &state->geometry.viewport;
    if (state->buffers & COLOR_BUFFER && !state->clear.enabled)
        queue->picture_pixels = (uint64_t)(viewport->half_width * viewport->half_height *
                                           (4.0F / SUBPIXELS / SUBPIXELS));
}

void queue_add_small(Queue *queue, Draw *draw)
{
    note_state(queue, draw->state);
    Chunk *chunk = &queue->open_chunk;
    if (chunk->draw)
        queue->last_small_draw->next = draw;
    else
        chunk->draw = draw;
    queue->last_small_draw = draw;
    chunk->primitive_count += draw->primitive_count + DRAW_COST_IN_PRIMITIVES;
    if (chunk->primitive_count >= 2 * MIN_CHUNK_PRIMITIVES)
        close_open_chunk(queue);
}

static uint32_t chunk_size(const Queue *queue, const Draw *draw)
{
    const uint32_t share = draw->primitive_count / (queue->thread_count * CHUNKS_PER_THREAD);
    const uint32_t size = (share / MIN_CHUNK_PRIMITIVES + 1) * MIN_CHUNK_PRIMITIVES;
    const uint32_t fitting = MAX_CHUNK_ENTRIES / queue->target->tile_count;
    const uint32_t most = fitting < MAX_CHUNK_PRIMITIVES ? fitting : MAX_CHUNK_PRIMITIVES;
    return size < most ? size : most;
}

/* A stipple pattern runs on from one chunk into the next, so those chunks go one at a time. */
zs_status queue_add_large(Queue *queue, const Draw *draw, zs_error *error)
{
    const bool in_turn = draw->state->raster.line_stipple;
    const uint32_t size = chunk_size(queue, draw);
    note_state(queue, draw->state);
    close_open_chunk(queue);
    Chunk chunk = {.draw = draw};
    for (uint32_t left = draw->primitive_count; left; left -= chunk.primitive_count) {
        chunk.first_primitive = draw->primitive_count - left;
        chunk.primitive_count = left < size ? left : size;
        queue->chunks[queue->chunk_count++] = chunk;
        if (!in_turn && left > size && queue->chunk_count < MAX_CHUNKS)
            continue;
        publish_chunks(queue);
        if (draw->lasting && !in_turn && queue->chunk_count < MAX_CHUNKS)
            break;
        const zs_status status = bin_all_chunks(queue, error);
        if (status != ZS_OK)
            return status;
        chunk.stipple_before = queue->chunks[queue->chunk_count - 1].stipple_after;
        if (queue->chunk_count == MAX_CHUNKS)
            run_raster_pass(queue, queue->chunk_count, false);
    }
    return ZS_OK;
}
