/* Buffer objects: memory of ours that holds a program's vertices, indices or pixels. */
#ifndef ZSPAN_GL_BUFFERS_OBJECT_H
#define ZSPAN_GL_BUFFERS_OBJECT_H

#include "gl/context.h"

/* Counted apart from the buffer, so that queued draws keep the bytes that they were given. */
typedef struct Storage {
    Object object; /* its `bytes` are the buffer's size */
    _Alignas(16) uint8_t data[];
} Storage;

struct BufferObject {
    Object object;
    Storage *storage;
    GLenum usage, access;
    bool mapped;
    bool is_still; /* it has never changed under a queued draw, so draws need not copy it */
};

void retain_buffers(const ClientState *client);
void release_buffers(ClientState *client);

/* Where `size` bytes at `pointer` are: there, or at that offset in the buffer if it is not null.
 * Null if they are outside it or it is mapped; the second then raises the error. */
const void *bytes_to_read(const BufferObject *buffer, const void *pointer, size_t size);
void *bytes_to_write(Context *gl, BufferObject *buffer, void *pointer, size_t size);

#endif
