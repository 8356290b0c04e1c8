/* One pass: threads bin chunks until the heap is full, and then share out the tiles. */
#include "pass.h"

#include <stdlib.h>
#include <string.h>

#include "defer.h"
#include "system/clock.h"
#include "system/pages.h"

enum { BANDS_PER_THREAD = 5, FEW_PRIMITIVES = 16 };

/* Offset 0 stands for none, and stays unused. */
static Region region_of(const Queue *queue, size_t first, size_t bytes)
{
    return (Region){queue->heap, (uint32_t)first + CACHE_LINE, (uint32_t)(first + bytes), false};
}

void release_bins(Queue *queue)
{
    const size_t share = queue->heap_bytes / queue->thread_count;
    for (uint32_t i = 0; i < queue->thread_count; i++) {
        FrontEnd *front = queue->workers[i].front;
        front->binner.region = region_of(queue, i * share, share);
        front->has_binned = false;
        front->stored_draw = 0;
    }
    queue->pass_is_full = false;
    queue->binned_count = 0;
}

/* A thread empties its own bins, so that they are in its own cache. */
static void run_chunk(Queue *queue, uint32_t number, Worker *worker)
{
    FrontEnd *front = worker->front;
    if (!front->has_binned)
        bins_begin_pass(&front->binner, queue->target);
    front->has_binned = true;
    front->binner.chunk = number;
    queue->front_kernels->run_chunk(front, &queue->chunks[number]);
}

/* The pass ends while there is still likely to be room for the chunks that are under way. */
static void bin_chunk(void *user, uint32_t task, uint32_t worker)
{
    Queue *queue = user;
    const uint32_t number = queue->binned_count + task;
    if (number > 0 && queue->pass_is_full) {
        queue->chunks[number].outcome = CHUNK_POSTPONED;
        return;
    }
    run_chunk(queue, number, &queue->workers[worker]);
    const Region *region = &queue->workers[worker].front->binner.region;
    if (region->overflowed ||
        region->end - region->next < queue->heap_bytes / queue->thread_count / 8)
        queue->pass_is_full = true;
}

void publish_chunks(Queue *queue)
{
    const double start = seconds_now(); /* a thread that wakes may take the caller's CPU */
    pool_publish(queue->pool, bin_chunk, queue, queue->chunk_count - queue->binned_count);
    queue->stats.geometry_seconds += seconds_now() - start;
}

/* Offsets have 32 bits, which bounds the heap. */
static bool double_heap(Queue *queue)
{
    uint8_t *larger =
        queue->heap_bytes <= UINT32_MAX / 2 ? allocate_aligned(2 * queue->heap_bytes) : NULL;
    if (!larger)
        return false;
    free(queue->heap);
    queue->heap = larger;
    queue->heap_bytes *= 2;
    return true;
}

/* A chunk that is too much for a region has the whole heap, grown until it is enough. */
static void bin_first_chunk_alone(Queue *queue)
{
    Chunk *chunk = &queue->chunks[0];
    do {
        release_bins(queue);
        queue->workers[0].front->binner.region = region_of(queue, 0, queue->heap_bytes);
        const FloatMode saved = float_mode_reset();
        run_chunk(queue, 0, &queue->workers[0]);
        float_mode_restore(saved);
    } while (chunk->outcome == CHUNK_POSTPONED && double_heap(queue));
    if (chunk->outcome == CHUNK_POSTPONED)
        chunk->outcome = CHUNK_OUT_OF_MEMORY;
    queue->pass_is_full = true;
    if (queue->chunk_count > 1)
        queue->chunks[1].outcome = CHUNK_POSTPONED;
}

