/* Transformed vertices. What the back end needs of each is in the heap; what only the clipper needs
 * stays with the thread, by the vertex's slot in its batch. */
#ifndef ZSPAN_PIPELINE_GEOMETRY_VERTEX_STORE_H
#define ZSPAN_PIPELINE_GEOMETRY_VERTEX_STORE_H

#include "bin.h"
#include "clip.h"

/* What is computed from a position by one row of a matrix. */
enum {
    ROW_X = CLIP_X,
    ROW_Y,
    ROW_Z,
    ROW_W,
    ROW_DISTANCE, /* -z and w in eye space, for the linear and log mappings */
    ROW_EYE_W,
    ROW_USER_PLANE,
    ROW_COUNT = ROW_USER_PLANE + ZS_MAX_CLIP_PLANES
};

enum {
    WIDEST_VECTOR = 16,
    NOT_FINITE = 1 << ZS_PLANE_COUNT /* an outcode beside those of the planes */
};

typedef struct VertexStore {
    uint8_t *rows; /* `capacity` floats or doubles of each row */
    size_t bytes, capacity;
    uint32_t first_clipped_slot; /* the corners of one clipped polygon follow the batch */
    uint32_t first_offset;       /* of slot 0 in the heap */
    bool is_double;
} VertexStore;

/* Lays the rows out afresh, with room past the end for a whole vector. False if memory ran out. */
bool store_prepare(VertexStore *store, const DrawState *state, uint32_t vertex_count);

/* Fills the distances, and as the first values the rows up to ROW_EYE_W. */
void store_load_clip_vertex(const VertexStore *store, const DrawState *state, uint32_t slot,
                            ClipVertex *vertex);

/* Writes those rows back, rounded to the store's precision. */
void store_save_clip_vertex(VertexStore *store, uint32_t slot, const ClipVertex *vertex);

static inline float *store_single_row(const VertexStore *store, uint32_t row, uint32_t slot)
{
    return (float *)(void *)store->rows + row * store->capacity + slot;
}

static inline double *store_double_row(const VertexStore *store, uint32_t row, uint32_t slot)
{
    return (double *)(void *)store->rows + row * store->capacity + slot;
}

static inline Vertex *vertex_at(const Region *region, uint32_t offset)
{
    return (Vertex *)(void *)(region->heap + offset);
}

static inline uint32_t outcode_of(const Vertex *vertex)
{
    return vertex->x == OUTSIDE_MARK ? (uint32_t)vertex->y : 0;
}

#endif
