/* Reads the program's vertex arrays. */
#ifndef ZSPAN_GL_VERTICES_ARRAYS_H
#define ZSPAN_GL_VERTICES_ARRAYS_H

#include "gl/context.h"
#include "gl/number.h"

/* An enabled array with a null pointer counts as disabled. */
static inline bool array_in_use(const ClientArray *array)
{
    return array->enabled && array->data;
}

static inline size_t array_stride(const ClientArray *array)
{
    return array->stride ? (size_t)array->stride : (size_t)array->size * number_size(array->type);
}

static inline const uint8_t *array_item(const ClientArray *array, size_t index)
{
    return (const uint8_t *)array->data + index * array_stride(array);
}

/* The current vertex, with the fields that arrays give replaced. */
Vertex fetch_vertex(const Context *gl, size_t index);

/* The VARIES_ and USES_ bits of the arrays in use. */
uint32_t varying_fields(const ClientState *client);

#endif
