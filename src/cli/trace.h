/* What `zspan trace` finds, for printing. */
#ifndef ZSPAN_CLI_TRACE_H
#define ZSPAN_CLI_TRACE_H

#include <zspan/trace.h>

#include "render/reason.h"

/* Where an edge meets a plane: at from + t (to - from). */
typedef struct ClipCrossing {
    uint32_t from, to; /* among the vertices before that plane */
    double t;
} ClipCrossing;

typedef struct ClipStep {
    zs_plane plane;
    bool changed;
    zs_trace_polygon polygon; /* what is left after it */
    uint32_t crossing_count;
    ClipCrossing crossings[ZS_MAX_TRACE_VERTICES + ZS_PLANE_COUNT];
} ClipStep;

typedef struct Trace {
    zs_mat4 model;
    const Camera *camera;
    /* How it is printed; all that is stored here is in OpenGL's conventions. */
    bool row_vectors, left_handed;
    zs_trace_result result;
    ClipStep steps[ZS_PLANE_COUNT];
    size_t step_count;
    Reason reason; /* why nothing is drawn; empty if something is */
    bool is_concave;

    /* After --unproject there are only result.given, and the way that the ray runs in the world. */
    bool unprojected;
    zs_vec3 direction;
} Trace;

#endif
