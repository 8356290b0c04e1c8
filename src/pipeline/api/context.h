/* What the functions of the public API share. */
#ifndef ZSPAN_PIPELINE_API_CONTEXT_H
#define ZSPAN_PIPELINE_API_CONTEXT_H

#include "check.h"
#include "pipeline/engine/queue.h"

/* The largest vertex, for each corner of each clipped triangle of the largest polygon, twice over.
 */
enum {
    TRACE_HEAP_QUADS = 2 * (MAX_VARYING_QUADS + 4) * (3 + ZS_PLANE_COUNT) * ZS_MAX_TRACE_VERTICES
};

struct zs_context {
    zs_context_desc desc;
    Queue *queue;
    zs_state state;
    /* `state`, resolved for the last draw. It lasts as long as that generation of the queue. */
    const DrawState *resolved;
    uint64_t resolved_generation;
    uint32_t resolved_traits;
    uint64_t draw_count;
    Quad trace_heap[TRACE_HEAP_QUADS];
};

/* Fails if there is no context, or it has no target. */
zs_status check_can_draw(const zs_context *context, zs_error *error);

/* Drops what is queued, and leaves the context without a target. */
void abandon_target(zs_context *context);

/* Brings the target's pixels up to date. */
zs_status finish_target(zs_target *target, zs_error *error);

#endif
