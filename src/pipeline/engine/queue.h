/* The queue runs work in passes: the front end bins chunks as they come, and when its memory is
 * spent, or the caller wants pixels, the back end replays the bins. */
#ifndef ZSPAN_PIPELINE_ENGINE_QUEUE_H
#define ZSPAN_PIPELINE_ENGINE_QUEUE_H

#include <stdalign.h>
#include <stdatomic.h>

#include "arena.h"
#include "cpu.h"
#include "pipeline/geometry/front_end.h"
#include "pipeline/raster/back_end.h"
#include "pool.h"

enum { MAX_CHUNKS = 1024 };

/* A tile with primitives, or the first of some in a row that only have their colour to show. */
typedef struct TileJob {
    uint32_t tile, shown_count;
} TileJob;

/* What belongs to one thread. */
typedef struct Worker {
    /* Its share of the pass's tiles that no thread has taken: an index into Queue.jobs in
     * each half. It takes from the front, and threads with none left take from the back. */
    alignas(CACHE_LINE) atomic_uint_fast64_t tiles_left;
    alignas(CACHE_LINE) FrontEnd *front;
    BackEnd *back;
    uint64_t samples_passed;
} Worker;

typedef struct Queue { /* NOLINT(clang-analyzer-optin.performance.Padding): grouped by writer */
    const FrontKernels *front_kernels;
    const BackKernels *back_kernels;
    Pool *pool;
    uint32_t thread_count;
    zs_target *target;
    uint32_t tile_capacity;
    TileJob *jobs; /* of the pass that is being replayed */
    uint8_t *heap; /* vertices and bins: a region for each thread */
    size_t heap_bytes;
    uint32_t binned_count; /* the leading chunks that are known to be binned */
    atomic_bool pass_is_full;
    RasterPass pass;
    /* The caller changes these with every draw, so they keep clear of what other threads read. */
    alignas(CACHE_LINE) Arena submissions; /* states, and small draws with their arrays */
    uint64_t generation;                   /* counts the times that `submissions` was emptied */
    uint32_t chunk_count;
    Chunk open_chunk; /* small draws gather here */
    Draw *last_small_draw;
    /* The first state, if all that is queued can go in one sketch with it; otherwise null. */
    const DrawState *sketchable;
    uint64_t picture_pixels; /* in the viewport of the last draw in colour */
    zs_stats stats;
    alignas(CACHE_LINE) Chunk chunks[MAX_CHUNKS];
    Worker workers[];
} Queue;

/* Null if memory or threads ran out. */
Queue *queue_create(uint32_t thread_count, bool gives_way, const FrontKernels *front,
                    const BackKernels *back);
void queue_destroy(Queue *queue);

/* The queue must be empty. */
zs_status queue_set_target(Queue *queue, zs_target *target, zs_error *error);

/* Says that the target is about to be cleared, and drawn to. */
void queue_begin_frame(Queue *queue);

/* Call before allocating from `submissions`: runs a pass if the queue is at one of its bounds. */
zs_status queue_make_room(Queue *queue, zs_error *error);

/* The draw, and all that it points to, last until the queue is empty. */
void queue_add_small(Queue *queue, Draw *draw);

/* Unless the draw's arrays are lasting, returns when the front end has finished with them. */
zs_status queue_add_large(Queue *queue, const Draw *draw, zs_error *error);

/* Runs everything, and leaves the queue empty even if that fails. */
zs_status queue_flush(Queue *queue, bool finishing, zs_error *error);

/* Leaves the queue empty without drawing. */
void queue_discard(Queue *queue);

#endif
