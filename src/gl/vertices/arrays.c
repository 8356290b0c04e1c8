/* The state of vertex arrays. */
#include "arrays.h"

#include <string.h>

#include "gl/command.h"
#include "gl/number.h"

#define TYPE_BIT(type) (1U << ((type)-GL_BYTE))

enum {
    WIDE_TYPES = TYPE_BIT(GL_SHORT) | TYPE_BIT(GL_INT) | TYPE_BIT(GL_FLOAT) | TYPE_BIT(GL_DOUBLE),
    ALL_TYPES = WIDE_TYPES | TYPE_BIT(GL_BYTE) | TYPE_BIT(GL_UNSIGNED_BYTE) |
                TYPE_BIT(GL_UNSIGNED_SHORT) | TYPE_BIT(GL_UNSIGNED_INT)
};

typedef struct ArrayRules {
    GLint fewest_components, most_components;
    uint32_t types;
    GLenum name, pointer_name;
    GLenum value_names[5]; /* of its size, type, stride, buffer and count; 0 for those it lacks */
} ArrayRules;

/* The units' arrays share the first one's rules. */
static const ArrayRules array_rules[ARRAY_COUNT] = {
    [ARRAY_VERTEX] = {2,
                      4,
                      WIDE_TYPES,
                      GL_VERTEX_ARRAY,
                      GL_VERTEX_ARRAY_POINTER,
                      {GL_VERTEX_ARRAY_SIZE, GL_VERTEX_ARRAY_TYPE, GL_VERTEX_ARRAY_STRIDE,
                       GL_VERTEX_ARRAY_BUFFER_BINDING, GL_VERTEX_ARRAY_COUNT_EXT}},
    [ARRAY_COLOR] = {3,
                     4,
                     ALL_TYPES,
                     GL_COLOR_ARRAY,
                     GL_COLOR_ARRAY_POINTER,
                     {GL_COLOR_ARRAY_SIZE, GL_COLOR_ARRAY_TYPE, GL_COLOR_ARRAY_STRIDE,
                      GL_COLOR_ARRAY_BUFFER_BINDING, GL_COLOR_ARRAY_COUNT_EXT}},
    [ARRAY_NORMAL] = {3,
                      3,
                      WIDE_TYPES | TYPE_BIT(GL_BYTE),
                      GL_NORMAL_ARRAY,
                      GL_NORMAL_ARRAY_POINTER,
                      {0, GL_NORMAL_ARRAY_TYPE, GL_NORMAL_ARRAY_STRIDE,
                       GL_NORMAL_ARRAY_BUFFER_BINDING, GL_NORMAL_ARRAY_COUNT_EXT}},
    [ARRAY_TEXCOORD] = {1,
                        4,
                        WIDE_TYPES,
                        GL_TEXTURE_COORD_ARRAY,
                        GL_TEXTURE_COORD_ARRAY_POINTER,
                        {GL_TEXTURE_COORD_ARRAY_SIZE, GL_TEXTURE_COORD_ARRAY_TYPE,
                         GL_TEXTURE_COORD_ARRAY_STRIDE, GL_TEXTURE_COORD_ARRAY_BUFFER_BINDING,
                         GL_TEXTURE_COORD_ARRAY_COUNT_EXT}},
    [ARRAY_SECONDARY] = {3,
                         4,
                         ALL_TYPES,
                         GL_SECONDARY_COLOR_ARRAY,
                         GL_SECONDARY_COLOR_ARRAY_POINTER,
                         {GL_SECONDARY_COLOR_ARRAY_SIZE, GL_SECONDARY_COLOR_ARRAY_TYPE,
                          GL_SECONDARY_COLOR_ARRAY_STRIDE, GL_SECONDARY_COLOR_ARRAY_BUFFER_BINDING,
                          0}},
    [ARRAY_EDGE_FLAG] = {1,
                         1,
                         TYPE_BIT(GL_UNSIGNED_BYTE),
                         GL_EDGE_FLAG_ARRAY,
                         GL_EDGE_FLAG_ARRAY_POINTER,
                         {0, 0, GL_EDGE_FLAG_ARRAY_STRIDE, GL_EDGE_FLAG_ARRAY_BUFFER_BINDING,
                          GL_EDGE_FLAG_ARRAY_COUNT_EXT}},
    [ARRAY_FOG] = {1,
                   1,
                   TYPE_BIT(GL_FLOAT) | TYPE_BIT(GL_DOUBLE),
                   GL_FOG_COORD_ARRAY,
                   GL_FOG_COORD_ARRAY_POINTER,
                   {0, GL_FOG_COORD_ARRAY_TYPE, GL_FOG_COORD_ARRAY_STRIDE,
                    GL_FOG_COORD_ARRAY_BUFFER_BINDING, 0}},
    [ARRAY_INDEX] = {1,
                     1,
                     WIDE_TYPES | TYPE_BIT(GL_UNSIGNED_BYTE),
                     GL_INDEX_ARRAY,
                     GL_INDEX_ARRAY_POINTER,
                     {0, GL_INDEX_ARRAY_TYPE, GL_INDEX_ARRAY_STRIDE, GL_INDEX_ARRAY_BUFFER_BINDING,
                      GL_INDEX_ARRAY_COUNT_EXT}},
};

