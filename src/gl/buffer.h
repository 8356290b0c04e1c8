/* Memory that grows. */
#ifndef ZSPAN_GL_BUFFER_H
#define ZSPAN_GL_BUFFER_H

#include <stdbool.h>
#include <stddef.h>

/* All zero is an empty one. Sizes are in bytes. */
typedef struct Buffer {
    void *data;
    size_t size, capacity;
} Buffer;

/* Makes room for `capacity` bytes and returns `data`. Null if memory ran out; nothing is lost. */
void *buffer_reserve(Buffer *buffer, size_t capacity);

/* Adds `size` bytes to the end and returns them, or null. */
void *buffer_extend(Buffer *buffer, size_t size);

void buffer_release(Buffer *buffer);

#endif
