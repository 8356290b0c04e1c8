/* What `zspan trace` finds, for printing. */
#ifndef ZSPAN_CLI_TRACE_H
#define ZSPAN_CLI_TRACE_H

#include <zspan/trace.h>

#include "render/reason.h"

typedef struct ClipStep {
    zs_plane plane;
    bool changed;
    zs_trace_polygon polygon; /* what is left after it */
} ClipStep;

typedef struct Trace {
    zs_mat4 model;
    const Camera *camera;
    zs_trace_result result;
    ClipStep steps[ZS_PLANE_COUNT];
    size_t step_count;
    Reason reason; /* why nothing is drawn; empty if something is */

    /* After --unproject there are only result.given, and the way that the ray runs in the world. */
    bool unprojected;
    zs_vec3 direction;
} Trace;

#endif