zs_status bin_all_chunks(Queue *queue, zs_error *error)
{
    /* No sooner: another target with the same texture may leave a sketch while these wait. */
    if (queue->chunk_count && !settle_sketch(queue->target, queue->back_kernels)) {
        queue_discard(queue);
        return FAIL_MEMORY(error);
    }
    for (;;) {
        const double start = seconds_now();
        pool_wait(queue->pool);
        if (queue->chunk_count && queue->chunks[0].outcome == CHUNK_POSTPONED)
            bin_first_chunk_alone(queue);
        queue->stats.geometry_seconds += seconds_now() - start;
        while (queue->binned_count < queue->chunk_count &&
               queue->chunks[queue->binned_count].outcome == CHUNK_BINNED)
            queue->binned_count++;
        if (queue->binned_count == queue->chunk_count)
            return ZS_OK;
        const Chunk stopped = queue->chunks[queue->binned_count];
        run_raster_pass(queue, queue->binned_count, false);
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

/* False if the share has none left. */
static bool take_tile(Worker *owner, bool from_back, uint32_t *index)
{
    uint_fast64_t left = owner->tiles_left;
    for (;;) {
        const uint32_t first = (uint32_t)left;
        const uint32_t end = (uint32_t)(left >> 32);
        if (first == end)
            return false;
        *index = from_back ? end - 1 : first;
        if (atomic_compare_exchange_weak(&owner->tiles_left, &left,
                                         from_back ? left - (1ULL << 32) : left + 1))
            return true;
    }
}

PREFETCHING void prefetch_bins(const RasterPass *pass, uint32_t tile)
{
    for (uint32_t i = 0; i < pass->list_count; i++)
        if (pass->firsts[i][tile])
            (void)segment_at(pass, pass->firsts[i][tile]);
}

static void raster_tiles(void *user, uint32_t task, uint32_t worker)
{
    (void)task;
    Queue *queue = user;
    Worker *own = &queue->workers[worker];
    for (uint32_t i = 0; i < queue->thread_count; i++) {
        Worker *owner = &queue->workers[(worker + i) % queue->thread_count];
        for (uint32_t index = 0; take_tile(owner, i > 0, &index);) {
            const TileJob job = queue->jobs[index];
            if (i == 0)
                prefetch_bins(&queue->pass, queue->jobs[index + 1].tile);
            if (job.shown_count)
                queue->back_kernels->show_tiles(queue->target, job.tile, job.shown_count);
            else
                own->samples_passed +=
                    queue->back_kernels->raster_tile(own->back, &queue->pass, job.tile);
        }
    }
}

static TileJob *list_stale(const RasterPass *pass, uint32_t row_start, TileJob *next)
{
    const TileNote *notes =
        tile_note(pass->target->planes[ZS_BUFFER_COLOR], 0, row_start / pass->target->tile_columns);
    bool in_run = false;
    for (uint32_t column = 0; column < pass->target->tile_columns; column++) {
        const bool wanted =
            notes[column].flags & TILE_PIXELS_STALE && !has_primitives(pass, row_start + column);
        if (wanted && in_run)
            next[-1].shown_count++;
        else if (wanted)
            *next++ = (TileJob){row_start + column, 1};
        in_run = wanted;
    }
    return next;
}

static TileJob *list_drawn(const RasterPass *pass, uint32_t row_start, TileJob *next)
{
    const uint32_t columns = pass->target->tile_columns;
    const TileNote *notes =
        tile_note(pass->target->planes[ZS_BUFFER_DEPTH], 0, row_start / columns);
    for (uint32_t column = 0; column < columns; column++)
        if (has_primitives(pass, row_start + column) && !(notes[column].flags & TILE_SKETCHED))
            *next++ = (TileJob){row_start + column, 0};
    return next;
}

typedef TileJob *ListRow(const RasterPass *pass, uint32_t row_start, TileJob *next);

/* Bands of rows are dealt to threads in turn, the same way in every frame. Their pixels then stay
 * in one core's cache, which on a CPU of several dies decides whether threads help at all. Thick
 * bands keep a core's prefetcher out of its neighbour's rows. */
static TileJob *list_share(const Queue *queue, uint32_t worker, ListRow *list_row, TileJob *next)
{
    const uint32_t columns = queue->target->tile_columns;
    const uint32_t rows = queue->target->tile_rows;
    const uint32_t band_rows = rows / (queue->thread_count * BANDS_PER_THREAD) + 1;
    for (uint32_t band = worker * band_rows; band < rows; band += queue->thread_count * band_rows)
        for (uint32_t row = band; row < band + band_rows && row < rows; row++)
            next = list_row(&queue->pass, row * columns, next);
    return next;
}

/* Returns how many jobs there are. Tiles with primitives come last in a share, where other threads
 * take from: they have the most work for the memory that must then move. */
static uint32_t deal_tiles(Queue *queue)
{
    TileJob *next = queue->jobs;
    for (uint32_t worker = 0; worker < queue->thread_count; worker++) {
        const uint64_t first = (uint64_t)(next - queue->jobs);
        if (queue->pass.finishing && queue->target->has_stale_pixels)
            next = list_share(queue, worker, list_stale, next);
        next = list_share(queue, worker, list_drawn, next);
        queue->workers[worker].tiles_left = first | (uint64_t)(next - queue->jobs) << 32;
    }
    *next = (TileJob){0}; /* the one after the last is looked at */
    return (uint32_t)(next - queue->jobs);
}

static void add_stats(zs_stats *stats, const Chunk *chunk)
{
    stats->primitives_in += chunk->in;
    stats->primitives_outside += chunk->outside;
    stats->primitives_culled += chunk->in - chunk->outside - chunk->drawn;
    stats->primitives_drawn += chunk->drawn;
    stats->primitives_clipped += chunk->clipped;
}

void describe_pass(const Queue *queue, uint32_t count, RasterPass *pass)
{
    pass->target = queue->target;
    pass->heap = queue->heap;
    pass->chunk_count = count;
    pass->list_count = 0;
    for (uint32_t i = 0; i < queue->thread_count; i++)
        if (queue->workers[i].front->has_binned)
            pass->firsts[pass->list_count++] = queue->workers[i].front->binner.bins.firsts;
}

static uint32_t threads_worth_using(const Queue *queue, uint32_t chunk_count, uint32_t job_count)
{
    const bool is_slight =
        is_small(queue->target) &&
        (chunk_count == 0 || (chunk_count == 1 && queue->chunks[0].drawn <= FEW_PRIMITIVES));
    const uint32_t most = is_slight ? 1 : queue->thread_count;
    return job_count < most ? job_count : most;
}

void run_raster_pass(Queue *queue, uint32_t count, bool finishing)
{
    const double start = seconds_now();
    describe_pass(queue, count, &queue->pass);
    queue->pass.finishing = finishing;
    queue->pass.serial++;
    pool_publish(queue->pool, raster_tiles, queue,
                 threads_worth_using(queue, count, deal_tiles(queue)));
    pool_wait(queue->pool);
    queue->target->has_stale_pixels |= !finishing && queue->target->bottom_row;
    release_bins(queue);
    for (uint32_t i = 0; i < count; i++)
        add_stats(&queue->stats, &queue->chunks[i]);
    for (uint32_t i = 0; i < queue->thread_count; i++) {
        queue->stats.samples_passed += queue->workers[i].samples_passed;
        queue->workers[i].samples_passed = 0;
    }
    queue->chunk_count -= count;
    memmove(queue->chunks, queue->chunks + count, queue->chunk_count * sizeof *queue->chunks);
    queue->stats.raster_seconds += seconds_now() - start;
}
