/* Names, binds, fills and maps buffer objects. */
#include "object.h"

#include <string.h>

#include "gl/named.h"
#include "gl/state/parameter.h"

/* The rasterizer reads this far past an array. */
enum { PADDING = 16 };

/* `data` may be null, for zeros. */
static Storage *create_storage(size_t size, const void *data)
{
    Storage *storage =
        size <= INT32_MAX ? object_create(sizeof *storage + size + PADDING, NULL) : NULL;
    if (storage)
        storage->object.bytes = size;
    if (storage && data)
        memcpy(storage->data, data, size);
    return storage;
}

static bool replace_storage(Context *gl, BufferObject *buffer, size_t size, const void *data)
{
    Storage *storage = create_storage(size, data);
    if (!require(gl, storage != NULL, GL_OUT_OF_MEMORY))
        return false;
    object_release(buffer->storage);
    buffer->storage = storage;
    return true;
}

static void destroy_buffer(Object *object)
{
    object_release(((BufferObject *)object)->storage);
}

static void *create_buffer(int unused)
{
    (void)unused;
    BufferObject *buffer = object_create(sizeof *buffer, destroy_buffer);
    if (!buffer)
        return NULL;
    buffer->usage = GL_STATIC_DRAW;
    buffer->access = GL_READ_WRITE;
    buffer->storage = create_storage(0, NULL);
    if (buffer->storage)
        return buffer;
    object_release(buffer);
    return NULL;
}

void retain_buffers(const ClientState *client)
{
    for (size_t i = 0; i < BINDING_COUNT; i++)
        object_retain(client->buffers[i]);
}

void release_buffers(ClientState *client)
{
    for (size_t i = 0; i < BINDING_COUNT; i++)
        object_assign(&client->buffers[i], NULL);
}

static bool holds_range(const BufferObject *buffer, size_t offset, size_t size)
{
    return offset <= buffer->storage->object.bytes &&
           size <= buffer->storage->object.bytes - offset;
}

const void *bytes_to_read(const BufferObject *buffer, const void *pointer, size_t size)
{
    if (!buffer)
        return pointer;
    if (buffer->mapped || !holds_range(buffer, (uintptr_t)pointer, size))
        return NULL;
    return buffer->storage->data + (uintptr_t)pointer;
}

/* Queued draws keep the old bytes, and later ones take copies of their own. */
static bool prepare_to_change(Context *gl, BufferObject *buffer)
{
    const Storage *storage = buffer->storage;
    if (!atomic_load(&storage->object.uses))
        return true;
    buffer->is_still = false;
    return replace_storage(gl, buffer, storage->object.bytes, storage->data);
}

void *bytes_to_write(Context *gl, BufferObject *buffer, void *pointer, size_t size)
{
    if (!buffer)
        return pointer;
    if (!require(gl, bytes_to_read(buffer, pointer, size) != NULL, GL_INVALID_OPERATION) ||
        !prepare_to_change(gl, buffer))
        return NULL;
    return buffer->storage->data + (uintptr_t)pointer;
}

/* Null, with the error raised, for no such target. */
static BufferObject **binding_of(Context *gl, GLenum target)
{
    switch (target) {
    case GL_ARRAY_BUFFER: return &gl->client.buffers[BINDING_ARRAY];
    case GL_ELEMENT_ARRAY_BUFFER: return &gl->client.buffers[BINDING_ELEMENTS];
    case GL_PIXEL_PACK_BUFFER: return &gl->client.buffers[BINDING_PACK];
    case GL_PIXEL_UNPACK_BUFFER: return &gl->client.buffers[BINDING_UNPACK];
    default: refuse_enum(gl, target); return NULL;
    }
}

/* Null, with the error raised, if there is none. `gl` may be null. */
static BufferObject *bound_buffer(Context *gl, GLenum target)
{
    BufferObject **binding = gl ? binding_of(gl, target) : NULL;
    return binding && require(gl, *binding != NULL, GL_INVALID_OPERATION) ? *binding : NULL;
}

void glGenBuffers(GLsizei n, GLuint *buffers)
{
    generate_names(BUFFER_NAMES, n, buffers);
}
ALSO(glGenBuffers, ARB);

GLboolean glIsBuffer(GLuint buffer)
{
    return names_an_object(BUFFER_NAMES, buffer);
}
ALSO(glIsBuffer, ARB);

void glBindBuffer(GLenum target, GLuint buffer)
{
    Context *gl = idle_context();
    BufferObject **binding = gl ? binding_of(gl, target) : NULL;
    if (!binding)
        return;
    BufferObject *found =
        buffer ? find_or_create(gl, BUFFER_NAMES, buffer, create_buffer, 0) : NULL;
    if (found || !buffer)
        object_assign(binding, found);
    object_release(found);
}
ALSO(glBindBuffer, ARB);

