/* Reads vertex arrays, from the program's memory or from buffer objects. */
#ifndef ZSPAN_GL_VERTICES_FETCH_H
#define ZSPAN_GL_VERTICES_FETCH_H

#include "gl/context.h"

typedef struct Source {
    const uint8_t *base; /* item i is `offset` + i * `stride` bytes from here */
    ptrdiff_t offset, stride;
    const ClientArray *array;
} Source;

/* The arrays that a draw reads. An enabled one with a null pointer counts as disabled. */
typedef struct Sources {
    uint32_t used; /* a bit for each ArrayName */
    bool in_memory, in_buffers, all_still;
    int64_t first_valid, end_valid; /* the indices that stay within their buffers */
    Source arrays[ARRAY_COUNT];
} Sources;

/* Of the `wanted` arrays. False, with the error raised, if one is in a mapped buffer. */
bool find_sources(Context *gl, uint32_t wanted, Sources *sources);

static inline const uint8_t *source_item(const Source *source, uint32_t index)
{
    return source->base + (source->offset + (ptrdiff_t)index * source->stride);
}

/* The VARIES_ and USES_ bits of the arrays. */
uint32_t varying_fields(const Sources *sources);

/* Stores the fields that the arrays give, as lay_out_fields has them. */
void fetch_vertex(const Sources *sources, uint32_t index, Float4 *fields);

#endif
