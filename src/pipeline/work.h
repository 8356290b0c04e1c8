/* The work that the front end is given: draws, cut into chunks. */
#ifndef ZSPAN_PIPELINE_WORK_H
#define ZSPAN_PIPELINE_WORK_H

#include <inttypes.h>

#include "draw_state.h"
#include "system/fail.h"

enum { MAX_CHUNK_PRIMITIVES = 8192 };

typedef enum AttributeName {
    POSITIONS,
    NORMALS,
    COLORS,
    TANGENTS,
    BACK_COLORS,
    SPECULAR_COLORS,
    FOG_DISTANCES,
    TEXCOORDS,
    ATTRIBUTE_COUNT = TEXCOORDS + ZS_MAX_TEXCOORD_SETS
} AttributeName;

typedef struct Attribute {
    const uint8_t *data; /* of Draw.vertex_base; null for none */
    uint32_t stride;     /* 0 for a constant */
    uint16_t components, bytes;
    zs_component_type type;
} Attribute;

/* Both ends are included. It is empty if first > last. */
typedef struct VertexRange {
    uint32_t first, last;
} VertexRange;

typedef struct Draw {
    const struct Draw *next; /* in its chunk */
    const DrawState *state;
    uint64_t serial; /* tells it from a later draw at the same address */
    zs_mat4 model;
    zs_primitive primitive;
    uint32_t corner_count;    /* of each assembled primitive: 3, 2 or 1 */
    uint32_t element_count;   /* indices, or without indices, vertices */
    uint32_t primitive_count; /* a quad is two */
    int32_t first_id;
    uint32_t vertex_count;
    uint32_t vertex_base;
    VertexRange range; /* of the vertices in use; empty if that is not known */
    bool is_small;     /* it is never cut into chunks, and `range` is exact */
    bool lasting;      /* its arrays stay until the queue is empty */
    bool padded;       /* a whole quad can be read at every vertex of every array */
    zs_index_type index_type;
    const void *indices;
    const uint8_t *edge_flags;
    Attribute attributes[ATTRIBUTE_COUNT];
} Draw;

static inline zs_status fail_index(const Draw *draw, uint32_t index, zs_error *error)
{
    return FAIL(error, ZS_ERROR_ARGUMENT,
                "draw.indices has %" PRIu32 ", but draw.vertex_count is %" PRIu32, index,
                draw->vertex_count);
}

typedef enum ChunkOutcome {
    CHUNK_POSTPONED, /* the heap had no room for it */
    CHUNK_BINNED,
    CHUNK_BAD_INDEX,
    CHUNK_OUT_OF_MEMORY
} ChunkOutcome;

/* A thread's task: a run of one draw's primitives, or several small draws whole. */
typedef struct Chunk {
    const Draw *draw;
    uint32_t first_primitive, primitive_count;
    uint32_t stipple_before, stipple_after;
    ChunkOutcome outcome;
    uint32_t bad_index;
    uint32_t in, outside, drawn, clipped; /* as in zs_stats */
} Chunk;

#endif
