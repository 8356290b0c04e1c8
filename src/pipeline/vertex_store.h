/* A thread's transformed vertices, each in a numbered slot. */
#ifndef ZSPAN_VERTEX_STORE_H
#define ZSPAN_VERTEX_STORE_H

#include "clip.h"
#include "draw_state.h"

/* What is computed from a position by one row of a matrix. */
enum {
    ROW_X,
    ROW_Y,
    ROW_Z,
    ROW_W,
    ROW_DISTANCE,
    ROW_USER_PLANE,
    ROW_COUNT = ROW_USER_PLANE + ZS_MAX_CLIP_PLANES
};

enum {
    CLIPPED_SLOTS = 512,             /* for the vertices that the clipper makes */
    NOT_FINITE = 1 << ZS_PLANE_COUNT /* an outcode beside those of the planes */
};

#define OUTSIDE_MARK INT32_MIN

/* A vertex outside any plane has no place in the window: x is OUTSIDE_MARK and y its outcode. */
typedef struct WindowVertex {
    int32_t x, y; /* in subpixels from the centre of the crop's first pixel */
    float z, q;   /* q is 1 / w */
} WindowVertex;

typedef struct VertexStore {
    uint8_t *memory;
    size_t bytes;
    size_t capacity; /* slots in each array */
    uint32_t first_clipped_slot;
    bool is_double;
    WindowVertex *window;
    Quad *varyings;          /* `capacity` of each, laid out as Varyings says */
    double *wide_z, *wide_q; /* as in WideDepth */
    uint8_t *rows;           /* `capacity` floats or doubles of each */
} VertexStore;

/* Lays the store out afresh, with room past the end for a whole vector. False if memory ran out. */
bool store_prepare(VertexStore *store, const DrawState *state, uint32_t vertex_count);

/* Fills the distances, and as the first values the rows up to ROW_DISTANCE. */
void store_load_clip_vertex(const VertexStore *store, const DrawState *state, uint32_t slot,
                            ClipVertex *vertex);

/* Writes those rows back, rounded to the store's precision. */
void store_save_clip_vertex(VertexStore *store, uint32_t slot, const ClipVertex *vertex);

static inline Quad *store_varying(const VertexStore *store, uint32_t varying, uint32_t slot)
{
    return store->varyings + varying * store->capacity + slot;
}

static inline float *store_single_row(const VertexStore *store, uint32_t row, uint32_t slot)
{
    return (float *)(void *)store->rows + row * store->capacity + slot;
}

static inline double *store_double_row(const VertexStore *store, uint32_t row, uint32_t slot)
{
    return (double *)(void *)store->rows + row * store->capacity + slot;
}

static inline uint32_t outcode_of(WindowVertex vertex)
{
    return vertex.x == OUTSIDE_MARK ? (uint32_t)vertex.y : 0;
}

#endif
