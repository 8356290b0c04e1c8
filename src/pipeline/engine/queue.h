/* The queue runs work in passes: the front end bins chunks as they come, and when its memory is
 * spent, or the caller wants pixels, the back end replays the bins. */
#ifndef ZSPAN_ENGINE_QUEUE_H
#define ZSPAN_ENGINE_QUEUE_H

#include "../back_end.h"
#include "../front_end.h"
#include "pool.h"

enum { MAX_CHUNKS = 1024 };

typedef struct Queue {
    const FrontKernels *front_kernels;
    const BackKernels *back_kernels;
    Pool *pool;
    uint32_t thread_count;
    FrontEnd *fronts[ZS_MAX_THREADS];
    Bin *bins[ZS_MAX_THREADS];
    uint32_t *busy_tiles; /* those of the pass that is being replayed */
    uint32_t tile_capacity;
    zs_target *target;
    PageSupply binned;    /* primitives and bins */
    PageSupply submitted; /* states, and small draws with their arrays */
    Arena submissions;
    uint64_t generation; /* counts the times that `submissions` was emptied */
    uint32_t chunk_count;
    uint32_t binned_count; /* the leading chunks that are known to be binned */
    Chunk open_chunk;      /* small draws gather here */
    Draw *last_small_draw;
    int32_t occlusion_sign; /* shared by every draw so far, or 0 */
    bool is_empty;
    zs_stats stats;
    RasterPass pass;
    Chunk chunks[MAX_CHUNKS];
} Queue;

/* Null if memory or threads ran out. */
Queue *queue_create(uint32_t thread_count, const FrontKernels *front, const BackKernels *back);
void queue_destroy(Queue *queue);

/* The queue must be empty. */
zs_status queue_set_target(Queue *queue, zs_target *target, zs_error *error);

/* Call before allocating from `submissions`: runs a pass if the queue is at one of its bounds. */
zs_status queue_make_room(Queue *queue, zs_error *error);

/* The draw, and all that it points to, are in `submissions`. */
void queue_add_small(Queue *queue, Draw *draw);

/* Returns when the front end has finished with the draw's arrays. */
zs_status queue_add_large(Queue *queue, const Draw *draw, zs_error *error);

/* Runs everything, and leaves the queue empty even if that fails. */
zs_status queue_flush(Queue *queue, bool finishing, zs_error *error);

/* Leaves the queue empty without drawing. */
void queue_discard(Queue *queue);

#endif
