/* Gives geometry to a display list for good: each vertex once, and its primitives ready to draw. */
#include "weld.h"

#include <stdlib.h>
#include <string.h>

#include "gl/vertices/primitive.h"

typedef struct Welder {
    Float4 *vertices; /* as the welded geometry has them, with room for all */
    uint32_t count, width;
    uint32_t *table; /* 0, or one more than a vertex's number */
    size_t table_mask;
    uint32_t *numbers; /* of each given vertex */
} Welder;

static size_t hash_vertex(const Float4 *fields, uint32_t width)
{
    uint64_t hash = 0;
    for (uint32_t i = 0; i < width; i++) {
        uint64_t halves[2];
        memcpy(halves, &fields[i], sizeof halves);
        hash = (hash ^ hash >> 32 ^ halves[0]) * 0x9e3779b97f4a7c15;
        hash = (hash ^ hash >> 32 ^ halves[1]) * 0x9e3779b97f4a7c15;
    }
    return (size_t)(hash >> 32);
}

static uint32_t number_vertex(Welder *welder, const Geometry *given, uint32_t vertex)
{
    const size_t width = welder->width;
    Float4 *const added = welder->vertices + welder->count * width;
    Float4 *next = added;
    for (VertexField field = POSITION; field < FIELD_COUNT; field++)
        if (stores_field(given->varying, field))
            *next++ = *stored_field(given, vertex, field);
    size_t slot = hash_vertex(added, welder->width) & welder->table_mask;
    for (; welder->table[slot]; slot = (slot + 1) & welder->table_mask)
        if (memcmp(welder->vertices + (welder->table[slot] - 1) * width, added,
                   width * sizeof *added) == 0)
            return welder->table[slot] - 1;
    welder->table[slot] = ++welder->count;
    return welder->count - 1;
}

static void store_indices(Context *gl, const Welder *welder, Geometry *geometry)
{
    const Run *last = &geometry->runs[geometry->run_count - 1];
    const uint32_t count = last->first + last->count;
    uint32_t *indices = list_memory(gl, count * sizeof *indices);
    uint32_t *corners = scratch_memory(gl, SCRATCH_INDICES, count, 3 * sizeof *corners);
    gl->lists.compiling->incomplete |= !corners;
    if (!indices || !corners)
        return;
    for (uint32_t i = 0; i < count; i++)
        indices[i] = welder->numbers[element_of(geometry, i)];
    for (uint32_t i = 0; i < geometry->run_count; i++)
        geometry->corner_count += split_run(&geometry->runs[i], corners + geometry->corner_count);
    for (uint32_t i = 0; i < geometry->corner_count; i++)
        corners[i] = indices[corners[i]];
    const bool is_simplest = geometry->run_count == 1 && last->mode == simplest_mode(last->mode);
    geometry->corners =
        is_simplest ? indices : lasting_data(corners, geometry->corner_count * sizeof *corners);
    geometry->indices = indices;
}

void weld_geometry(Context *gl, Geometry *geometry)
{
    const Geometry given = *geometry;
    if (given.vertex_count == 0)
        return;
    lay_out_fields(geometry);
    size_t slot_count = 16;
    while (slot_count < 2 * (size_t)given.vertex_count)
        slot_count *= 2;
    Welder welder = {.vertices =
                         malloc((size_t)given.vertex_count * geometry->width * sizeof(Float4)),
                     .width = geometry->width,
                     .table = calloc(slot_count + given.vertex_count, sizeof(uint32_t)),
                     .table_mask = slot_count - 1};
    if (require(gl, welder.vertices && welder.table, GL_OUT_OF_MEMORY)) {
        welder.numbers = welder.table + slot_count;
        for (uint32_t i = 0; i < given.vertex_count; i++)
            welder.numbers[i] = number_vertex(&welder, &given, i);
        store_indices(gl, &welder, geometry);
        geometry->vertex_count = welder.count;
        geometry->vertices =
            lasting_data(welder.vertices, (size_t)welder.count * welder.width * sizeof(Float4));
        geometry->runs = lasting_data(given.runs, given.run_count * sizeof(Run));
        geometry->owner = &gl->lists.compiling->object;
    } else {
        gl->lists.compiling->incomplete = true;
    }
    free(welder.vertices);
    free(welder.table);
}
