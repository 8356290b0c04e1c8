/* A thread's transformed vertices, each in a numbered slot. */
#include "vertex_store.h"

#include <stdlib.h>
#include <string.h>

#include "pipeline/simd/simd.h"
#include "system/pages.h"

bool store_prepare(VertexStore *store, const DrawState *state, uint32_t vertex_count)
{
    store->is_double = state->geometry.double_precision;
    store->first_clipped_slot = (vertex_count + WIDEST_VECTOR - 1) / WIDEST_VECTOR * WIDEST_VECTOR;
    store->capacity = (size_t)store->first_clipped_slot + (size_t)3 * WIDEST_VECTOR;
    const size_t bytes = store->capacity * (ROW_USER_PLANE + state->geometry.user_plane_count) *
                         (store->is_double ? sizeof(double) : sizeof(float));
    if (bytes > store->bytes) {
        const size_t roomy = bytes + bytes / 4;
        free(store->rows);
        store->rows = allocate_aligned(roomy);
        store->bytes = store->rows ? roomy : 0;
    }
    return store->rows != NULL;
}

static inline void load_rows(const VertexStore *store, uint32_t slot, uint32_t first,
                             uint32_t count, double *values)
{
    if (store->is_double) {
        UNROLLED
        for (uint32_t i = 0; i < count; i++)
            values[i] = *store_double_row(store, first + i, slot);
    } else {
        UNROLLED
        for (uint32_t i = 0; i < count; i++)
            values[i] = *store_single_row(store, first + i, slot);
    }
}

void store_load_clip_vertex(const VertexStore *store, const DrawState *state, uint32_t slot,
                            ClipVertex *vertex)
{
    const Geometry *geometry = &state->geometry;
    double *clip = vertex->values;
    load_rows(store, slot, ROW_X, 4, clip);
    clip[ROW_DISTANCE] = clip[ROW_EYE_W] = 0;
    if (state->depth.mapping != ZS_MAPPING_PROJECTIVE)
        load_rows(store, slot, ROW_DISTANCE, 2, clip + ROW_DISTANCE);
    vertex->distances[ZS_PLANE_NEAR] = clip[ROW_Z] - clip[ROW_W] * geometry->viewport.lowest_ndc_z;
    vertex->distances[ZS_PLANE_FAR] = clip[ROW_W] - clip[ROW_Z];
    vertex->distances[ZS_PLANE_LEFT] = clip[ROW_W] + clip[ROW_X];
    vertex->distances[ZS_PLANE_RIGHT] = clip[ROW_W] - clip[ROW_X];
    vertex->distances[ZS_PLANE_BOTTOM] = clip[ROW_W] + clip[ROW_Y];
    vertex->distances[ZS_PLANE_TOP] = clip[ROW_W] - clip[ROW_Y];
    memset(vertex->distances + ZS_PLANE_USER, 0, sizeof(double[ZS_MAX_CLIP_PLANES]));
    for (uint32_t i = 0; i < geometry->user_plane_count; i++)
        load_rows(store, slot, ROW_USER_PLANE + i, 1, vertex->distances + ZS_PLANE_USER + i);
}

void store_save_clip_vertex(VertexStore *store, uint32_t slot, const ClipVertex *vertex)
{
    if (store->is_double) {
        for (uint32_t row = ROW_X; row <= ROW_EYE_W; row++)
            *store_double_row(store, row, slot) = vertex->values[row];
        return;
    }
    UNROLLED
    for (uint32_t row = ROW_X; row <= ROW_EYE_W; row++)
        *store_single_row(store, row, slot) = (float)vertex->values[row];
}