static size_t in_active_unit(const Context *gl, ArrayName name)
{
    return name == ARRAY_TEXCOORD ? name + gl->client.active_unit : name;
}

bool *array_flag(Context *gl, GLenum name)
{
    for (ArrayName array = 0; name && array < ARRAY_COUNT; array++)
        if (array_rules[array].name == name)
            return &gl->client.arrays[in_active_unit(gl, array)].enabled;
    return NULL;
}

/* GL_EXT_vertex_array's counts are not kept. */
bool find_array_value(const Context *gl, GLenum name, GLuint *value)
{
    for (ArrayName array = 0; name && array < ARRAY_COUNT; array++) {
        const size_t index = in_active_unit(gl, array);
        const ClientArray *found = &gl->client.arrays[index];
        const GLuint values[] = {(GLuint)found->size, found->type, (GLuint)found->stride,
                                 name_of(gl->client.buffers[index]), 0};
        for (size_t i = 0; i < LENGTH(values); i++) {
            *value = values[i];
            if (array_rules[array].value_names[i] == name)
                return true;
        }
    }
    return false;
}

bool find_array_pointer(const Context *gl, GLenum name, void **pointer)
{
    for (ArrayName array = 0; name && array < ARRAY_COUNT; array++)
        if (array_rules[array].pointer_name == name)
            return memcpy(pointer, &gl->client.arrays[in_active_unit(gl, array)].data,
                          sizeof *pointer);
    return false;
}

void glClientActiveTexture(GLenum texture)
{
    Context *gl = current_context;
    if (gl && require_enum(gl, texture - GL_TEXTURE0 < MAX_TEXTURE_UNITS, texture))
        gl->client.active_unit = texture - GL_TEXTURE0;
}
ALSO(glClientActiveTexture, ARB);

static void set_pointer(ArrayName name, GLint size, GLenum type, GLsizei stride, const void *data)
{
    Context *gl = idle_context();
    const ArrayRules *rules = &array_rules[name];
    if (!gl ||
        !require(gl,
                 size >= rules->fewest_components && size <= rules->most_components && stride >= 0,
                 GL_INVALID_VALUE) ||
        !require_enum(gl, number_size(type) && rules->types & TYPE_BIT(type), type))
        return;
    const size_t index = in_active_unit(gl, name);
    ClientState *client = &gl->client;
    client->arrays[index] = (ClientArray){client->arrays[index].enabled, size, type, stride, data};
    if (client->buffers[index] != client->buffers[BINDING_ARRAY])
        object_assign(&client->buffers[index], client->buffers[BINDING_ARRAY]);
}

void glVertexPointer(GLint size, GLenum type, GLsizei stride, const GLvoid *ptr)
{
    set_pointer(ARRAY_VERTEX, size, type, stride, ptr);
}

