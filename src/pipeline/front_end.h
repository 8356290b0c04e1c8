/* The front end takes a chunk from vertex arrays to binned primitives. Each thread has its own. */
#ifndef ZSPAN_FRONT_END_H
#define ZSPAN_FRONT_END_H

#include "bin.h"
#include "vertex_store.h"
#include "work.h"

enum {
    /* With room for whole vectors past the end. */
    MAX_CHUNK_CORNERS = 3 * (MAX_CHUNK_PRIMITIVES + 32),
    VERTEX_CACHE_BITS = 14,
    SETUP_BATCH = 256
};

/* A draw's matrices, composed in double, by rows. */
typedef struct DrawMatrices {
    zs_vec4 rows[ROW_COUNT];
    Quad single_rows[ROW_COUNT];
    Quad eye[4], normal[3];
    float handedness; /* -1 if the model-view matrix mirrors */
} DrawMatrices;

/* A primitive that has passed clipping and culling, as the slots of its corners. A line uses two
 * and a point one; where they outline a triangle, the rest still give its slope. */
typedef struct Survivor {
    uint32_t corners[3];
    int32_t id;
} Survivor;

/* Survivors wait here until there are enough to fill the lanes of set-up. */
typedef struct SetupQueue {
    zs_polygon_mode kind;
    uint32_t count;
    Survivor survivors[SETUP_BATCH + 32];
    /* Lines and points alone have these. A triangle's flat colour is that of its last corner. */
    uint32_t flat_slots[SETUP_BATCH + 32];
    uint32_t flags[SETUP_BATCH + 32];
} SetupQueue;

typedef struct FrontEnd {
    Binner binner;
    Arena records; /* for primitives, apart from the bins so that they lie in one stream */
    VertexStore store;
    uint64_t stored_draw; /* the serial of the draw whose every vertex is in the store, or 0 */
    const Draw *draw;
    const DrawState *state;
    Chunk *chunk;
    uint32_t next_clipped_slot;
    uint32_t stipple_counter;
    bool probing;      /* for zs_trace: bin nothing, only look for coverage */
    bool probe_covers; /* and what it found */
    DrawMatrices matrices;
    SetupQueue queue;
    /* What follows is scratch, which nothing expects to find zeroed. */
    uint32_t corners[MAX_CHUNK_CORNERS]; /* of each primitive in turn: vertices, and then slots */
    uint32_t slot_vertices[MAX_CHUNK_CORNERS];
    uint16_t vertex_cache[1 << VERTEX_CACHE_BITS];
} FrontEnd;

typedef struct FrontKernels {
    void (*run_chunk)(FrontEnd *front, Chunk *chunk);
    /* Puts element i of the draw in slot i, for zs_trace. False if memory ran out. */
    bool (*transform_elements)(FrontEnd *front, const Draw *draw);
    VertexRange (*index_range)(const void *indices, zs_index_type type, uint32_t count);
} FrontKernels;

extern const FrontKernels front_kernels_baseline, front_kernels_avx2, front_kernels_avx512;

#endif
