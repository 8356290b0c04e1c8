/* Turns corners, which index each attribute apart, into vertices with one index for all. */
#include "vertices.h"

#include "model/key_set.h"

/* A position's first corner takes its number, so only seams need the set and add vertices. */
static bool number_corners(Mesh *mesh, Array *vertices)
{
    const size_t position_count = mesh->positions.count;
    const Array *corner_arrays = mesh->primitives.corners;
    uint32_t *indices = triangle_indices(mesh);
    Corner *firsts = vertices->items;
    KeySet others = KEY_SET_OF(Corner);
    bool ok = true;
    for (size_t i = 0; ok && i < 3 * triangle_count(mesh); i++) {
        Corner corner = plain_corner(indices[i]);
        for (int attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
            if (i < 3 * corner_arrays[attribute].count)
                corner.attributes[attribute] =
                    ((const uint32_t *)corner_arrays[attribute].items)[i];
        Corner *first = &firsts[corner.position];
        if (first->position == NO_INDEX) {
            *first = corner;
        } else if (memcmp(first, &corner, sizeof corner) != 0) {
            const uint32_t other = key_set_add(&others, &corner, sizeof corner);
            indices[i] = (uint32_t)position_count + other;
            ok = other != NO_INDEX;
        }
    }
    for (uint32_t i = 0; i < position_count; i++)
        firsts[i].position = i;
    ok = ok && array_append(vertices, others.keys.items, others.keys.count);
    key_set_free(&others);
    return ok;
}

/* Replaces `values` by one a vertex: by its index for `attribute`, or with ATTRIBUTE_COUNT by its
 * position. */
static bool gather(Array *values, const Array *vertices, Attribute attribute)
{
    const Corner *corners = vertices->items;
    Array gathered = {.item_size = values->item_size};
    if (values->count == 0)
        return true;
    if (!array_pad(&gathered, vertices->count, NOT_GIVEN))
        return false;
    for (size_t i = 0; i < vertices->count; i++) {
        const uint32_t index =
            attribute == ATTRIBUTE_COUNT ? corners[i].position : corners[i].attributes[attribute];
        if (index < values->count)
            memcpy(array_at(&gathered, i), array_at(values, index), values->item_size);
    }
    array_free(values);
    *values = gathered;
    return true;
}

bool index_vertices(Mesh *mesh)
{
    Array *corners = mesh->primitives.corners;
    bool has_corners = false;
    for (int i = 0; i < ATTRIBUTE_COUNT; i++) {
        Array *values = &mesh->attributes[i];
        has_corners |= corners[i].count > 0;
        if (values->count && !corners[i].count &&
            !array_pad(values, mesh->positions.count, NOT_GIVEN))
            return false;
    }
    if (!has_corners)
        return true;

    Array vertices = ARRAY_OF(Corner);
    bool ok = array_pad(&vertices, mesh->positions.count, NOT_GIVEN) &&
              number_corners(mesh, &vertices) &&
              gather(&mesh->positions, &vertices, ATTRIBUTE_COUNT);
    for (Attribute i = 0; ok && i < ATTRIBUTE_COUNT; i++) {
        ok = gather(&mesh->attributes[i], &vertices, corners[i].count ? i : ATTRIBUTE_COUNT);
        array_free(&corners[i]);
    }
    array_free(&vertices);
    return ok;
}
