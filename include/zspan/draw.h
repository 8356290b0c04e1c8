/* A context queues clears and draws, and runs them on its threads.
 *
 * One thread at a time may call a context and its target. Contexts are independent. A child
 * that is forked after zs_finish may go on with the context, on one thread. */
#ifndef ZSPAN_DRAW_H
#define ZSPAN_DRAW_H

#include "base.h"
#include "pieces.h"
#include "state.h"
#include "target.h"

#define ZS_MAX_THREADS 256

typedef struct zs_context zs_context;

typedef enum zs_simd { ZS_SIMD_AUTO, ZS_SIMD_BASELINE, ZS_SIMD_AVX2, ZS_SIMD_AVX512 } zs_simd;

/* None of these changes a pixel. */
typedef struct zs_context_desc {
    /* The caller's included. 0 for ZSPAN_THREADS, or else the CPUs allowed; fewer of those are then
     * used while other programs need the CPUs. */
    uint32_t threads;
    zs_simd simd;       /* auto for ZSPAN_SIMD, or else the widest that the CPU has */
    bool no_fast_paths; /* send everything down the general path; also ZSPAN_FAST_PATHS=off */
} zs_context_desc;

typedef enum zs_primitive {
    ZS_TRIANGLES,
    ZS_TRIANGLE_STRIP,
    ZS_TRIANGLE_FAN,
    ZS_QUADS,
    ZS_QUAD_STRIP,
    ZS_POLYGON, /* one, convex */
    ZS_LINES,
    ZS_LINE_STRIP,
    ZS_LINE_LOOP,
    ZS_POINTS
} zs_primitive;

typedef enum zs_component_type {
    ZS_FLOAT32,
    ZS_FLOAT64,
    ZS_UNORM8 /* 0 to 255 stand for 0 to 1 */
} zs_component_type;

/* One value a vertex. Components that are left out are taken from (0, 0, 0, 1). */
typedef struct zs_attribute {
    const void *data;    /* null for none; any alignment */
    uint32_t stride;     /* bytes from one vertex to the next; 0 for no gap */
    uint32_t components; /* 1 to 4; 0 for the default in zs_draw_desc */
    zs_component_type type;
    bool constant; /* `data` is one value, for every vertex */
} zs_attribute;

typedef enum zs_index_type { ZS_INDEX_UINT32, ZS_INDEX_UINT16 } zs_index_type;

typedef struct zs_draw_desc {
    zs_primitive primitive;
    zs_mat4 model; /* object to world; zero for the identity */
    uint32_t vertex_count;
    zs_attribute positions; /* 3 components; needed unless there is a vertex function */
    zs_attribute normals;   /* 3; (0, 0, 1) if absent */
    zs_attribute colors;    /* 4; if absent, the material's when lit and white when not */
    zs_attribute texcoords; /* 2; with 4, s and t are divided by q at each pixel */
    zs_attribute tangents;  /* 4; the bitangent is w * normal x tangent */
    /* For vertices that the caller has lit; unused with lighting. */
    zs_attribute back_colors;     /* 4; for back faces */
    zs_attribute specular_colors; /* 3; added after the texture */
    /* Aligned for their type, and each below vertex_count. Null draws the vertices in order. */
    const void *indices;
    uint32_t index_count; /* needed with `indices`: 0 draws nothing */
    zs_index_type index_type;
    /* A byte for each index, or without indices for each vertex: 0 hides the edge that starts
     * there, in the line and point modes. For triangles, quads and polygons. Null shows all. */
    const uint8_t *edge_flags;
    int32_t first_id; /* primitives are numbered from here in the ID buffer; a quad is one */
    zs_attribute more_texcoords[ZS_MAX_TEXCOORD_SETS - 1]; /* as texcoords, for texture units */
    zs_attribute fog_distances;                            /* 1 */
    /* The arrays stay as they are until zs_finish, and 16 bytes past the end of each can be read.
     * They are then neither copied nor waited for, and a bad index may fail a later call. Constant
     * attributes are copied all the same. */
    bool lasting;
} zs_draw_desc;

enum { ZS_CLEAR_COLOR = 1, ZS_CLEAR_DEPTH = 2, ZS_CLEAR_STENCIL = 4, ZS_CLEAR_IDS = 8 };

/* A clear does not depend on the state. IDs are cleared to -1. */
typedef struct zs_clear_desc {
    uint32_t buffers; /* a sum of ZS_CLEAR_COLOR to ZS_CLEAR_IDS; 0 for all */
    zs_color color;
    bool use_depth; /* clear to `depth`, a window z; otherwise to 1 */
    double depth;   /* ignored without `use_depth` */
    uint8_t stencil;
    zs_scissor scissor;
    uint32_t keep_channels;    /* as in zs_output */
    uint8_t keep_stencil_bits; /* as in zs_stencil */
} zs_clear_desc;

