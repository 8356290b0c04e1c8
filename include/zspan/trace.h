/* Follows one primitive through the pipeline's own transform and clipper, and draws nothing. */
#ifndef ZSPAN_TRACE_H
#define ZSPAN_TRACE_H

#include "draw.h"

#define ZS_MAX_TRACE_VERTICES 32

/* In the order of clipping. User plane i is ZS_PLANE_USER + i. Near is the plane at the low end of
 * clip z, so under a reversed projection the two names change places. */
typedef enum zs_plane {
    ZS_PLANE_NEAR,
    ZS_PLANE_FAR,
    ZS_PLANE_LEFT,
    ZS_PLANE_RIGHT,
    ZS_PLANE_BOTTOM,
    ZS_PLANE_TOP,
    ZS_PLANE_USER,
    ZS_PLANE_COUNT = ZS_PLANE_USER + ZS_MAX_CLIP_PLANES
} zs_plane;

typedef struct zs_trace_vertex {
    zs_vec4 object, world, eye, clip;
    zs_vec3 ndc, window; /* before snapping, and not clamped; not finite where clip.w is 0 */
    uint32_t code;       /* what the depth buffer would store there, without polygon offset */
    uint32_t outside;    /* bit p is set if the vertex is outside zs_plane p */
    zs_color color;      /* lit per vertex, for the side that faces the eye; with its highlight */
    zs_vec4 texcoord;    /* after the texture matrix; the first unit's if there are only units */
    bool edge;           /* the edge flag of the edge that starts here */
    bool cut;            /* the clipper made that edge */
} zs_trace_vertex;

typedef enum zs_trace_verdict {
    ZS_TRACE_DRAWN,
    ZS_TRACE_NOT_FINITE,
    ZS_TRACE_CLIPPED_AWAY, /* by zs_trace_result.plane */
    ZS_TRACE_CULLED,       /* by its facing */
    ZS_TRACE_NO_PIXEL      /* it covers no sample within the scissor and the crop */
} zs_trace_verdict;

typedef struct zs_trace_polygon {
    uint32_t count;
    zs_trace_vertex vertices[ZS_MAX_TRACE_VERTICES + ZS_PLANE_COUNT];
} zs_trace_polygon;

typedef struct zs_trace_result {
    zs_trace_verdict verdict;
    zs_plane plane;
    bool back_facing;
    zs_trace_polygon given, clipped;
} zs_trace_result;

typedef struct zs_trace_desc {
    /* Called after each plane in force, until nothing is left. May be null. */
    void (*after_plane)(zs_plane plane, const zs_trace_polygon *polygon, void *user);
    void *user;
} zs_trace_desc;

/* Traces the draw's vertices as one primitive, whatever draw->primitive says: one is a point, two
 * are a line, and up to ZS_MAX_TRACE_VERTICES a convex polygon. It uses the context's state and
 * target. `desc` may be null. */
ZS_SIZED zs_status zs_trace(zs_context *context, const zs_draw_desc *draw,
                            const zs_trace_desc *desc, zs_trace_result *result, zs_error *error);

/* ---- How the ZS_SIZED calls reach the library ---- */

ZS_API zs_status zs_trace_sized(zs_context *context, const zs_draw_desc *draw, size_t draw_size,
                                const zs_trace_desc *desc, zs_trace_result *result,
                                zs_error *error);

ZS_SIZED zs_status zs_trace(zs_context *context, const zs_draw_desc *draw,
                            const zs_trace_desc *desc, zs_trace_result *result, zs_error *error)
{
    return zs_trace_sized(context, draw, sizeof *draw, desc, result, error);
}

#endif
