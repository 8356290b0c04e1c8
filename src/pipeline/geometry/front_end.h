/* The front end takes a chunk from vertex arrays to binned primitives. Each thread has its own. */
#ifndef ZSPAN_PIPELINE_GEOMETRY_FRONT_END_H
#define ZSPAN_PIPELINE_GEOMETRY_FRONT_END_H

#include "bin.h"
#include "pipeline/primitive.h"
#include "pipeline/work.h"
#include "vertex_store.h"

enum {
    /* With room for whole vectors past the end. */
    MAX_CHUNK_CORNERS = 3 * (MAX_CHUNK_PRIMITIVES + 32),
    /* A thread keeps a whole mesh of up to this many vertices, for all the chunks that it takes. */
    MAX_STORED_VERTICES = 1 << 16,
    VERTEX_CACHE_BITS = 14
};

/* A draw's matrices, composed in double, by rows. */
typedef struct DrawMatrices {
    zs_vec4 rows[ROW_COUNT];
    Quad single_rows[ROW_COUNT];
    Quad eye[4], normal[3];
    /* For generated coordinates: planes in object space, and the true inverse transpose. */
    Quad planes[MAX_UNITS][4], exact_normal[3];
    float handedness; /* -1 if the model-view matrix mirrors */
} DrawMatrices;

/* The vertices in the store: those of `list`, or without a list those of `range` in order. Then
 * `gap` of them are left out before `slot_after_gap`, which starts a vector. */
typedef struct VertexSet {
    const uint32_t *list;
    VertexRange range;
    uint32_t count;
    uint32_t slot_after_gap, gap;
} VertexSet;

typedef struct FrontEnd {
    Binner binner;
    bool has_binned; /* in this pass; until then the bins hold the last one's */
    VertexStore store;
    uint64_t stored_draw; /* the serial of the draw whose every vertex is in the store, or 0 */
    VertexSet unshaded;   /* the store's vertices, until all have their varyings; then empty */
    bool has_marks;       /* `is_shaded` says which of them have theirs already */
    const Draw *draw;
    const DrawState *state;
    Chunk *chunk;
    uint32_t stipple_counter;
    /* For zs_trace, and otherwise null: bin nothing, only ask this whether a sample is covered. */
    bool (*probe)(Outline outline, const DrawState *state);
    bool probe_covers; /* and what it found */
    DrawMatrices matrices;
    /* What follows is scratch, which nothing expects to find zeroed. */
    uint32_t corners[MAX_CHUNK_CORNERS]; /* of each primitive in turn: vertices, and then offsets */
    uint32_t slot_vertices[MAX_CHUNK_CORNERS];
    uint8_t is_shaded[MAX_STORED_VERTICES];
    uint16_t vertex_cache[1 << VERTEX_CACHE_BITS];
} FrontEnd;

typedef struct FrontKernels {
    void (*run_chunk)(FrontEnd *front, Chunk *chunk);
    /* Puts element i of the draw in slot i, for zs_trace. False if there was no room. */
    bool (*transform_elements)(FrontEnd *front, const Draw *draw);
    VertexRange (*index_range)(const void *indices, zs_index_type type, uint32_t count);
} FrontKernels;

extern const FrontKernels front_kernels_baseline, front_kernels_avx2, front_kernels_avx512;

#endif
