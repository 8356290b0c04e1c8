/* Reads vertex arrays, from the program's memory or from buffer objects. */
#include "fetch.h"

#include "color_calls.h"
#include "gl/buffers/object.h"
#include "gl/number.h"
#include "immediate.h"

/* An offset may be negative, if the indices make up for it. */
static void use_buffer(Sources *sources, Source *source, const BufferObject *buffer)
{
    const ClientArray *array = source->array;
    const int64_t size = (int64_t)buffer->storage->object.bytes;
    source->base = buffer->storage->data;
    source->offset = (ptrdiff_t)clamp_real((double)(intptr_t)array->data, -0x1p52, 0x1p52);
    const int64_t room = size - source->offset - array->size * (int64_t)number_size(array->type);
    const int64_t first =
        source->offset < 0 ? (source->stride - 1 - source->offset) / source->stride : 0;
    const int64_t end = room < 0 ? 0 : room / source->stride + 1;
    sources->first_valid = first > sources->first_valid ? first : sources->first_valid;
    sources->end_valid = end < sources->end_valid ? end : sources->end_valid;
    sources->in_buffers = true;
    sources->all_still &= buffer->is_still;
}

bool find_sources(Context *gl, uint32_t wanted, Sources *sources)
{
    sources->used = 0;
    sources->in_memory = sources->in_buffers = false;
    sources->all_still = true;
    sources->first_valid = 0;
    sources->end_valid = UINT32_MAX;
    for (uint32_t left = wanted & ((1U << ARRAY_COUNT) - 1); left; left &= left - 1) {
        const int name = __builtin_ctz(left);
        const ClientArray *array = &gl->client.arrays[name];
        const BufferObject *buffer = gl->client.buffers[name];
        if (!array->enabled || (!buffer && !array->data))
            continue;
        if (buffer && !require(gl, !buffer->mapped, GL_INVALID_OPERATION))
            return false;
        const ptrdiff_t stride =
            array->stride ? array->stride : array->size * (ptrdiff_t)number_size(array->type);
        sources->arrays[name] = (Source){array->data, 0, stride, array};
        sources->used |= 1U << name;
        sources->in_memory |= !buffer;
        if (buffer)
            use_buffer(sources, &sources->arrays[name], buffer);
    }
    return true;
}

uint32_t varying_fields(const Sources *sources)
{
    uint32_t varying = sources->used & VARIES_ANY;
    for (ArrayName name = ARRAY_TEXCOORD; name < ARRAY_SECONDARY; name++)
        if (varying & 1U << name && sources->arrays[name].array->size > 2)
            varying |= USES_R_AND_Q;
    const bool has_w =
        sources->used & 1U << ARRAY_VERTEX && sources->arrays[ARRAY_VERTEX].array->size == 4;
    return has_w ? varying | USES_W : varying;
}

static Float4 fetch_item(const Sources *sources, ArrayName name, uint32_t index)
{
    const ClientArray *array = sources->arrays[name].array;
    const uint8_t *item = source_item(&sources->arrays[name], index);
    const size_t size = number_size(array->type);
    const bool normalized = name == ARRAY_COLOR || name == ARRAY_NORMAL || name == ARRAY_SECONDARY;
    Float4 value = {0, 0, 0, 1};
    for (GLint i = 0; i < array->size; i++, item += size)
        value[i] = (float)(normalized ? load_normalized(array->type, item)
                                      : load_number(array->type, item));
    return value;
}

static float fetch_spare(const Sources *sources, VertexField field, uint32_t index)
{
    const float value =
        fetch_item(sources, field == NORMAL ? ARRAY_EDGE_FLAG : ARRAY_FOG, index)[0];
    return field == NORMAL && value != 0 ? 1 : value;
}

void fetch_vertex(const Sources *sources, uint32_t index, Float4 *fields)
{
    for (VertexField field = POSITION; field < FIELD_COUNT; field++) {
        if (!stores_field(sources->used, field))
            continue;
        *fields = sources->used & 1U << field ? fetch_item(sources, (ArrayName)field, index)
                                              : (Float4){0};
        if (sources->used & spare_bit(field))
            (*fields)[SPARE] = fetch_spare(sources, field, index);
        fields++;
    }
}

void glArrayElement(GLint i)
{
    Context *gl = current_context;
    Sources sources;
    if (!gl || !require(gl, i >= 0, GL_INVALID_VALUE) || !find_sources(gl, UINT32_MAX, &sources) ||
        i < sources.first_valid || i >= sources.end_valid)
        return;
    const uint32_t index = (uint32_t)i;
    const uint32_t varying = varying_fields(&sources);
    for (VertexField field = COLOR; field < FIELD_COUNT; field++) {
        if (varying & 1U << field)
            give_field(field, fetch_item(&sources, (ArrayName)field, index),
                       varying & USES_R_AND_Q);
        if (varying & spare_bit(field))
            submit_spare(field, fetch_spare(&sources, field, index));
    }
    if (sources.used & 1U << ARRAY_INDEX)
        give_index(fetch_item(&sources, ARRAY_INDEX, index)[0]);
    if (sources.used & 1U << ARRAY_VERTEX)
        give_position(fetch_item(&sources, ARRAY_VERTEX, index), varying & USES_W);
}
ALSO(glArrayElement, EXT);