/* An array's offset must not be taken for an address. */
static void unbind_buffer(Context *gl, void *buffer)
{
    ((BufferObject *)buffer)->mapped = false;
    for (size_t i = 0; i < BINDING_COUNT; i++) {
        if (gl->client.buffers[i] != buffer)
            continue;
        object_assign(&gl->client.buffers[i], NULL);
        if (i < ARRAY_COUNT)
            gl->client.arrays[i].data = NULL;
    }
}

void glDeleteBuffers(GLsizei n, const GLuint *buffers)
{
    delete_objects(BUFFER_NAMES, n, buffers, unbind_buffer);
}
ALSO(glDeleteBuffers, ARB);

void glBufferData(GLenum target, GLsizeiptr size, const void *data, GLenum usage)
{
    Context *gl = idle_context();
    BufferObject *buffer = bound_buffer(gl, target);
    const bool is_usage = usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY && usage % 4 != 3;
    if (!buffer || !require(gl, size >= 0, GL_INVALID_VALUE) ||
        !require_enum(gl, is_usage, usage) || !replace_storage(gl, buffer, (size_t)size, data))
        return;
    buffer->usage = usage;
    buffer->access = GL_READ_WRITE;
    buffer->mapped = false;
    buffer->is_still = true;
}
ALSO(glBufferData, ARB);

/* Null unless the range may be used. */
static BufferObject *buffer_with_range(Context *gl, GLenum target, GLintptr offset, GLsizeiptr size)
{
    BufferObject *buffer = bound_buffer(gl, target);
    return buffer &&
                   require(gl, holds_range(buffer, (size_t)offset, (size_t)size),
                           GL_INVALID_VALUE) &&
                   require(gl, !buffer->mapped, GL_INVALID_OPERATION)
               ? buffer
               : NULL;
}

void glBufferSubData(GLenum target, GLintptr offset, GLsizeiptr size, const void *data)
{
    Context *gl = idle_context();
    BufferObject *buffer = buffer_with_range(gl, target, offset, size);
    if (buffer && data && prepare_to_change(gl, buffer))
        memmove(buffer->storage->data + offset, data, (size_t)size);
}
ALSO(glBufferSubData, ARB);

void glGetBufferSubData(GLenum target, GLintptr offset, GLsizeiptr size, void *data)
{
    const BufferObject *buffer = buffer_with_range(idle_context(), target, offset, size);
    if (buffer && data)
        memmove(data, buffer->storage->data + offset, (size_t)size);
}
ALSO(glGetBufferSubData, ARB);

void *glMapBuffer(GLenum target, GLenum access)
{
    Context *gl = idle_context();
    if (!gl || !require_enum(gl, access >= GL_READ_ONLY && access <= GL_READ_WRITE, access))
        return NULL;
    BufferObject *buffer = buffer_with_range(gl, target, 0, 0);
    if (!buffer || (access != GL_READ_ONLY && !prepare_to_change(gl, buffer)))
        return NULL;
    buffer->access = access;
    buffer->mapped = true;
    return buffer->storage->data;
}
ALSO(glMapBuffer, ARB);

GLboolean glUnmapBuffer(GLenum target)
{
    Context *gl = idle_context();
    BufferObject *buffer = bound_buffer(gl, target);
    if (!buffer || !require(gl, buffer->mapped, GL_INVALID_OPERATION))
        return GL_FALSE;
    buffer->mapped = false;
    return GL_TRUE;
}
ALSO(glUnmapBuffer, ARB);

static Answer get_buffer_parameter(Context *gl, GLenum target, GLenum name)
{
    const BufferObject *buffer = bound_buffer(gl, target);
    if (!buffer)
        return (Answer){0};
    switch (name) {
    case GL_BUFFER_SIZE: return answer_number((double)buffer->storage->object.bytes);
    case GL_BUFFER_USAGE: return answer_number(buffer->usage);
    case GL_BUFFER_ACCESS: return answer_number(buffer->access);
    case GL_BUFFER_MAPPED: return answer_number(buffer->mapped);
    default: return answer_unknown(gl, name);
    }
}

void glGetBufferParameteriv(GLenum target, GLenum pname, GLint *params)
{
    ask(get_buffer_parameter, target, pname, GL_INT, params);
}
ALSO(glGetBufferParameteriv, ARB);

void glGetBufferPointerv(GLenum target, GLenum pname, void **params)
{
    Context *gl = idle_context();
    const BufferObject *buffer = bound_buffer(gl, target);
    if (buffer && require_enum(gl, pname == GL_BUFFER_MAP_POINTER, pname))
        *params = buffer->mapped ? buffer->storage->data : NULL;
}
ALSO(glGetBufferPointerv, ARB);
