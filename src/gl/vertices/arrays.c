/* Vertex array pointers, and single elements. */
#include "arrays.h"

#include "color_calls.h"
#include "immediate.h"

#define TYPE_BIT(type) (1U << ((type)-GL_BYTE))

enum {
    WIDE_TYPES = TYPE_BIT(GL_SHORT) | TYPE_BIT(GL_INT) | TYPE_BIT(GL_FLOAT) | TYPE_BIT(GL_DOUBLE),
    UNSIGNED_TYPES =
        TYPE_BIT(GL_UNSIGNED_BYTE) | TYPE_BIT(GL_UNSIGNED_SHORT) | TYPE_BIT(GL_UNSIGNED_INT)
};

typedef struct ArrayRules {
    GLint fewest_components;
    uint32_t types;
} ArrayRules;

static const ArrayRules array_rules[ARRAY_COUNT] = {
    [ARRAY_VERTEX] = {2, WIDE_TYPES},
    [ARRAY_NORMAL] = {3, WIDE_TYPES | TYPE_BIT(GL_BYTE)},
    [ARRAY_COLOR] = {3, WIDE_TYPES | TYPE_BIT(GL_BYTE) | UNSIGNED_TYPES},
    [ARRAY_INDEX] = {1, WIDE_TYPES | TYPE_BIT(GL_UNSIGNED_BYTE)},
    [ARRAY_TEXCOORD] = {1, WIDE_TYPES},
    [ARRAY_EDGE_FLAG] = {1, TYPE_BIT(GL_UNSIGNED_BYTE)},
};

static const ArrayName field_arrays[FIELD_COUNT] = {[POSITION] = ARRAY_VERTEX,
                                                    [COLOR] = ARRAY_COLOR,
                                                    [TEXCOORD] = ARRAY_TEXCOORD,
                                                    [NORMAL] = ARRAY_NORMAL};

static void set_pointer(ArrayName name, GLint size, GLenum type, GLsizei stride, const void *data)
{
    Context *gl = idle_context();
    const ArrayRules *rules = &array_rules[name];
    if (!gl ||
        !require(gl, size >= rules->fewest_components && size <= 4 && stride >= 0,
                 GL_INVALID_VALUE) ||
        !require(gl, number_size(type) && rules->types & TYPE_BIT(type), GL_INVALID_ENUM))
        return;
    ClientArray *array = &gl->client.arrays[name];
    *array = (ClientArray){array->enabled, size, type, stride, data};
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

/* Returns where the next part starts. */
static const char *interleave(ClientArray *array, GLint size, GLenum type, GLsizei stride,
                              const char *data)
{
    array->enabled = size != 0;
    if (size)
        *array = (ClientArray){true, size, type, stride, data};
    return data ? data + (size_t)size * number_size(type) : NULL;
}

void glInterleavedArrays(GLenum format, GLsizei stride, const GLvoid *pointer)
{
    Context *gl = idle_context();
    if (!gl || !require(gl, stride >= 0, GL_INVALID_VALUE) ||
        !require(gl, format - GL_V2F < LENGTH(interleavings), GL_INVALID_ENUM))
        return;
    const Interleaving *parts = &interleavings[format - GL_V2F];
    GLint words =
        parts->texcoord + (parts->color_bytes ? 1 : parts->color) + parts->normal + parts->vertex;
    if (stride == 0)
        stride = words * (GLsizei)sizeof(float);
    ClientArray *arrays = gl->client.arrays;
    GLenum color_type = parts->color_bytes ? GL_UNSIGNED_BYTE : GL_FLOAT;
    const char *next = pointer;
    next = interleave(&arrays[ARRAY_TEXCOORD], parts->texcoord, GL_FLOAT, stride, next);
    next = interleave(&arrays[ARRAY_COLOR], parts->color, color_type, stride, next);
    next = interleave(&arrays[ARRAY_NORMAL], parts->normal, GL_FLOAT, stride, next);
    interleave(&arrays[ARRAY_VERTEX], parts->vertex, GL_FLOAT, stride, next);
    arrays[ARRAY_INDEX].enabled = arrays[ARRAY_EDGE_FLAG].enabled = false;
}

static Float4 fetch_field(const ClientArray *array, VertexField field, size_t index)
{
    const uint8_t *item = array_item(array, index);
    size_t size = number_size(array->type);
    Float4 value = {0, 0, 0, 1};
    for (GLint i = 0; i < array->size; i++, item += size)
        value[i] = (float)(field == COLOR || field == NORMAL ? load_normalized(array->type, item)
                                                             : load_number(array->type, item));
    return value;
}

Vertex fetch_vertex(const Context *gl, size_t index)
{
    const ClientArray *arrays = gl->client.arrays;
    Vertex vertex = gl->state.current.vertex;
    for (VertexField field = POSITION; field < FIELD_COUNT; field++)
        if (array_in_use(&arrays[field_arrays[field]]))
            assign_field(&vertex, field, fetch_field(&arrays[field_arrays[field]], field, index));
    if (array_in_use(&arrays[ARRAY_EDGE_FLAG]))
        vertex.field[NORMAL][EDGE_FLAG] = *array_item(&arrays[ARRAY_EDGE_FLAG], index) ? 1 : 0;
    return vertex;
}

uint32_t varying_fields(const ClientState *client)
{
    const ClientArray *arrays = client->arrays;
    uint32_t varying = array_in_use(&arrays[ARRAY_EDGE_FLAG]) ? VARIES_EDGE_FLAG : 0;
    for (VertexField field = COLOR; field < FIELD_COUNT; field++)
        varying |= array_in_use(&arrays[field_arrays[field]]) ? 1U << field : 0;
    if (varying & VARIES_TEXCOORD && arrays[ARRAY_TEXCOORD].size > 2)
        varying |= USES_R_AND_Q;
    return arrays[ARRAY_VERTEX].size == 4 ? varying | USES_W : varying;
}

static void give_element(Context *gl, size_t index)
{
    const ClientArray *arrays = gl->client.arrays;
    Vertex vertex = fetch_vertex(gl, index);
    uint32_t varying = varying_fields(&gl->client);
    for (VertexField field = COLOR; field < FIELD_COUNT; field++)
        if (varying & 1U << field)
            give_field(field, vertex.field[field], varying & USES_R_AND_Q);
    if (varying & VARIES_EDGE_FLAG)
        glEdgeFlag(vertex.field[NORMAL][EDGE_FLAG] != 0);
    if (array_in_use(&arrays[ARRAY_INDEX]))
        give_index(fetch_field(&arrays[ARRAY_INDEX], POSITION, index)[0]);
    if (array_in_use(&arrays[ARRAY_VERTEX]))
        give_position(vertex.field[POSITION], varying & USES_W);
}

void glArrayElement(GLint i)
{
    Context *gl = current_context;
    if (gl && require(gl, i >= 0, GL_INVALID_VALUE))
        give_element(gl, (size_t)i);
}
