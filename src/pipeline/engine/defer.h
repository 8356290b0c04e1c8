/* Puts off the drawing of a depth texture, as a sketch, and does it after all if need be. */
#ifndef ZSPAN_PIPELINE_ENGINE_DEFER_H
#define ZSPAN_PIPELINE_ENGINE_DEFER_H

#include "queue.h"

/* Every chunk is binned. If the pass is worth keeping, marks the tiles that can wait, so that
 * run_raster_pass leaves them out. Returns whether it did; `keep_sketch` must then follow that. */
bool begin_sketch(Queue *queue);

/* Gives the sketch the pass's heap and states, and the queue the sketch's old ones. */
void keep_sketch(Queue *queue);

/* Draws whatever the target's depth plane has put off. False if memory ran out. */
bool settle_sketch(const zs_target *target, const BackKernels *kernels);

/* For a depth plane that is about to be cleared. */
void drop_sketch(const zs_target *target);

#endif