void glNormalPointer(GLenum type, GLsizei stride, const GLvoid *ptr)
{
    set_pointer(ARRAY_NORMAL, 3, type, stride, ptr);
}

void glColorPointer(GLint size, GLenum type, GLsizei stride, const GLvoid *ptr)
{
    set_pointer(ARRAY_COLOR, size, type, stride, ptr);
}

void glIndexPointer(GLenum type, GLsizei stride, const GLvoid *ptr)
{
    set_pointer(ARRAY_INDEX, 1, type, stride, ptr);
}

void glTexCoordPointer(GLint size, GLenum type, GLsizei stride, const GLvoid *ptr)
{
    set_pointer(ARRAY_TEXCOORD, size, type, stride, ptr);
}

void glEdgeFlagPointer(GLsizei stride, const GLvoid *ptr)
{
    set_pointer(ARRAY_EDGE_FLAG, 1, GL_UNSIGNED_BYTE, stride, ptr);
}

void glSecondaryColorPointer(GLint size, GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(ARRAY_SECONDARY, size, type, stride, pointer);
}
ALSO(glSecondaryColorPointer, EXT);

void glFogCoordPointer(GLenum type, GLsizei stride, const void *pointer)
{
    set_pointer(ARRAY_FOG, 1, type, stride, pointer);
}
ALSO(glFogCoordPointer, EXT);

/* The components of each part, in memory order. A colour of bytes takes the room of one float. */
typedef struct Interleaving {
    GLint texcoord, color, normal, vertex;
    bool color_bytes;
} Interleaving;

/* From GL_V2F to GL_T4F_C4F_N3F_V4F. */
static const Interleaving interleavings[] = {
    {0, 0, 0, 2, false}, {0, 0, 0, 3, false}, {0, 4, 0, 2, true},  {0, 4, 0, 3, true},
    {0, 3, 0, 3, false}, {0, 0, 3, 3, false}, {0, 4, 3, 3, false}, {2, 0, 0, 3, false},
    {4, 0, 0, 4, false}, {2, 4, 0, 3, true},  {2, 3, 0, 3, false}, {2, 0, 3, 3, false},
    {2, 4, 3, 3, false}, {4, 4, 3, 4, false},
};

/* Returns where the next part starts. That may be an offset, which is no pointer to add to. */
static uintptr_t interleave(Context *gl, ArrayName name, GLint size, GLenum type, GLsizei stride,
                            uintptr_t place)
{
    const void *data = NULL;
    memcpy(&data, &place, sizeof data);
    gl->client.arrays[in_active_unit(gl, name)].enabled = size != 0;
    if (size)
        set_pointer(name, size, type, stride, data);
    return place || gl->client.buffers[BINDING_ARRAY] ? place + (size_t)size * number_size(type)
                                                      : 0;
}

void glInterleavedArrays(GLenum format, GLsizei stride, const GLvoid *pointer)
{
    Context *gl = idle_context();
    if (!gl || !require(gl, stride >= 0, GL_INVALID_VALUE) ||
        !require_enum(gl, format - GL_V2F < LENGTH(interleavings), format))
        return;
    const Interleaving *parts = &interleavings[format - GL_V2F];
    GLint words =
        parts->texcoord + (parts->color_bytes ? 1 : parts->color) + parts->normal + parts->vertex;
    if (stride == 0)
        stride = words * (GLsizei)sizeof(float);
    GLenum color_type = parts->color_bytes ? GL_UNSIGNED_BYTE : GL_FLOAT;
    uintptr_t next = (uintptr_t)pointer;
    next = interleave(gl, ARRAY_TEXCOORD, parts->texcoord, GL_FLOAT, stride, next);
    next = interleave(gl, ARRAY_COLOR, parts->color, color_type, stride, next);
    next = interleave(gl, ARRAY_NORMAL, parts->normal, GL_FLOAT, stride, next);
    interleave(gl, ARRAY_VERTEX, parts->vertex, GL_FLOAT, stride, next);
    for (ArrayName name = ARRAY_SECONDARY; name < ARRAY_COUNT; name++)
        gl->client.arrays[name].enabled = false;
}
