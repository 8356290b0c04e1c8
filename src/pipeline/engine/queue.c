/* The queue of chunks, and the passes that run them. */
#include "queue.h"

#include <stdlib.h>
#include <string.h>

#include "math/fail.h"

enum {
    /* Beyond these a pass ends, so memory does not grow with the number of primitives. */
    BINNED_BUDGET_BYTES = 14 << 20,
    SUBMITTED_BUDGET_BYTES = 6 << 20,
    /* Enough work to be worth a hand-over, and little enough to share out evenly. */
    MIN_CHUNK_PRIMITIVES = 512,
    CHUNKS_PER_THREAD = 12,
    DRAW_COST_IN_PRIMITIVES = 8
};

static FrontEnd *create_front_end(PageSupply *supply)
{
    FrontEnd *front = allocate_aligned(sizeof *front);
    if (front) {
        memset(front, 0, offsetof(FrontEnd, corners));
        front->binner.arena.supply = front->records.supply = supply;
    }
    return front;
}

Queue *queue_create(uint32_t thread_count, const FrontKernels *front, const BackKernels *back)
{
    Queue *queue = calloc(1, sizeof *queue);
    if (!queue)
        return NULL;
    queue->front_kernels = front;
    queue->back_kernels = back;
    queue->thread_count = thread_count;
    queue->is_empty = true;
    queue->generation = 1;
    supply_init(&queue->binned);
    supply_init(&queue->submitted);
    queue->submissions.supply = &queue->submitted;
    bool complete = true;
    for (uint32_t i = 0; i < thread_count && complete; i++) {
        queue->fronts[i] = create_front_end(&queue->binned);
        complete = queue->fronts[i] != NULL;
    }
    queue->pool = complete ? pool_create(thread_count) : NULL;
    if (queue->pool)
        return queue;
    queue_destroy(queue);
    return NULL;
}

static void free_bins(Queue *queue)
{
    for (uint32_t i = 0; i < queue->thread_count; i++) {
        free(queue->bins[i]);
        queue->bins[i] = NULL;
    }
    free(queue->busy_tiles);
    queue->busy_tiles = NULL;
    queue->tile_capacity = 0;
}

void queue_destroy(Queue *queue)
{
    if (!queue)
        return;
    if (queue->pool)
        pool_wait(queue->pool);
    pool_destroy(queue->pool);
    free_bins(queue);
    for (uint32_t i = 0; i < queue->thread_count && queue->fronts[i]; i++) {
        free(queue->fronts[i]->store.memory);
        free(queue->fronts[i]);
    }
    supply_destroy(&queue->binned);
    supply_destroy(&queue->submitted);
    free(queue);
}

static bool reserve_bins(Queue *queue, uint32_t tile_count)
{
    if (tile_count <= queue->tile_capacity)
        return true;
    free_bins(queue);
    queue->busy_tiles = malloc(tile_count * sizeof *queue->busy_tiles);
    bool complete = queue->busy_tiles != NULL;
    for (uint32_t i = 0; i < queue->thread_count && complete; i++) {
        queue->bins[i] = calloc(tile_count, sizeof(Bin));
        complete = queue->bins[i] != NULL;
    }
    queue->tile_capacity = complete ? tile_count : 0;
    return complete;
}

zs_status queue_set_target(Queue *queue, zs_target *target, zs_error *error)
{
    queue->target = NULL;
    if (target && !reserve_bins(queue, target->tile_count))
        return FAIL_MEMORY(error);
    queue->target = target;
    for (uint32_t i = 0; i < queue->thread_count; i++) {
        queue->fronts[i]->binner.bins = queue->bins[i];
        queue->fronts[i]->binner.target = target;
        queue->fronts[i]->binner.tile_columns = target ? target->tile_columns : 0;
    }
    return ZS_OK;
}

static bool pass_is_full(Queue *queue)
{
    return supply_bytes_taken(&queue->binned) >
           BINNED_BUDGET_BYTES + (size_t)queue->thread_count * 2 * ARENA_PAGE_BYTES;
}

