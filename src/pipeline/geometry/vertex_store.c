/* A thread's transformed vertices, each in a numbered slot. */
#include "vertex_store.h"

#include <stdlib.h>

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

static double load_row(const VertexStore *store, uint32_t row, uint32_t slot)
{
    return store->is_double ? *store_double_row(store, row, slot)
                            : *store_single_row(store, row, slot);
}

void store_load_clip_vertex(const VertexStore *store, const DrawState *state, uint32_t slot,
                            ClipVertex *vertex)
{
    const Geometry *geometry = &state->geometry;
    double *clip = vertex->values;
    const uint32_t last = state->depth.mapping == ZS_MAPPING_PROJECTIVE ? ROW_W : ROW_EYE_W;
    for (uint32_t row = ROW_X; row <= ROW_EYE_W; row++)
        clip[row] = row <= last ? load_row(store, row, slot) : 0;
    vertex->distances[ZS_PLANE_NEAR] = clip[ROW_Z] - clip[ROW_W] * geometry->viewport.lowest_ndc_z;
    vertex->distances[ZS_PLANE_FAR] = clip[ROW_W] - clip[ROW_Z];
    vertex->distances[ZS_PLANE_LEFT] = clip[ROW_W] + clip[ROW_X];
    vertex->distances[ZS_PLANE_RIGHT] = clip[ROW_W] - clip[ROW_X];
    vertex->distances[ZS_PLANE_BOTTOM] = clip[ROW_W] + clip[ROW_Y];
    vertex->distances[ZS_PLANE_TOP] = clip[ROW_W] - clip[ROW_Y];
    for (uint32_t i = 0; i < ZS_MAX_CLIP_PLANES; i++)
        vertex->distances[ZS_PLANE_USER + i] =
            i < geometry->user_plane_count ? load_row(store, ROW_USER_PLANE + i, slot) : 0;
}

void store_save_clip_vertex(VertexStore *store, uint32_t slot, const ClipVertex *vertex)
{
    for (uint32_t row = ROW_X; row <= ROW_EYE_W; row++) {
        if (store->is_double)
            *store_double_row(store, row, slot) = vertex->values[row];
        else
            *store_single_row(store, row, slot) = (float)vertex->values[row];
    }
}
