/* One pass: threads bin chunks until the heap is full, and then share out the tiles. */
#ifndef ZSPAN_PIPELINE_ENGINE_PASS_H
#define ZSPAN_PIPELINE_ENGINE_PASS_H

#include "queue.h"

/* Returns when every chunk on the queue is binned, having run passes to make room if need be. */
zs_status bin_all_chunks(Queue *queue, zs_error *error);

/* Lets the threads start on the chunks that are not binned yet. */
void publish_chunks(Queue *queue);

/* Empties the heap, and shares it out among the threads. */
void release_bins(Queue *queue);

/* Of the first `count` chunks, which are binned. */
void describe_pass(const Queue *queue, uint32_t count, RasterPass *pass);

/* Draws the first `count` chunks and takes them off the queue. The rest must be binned again. */
void run_raster_pass(Queue *queue, uint32_t count, bool finishing);

/* Whether a frame of it may well be over before a thread could wake. */
static inline bool is_small(const zs_target *target)
{
    return target->tile_count * TILE_WIDTH * TILE_HEIGHT <= 128 * 128;
}

#endif