/* Quads and polygons count as their triangles. in = outside + culled + drawn. */
typedef struct zs_stats {
    uint64_t primitives_in;
    uint64_t primitives_outside; /* wholly clipped away, or with a vertex that is not finite */
    uint64_t primitives_culled;  /* by their facing, or with no pixel centre in their bounds */
    uint64_t primitives_drawn;   /* passed on to be scanned */
    uint64_t primitives_clipped; /* of all three kinds, those that went through the clipper */
    double geometry_seconds;     /* the caller's wait for transform, cull, clip and binning */
    double raster_seconds;       /* and for set-up, spans, depth, shading and output */
    uint64_t samples_passed;     /* every test, in draws whose state counts them */
} zs_stats;

/* `desc` may be null. */
ZS_SIZED zs_status zs_context_create(const zs_context_desc *desc, zs_context **context,
                                     zs_error *error);

/* Drops any draws still queued. Accepts null. */
ZS_API void zs_context_destroy(zs_context *context);

/* The descriptor with its defaults filled in. */
ZS_SIZED zs_context_desc zs_context_describe(const zs_context *context);

/* Finishes, then sends later work to `target`, or nowhere if it is null. A target has one context
 * at a time: any other that has it is finished and left without one. */
ZS_API zs_status zs_set_target(zs_context *context, zs_target *target, zs_error *error);

/* Copies the state for later draws. After a failure the last one still holds. */
ZS_SIZED zs_status zs_set_state(zs_context *context, const zs_state *state, zs_error *error);

/* `desc` may be null. */
ZS_SIZED zs_status zs_clear(zs_context *context, const zs_clear_desc *desc, zs_error *error);

/* Queues a draw. Unless `lasting`, its arrays are free to change once this returns, and vertices
 * left over after the last whole primitive are ignored. A primitive with a NaN or infinite position
 * is dropped. A draw with an index out of range is an error, and may have been drawn in part. */
ZS_SIZED zs_status zs_draw(zs_context *context, const zs_draw_desc *desc, zs_error *error);

/* Runs everything queued, and returns when the target's pixels show it. If memory ran out on the
 * way, the queued draws are lost, this says so, and the context stays usable. */
ZS_API zs_status zs_finish(zs_context *context, zs_error *error);

/* The totals of finished work since the last call. */
ZS_SIZED zs_stats zs_take_stats(zs_context *context);

/* ---- How the ZS_SIZED calls reach the library ---- */

ZS_API zs_status zs_context_create_sized(const zs_context_desc *desc, size_t desc_size,
                                         zs_context **context, zs_error *error);
ZS_API void zs_context_describe_sized(const zs_context *context, zs_context_desc *result,
                                      size_t result_size);
ZS_API zs_status zs_clear_sized(zs_context *context, const zs_clear_desc *desc, size_t desc_size,
                                zs_error *error);
ZS_API zs_status zs_draw_sized(zs_context *context, const zs_draw_desc *desc, size_t desc_size,
                               zs_error *error);
ZS_API void zs_take_stats_sized(zs_context *context, zs_stats *result, size_t result_size);
ZS_API zs_status zs_set_state_sized(zs_context *context, const zs_state *state,
                                    const zs_piece *pieces, size_t piece_count, zs_error *error);

ZS_SIZED zs_status zs_context_create(const zs_context_desc *desc, zs_context **context,
                                     zs_error *error)
{
    return zs_context_create_sized(desc, sizeof *desc, context, error);
}

ZS_SIZED zs_context_desc zs_context_describe(const zs_context *context)
{
    zs_context_desc result;
    zs_context_describe_sized(context, &result, sizeof result);
    return result;
}

ZS_SIZED zs_status zs_clear(zs_context *context, const zs_clear_desc *desc, zs_error *error)
{
    return zs_clear_sized(context, desc, sizeof *desc, error);
}

ZS_SIZED zs_status zs_draw(zs_context *context, const zs_draw_desc *desc, zs_error *error)
{
    return zs_draw_sized(context, desc, sizeof *desc, error);
}

ZS_SIZED zs_stats zs_take_stats(zs_context *context)
{
    zs_stats result;
    zs_take_stats_sized(context, &result, sizeof result);
    return result;
}

ZS_SIZED zs_status zs_set_state(zs_context *context, const zs_state *state, zs_error *error)
{
    static const zs_piece pieces[] = {ZS_STATE_PIECES};
    return zs_set_state_sized(context, state, pieces, sizeof pieces / sizeof *pieces, error);
}

#endif