/* The first chunk always runs, so that every pass gets somewhere. */
static void bin_chunk(void *user, uint32_t task, uint32_t worker)
{
    Queue *queue = user;
    const uint32_t number = queue->binned_count + task;
    Chunk *chunk = &queue->chunks[number];
    if (number > 0 && pass_is_full(queue)) {
        chunk->outcome = CHUNK_POSTPONED;
        return;
    }
    queue->fronts[worker]->binner.chunk = number;
    queue->front_kernels->run_chunk(queue->fronts[worker], chunk);
}

static void raster_busy_tile(void *user, uint32_t number, uint32_t worker)
{
    (void)worker;
    const Queue *queue = user;
    queue->back_kernels->raster_tile(&queue->pass, queue->busy_tiles[number]);
}

static uint32_t list_busy_tiles(Queue *queue, bool finishing)
{
    const zs_target *target = queue->target;
    uint32_t count = 0;
    for (uint32_t tile = 0; tile < target->tile_count; tile++) {
        bool busy = finishing && target->tile_flags[tile] & TILE_PIXELS_STALE;
        for (uint32_t i = 0; i < queue->thread_count && !busy; i++)
            busy = queue->bins[i][tile].first != NULL;
        queue->busy_tiles[count] = tile;
        count += busy;
    }
    return count;
}

static void add_stats(zs_stats *stats, const Chunk *chunk)
{
    stats->primitives_in += chunk->in;
    stats->primitives_outside += chunk->outside;
    stats->primitives_culled += chunk->in - chunk->outside - chunk->drawn;
    stats->primitives_drawn += chunk->drawn;
    stats->primitives_clipped += chunk->clipped;
}

static void release_binned(Queue *queue)
{
    supply_reset(&queue->binned);
    for (uint32_t i = 0; i < queue->thread_count; i++) {
        arena_reset(&queue->fronts[i]->binner.arena);
        arena_reset(&queue->fronts[i]->records);
    }
}

/* Draws the first `count` chunks and takes them off the queue. The rest must be binned again. */
static void run_raster_pass(Queue *queue, uint32_t count, bool finishing)
{
    const double start = monotonic_seconds();
    queue->pass =
        (RasterPass){queue->target, queue->bins, queue->thread_count, count, 0, finishing};
    for (uint32_t i = 0; i < count; i++) {
        add_stats(&queue->stats, &queue->chunks[i]);
        queue->pass.occluding_count += queue->chunks[i].occludes;
    }
    pool_publish(queue->pool, raster_busy_tile, queue, list_busy_tiles(queue, finishing));
    pool_wait(queue->pool);
    release_binned(queue);
    queue->chunk_count -= count;
    queue->binned_count = 0;
    memmove(queue->chunks, queue->chunks + count, queue->chunk_count * sizeof *queue->chunks);
    queue->stats.raster_seconds += monotonic_seconds() - start;
}

static void publish_chunks(Queue *queue)
{
    pool_publish(queue->pool, bin_chunk, queue, queue->chunk_count - queue->binned_count);
}

static void close_open_chunk(Queue *queue)
{
    if (!queue->open_chunk.draw)
        return;
    queue->chunks[queue->chunk_count++] = queue->open_chunk;
    queue->open_chunk = (Chunk){0};
    publish_chunks(queue);
}

static void mark_empty(Queue *queue)
{
    supply_reset(&queue->submitted);
    arena_reset(&queue->submissions);
    queue->generation++;
    queue->is_empty = true;
}

void queue_discard(Queue *queue)
{
    pool_wait(queue->pool);
    for (uint32_t i = 0; i < queue->thread_count && queue->target; i++)
        memset(queue->bins[i], 0, queue->target->tile_count * sizeof(Bin));
    release_binned(queue);
    queue->chunk_count = queue->binned_count = 0;
    queue->open_chunk = (Chunk){0};
    mark_empty(queue);
}

