/* Collects triangles, lines and points. */
#include "primitives.h"

#include <string.h>

Primitives empty_primitives(void)
{
    const Array triples = ARRAY_OF(uint32_t[3]);
    return (Primitives){.indices = {triples, ARRAY_OF(uint32_t[2]), ARRAY_OF(uint32_t)},
                        .corners = {triples, triples, triples},
                        .edge_flags = ARRAY_OF(uint8_t[3])};
}

void free_primitives(Primitives *primitives)
{
    for (int kind = 0; kind < KIND_COUNT; kind++)
        array_free(&primitives->indices[kind]);
    for (int attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
        array_free(&primitives->corners[attribute]);
    array_free(&primitives->edge_flags);
}

bool add_line(Primitives *primitives, uint32_t from, uint32_t to)
{
    return array_append(&primitives->indices[LINES], (uint32_t[]){from, to}, 1);
}

bool add_point_range(Primitives *primitives, uint32_t first, size_t count)
{
    uint32_t *points = count ? array_add(&primitives->indices[POINTS], count) : NULL;
    for (size_t i = 0; points && i < count; i++)
        points[i] = first + (uint32_t)i;
    return points || count == 0;
}

/* Brings an optional array level with the triangles before a fan, and adds room for the fan's. */
static void *add_beside(Array *array, const Array *triangles, size_t fan_size, uint8_t padding)
{
    const size_t before = triangles->count - fan_size;
    if (array->count < before || array->count == 0)
        if (!array_reserve(array, triangles->capacity) || !array_pad(array, before, padding))
            return NULL;
    return array_add(array, fan_size);
}

static bool add_fan_attribute(Primitives *primitives, const Corner *corners, size_t count,
                              Attribute attribute)
{
    uint32_t *out = add_beside(&primitives->corners[attribute], &primitives->indices[TRIANGLES],
                               count - 2, NOT_GIVEN);
    for (size_t i = 2; out && i < count; i++) {
        *out++ = corners[0].attributes[attribute];
        *out++ = corners[i - 1].attributes[attribute];
        *out++ = corners[i].attributes[attribute];
    }
    return out;
}

static bool add_fan_flags(Primitives *primitives, size_t count)
{
    uint8_t *out =
        add_beside(&primitives->edge_flags, &primitives->indices[TRIANGLES], count - 2, 1);
    for (size_t i = 2; out && i < count; i++) {
        *out++ = i == 2;
        *out++ = 1;
        *out++ = i == count - 1;
    }
    return out;
}

bool add_polygon(Primitives *primitives, const Corner *corners, size_t count)
{
    if (count == 2)
        return add_line(primitives, corners[0].position, corners[1].position);
    if (count < 2)
        return array_append(&primitives->indices[POINTS], corners, count);

    uint32_t *out = array_add(&primitives->indices[TRIANGLES], count - 2);
    if (!out)
        return false;
    for (size_t i = 2; i < count; i++) {
        *out++ = corners[0].position;
        *out++ = corners[i - 1].position;
        *out++ = corners[i].position;
    }
    for (Attribute attribute = 0; attribute < ATTRIBUTE_COUNT; attribute++)
        if (corners[0].attributes[attribute] != NO_INDEX &&
            !add_fan_attribute(primitives, corners, count, attribute))
            return false;
    return count == 3 || add_fan_flags(primitives, count);
}

static bool append_beside(Array *array, size_t start, const Array *more, uint8_t padding)
{
    return more->count == 0 ||
           (array_pad(array, start, padding) && array_append(array, more->items, more->count));
}

bool append_primitives(Primitives *primitives, const Primitives *more)
{
    const size_t start = primitives->indices[TRIANGLES].count;
    for (int i = 0; i < ATTRIBUTE_COUNT; i++)
        if (!append_beside(&primitives->corners[i], start, &more->corners[i], NOT_GIVEN))
            return false;
    for (int i = 0; i < KIND_COUNT; i++)
        if (!array_append(&primitives->indices[i], more->indices[i].items, more->indices[i].count))
            return false;
    return append_beside(&primitives->edge_flags, start, &more->edge_flags, 1);
}
