/* Memory that grows. */
#include "buffer.h"

#include <stdint.h>
#include <stdlib.h>

enum { SMALLEST_CAPACITY = 64 };

void *buffer_reserve(Buffer *buffer, size_t capacity)
{
    if (buffer->data && capacity <= buffer->capacity)
        return buffer->data;
    if (capacity > PTRDIFF_MAX / 2)
        return NULL;
    if (capacity < 2 * buffer->capacity)
        capacity = 2 * buffer->capacity;
    if (capacity < SMALLEST_CAPACITY)
        capacity = SMALLEST_CAPACITY;
    void *data = realloc(buffer->data, capacity);
    if (data)
        *buffer = (Buffer){data, buffer->size, capacity};
    return data;
}

void *buffer_extend(Buffer *buffer, size_t size)
{
    if (size > PTRDIFF_MAX)
        return NULL;
    char *data = buffer_reserve(buffer, buffer->size + size);
    if (!data)
        return NULL;
    buffer->size += size;
    return data + buffer->size - size;
}

void buffer_release(Buffer *buffer)
{
    free(buffer->data);
    *buffer = (Buffer){0};
}