/* Returns when every chunk on the queue is binned, having run passes to make room if need be. */
static zs_status bin_all_chunks(Queue *queue, zs_error *error)
{
    for (;;) {
        const double start = monotonic_seconds();
        pool_wait(queue->pool);
        queue->stats.geometry_seconds += monotonic_seconds() - start;
        uint32_t binned = queue->binned_count;
        while (binned < queue->chunk_count && queue->chunks[binned].outcome == CHUNK_BINNED)
            binned++;
        queue->binned_count = binned;
        if (binned == queue->chunk_count)
            return ZS_OK;
        const Chunk stopped = queue->chunks[binned];
        run_raster_pass(queue, binned, false);
        if (stopped.outcome == CHUNK_POSTPONED) {
            publish_chunks(queue);
            continue;
        }
        queue_discard(queue);
        if (stopped.outcome == CHUNK_BAD_INDEX)
            return fail_index(stopped.draw, stopped.bad_index, error);
        return FAIL_MEMORY(error);
    }
}

zs_status queue_flush(Queue *queue, bool finishing, zs_error *error)
{
    zs_target *target = queue->target;
    if (!target || (queue->is_empty && !(finishing && target->has_stale_pixels))) {
        mark_empty(queue);
        return ZS_OK;
    }
    close_open_chunk(queue);
    const zs_status status = bin_all_chunks(queue, error);
    run_raster_pass(queue, queue->chunk_count, finishing);
    target->has_stale_pixels &= !finishing;
    mark_empty(queue);
    return status;
}

zs_status queue_make_room(Queue *queue, zs_error *error)
{
    const bool full = queue->chunk_count + 4 > MAX_CHUNKS || pass_is_full(queue) ||
                      supply_bytes_taken(&queue->submitted) > SUBMITTED_BUDGET_BYTES;
    return full ? queue_flush(queue, false, error) : ZS_OK;
}

/* Returns whether the draw, and every one before it, only replaces farther fragments. */
static bool note_draw(Queue *queue, const Draw *draw)
{
    const int32_t sign = draw->state->occlusion_sign;
    queue->occlusion_sign = queue->is_empty || sign == queue->occlusion_sign ? sign : 0;
    queue->is_empty = false;
    return queue->occlusion_sign != 0;
}

void queue_add_small(Queue *queue, Draw *draw)
{
    const bool occludes = note_draw(queue, draw);
    Chunk *chunk = &queue->open_chunk;
    if (chunk->occludes != occludes)
        close_open_chunk(queue);
    if (chunk->draw)
        queue->last_small_draw->next = draw;
    else
        *chunk = (Chunk){.draw = draw, .occludes = occludes};
    queue->last_small_draw = draw;
    chunk->primitive_count += draw->primitive_count + DRAW_COST_IN_PRIMITIVES;
    if (chunk->primitive_count >= 2 * MIN_CHUNK_PRIMITIVES)
        close_open_chunk(queue);
}

static uint32_t chunk_size(const Queue *queue, const Draw *draw)
{
    const uint32_t share = draw->primitive_count / (queue->thread_count * CHUNKS_PER_THREAD);
    const uint32_t size = (share / MIN_CHUNK_PRIMITIVES + 1) * MIN_CHUNK_PRIMITIVES;
    return size < MAX_CHUNK_PRIMITIVES ? size : MAX_CHUNK_PRIMITIVES;
}

/* A stipple pattern runs on from one chunk into the next, so those chunks go one at a time. */
zs_status queue_add_large(Queue *queue, const Draw *draw, zs_error *error)
{
    const bool occludes = note_draw(queue, draw);
    const bool in_turn = draw->state->raster.line_stipple;
    const uint32_t size = chunk_size(queue, draw);
    close_open_chunk(queue);
    Chunk chunk = {.draw = draw, .occludes = occludes};
    for (uint32_t left = draw->primitive_count; left; left -= chunk.primitive_count) {
        chunk.first_primitive = draw->primitive_count - left;
        chunk.primitive_count = left < size ? left : size;
        queue->chunks[queue->chunk_count++] = chunk;
        if (!in_turn && left > size && queue->chunk_count < MAX_CHUNKS)
            continue;
        publish_chunks(queue);
        const zs_status status = bin_all_chunks(queue, error);
        if (status != ZS_OK)
            return status;
        chunk.stipple_before = queue->chunks[queue->chunk_count - 1].stipple_after;
        if (queue->chunk_count == MAX_CHUNKS)
            run_raster_pass(queue, queue->chunk_count, false);
    }
    return ZS_OK;
}
